package vm

import (
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/compile"
	"mrewind/engine/internal/syntax"
	"mrewind/engine/value"
)

// special is a row of the table of special variables.
//
// One that only holds what it was given lives in a symbol such as "$ETRAP", so
// NEW and the observer treat it as any variable. One that is worked out from a
// device or a job is copied to its symbol when it changes, for a debugger.
type special struct {
	syntax.Special
	symbol  string
	script  bool                        // only ObjectScript has it
	initial string                      // until it is set, if get is nil
	get     func(*Machine) value.Value  // nil if it lives in its symbol
	set     func(*Machine, value.Value) // nil if it lives in its symbol, or cannot be set
	hide    func(*Machine)              // nil if NEW just keeps its value
}

var specials []special

func specialTable() []special {
	row := func(name, short, help string) special {
		return special{Special: syntax.Special{Keyword: syntax.Keyword{Name: name, Short: short, Help: help}}}
	}
	fixed := func(name, short, help, initial string) special {
		s := row(name, short, help)
		s.initial = initial
		return s
	}
	str := func(name, short, help string, get func(*Machine) string) special {
		s := row(name, short, help)
		s.get = func(m *Machine) value.Value { return value.Str(get(m)) }
		return s
	}
	num := func(name, short, help string, get func(*Machine) int64) special {
		s := row(name, short, help)
		s.get = func(m *Machine) value.Value { return value.Int(get(m)) }
		return s
	}
	flag := func(name, short, help string, get func(*Machine) bool) special {
		s := row(name, short, help)
		s.get = func(m *Machine) value.Value { return value.Bool(get(m)) }
		return s
	}
	settable := func(s special, set func(*Machine, value.Value)) special {
		s.Settable, s.set = true, set
		return s
	}
	newable := func(s special, hide func(*Machine)) special {
		s.Newable, s.hide = true, hide
		return s
	}
	trap := func(name, short, other, help string) special {
		s := settable(row(name, short, help), func(m *Machine, v value.Value) { m.setTrap("$"+name, other, v) })
		return newable(s, func(m *Machine) { m.newTrap("$"+name, other) })
	}
	table := []special{
		str("DEVICE", "D", "The status of the current device.", func(m *Machine) string { return m.devices.Status() }),
		settable(row("ECODE", "EC", "The codes of the errors being handled."), (*Machine).setECode),
		newable(num("ESTACK", "ES", "The levels since the last NEW $ESTACK.", (*Machine).estack),
			func(m *Machine) { m.hide(m.space.Symbol("$ESTACK")) }),
		trap("ETRAP", "ET", "$ZTRAP", "The code to run on an error."),
		str("HOROLOG", "H", "The date and time, as days and seconds.", (*Machine).horolog),
		str("IO", "I", "The current device.", func(m *Machine) string { return m.devices.IO() }),
		num("JOB", "J", "The number of this job.", (*Machine).ownProcess),
		str("KEY", "K", "What ended the last READ.", func(m *Machine) string { return m.devices.Key() }),
		str("PRINCIPAL", "P", "The device that the job started with.", func(m *Machine) string { return m.devices.Principal() }),
		flag("QUIT", "Q", "Whether a QUIT here needs a value.", func(m *Machine) bool { return m.counted().kind == extrinsicFrame }),
		str("REFERENCE", "R", "The last global reference.", (*Machine).lastReference),
		num("STACK", "ST", "The level of this frame.", func(m *Machine) int64 { return int64(m.top().level) }),
		fixed("STORAGE", "S", "The free memory.", "2147483647"),
		fixed("SYSTEM", "SY", "The make of the system: 47 is GT.M's.", "47,gtm_sysid"),
		flag("TEST", "T", "The truth of the last IF or timeout.", func(m *Machine) bool { return m.test }),
		num("TLEVEL", "TL", "How many transactions are open.", func(m *Machine) int64 { return int64(len(m.work.levels)) }),
		num("TRESTART", "TR", "How often this transaction has restarted.", func(m *Machine) int64 { return m.work.restarts }),
		settable(num("X", "", "The column of the current device.", func(m *Machine) int64 { return m.devices.X() }),
			func(m *Machine, v value.Value) { m.devices.SetX(arith.ToInt(v)); m.showColumn() }),
		settable(num("Y", "", "The row of the current device.", func(m *Machine) int64 { return m.devices.Y() }),
			func(m *Machine, v value.Value) { m.devices.SetY(arith.ToInt(v)); m.showColumn() }),

		num("ZA", "", "The status of the last READ.", func(m *Machine) int64 { return m.devices.ZA() }),
		str("ZB", "", "What ended the last READ.", func(m *Machine) string { return m.devices.ZB() }),
		str("ZCHSET", "ZCH", "The character set.", (*Machine).charsetName),
		num("ZCLOSE", "", "The exit status of the last PIPE closed.", func(m *Machine) int64 { return m.devices.ZClose() }),
		settable(str("ZCMDLINE", "ZCM", "The program's arguments.", func(m *Machine) string { return m.stored("$ZCMDLINE", m.config.Command) }), nil),
		settable(row("ZCOMPILE", "ZCO", "The compiler's options, which have no effect."), nil),
		fixed("ZCSTATUS", "ZC", "The status of the last compilation.", "1"),
		settable(fixed("ZDATEFORM", "ZDA", "Whether $ZDATE gives four-digit years.", "0"), nil),
		settable(str("ZDIRECTORY", "ZD", "The working directory.", func(m *Machine) string { return m.devices.Directory() }),
			func(m *Machine, v value.Value) { m.devices.SetDirectory(v.String()) }),
		fixed("ZEDITOR", "ZED", "The status of the last ZEDIT.", "0"),
		flag("ZEOF", "ZEO", "Whether the last READ met the end of the file.", func(m *Machine) bool { return m.devices.EOF() }),
		settable(fixed("ZERROR", "ZE", "The application's own account of an error.", "Unprocessed $ZERROR, see $ZSTATUS"), nil),
		newable(settable(fixed("ZGBLDIR", "ZG", "The name of the one set of globals.", defaultDirectory), (*Machine).setGlobalDirectory), nil),
		str("ZHOROLOG", "ZH", "Is $HOROLOG, with microseconds and the time zone.", (*Machine).zhorolog),
		fixed("ZININTERRUPT", "ZINI", "Is 0: nothing interrupts a job.", "0"),
		settable(fixed("ZINTERRUPT", "ZINT", "Code for an interrupt, which never comes.", "IF $ZJOBEXAM()"), nil),
		str("ZIO", "", "The current device.", func(m *Machine) string { return m.devices.IO() }),
		fixed("ZJOB", "ZJ", "The $JOB of the last job started.", "0"),
		str("ZKEY", "", "The position in the current file.", func(m *Machine) string { return m.devices.ZKey() }),
		num("ZLEVEL", "ZL", "Is $STACK+1.", func(m *Machine) int64 { return int64(m.top().level) + 1 }),
		settable(fixed("ZMAXTPTIME", "ZMAXTPTI", "A time limit for transactions, which has no effect.", "0"), nil),
		str("ZMODE", "", "How the job was started.", (*Machine).mode),
		fixed("ZPATNUMERIC", "ZPATN", "Which digits the pattern code N matches.", "M"),
		str("ZPOSITION", "ZP", "The line that is running.", (*Machine).position),
		settable(fixed("ZPROMPT", "ZPROM", "The prompt of direct mode.", "GTM>"), nil),
		fixed("ZRELDATE", "ZREL", "The date of the GT.M release that this follows.", "20221122 16:34"),
		settable(str("ZROUTINES", "ZRO", "The routine path.", (*Machine).routinePath), nil),
		settable(row("ZSOURCE", "ZSO", "The file last given to ZLINK."), nil),
		settable(row("ZSTATUS", "ZS", "The last error: number, place, mnemonic and message."), nil),
		settable(fixed("ZSTEP", "", "Code for ZSTEP, which has no effect.", "B"), nil),
		fixed("ZSYSTEM", "ZSY", "The exit status of the last ZSYSTEM.", "0"),
		settable(row("ZTEXIT", "ZTE", "Has no effect."), nil),
		fixed("ZTLEVEL", "ZTLE", "Is 0: there are no triggers.", "0"),
		trap("ZTRAP", "ZT", "$ETRAP", "The code to run on an error, before its line runs again."),
		newable(settable(row("ZTWORMHOLE", "ZTWO", "A string for triggers."), nil), nil),
		num("ZUT", "", "Microseconds since 1970.", (*Machine).now),
		fixed("ZVERSION", "ZV", "The GT.M release that this follows.", "GT.M V7.0-005 Linux x86_64"),
		newable(settable(row("ZYERROR", "ZYER", "Has no effect."), nil), nil),
	}
	for _, name := range []string{"ZALLOCSTOR", "ZREALSTOR", "ZUSEDSTOR"} {
		table = append(table, fixed(name, "", "Is 0: memory is not accounted for by job.", "0"))
	}
	for _, name := range strings.Fields(`ZAUDIT ZMALLOCLIM ZMLKHASH ZONLNRLBK ZPIN ZPOUT ZQUIT ZSTRPLLIM ZTCODE ZTDATA ZTDELIM
		ZTIMEOUT ZTNAME ZTOLDVAL ZTRIGGEROP ZTSLATE ZTUPDATE ZTVALUE`) {
		table = append(table, special{Special: syntax.Special{Keyword: syntax.Keyword{Name: name}, Missing: true}})
	}
	return table
}

func (m *Machine) readSpecial(s *special) value.Value {
	if s.get == nil || m.evaluation != nil {
		if symbol := m.space.Lookup(s.symbol); symbol != nil && symbol.Value.IsDefined() {
			return symbol.Value
		}
	}
	if s.get == nil {
		return value.Str(s.initial)
	}
	return s.get(m)
}

func (m *Machine) assignSpecial(in *code.Instr) {
	if s, v := &specials[in.N], m.read(in.A); s.set != nil {
		s.set(m, v)
	} else {
		m.store(m.space.Symbol(s.symbol), nil, v)
	}
}

func (m *Machine) newSpecial(in *code.Instr) {
	if s := &specials[in.N]; s.hide != nil {
		s.hide(m)
	} else {
		m.hideKeeping(m.space.Symbol(s.symbol))
	}
}

func (m *Machine) hideKeeping(symbol *code.Symbol) {
	v := symbol.Value
	m.hide(symbol)
	if v.IsDefined() {
		m.store(symbol, nil, v)
	}
}

// stored returns a special variable that lives in its symbol.
func (m *Machine) stored(name, initial string) string {
	if symbol := m.space.Lookup(name); symbol != nil && symbol.Value.IsDefined() {
		return symbol.Value.String()
	}
	return initial
}

func (m *Machine) setStored(name, s string) { m.store(m.space.Symbol(name), nil, value.Str(s)) }

// show copies a special variable to its symbol, if it has changed.
func (m *Machine) show(name string, v value.Value, initial string) {
	if m.observer != nil && v.String() != m.stored(name, initial) {
		m.store(m.space.Symbol(name), nil, v)
	}
}

// checkLine refuses a handler that could not run.
func (m *Machine) checkLine(name, line string) {
	if line == m.checkedLine {
		return
	}
	if err := compile.LineError(m.compilerFor(m.inScript()).Language.Body(line)); err != nil {
		err.Kind.Raise("%s must be a line of M, and %q is not, at column %d: %s", name, line, err.Column+1, err.Message)
	}
	m.checkedLine = line
}

func (m *Machine) lastReference() string {
	if m.reference == nil {
		return ""
	}
	return m.format(m.reference, m.referenceKey)
}

func (m *Machine) charsetName() string {
	if m.config.UTF8 {
		return "UTF-8"
	}
	return "M"
}

func (m *Machine) mode() string {
	if m.number == 0 {
		return "INTERACTIVE"
	}
	return "OTHER"
}
