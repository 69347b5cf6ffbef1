package vm

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// This file has ObjectScript's error handlers: TRY, and its own $ZTRAP, which
// names a line and belongs to the frame that set it. An error unwinds to the
// nearest of either.

// scriptTrap holds that $ZTRAP. GT.M's is another thing under the same name.
const scriptTrap = "$ZTRAPLINE"

// exception is the last error, as ObjectScript sees it.
type exception struct {
	kind           *fault.Kind
	location, data string
	object         value.Value // what THROW gave; the integer 0 until there is one
}

func (x exception) String() string {
	s := x.kind.Bracketed() + x.location
	if x.data != "" {
		s += " *" + x.data
	}
	return s
}

// describeException notes the pending error for ObjectScript.
func (m *Machine) describeException() {
	e := &m.errors
	e.exception = exception{kind: e.pending.Kind, object: e.thrown}
	if site := m.routineSite(len(m.frames) - 1); site != nil {
		e.exception.location = site.Place()
	}
	if kind := e.pending.Kind; kind == fault.UndefinedLocal || kind == fault.UndefinedGlobal {
		_, e.exception.data, _ = strings.Cut(e.pending.Message, ": ")
	}
	e.thrown = value.Int(0)
}

func (m *Machine) try(in *code.Instr) {
	m.scopes = append(m.scopes, scope{opener: in, catches: true, trap: m.stored("$ETRAP", "") + m.stored("$ZTRAP", "")})
}

// innermostTry returns the index of the innermost open TRY, or -1.
func (m *Machine) innermostTry() int {
	for i, s := range slices.Backward(m.scopes) {
		if s.catches {
			return i
		}
	}
	return -1
}

// tryAwaits reports whether a TRY was entered after the trap in force was set,
// and so beats it.
func (m *Machine) tryAwaits() bool {
	i := m.innermostTry()
	return i >= 0 && m.scopes[i].trap == m.stored("$ETRAP", "")+m.stored("$ZTRAP", "")
}

// tryInHandler reports whether a TRY is open inside the error handler that is running.
func (m *Machine) tryInHandler() bool {
	return m.errors.handling < len(m.frames) && m.innermostTry() >= int(m.frames[m.errors.handling].scopes)
}

// handleInScript returns where the top frame's own TRY or $ZTRAP goes on, or nil.
func (m *Machine) handleInScript() *code.Instr {
	if i := m.innermostTry(); i >= int(m.top().scopes) {
		try := m.scopes[i].opener
		m.leaveBlocks(try.Site)
		for len(m.scopes) > i {
			m.endScope(nil)
		}
		if !m.errors.exception.object.IsStr() {
			m.setStored("$ZERROR", m.errors.exception.String())
		}
		return try.At(try.N)
	}
	trap := m.stored(scriptTrap, "")
	if trap == "" || m.inherited(scriptTrap) || !m.ownsScriptTrap() && (trap[0] != '*' || m.tryAwaits()) {
		return nil
	}
	m.publishError()
	m.setStored("$ZERROR", m.errors.exception.String())
	var line *code.Line
	if f := fault.Catch(func() { line = m.find(m.entryTarget(strings.TrimPrefix(trap, "*"), true)) }); f != nil {
		return nil // a trap that leads nowhere handles nothing
	}
	return m.transfer(line, observe.PopGoto)
}

// leaveBlocks reports the blocks that an error leaves in the top frame.
func (m *Machine) leaveBlocks(try *code.Site) {
	site := m.site()
	if m.observer == nil || site.Unit != try.Unit {
		return
	}
	source := site.Unit.Source
	for within := site.Within; within > 0; within = source.Sites[within-1].Within {
		number := source.First + observe.SiteID(within-1)
		if m.reportLeft(number); number == try.Number {
			return
		}
	}
}

func (m *Machine) ownsScriptTrap() bool {
	symbol := m.space.Symbol(scriptTrap)
	return slices.ContainsFunc(m.hidden[m.counted().hidden:], func(h hidden) bool { return h.symbol == symbol })
}

// setScriptTrap sets $ZTRAP for this frame, and takes M's handlers out of force.
func (m *Machine) setScriptTrap(v value.Value) {
	if !m.ownsScriptTrap() {
		m.hide(m.space.Symbol(scriptTrap))
	}
	for _, name := range []string{"$ETRAP", "$ZTRAP"} {
		if v.String() != "" && m.stored(name, "") != "" {
			m.hide(m.space.Symbol(name))
		}
	}
	// The line is found from the frame that handles the error.
	trap := v.String()
	if unit := m.currentRoutine(); unit != nil && strings.HasPrefix(trap, "*") && !strings.Contains(trap, "^") {
		trap += "^" + unit.Source.Name
	}
	m.setStored(scriptTrap, trap)
}

func (m *Machine) throw(in *code.Instr) *code.Instr {
	var object value.Value
	if in.A != nil {
		object = m.read(in.A)
	} else if m.errors.exception.kind != nil {
		object = m.caught(nil)
	}
	class := m.classOf(object)
	if class == nil || !slices.Contains(class.Ancestry, m.class("%Exception.AbstractException")) {
		fault.InvalidOref.Raise("THROW takes an exception, such as ##class(%%Exception.General).%%New(name), and %s is none", value.Quote(object, true))
	}
	property := func(name string) string {
		return valueAt(&m.objects().Variable, objectKey(object, value.Str(name))).String()
	}
	m.errors.thrown = object
	panic(fault.Thrown.New("%s was thrown: %s", class.Name, cmp.Or(strings.TrimSpace(property("Name")+" "+property("Data")), "it has no name")))
}

// caught returns the exception object of the last error, making it if need be.
func (m *Machine) caught(*code.Instr) value.Value {
	x := &m.errors.exception
	if x.object.IsStr() {
		return x.object
	}
	x.object = m.newObject(m.class("%Exception.SystemException"))
	for _, p := range [][2]string{{"Name", x.kind.Bracketed()}, {"Code", strconv.Itoa(systemCodes[x.kind.Bracketed()])}, {"Location", x.location}, {"Data", x.data}} {
		m.store(m.objects(), objectKey(x.object, value.Str(p[0])), value.Str(p[1]))
	}
	return x.object
}

// systemCodes has the numbers that IRIS is known to give errors. The rest get 0.
var systemCodes = map[string]int{"<UNDEFINED>": 9, "<DIVIDE>": 18}
