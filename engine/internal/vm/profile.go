package vm

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/value"
)

// VIEW "TRACE" counts how often each line runs. Code has no instruction for that
// until a job first asks. Then each routine is compiled again, to the same sites
// with Count instructions among them, and the job's frames move to the new code.

// profile is what one job has counted.
type profile struct {
	global *store.Symbol
	root   []byte
	counts map[*code.Counter]int64
	calls  map[*code.Counter]int64 // by the first line that each ran
}

// trace is VIEW "TRACE":on:global.
func (m *Machine) trace(a builtin.Arguments) {
	if len(a.Values) < 2 {
		fault.ViewArguments.RaiseAbout("TRACE", `VIEW "TRACE" takes 1 to start or 0 to stop, and then the name of a global`)
	}
	switch on, p := a.Integer(1, 0) != 0, m.profile; {
	case on && p == nil:
		if len(a.Values) < 3 {
			fault.TraceNeedsGlobal.Raise(`VIEW "TRACE":1 needs a global for its counts, as in VIEW "TRACE":1:"^trace"`)
		}
		p = &profile{counts: map[*code.Counter]int64{}, calls: map[*code.Counter]int64{}}
		p.global, p.root = m.profileNode(a.Text(2))
		m.profile = p
		m.startCounting()
	case !on && p != nil:
		if len(a.Values) > 2 {
			p.global, p.root = m.profileNode(a.Text(2))
		}
		m.saveProfile()
	}
}

// profileNode reads a global's name, whose subscripts are literals or $JOB.
func (m *Machine) profileNode(spelled string) (*store.Symbol, []byte) {
	if !strings.HasPrefix(spelled, "^") {
		fault.NotAGlobal.RaiseAbout(spelled, `VIEW "TRACE" takes the name of a global with its ^, not %q`, spelled)
	}
	parts := strings.Split(spelled, `"`)
	for i := 0; i < len(parts); i += 2 {
		if strings.Contains(strings.ToUpper(parts[i]), "$J") {
			job := value.Int(m.ownProcess()).String()
			parts[i] = strings.NewReplacer("$JOB", job, "$job", job, "$J", job, "$j", job).Replace(parts[i])
		}
	}
	name, key, ok := m.vars.ParseName(strings.Join(parts, `"`))
	if !ok {
		fault.UnknownView.RaiseAbout(spelled, `the subscripts of the global for VIEW "TRACE" must be literals or $JOB, and those of %s are not`, spelled)
	}
	return m.space.Symbol(name), key
}

func (m *Machine) startCounting() {
	m.compiler.Counting = true
	for name, unit := range m.routines {
		m.routines[name] = m.compiler.WithCounts(unit)
	}
	m.epoch++
	for i := 1; i < len(m.frames); i++ {
		m.frames[i].caller = m.compiler.Counterpart(m.frames[i].caller)
	}
	m.at = m.compiler.Counterpart(m.at)
}

// count runs a Count instruction, while m.at is still the one before.
func (m *Machine) count(in *code.Instr) {
	if p, counter := m.profile, in.X.(*code.Counter); p != nil {
		if p.counts[counter]++; m.at.Op == code.Call && m.at == m.top().caller {
			p.calls[counter]++
		}
	}
	m.at = in
}

// saveProfile ends the count, and writes it as GT.M does. Jobs have no times of
// their own, so those are 0.
func (m *Machine) saveProfile() {
	p := m.profile
	m.profile = nil
	key := func(subscripts ...string) string {
		key := slices.Clone(p.root)
		for _, subscript := range subscripts {
			key = value.AppendKey(key, value.Str(subscript))
		}
		return string(key)
	}
	timed, turns := map[string]int64{}, map[string]int64{}
	for c, n := range p.counts {
		if line := strconv.Itoa(c.Offset); c.Loop == 0 {
			timed[key(c.Routine, c.Label, line)] += n
		} else {
			turns[key(c.Routine, c.Label, line, "FOR_LOOP", strconv.Itoa(c.Loop))] += n
		}
	}
	for c, n := range p.calls {
		timed[key(c.Routine, c.Label)] += n
	}
	nodes := map[string]value.Value{key("*CHILDREN"): value.Str("0:0:0"), key("*RUN"): value.Str("0:0:0")}
	for k, n := range timed {
		nodes[k] = value.Str(strconv.FormatInt(n, 10) + ":0:0:0:0")
	}
	for k, n := range turns {
		nodes[k] = value.Int(n)
	}
	for _, k := range slices.Sorted(maps.Keys(nodes)) {
		m.vars.Assign(&code.Ref{Symbol: p.global, Prefix: []byte(k)}, nodes[k])
	}
}
