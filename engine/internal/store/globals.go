package store

import (
	"slices"

	"mrewind/engine/value"
)

// Globals is where a program's globals are. Each method may write past the end of
// a key, and a key that it returns is valid until the next call.
type Globals interface {
	// These five are as for a Variable.
	Get(global *Symbol, key []byte) value.Value
	Data(global *Symbol, key []byte) int64
	Sibling(global *Symbol, key []byte, backward bool) []byte
	Adjacent(global *Symbol, key []byte, backward bool) (found []byte, ok bool)
	Walk(global *Symbol, key []byte, visit func(key []byte, v value.Value) bool)

	// These four are as for a Store.
	Set(global *Symbol, key []byte, v value.Value)
	Kill(global *Symbol, key []byte)
	KillValue(global *Symbol, key []byte)
	Increment(global *Symbol, key []byte, by value.Value) value.Value

	// Names lists the globals that exist, in order.
	Names() []string
}

// Memory is the Globals that are wholly in a Store.
type Memory struct{ *Store }

// Get implements Globals.
func (Memory) Get(global *Symbol, key []byte) value.Value { return global.Get(key) }

// Data implements Globals.
func (Memory) Data(global *Symbol, key []byte) int64 { return global.Data(key) }

// Sibling implements Globals.
func (Memory) Sibling(global *Symbol, key []byte, backward bool) []byte {
	return global.Sibling(key, backward)
}

// Adjacent implements Globals.
func (Memory) Adjacent(global *Symbol, key []byte, backward bool) ([]byte, bool) {
	return global.Adjacent(key, backward)
}

// Walk implements Globals.
func (Memory) Walk(global *Symbol, key []byte, visit func([]byte, value.Value) bool) {
	global.Walk(key, visit)
}

// Names implements Globals.
func (m Memory) Names() (names []string) {
	for _, s := range m.Symbols {
		if s.Class == Global && s.Data(nil) != 0 {
			names = append(names, s.Name)
		}
	}
	slices.Sort(names)
	return names
}
