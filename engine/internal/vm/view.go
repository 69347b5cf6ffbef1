package vm

import (
	"slices"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/internal/variables"
	"mrewind/engine/value"
)

// viewKeyword is a row of the table of VIEW and $VIEW. Either function may be nil.
type viewKeyword struct {
	name string
	set  func(*Machine, builtin.Arguments)
	get  func(*Machine, builtin.Arguments) value.Value
	// needs is how many arguments $VIEW must have after the keyword.
	needs int
}

var viewKeywords []viewKeyword

// theRegion is the name of the one region that holds all globals.
const theRegion = "DEFAULT"

func init() {
	type args = builtin.Arguments
	add := func(rows ...viewKeyword) { viewKeywords = append(viewKeywords, rows...) }
	idle := func(*Machine, args) {}
	is := func(answer string) func(*Machine, args) value.Value {
		return func(*Machine, args) value.Value { return value.Str(answer) }
	}
	// Most settings tune what this engine does not have. They are only remembered.
	remembered := func(name, initial string) func(*Machine, args) value.Value {
		return func(m *Machine, _ args) value.Value { return value.Str(m.setting(name, initial)) }
	}
	sets := func(name, to string) func(*Machine, args) {
		return func(m *Machine, _ args) { m.remember(name, to) }
	}
	takes := func(name string) func(*Machine, args) {
		return func(m *Machine, a args) { m.remember(name, value.Int(a.Integer(1, 1)).String()) }
	}
	for _, row := range [][2]string{
		{"BADCHAR", "0"}, {"BREAKMSG", "31"}, {"DMTERM", "0"}, {"GDSCERT", "0"}, {"GVDUPSETNOOP", "1"},
		{"LOGNONTP", "0"}, {"LOGTPRESTART", "0"}, {"STATSHARE", "0"},
	} {
		add(viewKeyword{name: row[0], set: takes(row[0]), get: remembered(row[0], row[1])}, viewKeyword{name: "NO" + row[0], set: sets(row[0], "0")})
	}
	for name := range strings.FieldsSeq("DBFLUSH DBSYNC EPOCH FLUSH GBLDIRLOAD GVSRESET ISOLATION JNLFLUSH JNLWAIT JOBPID LV_REHASH RESETGVSTATS STP_GCOL") {
		add(viewKeyword{name: name, set: idle})
	}
	ofRegion := func(name, answer string) viewKeyword {
		return viewKeyword{name: name, needs: 1, get: func(_ *Machine, a args) value.Value {
			if !strings.EqualFold(a.Text(1), theRegion) {
				fault.NoRegion.RaiseAbout(a.Text(1), "there is no region %q; the one region is %s", a.Text(1), theRegion)
			}
			return value.Str(answer)
		}}
	}
	const standardBooleans = "Standard Boolean evaluation side effects"
	add(
		viewKeyword{name: "UNDEF", set: func(m *Machine, _ args) { m.vars.Tolerant = false },
			get: func(m *Machine, _ args) value.Value { return value.Bool(!m.vars.Tolerant) }},
		viewKeyword{name: "NOUNDEF", set: func(m *Machine, _ args) { m.vars.Tolerant = true }},
		viewKeyword{name: "LVNULLSUBS", set: sets("LVNULLSUBS", emptyAllowed), get: remembered("LVNULLSUBS", emptyAllowed)},
		viewKeyword{name: "NOLVNULLSUBS", set: func(m *Machine, _ args) { m.restrictEmpty(emptyNotSet) }},
		viewKeyword{name: "NEVERLVNULLSUBS", set: func(m *Machine, _ args) { m.restrictEmpty(emptyNever) }},
		viewKeyword{name: "SETENV", set: func(m *Machine, a args) { m.askEnvironment(host.OpSetEnvironment, a.Text(1)+"="+a.Text(2)) }},
		viewKeyword{name: "UNSETENV", set: func(m *Machine, a args) { m.askEnvironment(host.OpSetEnvironment, a.Text(1)) }},
		viewKeyword{name: "TRACE", set: (*Machine).trace},
		viewKeyword{name: "ZDATE_FORM", set: func(m *Machine, a args) { m.vars.SetStored("$ZDATEFORM", value.Int(a.Integer(1, 1)).String()) }},
		viewKeyword{name: "FULL_BOOLEAN", set: idle, get: is(standardBooleans)},
		viewKeyword{name: "FULL_BOOLWARN", set: idle},
		viewKeyword{name: "NOFULL_BOOLEAN", set: idle},
		viewKeyword{name: "LABELS", set: only("LOWER", fault.NotSupported, "the letter case of a label always counts"), get: is("1")},
		viewKeyword{name: "PATCODE", set: only("M", fault.NoPatternTable, "the one table of pattern codes is M"), get: is("M")},
		viewKeyword{name: "YLCT", set: only("0", fault.NoCollation, "the one collation is 0"),
			get: func(_ *Machine, a args) value.Value { return value.Bool(strings.EqualFold(a.Text(1), "ncol")) }},
		viewKeyword{name: "LINK", set: func(m *Machine, a args) { m.remember("LINK", strings.ToUpper(a.Text(1))) }, get: remembered("LINK", "NORECURSIVE")},
		viewKeyword{name: "LV_GCOL", set: func(m *Machine, _ args) { m.vars.Collect() },
			get: func(m *Machine, _ args) value.Value { return value.Int(int64(m.vars.Collect())) }},
		viewKeyword{name: "LV_REF", needs: 1, get: func(m *Machine, a args) value.Value { all, _ := m.references(a); return value.Int(int64(all)) }},
		viewKeyword{name: "LV_CREF", needs: 1, get: func(m *Machine, a args) value.Value { _, n := m.references(a); return value.Int(int64(n)) }},
		viewKeyword{name: "NOISOLATION", set: idle, get: is("0"), needs: 1},
		viewKeyword{name: "POOLLIMIT", set: idle, get: is("0"), needs: 1},
		viewKeyword{name: "JNLTRANSACTION", get: is("0")},

		viewKeyword{name: "RTNNEXT", get: (*Machine).nextLinked, needs: 1},
		viewKeyword{name: "ROUTINES", get: (*Machine).routinesStarting, needs: 1},
		viewKeyword{name: "ROUTINEFOLDER", get: (*Machine).routineFolder, needs: 1},

		viewKeyword{name: "REGION", get: regionOf, needs: 1},
		viewKeyword{name: "GVFIRST", get: is(theRegion)},
		viewKeyword{name: "GVNEXT", get: nextRegion},
		ofRegion("GVFILE", "mumps.dat"), ofRegion("GVACCESS_METHOD", "MM"), ofRegion("FREEZE", "0"),
		ofRegion("JNLACTIVE", "0"), ofRegion("JNLFILE", ""),
	)
}

// only is VIEW for a setting that can have just one value.
func only(allowed string, refusal *fault.Kind, why string) func(*Machine, builtin.Arguments) {
	return func(_ *Machine, a builtin.Arguments) {
		if given := a.Text(1); given != "" && !strings.EqualFold(given, allowed) {
			refusal.RaiseAbout(given, "VIEW %q cannot take %q: %s", a.Text(0), given, why)
		}
	}
}

// findViewKeyword takes a keyword in either case, and cut to any start that is its alone.
func findViewKeyword(word string) *viewKeyword {
	var found []*viewKeyword
	for i, upper := 0, strings.ToUpper(word); i < len(viewKeywords) && word != ""; i++ {
		if k := &viewKeywords[i]; k.name == upper {
			return k
		} else if strings.HasPrefix(k.name, upper) {
			found = append(found, k)
		}
	}
	if len(found) == 0 {
		fault.UnknownView.RaiseAbout(word, "VIEW and $VIEW have no keyword %q", word)
	}
	if len(found) > 1 {
		fault.ViewAmbiguous.RaiseAbout(word, "%q may be %s or %s; write more of it", word, found[0].name, found[1].name)
	}
	return found[0]
}

func (m *Machine) view(in *code.Instr) *code.Instr {
	a := m.arguments(in.X.(*code.Operands))
	k := findViewKeyword(a.Text(0))
	if k.set == nil {
		fault.ViewOnlyRead.RaiseAbout(k.name, "%s can only be read, with $VIEW", k.name)
	}
	k.set(m, a)
	return m.at.Next() // TRACE may have moved it
}

func (m *Machine) viewFunction(a builtin.Arguments) value.Value {
	if answer, ok := m.viewOfRegions(a); ok {
		return answer
	}
	k := findViewKeyword(a.Text(0))
	switch {
	case k.get == nil:
		fault.ViewOnlySet.RaiseAbout(k.name, "%s is a keyword of the VIEW command, and has no value", k.name)
	case len(a.Values) <= k.needs:
		fault.ViewArguments.RaiseAbout(k.name, "$VIEW(%q) needs another argument", k.name)
	}
	return k.get(m, a)
}

func (m *Machine) setting(name, initial string) string {
	if v, set := m.settings[name]; set {
		return v
	}
	return initial
}

func (m *Machine) remember(name, v string) {
	if m.settings == nil {
		m.settings = map[string]string{}
	}
	m.settings[name] = v
}

// The values of $VIEW("LVNULLSUBS").
const (
	emptyNotSet  = "0"
	emptyAllowed = "1"
	emptyNever   = "2"
)

func (m *Machine) restrictEmpty(rule string) {
	m.remember("LVNULLSUBS", rule)
	m.vars.CheckLocal = m.checkEmpty
}

// checkEmpty refuses a local's node with "" for a subscript, if the job has asked for that.
func (m *Machine) checkEmpty(symbol *store.Symbol, key []byte, changes bool) {
	rule, op, checked := m.setting("LVNULLSUBS", emptyAllowed), m.at.Op, key
	if rule == emptyAllowed || rule == emptyNotSet && (!changes || op == code.Kill || op == code.KillValue) {
		return
	}
	if !changes && len(key) > 0 && (op == code.Order || op == code.Function) {
		checked = key[:store.ParentLength(key)] // a walk starts at ""
	}
	if variables.HasEmptySubscript(checked) && symbol.Class == store.Local && (changes || m.vars.Data(symbol, nil) > 0) {
		fault.EmptyInLocal.Raise(`VIEW has ruled out empty subscripts in locals: %s; VIEW "LVNULLSUBS" allows them`, m.vars.Format(symbol, key))
	}
}

func regionOf(_ *Machine, a builtin.Arguments) value.Value {
	if !strings.HasPrefix(a.Text(1), "^") {
		fault.NotAGlobal.RaiseAbout(a.Text(1), `$VIEW("REGION") takes the name of a global with its ^, not %q`, a.Text(1))
	}
	return value.Str(theRegion)
}

func nextRegion(_ *Machine, a builtin.Arguments) value.Value {
	if a.Text(1) == "" {
		return value.Str(theRegion)
	}
	return value.Str("")
}

// nextLinked walks the names of the routines that have been loaded.
func (m *Machine) nextLinked(a builtin.Arguments) value.Value {
	var later []string
	for name := range m.routines {
		if name > a.Text(1) && !strings.Contains(name, ".") {
			later = append(later, name)
		}
	}
	if later == nil {
		return value.Str("")
	}
	return value.Str(slices.Min(later))
}
