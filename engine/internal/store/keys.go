package store

import "unsafe"

// EmptySubscript is the key of the subscript "".
const EmptySubscript = "\x01\x00"

// View reads a key as a string, for as long as the key does not change.
func View(key []byte) string { return unsafe.String(unsafe.SliceData(key), len(key)) }

// ParentLength returns the length of a key without its last subscript.
func ParentLength(key []byte) int {
	n := len(key) - 1
	for n > 0 && key[n-1] != 0 {
		n--
	}
	return max(n, 0)
}

// LookBack returns the place from which a search backward from a key starts. From
// a last subscript that is "", it is past the parent's last descendant.
func LookBack(key []byte) []byte {
	if parent := ParentLength(key); string(key[parent:]) == EmptySubscript {
		return append(key[:parent], 0xFF)
	}
	return key
}
