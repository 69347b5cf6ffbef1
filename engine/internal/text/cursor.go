package text

import "unsafe"

// Cursor remembers where a $PIECE ended. A loop over the pieces of a string then
// reads it once, and not once for each piece. The zero Cursor is ready.
type Cursor struct {
	s, delimiter string
	passed       int64 // how many delimiters come before offset
	offset       int
}

// Piece is $PIECE of one piece. A cursor is for one Charset.
func (k *Cursor) Piece(c Charset, s, delimiter string, n int64) string {
	if n < 1 || delimiter == "" {
		return ""
	}
	if n <= k.passed || !identical(s, k.s) || !identical(delimiter, k.delimiter) {
		*k = Cursor{s: s, delimiter: delimiter}
	}
	rest, n := s[k.offset:], n-k.passed
	start, end, _ := c.findPieces(rest, delimiter, n, n)
	if end < len(rest) {
		k.passed, k.offset = k.passed+n, k.offset+end+len(delimiter)
	}
	return rest[start:end]
}

// identical reports whether two strings are the same bytes of memory.
func identical(a, b string) bool {
	return len(a) == len(b) && unsafe.StringData(a) == unsafe.StringData(b)
}
