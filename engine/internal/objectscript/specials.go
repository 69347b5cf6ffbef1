package objectscript

import (
	"fmt"
	"strings"

	"mrewind/engine/host"
	"mrewind/engine/internal/builtin"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/text"
	"mrewind/engine/value"
)

// Trap holds ObjectScript's $ZTRAP. GT.M's is another thing under the same name.
const Trap = "$ZTRAPLINE"

// Specials returns the rows of ObjectScript's own special variables.
func Specials() []builtin.Special[*Runtime] {
	row := builtin.SpecialRow[*Runtime]
	zerror, namespace := row("ZERROR", "ZE", "The last error, such as <DIVIDE>label+1^routine.", ""), row("NAMESPACE", "", "The one namespace.", "USER")
	zerror.Settable, namespace.Settable, namespace.Newable = true, true, true
	namespace.Set = func(_ *Runtime, v value.Value) {
		if !strings.EqualFold(v.String(), "USER") {
			fault.Unimplemented.Raise("there is no namespace %s: USER is the only one", v.String())
		}
	}
	ztrap := row("ZTRAP", "ZT", "The line to go to on an error.", "")
	ztrap.Settable, ztrap.Symbol, ztrap.Set = true, Trap, func(rt *Runtime, v value.Value) { rt.machine.SetTrap(v) }
	timestamp, elapsed := row("ZTIMESTAMP", "ZTS", "The date and time in UTC.", ""), row("ZHOROLOG", "ZH", "A count of seconds.", "")
	timestamp.Get = func(rt *Runtime) value.Value { return horolog(rt.now().N / 1000 * 1000) }
	elapsed.Get = func(rt *Runtime) value.Value { return value.Dec(rt.now().N, -6) }
	return append([]builtin.Special[*Runtime]{
		zerror, namespace, ztrap, timestamp, elapsed,
		row("THIS", "", "The object, or the class, whose method is running.", ""),
		row("ZNSPACE", "", "The one namespace.", "USER"),
		row("USERNAME", "", "Is UnknownUser: nobody logs in.", "UnknownUser"),
	}, builtin.MissingSpecials[*Runtime]("HALT ROLES THROWOBJ ZCHILD ZNAME ZPARENT ZPI ZREFERENCE ZSTORAGE ZTIMEZONE")...)
}

func (rt *Runtime) now() host.Reply { return rt.machine.Ask(host.Request{Op: host.OpNow}) }

// preciseHorolog is $NOW.
func (rt *Runtime) preciseHorolog(builtin.Arguments) value.Value {
	now := rt.now()
	return horolog(now.N + now.M*text.Second)
}

// horolog spells microseconds since 1970 as $HOROLOG, with a fraction.
func horolog(micros int64) value.Value {
	return value.Str(fmt.Sprintf("%d,%v", micros/text.Second/text.Day+text.UnixEpoch, value.Dec(micros%(text.Day*text.Second), -6)))
}
