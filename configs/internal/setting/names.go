package setting

import (
	"math"
	"strings"
)

// Nearest finds the setting that key is, or is a likely misspelling of.
func Nearest(key string, use Use) (found Setting, ok bool) {
	key = Squeeze(key)
	least := math.MaxInt
	for _, s := range Table {
		name := Squeeze(s.Name)
		d := distance(key, name)
		if s.Use&use != 0 && d < least && d <= min(2, len(name)/3) {
			found, least, ok = s, d, true
		}
	}
	return found, ok
}

// Squeeze removes what the three spellings of a name differ in.
func Squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b string) int {
	twoBack, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		twoBack, last, row = last, row, twoBack
		row[0] = i + 1
		for j := range len(b) {
			change := last[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// Names lists the settings that may be given in a place.
func Names(use Use) []string {
	var list []string
	for _, s := range Table {
		if s.Use&use != 0 {
			list = append(list, s.Name)
		}
	}
	return list
}
