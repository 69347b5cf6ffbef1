package vm

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/fault"
	"mrewind/engine/internal/store"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// A debugger's edit has two halves. Its code runs on a scratch machine, where it
// can fail or wander at no cost, and only the differences that it leaves are
// written to the program's machine. So an edit has no steps or frames.

// Changes runs a line of commands against a view, and lists what it changed.
func (m *Machine) Changes(text string, view *View) (Evaluation, store.Changes, error) {
	result, err := m.Commands(text, view)
	if err != nil {
		return result, nil, err
	}
	var changes store.Changes
	compare := func(wanted func(*store.Symbol) bool) {
		seen := map[*store.Variable]bool{}
		for _, s := range store.SortByName(slices.Clone(m.space.Symbols)) {
			if now := s.Storage(); wanted(s) && !seen[now] {
				seen[now] = true
				changes.Compare(s.Name, view.Variables[s.Name], now)
			}
		}
	}
	// Setting $ZTRAP hides $ETRAP, which is not to be undone. $ZSTATUS is the
	// mark of any error that the code met and handled.
	compare(func(s *store.Symbol) bool { return editableSpecial(s.Name) && s.Name != "$ZSTATUS" })
	if m.vars.Restore(0); m.database != nil {
		changes = append(changes, m.database.Kills()...)
	}
	if m.vars.Realiased(view.Variables) {
		return result, nil, errors.New("an edit cannot make or part aliases, or change a variable that has no name; set and kill through the names that there are")
	}
	compare(func(s *store.Symbol) bool {
		return s.Class == store.Local || s.Class == store.Global || s.Name == store.Objects
	})
	if commands := m.compilerFor(view.script()).Language.Body(text).Commands; m.test != view.Test && commands[len(commands)-1].Name == "IF" {
		changes = append(changes, store.Change{Name: "$TEST", Value: value.Bool(m.test)})
	}
	result.Changed = len(changes) > 0
	return result, changes, nil
}

// editableSpecial reports whether a name is a special variable that only holds
// what it was given.
func editableSpecial(name string) bool {
	return slices.ContainsFunc(specials, func(s special) bool { return s.Symbol == name && s.Settable && s.Get == nil })
}

// Edit makes one change, during a step.
func (m *Machine) Edit(c store.Change) error {
	if !m.editable(c) {
		return fmt.Errorf("%q cannot be changed", c.Name)
	}
	if m.database != nil {
		// What a debugger changes is for this run alone, and so is all that follows.
		m.database.Shared, m.database.Quiet = false, true
		defer func() { m.database.Quiet = false }()
	}
	f := fault.Catch(func() {
		m.vars.Aside(func() { m.change(c) })
		m.devices.Sync()
	})
	if f != nil {
		return errors.New(f.Message)
	}
	return nil
}

// editable checks a change, which may come from a stranger's trace.
func (m *Machine) editable(c store.Change) bool {
	if strings.HasPrefix(c.Name, "$") && c.Name != store.Objects {
		return c.Key == "" && (c.Name == "$TEST" || editableSpecial(c.Name))
	}
	plain := strings.TrimLeft(c.Name, "$"+store.PrivateMark)
	name, key, ok := m.vars.ParseName(value.FormatName(plain, c.Key, m.config.UTF8))
	return ok && name == plain && string(key) == c.Key
}

func (m *Machine) change(c store.Change) {
	switch {
	case c.Name == "$TEST":
		m.setTest(arith.Truth(c.Value), observe.TestIf)
		return
	case c.Name == "$ECODE":
		// Any other value is an error, which no edit that worked can have left.
		m.setECode(value.Str(""))
		return
	case (c.Name == "$ETRAP" || c.Name == "$ZTRAP") && c.Value.String() != "":
		m.checkLine(c.Name, c.Value.String())
	}
	switch symbol := m.space.Symbol(c.Name); {
	case c.Value.IsDefined():
		m.vars.Set(symbol, []byte(c.Key), c.Value)
	case c.Subtree:
		m.vars.Kill(symbol, []byte(c.Key))
	default:
		m.vars.KillValue(symbol, []byte(c.Key))
	}
}

// ReplaceObserver hands all further effects to another observer.
func (m *Machine) ReplaceObserver(o observe.Observer) { m.setObserver(o) }
