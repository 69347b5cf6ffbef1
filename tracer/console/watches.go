package console

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"mrewind/tracer"
)

const (
	watchHelp = "NAME is a local, a global, a node or $TEST. The nodes below it count too, unless \"only\" follows it.\n" +
		"It stops after the write going forward, and on the writing command going backward. It follows the\n" +
		"variable through calls by reference, and not into a NEW of the same name.\n" + ruleHelp
	catchHelp = `An EVENT is one of:
  error [CODE,...]   any error, or one with a code such as M9 or U*; it stops just after it
  test               a change of $TEST
  pop                the end of any frame
  uncaught on|off    the error that ends the run, which is on at first
` + ruleHelp
)

func (r *call) watch() error {
	operand, rule := clauses(r.argument)
	name, only := strings.CutSuffix(operand, " only")
	if name == "" {
		return r.misuse()
	}
	data, err := r.session.DataNamedContext(r.ctx, r.frameID(), name)
	if err != nil {
		return err
	}
	if only {
		data.ID, data.Description = data.ValueID, data.Description+" only"
	}
	set := func(s *tracer.Session) tracer.Placed {
		return s.AddDataBreakpoint(tracer.DataBreakpoint{ID: data.ID, Rule: rule})
	}
	return r.keep(set, data.Lasting, "on writes to "+data.Description+spellRule(rule))
}

func (r *call) catch() error {
	operand, rule := clauses(r.argument)
	event, rest := split(operand)
	catch, text := tracer.Catch{Rule: rule}, ""
	switch found := matches(event, []string{"error", "test", "pop", "uncaught"}); {
	case len(found) != 1:
		return r.misuse()
	case found[0] == "error":
		catch.Kind, catch.Code, text = tracer.CatchErrors, rest, "on any error"
		if rest != "" {
			text = "on the error " + rest
		}
	case found[0] == "test" && rest == "":
		catch.Kind, text = tracer.CatchTest, "on a change of $TEST"
	case found[0] == "pop" && rest == "":
		catch.Kind, text = tracer.CatchPop, "on the end of a frame"
	case found[0] == "uncaught" && rule == tracer.Rule{} && slices.Contains([]string{"", "on", "off"}, rest):
		r.session.StopAtUncaught(rest != "off")
		r.out.line("Stopping at an uncaught error is %s.", cmp.Or(rest, "on"))
		return nil
	default:
		return r.misuse()
	}
	return r.keep(func(s *tracer.Session) tracer.Placed { return s.AddCatch(catch) }, true, text+spellRule(rule))
}

// keep sets a watch or a catch, and lists it. A lasting one holds in any run.
func (r *call) keep(set func(*tracer.Session) tracer.Placed, lasting bool, text string) error {
	placed := set(r.session)
	if !placed.Verified {
		return errors.New("no breakpoint was set: " + placed.Message)
	}
	if !lasting {
		set = nil
	}
	r.breakpoints.mu.Lock()
	defer r.breakpoints.mu.Unlock()
	r.breakpoints.events = append(r.breakpoints.events, breakpointRow{placed.ID, text, true, set})
	r.out.line("Breakpoint %d %s", placed.ID, text)
	return nil
}
