package pattern

import "strings"

// The budget of the backtracking matcher. A step is about one byte looked at.
const (
	stepsPerByte = 8
	spareSteps   = 256
)

// backtrack matches classes and literals against a subject whose bytes are its
// characters. It returns what is left of the budget, which is negative if it gave up.
func backtrack(atoms sequence, s string, budget int) (matched bool, left int) {
	for i := range atoms {
		a := &atoms[i]
		if len(s) < a.rest.least {
			return false, budget
		}
		// The atom must take what the rest cannot, and leave what the rest needs.
		least, most := len(s)-a.rest.most, len(s)-a.rest.least
		var taken, unit int
		if a.kind == classAtom {
			unit = 1
			taken = a.class.run(s[:min(most, a.count.most)])
			if a.class != everything {
				budget -= taken
			}
		} else {
			unit = len(a.literal)
			for n := 0; n < a.count.most && unit > 0 && startsWith(s[taken:most], a.literal); n++ {
				taken += unit
			}
			budget -= taken + unit
		}
		least = max(least, a.count.least*unit)
		if taken < least {
			return false, budget
		}

		// Every choice but the last is a call.
		for ; !a.greedy && unit > 0 && taken-unit >= least; taken -= unit {
			if budget--; budget < 0 {
				return false, budget
			}
			if !atoms[i+1].mayStart(s[taken:]) {
				continue
			}
			if matched, budget = backtrack(atoms[i+1:], s[taken:], budget); matched {
				return true, budget
			}
		}
		s = s[taken:]
	}
	return s == "", budget
}

// run returns how many bytes of the class s starts with.
func (c class) run(s string) int {
	if c != everything {
		for i := range len(s) {
			if byteKinds[s[i]]&c == 0 {
				return i
			}
		}
	}
	return len(s)
}

// startsWith is strings.HasPrefix, with no call for a literal of one byte.
func startsWith(s, literal string) bool {
	return s != "" && s[0] == literal[0] && (len(literal) == 1 || strings.HasPrefix(s, literal))
}

// mayStart is false if the first byte of s rules the atom out.
func (a *atom) mayStart(s string) bool {
	switch {
	case a.count.least == 0:
		return true
	case s == "":
		return false
	case a.kind == classAtom:
		return byteKinds[s[0]]&a.class != 0
	}
	return s[0] == a.literal[0]
}

// excludes reports whether a is a class, and next needs a first byte from outside it.
func (a *atom) excludes(next *atom) bool {
	switch {
	case a.kind != classAtom || next.count.least == 0:
		return false
	case next.kind == literalAtom:
		return byteKinds[next.literal[0]]&a.class == 0
	}
	return next.kind == classAtom && next.class&a.class == 0
}
