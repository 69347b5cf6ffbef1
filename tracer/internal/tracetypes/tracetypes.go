// Package tracetypes translates between the engine's types and the trace's, which
// are alike but know nothing of each other.
package tracetypes

import (
	"iter"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
)

// Store returns a value in the trace's form.
func Store(v value.Value) snapshots.Value {
	switch {
	case v.IsInt():
		return snapshots.Value{Kind: snapshots.Integer, N: v.RawInt()}
	case v.IsStr():
		return snapshots.Value{Kind: snapshots.String, Text: v.RawStr()}
	case v.IsNum():
		mantissa, exponent := v.RawDec()
		return snapshots.Value{Kind: snapshots.Decimal, N: mantissa, Exponent: int8(exponent)}
	}
	return snapshots.Value{}
}

// Value is the inverse of Store. A number that no M could have made is brought
// into range, since the engine's arithmetic trusts its operands.
func Value(v snapshots.Value) value.Value {
	const leastExponent, mostExponent = -43 - 18, 47
	n := min(max(v.N, -value.MaxInt), value.MaxInt)
	switch v.Kind {
	case snapshots.Integer:
		return value.Int(n)
	case snapshots.Decimal:
		return value.Dec(n, min(max(int(v.Exponent), leastExponent), mostExponent))
	case snapshots.String:
		return value.Str(v.Text)
	}
	return value.Undefined()
}

// Names converts a list of names, either way.
func Names[To, From ~uint32](names []From) []To {
	var list []To
	for _, name := range names {
		list = append(list, To(name))
	}
	return list
}

// StoreSource returns a source in the trace's form.
func StoreSource(s *observe.Source) *snapshots.Source {
	stored := &snapshots.Source{
		Kind: uint8(s.Kind), Name: s.Name, Path: s.Path, Dialect: s.Dialect, Lines: s.Lines, First: snapshots.SiteID(s.First),
		Labels: make([]snapshots.Label, len(s.Labels)), Sites: make([]snapshots.Site, len(s.Sites)),
	}
	for i, label := range s.Labels {
		stored.Labels[i] = snapshots.Label(label)
	}
	for i, site := range s.Sites {
		stored.Sites[i] = snapshots.Site(site)
	}
	return stored
}

// Source is the inverse of StoreSource. Whatever the trace says, each site of
// the result lies within its line, and is within only an earlier site.
func Source(s *snapshots.Source) *observe.Source {
	source := &observe.Source{
		Kind: observe.SourceKind(s.Kind), Name: s.Name, Path: s.Path, Dialect: s.Dialect, Lines: s.Lines, First: observe.SiteID(s.First),
		Labels: make([]observe.Label, len(s.Labels)), Sites: make([]observe.Site, len(s.Sites)),
	}
	for i, label := range s.Labels {
		source.Labels[i] = observe.Label(label)
	}
	for i, site := range s.Sites {
		site.Line = max(min(site.Line, len(s.Lines)), 1)
		length := 0
		if len(s.Lines) > 0 {
			length = len(s.Lines[site.Line-1])
		}
		site.End = min(max(site.End, 0), length)
		site.Start = min(max(site.Start, 0), site.End)
		if site.Within < 0 || site.Within > i {
			site.Within = 0
		}
		source.Sites[i] = observe.Site(site)
	}
	return source
}

// StoreState returns a state in the trace's form.
func StoreState(s *observe.State) *snapshots.State {
	stored := &snapshots.State{Running: s.Running}
	indexes := map[*observe.Variable]int{}
	bind := func(b observe.Binding) snapshots.Binding {
		if b.Variable == nil {
			return snapshots.Binding{}
		}
		index, seen := indexes[b.Variable]
		if !seen {
			index = len(stored.Variables)
			indexes[b.Variable] = index
			stored.Variables = append(stored.Variables, snapshots.Variable{Value: Store(b.Variable.Value), Array: snapshots.Array(b.Variable.Array)})
		}
		return snapshots.Binding{Name: snapshots.Name(b.Name), Variable: index}
	}
	for _, b := range s.Globals {
		stored.Globals = append(stored.Globals, bind(b))
	}
	for _, j := range s.Jobs {
		job := snapshots.Job{Number: j.Number, Test: j.Test, Reference: snapshots.Name(j.Reference), ReferenceKey: j.ReferenceKey}
		for _, b := range j.Bindings {
			job.Bindings = append(job.Bindings, bind(b))
		}
		for _, f := range j.Frames {
			frame := snapshots.Frame{Kind: uint8(f.Kind), Site: snapshots.SiteID(f.Site), EntryTest: f.EntryTest}
			for _, h := range f.Hidden {
				frame.Hidden = append(frame.Hidden, snapshots.Hidden{Binding: bind(h.Binding), Kept: Names[snapshots.Name](h.Kept)})
			}
			job.Frames = append(job.Frames, frame)
		}
		stored.Jobs = append(stored.Jobs, job)
	}
	return stored
}

// All yields every node of an array, which may be nil, in order.
func All(nodes observe.Nodes) iter.Seq2[string, value.Value] {
	return func(yield func(string, value.Value) bool) {
		for next := []byte(nil); nodes != nil; {
			key, v, ok := nodes.AtOrAfter(next)
			if !ok || !yield(key, v) {
				return
			}
			next = append(append(next[:0], key...), 0)
		}
	}
}

// Nodes makes a trace's view of an array readable by the engine.
type Nodes struct{ Stored snapshots.Nodes }

// Get implements observe.Nodes.
func (n Nodes) Get(key []byte) value.Value { return Value(n.Stored.Get(key)) }

// AtOrAfter implements observe.Nodes.
func (n Nodes) AtOrAfter(key []byte) (string, value.Value, bool) {
	found, v, ok := n.Stored.AtOrAfter(key)
	return found, Value(v), ok
}

// Before implements observe.Nodes.
func (n Nodes) Before(key []byte) (string, value.Value, bool) {
	found, v, ok := n.Stored.Before(key)
	return found, Value(v), ok
}
