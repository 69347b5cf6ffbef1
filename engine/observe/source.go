package observe

import (
	"sort"
	"strconv"
)

// SiteID numbers a Site within a run, counting from 1. The sites of one source
// have consecutive numbers.
type SiteID uint32

// SourceKind says where a piece of code came from.
type SourceKind uint8

// The kinds of source.
const (
	SourceRoutine SourceKind = iota
	SourceXecute             // an XECUTE argument
	SourceTrap               // the value of $ETRAP or $ZTRAP
	SourceLine               // a line given on the command line or typed in the shell
)

// Source is a routine, or one line of code that was held in a string. It never
// changes once it has been reported.
type Source struct {
	Kind    SourceKind
	Name    string // the routine's name, or "" for a string
	Path    string // the absolute path of its file, if it has one of its own
	Dialect string
	Lines   []string // without line ends
	Labels  []Label  // in line order
	First   SiteID   // the number of Sites[0]
	Sites   []Site
}

// Label is a label and the line that it is on.
type Label struct {
	Name string
	Line int // from 1
}

// Site is a place where a step can be: a command, or an implicit QUIT.
type Site struct {
	Line       int // from 1
	Start, End int // byte offsets in the line
	// Command is the full name in capitals, such as "QUIT". It is "" for an
	// implicit QUIT, whose span is empty and at the end of the last line of its
	// block or source, and "?" for text that does not parse.
	Command string
	Level   int // the line's dot level
	// Within is 1 + the index in Sites of the innermost FOR or brace block that
	// holds this site, or 0.
	Within int
}

// Place names a line as $ZPOSITION does: LABEL+N^ROUTINE, with no "+0". A
// source that is no routine has no place, and gives "".
func (s *Source) Place(line int) string {
	if s.Kind != SourceRoutine {
		return ""
	}
	i := sort.Search(len(s.Labels), func(i int) bool { return s.Labels[i].Line > line })
	if i == 0 {
		return "+" + strconv.Itoa(line) + "^" + s.Name
	}
	label := s.Labels[i-1]
	if label.Line == line {
		return label.Name + "^" + s.Name
	}
	return label.Name + "+" + strconv.Itoa(line-label.Line) + "^" + s.Name
}
