package pattern

// isStraight reports whether a flat sequence never has a choice: each atom but
// the last has one count, or must take all that it can. Most patterns are so.
func isStraight(atoms sequence) bool {
	for i := range atoms {
		switch a := &atoms[i]; {
		case a.kind == literalAtom && a.count != span{1, 1}:
			return false
		case a.count.least != a.count.most && !a.greedy && i < len(atoms)-1:
			return false
		}
	}
	return true
}

// matchStraight matches such a sequence against a subject whose bytes are its characters.
func matchStraight(atoms sequence, s string) bool {
	for i := range atoms {
		a := &atoms[i]
		taken := len(a.literal)
		if a.kind == classAtom {
			if taken = a.class.run(s[:min(len(s), a.count.most)]); taken < a.count.least {
				return false
			}
		} else if !startsWith(s, a.literal) {
			return false
		}
		s = s[taken:]
	}
	return s == ""
}
