package snapshots

import (
	"slices"

	"mrewind/snapshots/internal/wire"
)

func appendState(b []byte, s *State) []byte {
	b = wire.AppendList(b, s.Variables, func(b []byte, v Variable) []byte {
		return wire.AppendUint(appendWhole(b, v.Value), v.Array)
	})
	// Variables tend to be numbered as they are met, so each is stored as its
	// difference from the one before. That lets a deep stack compress.
	last := 0
	variable := func(b []byte, index int) []byte {
		b, last = wire.AppendInt(b, index-last), index
		return b
	}
	binding := func(b []byte, bound Binding) []byte {
		return variable(wire.AppendUint(b, bound.Name), bound.Variable)
	}
	hidden := func(b []byte, h Hidden) []byte {
		if h.Name != 0 {
			return binding(b, h.Binding)
		}
		return wire.AppendList(append(b, 0), h.Kept, wire.AppendUint)
	}
	frame := func(b []byte, f Frame) []byte {
		b = wire.AppendBool(wire.AppendUint(append(b, f.Kind), f.Site), f.EntryTest)
		return wire.AppendList(b, f.Hidden, hidden)
	}
	b = wire.AppendList(b, s.Globals, binding)
	b = wire.AppendList(b, s.Jobs, func(b []byte, j Job) []byte {
		b = wire.AppendList(wire.AppendUint(b, j.Number), j.Frames, frame)
		b = wire.AppendBool(wire.AppendList(b, j.Bindings, binding), j.Test)
		return wire.AppendString(wire.AppendUint(b, j.Reference), j.ReferenceKey)
	})
	return wire.AppendUint(b, s.Running)
}

func readState(d *wire.Decoder, known extent) *State {
	s := new(State)
	s.Variables = wire.List(d, func() Variable { return Variable{readWhole(d), Array(d.Uint())} })
	var last int64
	variable := func() int {
		last += d.Int()
		d.Check(0 <= last && last < int64(len(s.Variables)), "a name is bound to no variable")
		return int(last)
	}
	binding := func() Binding { return Binding{known.readName(d), variable()} }
	hidden := func() Hidden {
		if name := known.readNameOrNone(d); name != 0 {
			return Hidden{Binding: Binding{name, variable()}}
		}
		return Hidden{Kept: known.readNames(d)}
	}
	frame := func() Frame { return Frame{d.Byte(), known.readSite(d), d.Bool(), wire.List(d, hidden)} }
	s.Globals = wire.List(d, binding)
	previous := -1
	s.Jobs = wire.List(d, func() Job {
		j := Job{d.Size(), wire.List(d, frame), wire.List(d, binding), d.Bool(), known.readNameOrNone(d), d.Text()}
		d.Check(j.Number > previous && len(j.Frames) > 0, "a job is out of order or has no frame")
		previous = j.Number
		return j
	})
	s.Running = d.Size()
	d.Check(slices.ContainsFunc(s.Jobs, func(j Job) bool { return j.Number == s.Running }), "no job is running")
	return s
}

// arraysOf appends a state's arrays to an empty slice, in rising order.
func arraysOf(arrays []uint64, s *State) []uint64 {
	for _, v := range s.Variables {
		if v.Array != 0 {
			arrays = append(arrays, uint64(v.Array))
		}
	}
	slices.Sort(arrays)
	return slices.Compact(arrays)
}
