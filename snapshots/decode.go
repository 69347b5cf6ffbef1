package snapshots

import (
	"math"
	"slices"

	"mrewind/snapshots/internal/wire"
)

// maxLayers is far more than merging leaves in a trace of any size.
const maxLayers = 256

// What the budget is charged for an event, and for an entry in one of a chunk's
// tables with what a view makes of it.
const (
	eventSize = 20
	tableSize = 96
)

// Load decodes a chunk into c, whose memory it reuses. If c has that chunk
// already, Load only adds the events that a live chunk has gained since, and
// views of c stay valid. After an error c is empty.
//
// In a chunk that loads, every name is defined, no site is past the last one
// defined, no Pop closes level 0, and a Switch follows each Exit.
func (r *Reader) Load(index int, c *Chunk) error {
	err := r.load(index, c)
	if err != nil {
		c.empty()
	}
	return inChunk(index, err)
}

// Decoded returns the number of times that Load has begun on a chunk anew.
func (r *Reader) Decoded() int { return r.decoded }

func (r *Reader) load(index int, c *Chunk) (err error) {
	resume := c.reader == r && c.Index == index && c.err == nil
	if resume && !c.growing {
		return nil
	}
	growing := r.growing(index)
	var state []byte
	var s *streams
	if growing {
		state, s = r.live.state, &r.live.streams
	} else {
		if err := r.read(index, sectionLayers, len(r.raw)); err != nil {
			return err
		}
		state, s = r.raw[sectionState], (*streams)(r.raw[sectionStreams:])
	}
	if !resume {
		r.decoded++
		c.empty()
		c.reader, c.Index, c.FirstStep = r, index, r.firstStep(index)
		d := &wire.Decoder{Data: state, Budget: r.budget()}
		if c.State = readState(d, r.defs.extent); d.End() != nil {
			return d.Err
		}
		c.decoder.reset(c.State, d.Budget)
	}
	if c.growing = growing; !growing {
		if c.layers, err = readLayers(r.raw[sectionLayers]); err != nil {
			return err
		}
		c.hasLayers = true
	}
	if err := c.decoder.decode(c, s, r.defs.extent); err != nil {
		return err
	}
	if c.FirstStep+int64(len(c.Steps)) != r.firstStep(index+1) || index > 0 && len(c.Steps) > 0 && c.Steps[0] != 0 {
		return wire.Damaged("the steps are not those of the summary")
	}
	return nil
}

func readLayers(data []byte) ([]int64, error) {
	d := &wire.Decoder{Data: data, Budget: maxLayers * 8}
	layers := wire.List(d, d.Offset)
	return layers, d.End()
}

// A decoder turns a chunk's streams into events. The streams may have grown
// each time that it is called, but they always end between two events.
type decoder struct {
	in     [streamCount]wire.Decoder
	last   predictions
	levels levels
	known  extent
	// textShift takes an offset in the text stream to one in Chunk.text.
	textShift         int
	outputAt, inputAt int
}

func (d *decoder) reset(state *State, budget int64) {
	d.in = [streamCount]wire.Decoder{}
	for i := range d.in {
		d.in[i].Budget = budget
	}
	d.last.reset()
	d.levels.reset(state)
	d.outputAt, d.inputAt = 0, 0
}

func (d *decoder) decode(c *Chunk, s *streams, known extent) error {
	for i := range d.in {
		if d.in[i].Data = s[i]; d.in[i].At > len(s[i]) {
			return wire.Damaged("a chunk has lost events")
		}
	}
	control, numbers, text := &d.in[streamControl], &d.in[streamNumbers], &d.in[streamText]
	// There is at most an event for each byte.
	most := len(control.Data) - control.At
	if !control.Spend(int64(most) * eventSize) {
		return control.Err
	}
	if control.At == 0 {
		c.Events, c.Steps = slices.Grow(c.Events, most/2), slices.Grow(c.Steps, most/4)
		c.text.Grow(len(text.Data) + 2*(len(s[streamNodes])+len(s[streamReferences])) + len(s[streamNodeValues]))
	}
	d.known, d.textShift = known, c.text.Len()-text.At
	c.text.Write(text.Data[text.At:])
	if d.levels.level == exited && control.More() {
		control.Check(control.Data[control.At] == opEvent+byte(EventSwitch), noSwitch)
	}

	events, steps, site := c.Events, c.Steps, d.last.site
	for control.More() {
		var e Event
		switch op := control.Byte(); {
		case op < opEvent:
			site += SiteID(op) - stepBias
			control.Check(site <= known.site, undefinedSite)
			e.id = uint32(site)
			steps = append(steps, int32(len(events)))
		case op >= opSetInt:
			name := op - opSetInt
			control.Check(Name(name)-1 < known.name, undefinedName)
			d.last.numbers[name] += numbers.Int()
			e = Event{Kind: EventSet, valueKind: Integer, id: uint32(name), n: d.last.numbers[name]}
		default:
			e = readEvent(control, op)
			d.levels.follow(e, control, known)
			if e.Kind == EventStep {
				site, steps = e.Site(), append(steps, int32(len(events)))
			} else {
				d.arguments(c, &e, len(events), len(steps))
			}
		}
		events = append(events, e)
	}
	c.Events, c.Steps, d.last.site = events, steps, site

	for i := range d.in {
		if err := d.in[i].End(); err != nil {
			return err
		}
	}
	return nil
}

// arguments reads what the other streams have for an event, which comes at
// position and after so many steps.
func (d *decoder) arguments(c *Chunk, e *Event, position, steps int) {
	numbers := &d.in[streamNumbers]
	switch e.Kind {
	case EventSet, EventPop:
		v := readValue(numbers, &d.last.numbers[e.id%numberSlots])
		if e.valueKind, e.exponent, e.n = v.Kind, v.Exponent, v.N; v.Kind == String {
			e.n = d.text(int(v.N))
		}
	case EventSetNode, EventKillNode, EventKillValue:
		var w nodeWrite
		d.last.nodes.read(&w, &d.in[streamNodes], &d.in[streamNodeValues])
		d.in[streamNodes].Check(w.kind == e.Kind, "the writes to nodes are not those of the events")
		n := node{w.array, d.keep(c, w.key), w.value.N, int32(position)}
		if e.valueKind, e.exponent = w.value.Kind, w.value.Exponent; w.value.Kind == String {
			n.value = d.keep(c, w.text)
		}
		e.n = enter(d, &c.nodes, n)
	case EventReference:
		e.n = d.keep(c, d.last.references.read(&d.in[streamReferences], uint64(e.id)))
	case EventNewAll:
		e.n = enter(d, &c.kept, d.known.readNames(numbers))
	case EventOutput:
		e.n = enter(d, &c.outputs, readOutput(d.stamped(streamOutput, &d.outputAt, steps)))
	case EventInput:
		e.n = enter(d, &c.inputs, readInput(d.stamped(streamInput, &d.inputAt, steps)))
	case EventError:
		e.n = enter(d, &c.errors, readError(numbers, d.known))
	case EventExtension:
		e.n = d.text(numbers.Size())
	}
}

func enter[T any](d *decoder, table *[]T, item T) int64 {
	d.in[streamControl].Spend(tableSize)
	*table = append(*table, item)
	return int64(len(*table) - 1)
}

// text takes the next string of the text stream.
func (d *decoder) text(length int) span {
	text := &d.in[streamText]
	start := text.At + d.textShift
	return spanOf(start, len(text.Take(length)))
}

// keep adds a string to the chunk's text. Keys need the budget, since a few
// bytes can repeat a long one.
func (d *decoder) keep(c *Chunk, b []byte) span {
	control, start := &d.in[streamControl], c.text.Len()
	if len(b) > math.MaxInt32-start {
		control.Fail(ErrTooLarge)
	} else if control.Spend(int64(len(b))) {
		c.text.Write(b)
	}
	return spanOf(start, c.text.Len()-start)
}

// stamped checks the step that the next record of a stream says it belongs to.
func (d *decoder) stamped(stream int, at *int, steps int) *wire.Decoder {
	in := &d.in[stream]
	in.Check(in.Uint() == uint64(steps-*at), "an output or input is not at the step of its event")
	*at = steps
	return in
}
