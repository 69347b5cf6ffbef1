// Package pattern implements M's pattern match operator, "?".
//
// A match takes polynomial time whatever the pattern, and an everyday one
// allocates nothing.
//
// There are three matchers. A pattern that leaves no choice is matched in one
// pass. Any other with no alternation first goes to a backtracking matcher, which
// is quick on a usual subject but gives up after a number of steps in proportion
// to its length. The last carries the set of all positions that can be reached
// through the pattern, and never goes back.
package pattern

import "mrewind/engine/internal/text"

// unlimited is the greatest count, and the greatest length that is worked out.
// No string is longer.
const unlimited = text.MaxLength

// Pattern is a parsed pattern. It is safe for concurrent use.
type Pattern struct {
	atoms   sequence
	length  span // of a matching subject, in characters
	charset text.Charset
	// flat says that the backtracking matcher can take the pattern, and
	// straight that it would never go back.
	flat, straight bool
	// groups is the number of alternations, at any depth.
	groups int
}

type sequence []atom

// An atom is a count and what it repeats: a class, a literal or an alternation.
type atom struct {
	count span
	kind  atomKind

	class class
	// unknownCode is the letter of an unknownAtom.
	unknownCode byte

	literal string
	codes   []rune // the characters of literal

	choices []sequence
	group   int // numbers the alternations of a pattern

	// greedy says that the next atom cannot start with what this one repeats, so
	// that this one must take all that it can.
	greedy bool
	// rest is the length of what the atoms after this one in its sequence match.
	rest span
}

type atomKind uint8

const (
	classAtom atomKind = iota
	literalAtom
	groupAtom
	// An unknownAtom has only codes that name no class. In GT.M a pattern table
	// could define them, so it is no error until a match needs it.
	unknownAtom
)

// A span is a range of counts or lengths, with both ends included.
type span struct{ least, most int }

func (s span) plus(t span) span {
	return span{min(s.least+t.least, unlimited+1), min(s.most+t.most, unlimited)}
}

func (s span) times(t span) span {
	return span{
		int(min(int64(s.least)*int64(t.least), unlimited+1)),
		int(min(int64(s.most)*int64(t.most), unlimited)),
	}
}

func (s span) holds(n int) bool { return n >= s.least && n <= s.most }

// Match reports whether all of s matches. It raises a fault if s does not, and
// the attempt came to a pattern code that has no meaning.
func (p *Pattern) Match(s string) bool { return p.MatchHeeding(s, nil) }

// MatchHeeding is Match that calls heed often if it takes long. That may panic
// to give the match up.
func (p *Pattern) MatchHeeding(s string, heed func()) bool {
	if p.flat && p.charset.Bytewise(s) {
		if !p.length.holds(len(s)) {
			return false
		}
		if p.straight {
			return matchStraight(p.atoms, s)
		}
		if matched, budget := backtrack(p.atoms, s, stepsPerByte*len(s)+spareSteps); budget >= 0 {
			return matched
		}
	}
	return p.matchByPositions(s, heed)
}
