package snapshots

import (
	"bytes"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// A call is an event with all its arguments, as it is written and read back.
type call struct {
	Kind   EventKind
	Detail uint8
	ID     uint32
	Actual Name
	Array  Array
	Key    string // also an extension's data
	Value  Value
	Kept   []Name
	Output Output
	Input  Input
	Error  Error
}

func (c call) write(w *Writer) {
	name, key := Name(c.ID), []byte(c.Key)
	[eventKinds]func(){
		EventStep:      func() { w.Step(c.Detail, SiteID(c.ID)) },
		EventPush:      func() { w.Push(c.Detail, SiteID(c.ID)) },
		EventPop:       func() { w.Pop(c.Detail, c.Value) },
		EventTest:      func() { w.Test(c.ID == 1, c.Detail) },
		EventSet:       func() { w.Set(name, c.Value) },
		EventSetNode:   func() { w.SetNode(name, c.Array, key, c.Value) },
		EventKill:      func() { w.Kill(name) },
		EventKillNode:  func() { w.KillNode(name, c.Array, key) },
		EventKillValue: func() { w.KillValue(name, c.Array, key) },
		EventReference: func() { w.Reference(name, key) },
		EventNew:       func() { w.New(name) },
		EventNewAll:    func() { w.NewAll(c.Kept) },
		EventAlias:     func() { w.Alias(name, c.Actual) },
		EventBind:      func() { w.Bind(name, c.Actual) },
		EventOutput:    func() { w.Output(c.Output.Device, c.Output.Text) },
		EventInput:     func() { w.Input(c.Input) },
		EventError:     func() { w.Error(c.Error) },
		EventBreak:     w.Break,
		EventNote:      func() { w.Note(name, c.Array, key, c.Value) },
		EventOutside:   w.Outside,
		EventSwitch:    func() { w.Switch(int(c.ID)) },
		EventExit:      w.Exit,
		EventExtension: func() { w.Extension(c.ID, c.Key) },
	}[c.Kind]()
}

func callOf(chunk *Chunk, e Event) call {
	c := call{Kind: e.Kind, Detail: e.Detail, ID: uint32(e.Name())}
	switch e.Kind {
	case EventSet, EventPop:
		c.Value = chunk.Value(e)
	case EventSetNode, EventNote:
		c.Value = chunk.Value(e)
		fallthrough
	case EventKillNode, EventKillValue, EventReference:
		c.Array, c.Key = chunk.Node(e)
	case EventNewAll:
		c.Kept = chunk.Kept(e)
	case EventAlias, EventBind:
		c.Actual = e.Actual()
	case EventOutput:
		c.Output = chunk.Output(e)
	case EventInput:
		c.Input = chunk.Input(e)
	case EventError:
		c.Error = chunk.Raised(e)
	case EventExtension:
		c.ID, c.Key = chunk.Extension(e)
	}
	return c
}

func integer(n int64) Value { return Value{Kind: Integer, N: n} }
func text(s string) Value   { return Value{Kind: String, Text: s} }

// model is the plain way to keep arrays. A map that is in it never changes.
type model map[Array]map[string]Value

func (m model) nodes(array Array) iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, key := range slices.Sorted(maps.Keys(m[array])) {
			if !yield(key, m[array][key]) {
				return
			}
		}
	}
}

func (m model) after(c call) model {
	nodes := m[c.Array]
	if nodes == nil {
		return m
	}
	m, nodes = maps.Clone(m), maps.Clone(nodes)
	switch m[c.Array] = nodes; writeOf(c.Kind, c.Value.Kind) {
	case EventSetNode:
		nodes[c.Key] = c.Value
	case EventKillValue:
		delete(nodes, c.Key)
	case EventKillNode:
		maps.DeleteFunc(nodes, func(key string, _ Value) bool { return strings.HasPrefix(key, c.Key) })
	}
	return m
}

// A shape says what kind of random run a script is.
type shape struct {
	steps, chunkSteps int
	names, sites      int
	fan               int // the subscripts at each level
	padding           int // the most that is added to a string; a lot makes layers of many pages
}

// A script is a random run, and all that its trace should say.
type script struct {
	shape
	random *rand.Rand
	file   *memory
	w      *Writer

	calls  []call
	models []model // before each call, and after the last
	steps  []int   // the index of each step's call
	starts []int   // the index of each chunk's first call
	states []*State
	depths []int // at each step

	running   int
	levels    map[int]int
	lastArray Array
	site      int
}

func newScript(t testing.TB, seed uint64, sh shape) *script {
	s := &script{shape: sh, random: rand.New(rand.NewPCG(seed, 1)), file: new(memory), levels: map[int]int{0: 0}}
	s.w = newTestWriter(t, s.file, sh.chunkSteps, sh.names, sh.sites)
	first := model{1: {}, 254: {}, 255: {}}
	for _, array := range []Array{1, 255} {
		for range 8 * sh.fan {
			first[array][s.key()] = s.value()
		}
	}
	s.models, s.lastArray = []model{first}, 255
	s.starts, s.states = []int{0}, []*State{s.state()}
	must(t, s.w.Start(s.states[0], first.nodes))
	return s
}

func newTestWriter(t testing.TB, file File, chunkSteps, names, sites int) *Writer {
	w, err := NewWriter(file, WriterOptions{Metadata: map[string]string{"program": "test"}, ChunkSteps: chunkSteps})
	must(t, err)
	t.Cleanup(func() { _ = w.Close(Outcome{}) })
	for n := 1; n <= names; n++ {
		w.DefineName(Name(n), fmt.Sprint("v", n))
	}
	w.DefineSource(&Source{Name: "test", First: 1, Sites: make([]Site, sites)})
	return w
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same(t testing.TB, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func open(t testing.TB, data []byte) *Reader {
	t.Helper()
	r, err := Open(bytes.NewReader(data), int64(len(data)), ReaderOptions{})
	must(t, err)
	return r
}

// plainState has one job, and a variable for each array.
func plainState(arrays ...Array) *State {
	s := &State{Jobs: []Job{{Frames: []Frame{{}}}}}
	for _, array := range arrays {
		s.Variables = append(s.Variables, Variable{Array: array})
	}
	return s
}

func (s *script) model() model { return s.models[len(s.models)-1] }
func (s *script) name() Name   { return Name(1 + s.random.IntN(s.names)) }

func (s *script) key() (key string) {
	for range 1 + s.random.IntN(3) {
		n := s.random.IntN(s.fan)
		key += []string{"\x01", "\xfe\xff", "a long subscript", "", "a"}[n%5] + strings.Repeat("z", n/5) + "\x00"
	}
	return key
}

func (s *script) value() Value {
	switch s.random.IntN(5) {
	case 0:
		return integer([]int64{0, math.MinInt64, math.MaxInt64, s.random.Int64()}[s.random.IntN(4)])
	case 1:
		return integer(s.random.Int64N(200) - 100)
	case 2:
		return Value{Kind: Decimal, Exponent: int8(s.random.Int()), N: s.random.Int64N(1e18)}
	case 3:
		return text("")
	}
	return text(fmt.Sprint("\x00", s.random.IntN(99), strings.Repeat("p", s.random.IntN(s.padding+1))))
}

func (s *script) state() *State {
	state := &State{Running: s.running}
	for _, array := range slices.Sorted(maps.Keys(s.model())) {
		state.Variables = append(state.Variables, Variable{integer(int64(len(s.calls))), array})
	}
	binding := func() Binding { return Binding{s.name(), s.random.IntN(len(state.Variables))} }
	state.Globals = []Binding{binding()}
	for _, number := range slices.Sorted(maps.Keys(s.levels)) {
		job := Job{number, make([]Frame, s.levels[number]+1), []Binding{binding()}, number == 0, s.name(), "k\x00"}
		job.Frames[0] = Frame{3, 1, true, []Hidden{{Binding: binding()}, {Kept: []Name{s.name()}}, {}}}
		state.Jobs = append(state.Jobs, job)
	}
	return state
}

func (s *script) add(c call) {
	c.write(s.w)
	s.calls, s.models = append(s.calls, c), append(s.models, s.model().after(c))
}

// advance records one more step, after a few other events.
func (s *script) advance() {
	for range s.random.IntN(5) {
		if s.random.IntN(2) == 0 {
			s.writeNode()
		} else {
			s.other()
		}
	}
	if s.w.Due() {
		s.starts, s.states = append(s.starts, len(s.calls)), append(s.states, s.state())
		s.w.Cut(s.states[len(s.states)-1])
	}
	s.site = (s.site + []int{1, 1, 63, 64, s.sites*64 - 64, s.sites*65 - 65}[s.random.IntN(6)]) % s.sites
	s.steps, s.depths = append(s.steps, len(s.calls)), append(s.depths, s.levels[s.running])
	s.add(call{Kind: EventStep, Detail: uint8(s.random.IntN(8) / 5 * 3), ID: uint32(s.site + 1)})
}

func (s *script) writeNode() {
	arrays := slices.Sorted(maps.Keys(s.model()))
	c := call{ID: uint32(s.name()), Array: arrays[s.random.IntN(len(arrays))], Key: s.key()}
	switch n := s.random.IntN(200); {
	case n < 5:
		c.Kind = EventNote
	case n < 20:
		c.Kind, c.Value = EventNote, s.value()
	case n < 140:
		c.Kind, c.Value = EventSetNode, s.value()
	case n < 165:
		c.Kind = EventKillNode
	case n < 195:
		c.Kind = EventKillValue
	case n < 198:
		c.Kind, c.Array, c.Key = EventKillValue, 0, ""
	default:
		// The newest array is killed, and its variable gets another.
		next := maps.Clone(s.model())
		delete(next, s.lastArray)
		s.lastArray += Array(1 + s.random.IntN(40000))
		next[s.lastArray] = map[string]Value{}
		s.add(call{Kind: EventKill, ID: c.ID})
		s.models[len(s.models)-1] = next
		return
	}
	s.add(c)
}

func (s *script) other() {
	name, detail, site := uint32(s.name()), uint8(s.random.Int()), SiteID(s.random.IntN(s.sites+1))
	calls := []call{
		{Kind: EventPush, Detail: detail, ID: uint32(site)},
		{Kind: EventPop, Detail: detail, Value: s.value()},
		{Kind: EventPop},
		{Kind: EventTest, Detail: detail, ID: name % 2},
		{Kind: EventSet, ID: name, Value: s.value()},
		{Kind: EventSet, ID: name, Value: integer(int64(len(s.calls)))},
		{Kind: EventReference, ID: name - 1, Key: s.key()},
		{Kind: EventNew, ID: name},
		{Kind: EventNewAll},
		{Kind: EventNewAll, Kept: []Name{s.name(), s.name()}},
		{Kind: EventAlias, ID: name, Actual: s.name()},
		{Kind: EventBind, ID: name, Actual: s.name() - 1},
		{Kind: EventOutput, Output: Output{[]string{"", "f"}[name%2], s.key()}},
		{Kind: EventInput, Input: Input{detail, 2, s.key(), -s.random.Int64(), 7}},
		{Kind: EventError, Error: Error{",M9,", "M9", "divided by 0", site, 4}},
		{Kind: EventBreak},
		{Kind: EventOutside},
		{Kind: EventSwitch, ID: uint32(s.random.IntN(3))},
		{Kind: EventExit},
		{Kind: EventExtension, ID: s.random.Uint32(), Key: s.key()},
	}
	c := calls[s.random.IntN(len(calls))]
	switch {
	case c.Kind == EventPop && s.levels[s.running] == 0, c.Kind == EventExit && s.running == 0:
		return
	case c.Kind == EventPush:
		s.levels[s.running]++
	case c.Kind == EventPop:
		s.levels[s.running]--
	case c.Kind == EventExit:
		s.add(c)
		delete(s.levels, s.running)
		c, s.running = call{Kind: EventSwitch}, 0
	case c.Kind == EventSwitch:
		s.running = int(c.ID)
		s.levels[s.running] += 0
	}
	s.add(c)
}

// finish records the rest of the run, and returns the closed trace.
func (s *script) finish(t testing.TB) []byte {
	for len(s.steps) < s.shape.steps {
		s.advance()
	}
	must(t, s.w.Close(Outcome{How: "end", ErrorStep: NoStep}))
	return s.file.Bytes()
}

// checkEvents checks a chunk's snapshot, and its events from a position on.
func (s *script) checkEvents(t testing.TB, c *Chunk, from int) {
	t.Helper()
	start := s.starts[c.Index]
	if from == 0 {
		same(t, "state", c.State, s.states[c.Index])
	}
	for i, e := range c.Events[from:] {
		same(t, "event", callOf(c, e), s.calls[start+from+i])
	}
	for i, position := range c.Steps {
		if want := s.steps[int(c.FirstStep)+i] - start; int(position) != want {
			t.Fatalf("step %d of chunk %d is at %d, not %d", i, c.Index, position, want)
		}
	}
}

// checkNodes probes each array at a position. It stops at a view's error.
func (s *script) checkNodes(t testing.TB, c *Chunk, position int) error {
	t.Helper()
	m := s.models[s.starts[c.Index]+position]
	for _, array := range slices.Sorted(maps.Keys(m)) {
		view, nodes := c.Nodes(array, position), m[array]
		for _, key := range []string{"", "\xff", s.key(), s.key() + "\xff", s.key() + "\x00"} {
			type answer struct {
				key   string
				value Value
				ok    bool
			}
			var got, want [3]answer
			got[0].value, want[0].value = view.Get([]byte(key)), nodes[key]
			got[1].key, got[1].value, got[1].ok = view.AtOrAfter([]byte(key))
			got[2].key, got[2].value, got[2].ok = view.Before([]byte(key))
			for k, v := range nodes {
				if k >= key && (!want[1].ok || k < want[1].key) {
					want[1] = answer{k, v, true}
				} else if k < key && k > want[2].key {
					want[2] = answer{k, v, true}
				}
			}
			if err := c.Err(); err != nil {
				return err
			}
			if got != want {
				t.Fatalf("chunk %d, position %d, array %d, key %q: Get, AtOrAfter and Before\n got %#v\nwant %#v",
					c.Index, position, array, key, got, want)
			}
		}
	}
	return nil
}
