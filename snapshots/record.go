package snapshots

import (
	"bytes"
	"slices"
	"unsafe"

	"mrewind/snapshots/internal/wire"
)

// Step marks a place where a debugger can stop. Kind 0 is the cheapest.
func (w *Writer) Step(kind uint8, site SiteID) {
	w.summary.sites.Add(uint32(site))
	near := site - w.last.site + stepBias
	w.last.site = site
	w.steps++
	control := &w.streams[streamControl]
	if kind == 0 && near < opEvent {
		*control = append(*control, byte(near))
	} else {
		*control = append(*control, opEvent, kind, byte(site), byte(site>>8), byte(site>>16), byte(site>>24))
	}
}

// Push opens a frame.
func (w *Writer) Push(kind uint8, caller SiteID) {
	z := &w.summary
	z.leaveLevel(w.steps)
	z.control.level++
	z.control.check(caller <= w.known.site, undefinedSite)
	w.bare(EventPush)
	w.tagged(streamControl, kind, uint64(caller))
}

// Pop closes the top frame.
func (w *Writer) Pop(reason uint8, result Value) {
	z := &w.summary
	z.leaveLevel(w.steps)
	z.control.pop()
	z.kinds |= 1 << EventPop
	w.streams[streamControl] = append(w.streams[streamControl], opEvent+byte(EventPop), reason)
	if result.Kind == Undefined {
		w.byte(streamNumbers, byte(Undefined))
	} else {
		w.value(0, result)
	}
}

// Test assigns $TEST.
func (w *Writer) Test(truth bool, cause uint8) {
	var id byte
	if truth {
		id = 1
	}
	w.summary.kinds |= 1 << EventTest
	w.streams[streamControl] = append(w.streams[streamControl], opEvent+byte(EventTest), cause, id)
}

// Set assigns an unsubscripted variable.
func (w *Writer) Set(name Name, v Value) {
	switch v.Kind {
	case Integer:
		w.SetInt(name, v.N)
	case String:
		w.setString(name, v.Text)
	default:
		w.written(EventSet, name)
		w.value(name, v)
	}
}

func (w *Writer) setString(name Name, text string) {
	const worthIt = 8
	w.written(EventSet, name)
	last, kind := &w.last.strings[name%keySlots], String
	before := *last
	*last = unsafe.Slice(unsafe.StringData(text), len(text))
	if known := len(before); known >= worthIt && known <= len(text) && text[:known] == string(before) {
		kind, text = longer, text[known:]
	}
	w.tagged(streamNumbers, byte(kind), uint64(len(text)))
	if len(text) == 1 {
		w.byte(streamText, text[0])
	} else {
		w.text(streamText, text)
	}
}

// SetInt is Set for an integer, and quicker.
func (w *Writer) SetInt(name Name, n int64) {
	if name < shortNames {
		w.summary.kinds |= 1 << EventSet
		w.summary.names.Add(uint32(name))
		w.byte(streamControl, opSetInt+byte(name))
	} else {
		w.written(EventSet, name)
		w.byte(streamNumbers, byte(Integer))
	}
	last := &w.last.numbers[name%numberSlots]
	wire.PutInt(&w.streams[streamNumbers], n-*last)
	*last = n
}

// SetNode assigns a subscripted node.
func (w *Writer) SetNode(name Name, array Array, key []byte, v Value) {
	w.node(EventSetNode, name, array, key)
	w.nodeValue(array, key, v)
}

// Note sets an entry of a ledger, in which a run keeps what it knows of a database,
// or with an undefined value removes one. A ledger is kept as a global's nodes are.
// So is a job's table of containers, which this also sets.
func (w *Writer) Note(name Name, array Array, key []byte, v Value) {
	w.written(EventNote, name)
	w.summary.control.check(w.known.has(name), undefinedName)
	if w.nodeKey(writeOf(EventNote, v.Kind), array, key); v.Kind != Undefined {
		w.nodeValue(array, key, v)
	}
}

// Outside says that the next write was made by another process.
func (w *Writer) Outside() { w.bare(EventOutside) }

func (w *Writer) nodeValue(array Array, key []byte, v Value) {
	if len(v.Text) >= longString && w.lengthenNode(array, key, v.Text) {
		return
	}
	putHead(&w.streams[streamNodeValues], v, &w.last.nodes.numbers[array%keySlots])
	if v.Kind == String {
		w.text(streamNodeValues, v.Text)
	}
}

// lengthenNode puts a long string in its slot, and writes it if it only adds to
// the node's last. Another node's string would do for the format, but a small
// chunk could then make a huge layer.
func (w *Writer) lengthenNode(array Array, key []byte, text string) bool {
	slot := stringSlot(array, key)
	owner, last := &w.owners[slot], &w.last.nodes.strings[slot]
	known := len(*last)
	extends := known > 0 && known <= len(text) && owner.array == array && bytes.Equal(owner.key, key) && text[:known] == string(*last)
	*last = unsafe.Slice(unsafe.StringData(text), len(text))
	if !extends {
		owner.array, owner.key = array, append(owner.key[:0], key...)
		return false
	}
	w.lengthens = true
	w.byte(streamNodeValues, byte(longer))
	w.uint(streamNodeValues, uint64(len(text)-known))
	w.text(streamNodeValues, text[known:])
	return true
}

// Kill removes a variable's value and its array.
func (w *Writer) Kill(name Name) { w.written(EventKill, name) }

// KillNode removes a node and its descendants. The array may be 0.
func (w *Writer) KillNode(name Name, array Array, key []byte) {
	w.node(EventKillNode, name, array, key)
}

// KillValue removes one value. The array may be 0, and the key empty.
func (w *Writer) KillValue(name Name, array Array, key []byte) {
	w.node(EventKillValue, name, array, key)
}

// Reference sets the last global reference. The name may be 0.
func (w *Writer) Reference(name Name, key []byte) {
	w.summary.control.check(name <= w.known.name, undefinedName)
	w.named(EventReference, uint32(name))
	w.key(streamReferences, &w.last.references[name%keySlots], key)
}

// New hides a name's variable.
func (w *Writer) New(name Name) { w.written(EventNew, name) }

// NewAll ends an exclusive or argumentless NEW.
func (w *Writer) NewAll(kept []Name) {
	w.bare(EventNewAll)
	w.streams[streamNumbers] = wire.AppendList(w.streams[streamNumbers], kept, wire.AppendUint)
}

// Alias makes formal another name for actual's variable.
func (w *Writer) Alias(formal, actual Name) {
	w.written(EventAlias, formal)
	w.summary.names.Add(uint32(actual))
	w.uint(streamControl, uint64(actual))
}

// Bind makes a name another name for other's variable, or if other is 0 leaves it
// undefined. Unlike Alias it hides nothing.
func (w *Writer) Bind(name, other Name) {
	if w.written(EventBind, name); other != 0 {
		w.summary.names.Add(uint32(other))
	}
	w.uint(streamControl, uint64(other))
}

// Output records bytes written to a device.
func (w *Writer) Output(device, text string) {
	w.stamped(EventOutput, streamOutput, &w.outputAt)
	w.streams[streamOutput] = appendOutput(w.streams[streamOutput], device, text)
	w.grew(len(text))
}

// Input records an answer from the world.
func (w *Writer) Input(in Input) {
	w.stamped(EventInput, streamInput, &w.inputAt)
	w.streams[streamInput] = appendInput(w.streams[streamInput], in)
	w.grew(len(in.Text))
}

// Error records an error where it is raised.
func (w *Writer) Error(e Error) {
	w.bare(EventError)
	w.streams[streamNumbers] = appendError(w.streams[streamNumbers], e)
}

// Break records a BREAK command.
func (w *Writer) Break() { w.bare(EventBreak) }

// Switch makes another job the running one.
func (w *Writer) Switch(job int) {
	z := &w.summary
	z.checkSwitch(len(w.streams[streamControl]))
	z.leaveLevel(w.steps)
	z.control.switchTo(uint32(job))
	w.named(EventSwitch, uint32(job))
}

// Exit removes the running job. A Switch follows.
func (w *Writer) Exit() {
	z := &w.summary
	z.checkSwitch(len(w.streams[streamControl]))
	z.leaveLevel(w.steps)
	w.bare(EventExit)
	z.control.level, z.exitEnd = exited, len(w.streams[streamControl])
}

// Extension records an event of a kind that the format leaves open. It changes
// no state, so a reader that does not know the tag passes over it.
func (w *Writer) Extension(tag uint32, data string) {
	w.named(EventExtension, tag)
	w.uint(streamNumbers, uint64(len(data)))
	w.text(streamText, data)
}

func (w *Writer) byte(stream int, b byte) { w.streams[stream] = append(w.streams[stream], b) }

func (w *Writer) uint(stream int, n uint64) { wire.PutUint(&w.streams[stream], n) }

// tagged writes a byte and a uint, which is mostly one byte too.
func (w *Writer) tagged(stream int, tag byte, n uint64) {
	if n < 0x80 {
		w.streams[stream] = append(w.streams[stream], tag, byte(n))
		return
	}
	w.byte(stream, tag)
	w.uint(stream, n)
}

func (w *Writer) bare(kind EventKind) {
	w.summary.kinds |= 1 << kind
	w.byte(streamControl, opEvent+byte(kind))
}

func (w *Writer) named(kind EventKind, id uint32) {
	w.summary.kinds |= 1 << kind
	w.tagged(streamControl, opEvent+byte(kind), uint64(id))
}

func (w *Writer) written(kind EventKind, name Name) {
	w.summary.names.Add(uint32(name))
	w.named(kind, uint32(name))
}

// stamped starts a record that says which step it belongs to.
func (w *Writer) stamped(kind EventKind, stream int, at *int64) {
	w.bare(kind)
	w.uint(stream, uint64(w.steps-*at))
	*at = w.steps
}

func (w *Writer) value(name Name, v Value) {
	putHead(&w.streams[streamNumbers], v, &w.last.numbers[name%numberSlots])
	if v.Kind == String {
		w.text(streamText, v.Text)
	}
}

func (w *Writer) text(stream int, text string) {
	if b := w.streams[stream]; cap(b)-len(b) < len(text) {
		w.streams[stream] = slices.Grow(b, len(b)+len(text)) // append would grow it by only a quarter
	}
	w.streams[stream] = append(w.streams[stream], text...)
	w.grew(len(text))
}

func (w *Writer) node(kind EventKind, name Name, array Array, key []byte) {
	w.written(kind, name)
	w.nodeKey(kind, array, key)
}

func (w *Writer) nodeKey(kind EventKind, array Array, key []byte) {
	last := &w.last.nodes
	w.byte(streamNodes, byte(kind))
	wire.PutInt(&w.streams[streamNodes], int64(array-last.array))
	w.key(streamNodes, &last.keys[array%keySlots], key)
	last.array = array
	w.grew(len(key))
}

// key writes a key as what it adds to a prefix of the last one in its slot.
func (w *Writer) key(stream int, last *[]byte, key []byte) {
	shared := wire.Shared(*last, key)
	w.uint(stream, uint64(shared))
	w.uint(stream, uint64(len(key)-shared))
	*last = (*last)[:shared]
	// Most keys add a byte or two, for which a call to copy costs too much.
	if rest := key[shared:]; len(rest) > 4 {
		*last = append(*last, rest...)
		w.streams[stream] = append(w.streams[stream], rest...)
	} else {
		for _, b := range rest {
			*last = append(*last, b)
			w.byte(stream, b)
		}
	}
}

// grew makes Due look at the chunk's size soon after n bytes of strings, which
// a few steps can pile up much faster than other events.
func (w *Writer) grew(n int) {
	if w.unseen += n; w.unseen > lookEveryBytes {
		w.unseen = 0
		w.lookAt.Store(0)
	}
}
