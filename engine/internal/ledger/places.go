// Package ledger keeps what is known of a database, as marks on ranges of places.
//
// A place is a string that sorts among all the nodes of all globals. A node's own
// is its global's name, a zero byte and its key. Below and Past give the two other
// places that matter, so a node is [n, Below(n)), and with its descendants [n, Past(n)).
package ledger

import (
	"strings"

	"mrewind/engine/value"
)

// End is past every place.
const End = "\xff"

// Whole is a depth at which Cut keeps all of a node.
const Whole = 99

// Place returns the place of a node.
func Place(global string, key []byte) string { return global + "\x00" + string(key) }

// Below returns the place between a node and its descendants.
func Below(node string) string { return node + "\x00" }

// Past returns the place after a node's last descendant.
func Past(node string) string { return node + "\xff" }

// Split undoes Place.
func Split(place string) (global, key string) {
	global, key, _ = strings.Cut(place, "\x00")
	return global, key
}

// Node returns the node that a place is at, below or past.
func Node(place string) string {
	if last := len(place) - 1; last >= 0 && place[last] == 0xff || last > 0 && place[last]|place[last-1] == 0 {
		return place[:last]
	}
	return place
}

// Depth returns how many subscripts a node has.
func Depth(node string) int { return strings.Count(node, "\x00") - 1 }

// Cut returns the ancestor at a depth of a place's node. If that has fewer
// subscripts, it returns the node itself and false.
func Cut(place string, depth int) (node string, deep bool) {
	if node = Node(place); depth == Whole {
		return node, false
	}
	for i := range len(node) {
		if node[i] == 0 {
			if depth--; depth < 0 {
				return node[:i+1], true
			}
		}
	}
	return node, false
}

// Spell names the node of a place as M does.
func Spell(place string, utf8 bool) string {
	global, key := Split(Node(place))
	return value.FormatName(global, key, utf8)
}
