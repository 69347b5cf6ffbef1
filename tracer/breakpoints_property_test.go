package tracer

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/sourcemap"
)

// cell is a variable in a plain model of a run: the keys that have values.
type cell struct{ keys map[string]bool }

// scope is what one NEW, formal or level 0 adds to the scopes before it.
type scope struct {
	outer *scope
	cells map[string]*cell
	kept  []string // by a NEW of all else
	all   bool
}

func (s *scope) find(name string) *cell { return s.owner(name).cells[name] }

// owner returns the scope that has a name's variable.
func (s *scope) owner(name string) *scope {
	for s.cells[name] == nil && s.outer != nil && (!s.all || slices.Contains(s.kept, name) || name[0] == '$') {
		s = s.outer
	}
	if s.cells[name] == nil {
		s.cells[name] = &cell{map[string]bool{}}
	}
	return s
}

// happening is all that a plain scan of the events finds in one step.
type happening struct {
	job          int
	scope        *scope // of the top frame, before the events
	caller       *scope // of the frame below it
	site         snapshots.SiteID
	command      bool
	writes       map[*cell][]string // the keys that were set or removed
	names        [][2]string        // the names and keys that were written under
	cells        map[string]*cell   // what the names that it writes or binds meant before it
	errors       string
	flip, assign bool // of $TEST
	pop          bool
}

func plainScan(t *testing.T, reader *snapshots.Reader) (steps []happening, globals *scope) {
	type job struct {
		frames []*scope // the scope that each has come to
		test   bool
	}
	fresh := func(outer *scope) *scope { return &scope{outer: outer, cells: map[string]*cell{}} }
	globals = fresh(nil)
	jobs, running, names := map[int]*job{}, 0, reader.Names()
	h := &happening{writes: map[*cell][]string{}}
	var c snapshots.Chunk
	var dying []*cell
	handled := map[*cell]bool{}
	for index := range reader.Chunks() {
		equal(t, "loading", reader.Load(index, &c), nil)
		for _, e := range c.Events {
			if jobs[running] == nil {
				jobs[running] = &job{[]*scope{fresh(nil)}, true}
			}
			j := jobs[running]
			top := &j.frames[len(j.frames)-1]
			if e.Kind != snapshots.EventBind && e.Kind != snapshots.EventNote {
				// A variable that nothing refers to is killed, unless it goes with its frame.
				for _, v := range dying {
					if e.Kind != snapshots.EventPop {
						h.writes[v] = slices.AppendSeq(h.writes[v], maps.Keys(v.keys))
					}
				}
				dying = nil
			}
			switch e.Kind {
			case snapshots.EventBind:
				name, with := names[e.Name()], &cell{map[string]bool{}}
				if h.remember(name, globals); e.Actual() != 0 {
					with = (*top).find(names[e.Actual()])
					handled[with] = true
				}
				if old := (*top).find(name); handled[old] == strings.HasPrefix(name, observe.Handle) {
					dying = append(dying, old)
				}
				(*top).owner(name).cells[name] = with
			case snapshots.EventStep:
				steps = append(steps, happening{job: running, scope: *top, site: e.Site(), command: e.Detail == 0, writes: map[*cell][]string{}, cells: map[string]*cell{}})
				h = &steps[len(steps)-1]
				h.caller = j.frames[max(len(j.frames)-2, 0)]
			case snapshots.EventSwitch:
				running = e.Job()
			case snapshots.EventPush:
				j.frames = append(j.frames, *top)
			case snapshots.EventPop:
				j.frames, h.pop = j.frames[:len(j.frames)-1], true
			case snapshots.EventTest:
				cause := observe.TestCause(e.Detail)
				h.flip, j.test = h.flip || j.test != e.Truth(), e.Truth()
				h.assign = h.flip || h.assign || cause == observe.TestIf || cause == observe.TestTimeout
			case snapshots.EventError:
				h.errors += c.Raised(e).Code
			case snapshots.EventNew:
				*top = fresh(*top)
				(*top).cells[names[e.Name()]] = &cell{map[string]bool{}}
			case snapshots.EventAlias:
				*top = fresh(*top)
				(*top).cells[names[e.Name()]] = j.frames[len(j.frames)-2].find(names[e.Actual()])
			case snapshots.EventNewAll:
				*top = fresh(*top)
				(*top).all = true
				for _, name := range c.Kept(e) {
					(*top).kept = append((*top).kept, names[name])
				}
			case snapshots.EventSet, snapshots.EventSetNode, snapshots.EventKill, snapshots.EventKillNode, snapshots.EventKillValue:
				h.write(&c, e, names[e.Name()], *top, globals)
			}
		}
	}
	return steps, globals
}

func lookUp(name string, locals, globals *scope) *cell {
	if name[0] == '^' {
		return globals.find(name)
	}
	return locals.find(name)
}

// meaning returns the private variable of a name, if the step's frame has one.
func (h *happening) meaning(name string) string {
	for s := h.scope; s != h.caller; s = s.outer {
		if s.cells[sourcemap.PrivateMark+name] != nil {
			return sourcemap.PrivateMark + name
		}
	}
	return name
}

func (h *happening) remember(name string, globals *scope) {
	if h.scope != nil && h.cells[name] == nil {
		h.cells[name] = lookUp(name, h.scope, globals)
	}
}

func (h *happening) write(c *snapshots.Chunk, e snapshots.Event, name string, locals, globals *scope) {
	h.remember(name, globals)
	v, key := lookUp(name, locals, globals), ""
	if e.Kind != snapshots.EventSet && e.Kind != snapshots.EventKill {
		_, key = c.Node(e)
	}
	if name[0] != '$' {
		h.names = append(h.names, [2]string{name, key})
	}
	if e.Kind == snapshots.EventSet || e.Kind == snapshots.EventSetNode {
		v.keys[key], h.writes[v] = true, append(h.writes[v], key)
		return
	}
	for other := range v.keys {
		if other == key || e.Kind != snapshots.EventKillValue && strings.HasPrefix(other, key) {
			delete(v.keys, other)
			h.writes[v] = append(h.writes[v], other)
		}
	}
}

// trial is a breakpoint, and where it has hits before its rule is applied.
type trial struct {
	name string
	set  func(s *Session, rule Rule) Placed
	hits func(h *happening) bool
	// How many steps after a hit it stops, going forward and going backward.
	after, afterBack int64
}

// randomTrial makes a breakpoint of a kind, that has to do with the run.
func randomTrial(t *testing.T, s *Session, l Launch, steps []happening, globals *scope, kind int, random *rand.Rand) trial {
	catching := func(c Catch) func(*Session, Rule) Placed {
		return func(s *Session, rule Rule) Placed {
			c.Rule = rule
			return s.SetCatches([]Catch{c})[0]
		}
	}
	n := random.IntN(len(steps))
	for range 200 {
		if source, site := s.timeline.Reader.Site(steps[n].site); len(steps[n].names) > 0 && steps[n].command && source.Name == "t" && site.Command != "" {
			break
		}
		n = random.IntN(len(steps))
	}
	at := steps[n]
	source, site := s.timeline.Code.Site(observe.SiteID(at.site))
	switch kind {
	case 0:
		return trial{name: fmt.Sprint("a command of line ", site.Line), set: func(s *Session, rule Rule) Placed {
			return s.SetBreakpoints(SourceRef{Path: l.Program}, []Breakpoint{{Line: site.Line, Column: site.Start + 1, Rule: rule}})[0]
		}, hits: func(h *happening) bool { return h.command && h.site == at.site }}
	case 1:
		label := s.timeline.Reader.Sources()[source.ID-1].Labels
		line := label[random.IntN(len(label))]
		first := must(s.BreakpointLocations(SourceRef{Path: l.Program}, line.Line, len(source.Lines)))(t)[0]
		return trial{name: line.Name + "^t", set: func(s *Session, rule Rule) Placed {
			return s.SetFunctionBreakpoints([]FunctionBreakpoint{{Name: line.Name + "^t", Rule: rule}})[0]
		}, hits: func(h *happening) bool {
			in, site := s.timeline.Reader.Site(h.site)
			return h.command && in.Name == "t" && site.Line == first.Line && site.Start == first.Start && site.Command != ""
		}}
	case 2:
		ecode := []string{"", "M9", "U*"}[random.IntN(3)]
		return trial{name: "errors " + ecode, set: catching(Catch{Kind: CatchErrors, Code: ecode}), after: 1, afterBack: 1,
			hits: func(h *happening) bool { return strings.Contains(h.errors, ","+strings.TrimSuffix(ecode, "*")) }}
	case 3:
		return trial{name: "flips", set: catching(Catch{Kind: CatchTest}), hits: func(h *happening) bool { return h.flip }, after: 1}
	case 4:
		return trial{name: "pops", set: catching(Catch{Kind: CatchPop}), hits: func(h *happening) bool { return h.pop }, after: 1}
	}

	name, subtree := "$TEST", random.IntN(3) > 0
	hits := func(h *happening) bool { return h.assign && h.job == at.job }
	if kind > 5 {
		node := at.names[random.IntN(len(at.names))]
		if node[1] != "" && random.IntN(2) == 0 {
			node[1] = value.ParentKey(node[1])
		}
		node[0] = strings.TrimPrefix(node[0], sourcemap.PrivateMark)
		v := cmp.Or(at.cells[at.meaning(node[0])], lookUp(at.meaning(node[0]), at.scope, globals))
		name, hits = value.FormatName(node[0], node[1], false), func(h *happening) bool {
			return slices.ContainsFunc(h.writes[v], func(key string) bool { return key == node[1] || subtree && strings.HasPrefix(key, node[1]) })
		}
	}
	seek(t, s, int64(n))
	data := must(s.DataNamed(s.Top(), name))(t)
	if !subtree {
		data.ID = data.ValueID
	}
	return trial{name: fmt.Sprint(name, " at ", n, " ", data.ID), hits: hits, after: 1, set: func(s *Session, rule Rule) Placed {
		return s.SetDataBreakpoints([]DataBreakpoint{{ID: data.ID, Rule: rule}})[0]
	}}
}

// expected returns the hits at which a trial with a rule stops or logs.
func (tr trial) expected(t *testing.T, s *Session, steps []happening, rule Rule) (stops, logs []int64) {
	picks := map[string]func(int) bool{
		"": func(int) bool { return true }, "2": func(n int) bool { return n == 2 }, ">3": func(n int) bool { return n > 3 },
		"<=4": func(n int) bool { return n <= 4 }, "%3": func(n int) bool { return n%3 == 0 },
	}
	count, last := 0, map[string]int{"2": 2, "<=4": 4}[rule.HitCondition]
	for n := range int64(len(steps)) - tr.after {
		if !tr.hits(&steps[n]) || last > 0 && count == last {
			continue
		}
		seek(t, s, n+tr.after)
		truth, err := s.Evaluate(s.Top(), "''("+cmp.Or(rule.Condition, "1")+")")
		if err != nil {
			stops = append(stops, n)
		} else if truth.Value == "1" {
			if count++; picks[rule.HitCondition](count) && rule.LogMessage != "" {
				logs = append(logs, n)
			} else if picks[rule.HitCondition](count) {
				stops = append(stops, n)
			}
		}
	}
	return stops, logs
}

// travelled continues to the far end, and returns the hits that it met, in the order of the run.
func travelled(t *testing.T, s *Session, m Move, after int64) (stops, logs []int64) {
	s.OnLog(func(log Log) { logs = append(logs, log.Step-after) })
	for from := s.Position().Step; ; from = s.Position().Step {
		stop := move(t, s, m)
		if stop.Step == from {
			break
		}
		if stop.Breakpoints != nil {
			stops = append(stops, stop.Step-after)
		}
		if position := s.Position(); m == Continue && position.Steps > stop.Step+1 && s.Live() {
			t.Errorf("at step %d the machine has run to step %d", stop.Step, position.Steps-1)
		}
	}
	if m == BackContinue {
		slices.Reverse(stops)
		slices.Reverse(logs)
	}
	return stops, logs
}

func TestBreakpointsOfEveryKindAgreeWithAPlainScan(t *testing.T) {
	generated(t, func(t *testing.T, l Launch, random *rand.Rand) {
		trace := recorded(t, l, []int{3, 12, 40}[random.IntN(3)])
		oracle := open(t, trace, Options{})
		steps, globals := plainScan(t, oracle.timeline.Reader)
		seek(t, oracle, int64(len(steps)/2))
		names := map[string]bool{"absent": true}
		for _, v := range must(oracle.Locals(oracle.Top()))(t) {
			if v.Path != "" {
				names[v.Path] = true
			}
		}
		for kind := range 10 {
			tr := randomTrial(t, oracle, l, steps, globals, kind, random)
			var rule Rule
			if name := slices.Sorted(maps.Keys(names))[random.IntN(len(names))]; kind < 8 && random.IntN(3) > 0 {
				rule.Condition = []string{"", "", "$get(" + name + ")#2", name + "<5", "$stack#2", "$test"}[random.IntN(6)]
				rule.HitCondition = []string{"", "", "2", ">3", "<=4", "%3"}[random.IntN(6)]
				rule.LogMessage = []string{"", "", "{$test}"}[random.IntN(3)]
			}
			stops, logs := tr.expected(t, oracle, steps, rule)
			check := func(how string, s *Session, m Move) {
				after := map[Move]int64{Continue: tr.after, BackContinue: tr.afterBack}[m]
				// No move stops at the step that it starts from.
				origin := s.Position().Step
				beyond := func(hits []int64) []int64 {
					return slices.DeleteFunc(slices.Clone(hits), func(n int64) bool { return n+after == origin })
				}
				equal(t, fmt.Sprintf("%s, %s, %+v", how, tr.name, rule), fmt.Sprint(travelled(t, s, m, after)), fmt.Sprint(beyond(stops), beyond(logs)))
			}
			live, after := start(t, l, Options{SnapshotEvery: 10 + random.IntN(60)}), open(t, trace, Options{})
			for _, s := range []*Session{live, after} {
				s.SetCatches(nil)
				if placed := tr.set(s, rule); !placed.Verified {
					t.Fatal(tr.name, ": ", placed.Message)
				}
			}
			check("live forward", live, Continue)
			check("live backward", live, BackContinue)
			seek(t, after, 1<<60)
			check("post-mortem backward", after, BackContinue)
			check("post-mortem forward", after, Continue)
		}
	})
}
