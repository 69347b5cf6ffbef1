package snapshots

import (
	"slices"

	"mrewind/snapshots/internal/layer"
	"mrewind/snapshots/internal/wire"
)

// putHead appends a value but for the bytes of a string. A number is stored as
// its difference from *last, which it then replaces.
func putHead(to *[]byte, v Value, last *int64) {
	*to = append(*to, byte(v.Kind))
	switch v.Kind {
	case Decimal:
		*to = append(*to, byte(v.Exponent))
		fallthrough
	case Integer:
		wire.PutInt(to, v.N-*last)
		*last = v.N
	case String:
		wire.PutUint(to, uint64(len(v.Text)))
	}
}

// readValue reads what putHead wrote. A string has its length in N.
func readValue(d *wire.Decoder, last *int64) Value {
	v := Value{Kind: ValueKind(d.UpTo(uint64(String)))}
	switch v.Kind {
	case Decimal:
		v.Exponent = int8(d.Byte())
		fallthrough
	case Integer:
		*last += d.Int()
		v.N = *last
	case String:
		v.N = int64(d.Size())
	}
	return v
}

// appendWhole appends a value that stands alone, in a snapshot or a layer.
func appendWhole(b []byte, v Value) []byte {
	putHead(&b, v, new(int64))
	if v.Kind == String {
		return append(b, v.Text...)
	}
	return b
}

func readWhole(d *wire.Decoder) Value {
	v := readValue(d, new(int64))
	if v.Kind == String {
		text := d.Take(int(v.N))
		return Value{Kind: String, Text: string(text)}
	}
	return v
}

// read returns a key that is valid until the next read.
func (p *keyPredictions) read(d *wire.Decoder, slot uint64) []byte {
	last := &p[slot%keySlots]
	shared := d.UpTo(uint64(len(*last)))
	*last = append((*last)[:shared], d.Bytes()...)
	return *last
}

// A nodeWrite is one record of the node streams. Its bytes are valid until the
// next is read.
type nodeWrite struct {
	kind  EventKind
	array Array
	key   []byte
	value Value  // as readValue gives it
	text  []byte // of a string
	// longer says that text adds to the last in its slot. Such bytes never change.
	longer bool
}

func (p *nodePredictions) read(w *nodeWrite, nodes, values *wire.Decoder) {
	w.kind = EventKind(nodes.Byte())
	p.array += Array(nodes.Int())
	w.array, w.key = p.array, p.keys.read(nodes, uint64(p.array))
	w.value, w.text, w.longer = Value{}, nil, false
	switch {
	case w.kind != EventSetNode:
	case values.More() && values.Data[values.At] == byte(longer):
		values.Byte()
		last := &p.strings[stringSlot(w.array, w.key)]
		*last = append(*last, values.Bytes()...)
		w.value.Kind, w.text, w.longer = String, *last, true
	default:
		if w.value = readValue(values, &p.numbers[p.array%keySlots]); w.value.Kind == String {
			// With no room after it, the first lengthening copies it.
			if w.text = slices.Clip(values.Take(int(w.value.N))); len(w.text) >= longString {
				p.strings[stringSlot(w.array, w.key)] = w.text
			}
		}
	}
}

// layerOp says what a write does to its array.
func layerOp(kind EventKind, value ValueKind) layer.Op {
	switch {
	case kind == EventKillNode:
		return layer.Cut
	case value == Undefined:
		return layer.Erase
	}
	return layer.Set
}

// Each record of the output and input streams starts with the number of steps
// since the record before, which the caller writes and reads.

func appendOutput(b []byte, device, text string) []byte {
	return wire.AppendString(wire.AppendString(b, device), text)
}

func readOutput(d *wire.Decoder) Output { return Output{d.Text(), d.Text()} }

func appendInput(b []byte, in Input) []byte {
	b = wire.AppendString(append(b, in.Op, in.Status), in.Text)
	return wire.AppendInt(wire.AppendInt(b, in.N), in.M)
}

func readInput(d *wire.Decoder) Input { return Input{d.Byte(), d.Byte(), d.Text(), d.Int(), d.Int()} }

func appendError(b []byte, e Error) []byte {
	b = wire.AppendString(wire.AppendString(wire.AppendString(b, e.Code), e.Name), e.Message)
	return wire.AppendInt(wire.AppendUint(b, e.Site), e.Column)
}

func readError(d *wire.Decoder, known extent) Error {
	return Error{d.Text(), d.Text(), d.Text(), known.readSite(d), int(d.Int())}
}

func appendOutcome(b []byte, o Outcome) []byte {
	b = wire.AppendInt(wire.AppendInt(wire.AppendString(b, o.How), o.ExitCode), o.ErrorStep)
	return wire.AppendPairs(b, o.Details)
}

func readOutcome(d *wire.Decoder) *Outcome {
	return &Outcome{d.Text(), int(d.Int()), d.Int(), d.Pairs()}
}
