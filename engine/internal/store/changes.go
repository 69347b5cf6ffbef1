package store

import (
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// Change is one write. It mirrors engine.Change.
type Change struct {
	Name, Key string
	Value     value.Value
	Subtree   bool
}

// Changes is a list of writes.
type Changes []Change

func same(a, b value.Value) bool { return a.IsDefined() == b.IsDefined() && value.Equal(a, b) }

// Set adds the write of a value, or with Undefined its removal.
func (l *Changes) Set(name string, key []byte, v value.Value) {
	if v.IsStr() {
		v = value.Str(strings.Clone(v.RawStr())) // the scratch machine may build on its bytes
	}
	*l = append(*l, Change{Name: name, Key: string(key), Value: v})
}

// Compare adds the writes that make one variable into another. The first may be nil.
func (l *Changes) Compare(name string, before *observe.Variable, now *Variable) {
	was := Borrowed(before)
	if now.Nodes != nil && now.Nodes.Borrowed != nil {
		if !same(was.Value, now.Value) {
			l.Set(name, nil, now.Value)
		}
		return
	}
	var gone *string
	was.Walk(nil, func(key []byte, _ value.Value) bool {
		if gone != nil && strings.HasPrefix(string(key), *gone) || now.Get(key).IsDefined() {
			return true
		}
		// The highest ancestor that is left with nothing is what was killed.
		kill := Change{Name: name, Key: string(key), Value: value.Undefined()}
		for at := kill.Key; now.Data([]byte(at)) == 0; at = value.ParentKey(at) {
			if kill.Key, kill.Subtree, gone = at, true, new(at); at == "" {
				break
			}
		}
		*l = append(*l, kill)
		return gone == nil || *gone != ""
	})
	now.Walk(nil, func(key []byte, v value.Value) bool {
		if !same(was.Get(key), v) {
			l.Set(name, key, v)
		}
		return true
	})
}

// Differs reports whether a variable that was Borrowed has been changed.
func (v *Variable) Differs(before *observe.Variable) bool {
	was := Borrowed(before)
	return !same(v.Value, was.Value) || (v.Nodes == nil) != (was.Nodes == nil) || v.Nodes != nil && v.Nodes.Borrowed == nil
}
