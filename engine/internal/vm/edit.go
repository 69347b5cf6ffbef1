package vm

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"mrewind/engine/internal/arith"
	"mrewind/engine/internal/code"
	"mrewind/engine/internal/fault"
	"mrewind/engine/observe"
	"mrewind/engine/value"
)

// A debugger's edit has two halves. Its code runs on a scratch machine, where it
// can fail or wander at no cost, and only the differences that it leaves are
// written to the program's machine. So an edit has no steps or frames.

// Change is one write. It mirrors engine.Change.
type Change struct {
	Name, Key string
	Value     value.Value
	Subtree   bool
}

// Changes runs a line of commands against a view, and lists what it changed.
func (m *Machine) Changes(text string, view *View) (Evaluation, []Change, error) {
	result, err := m.Commands(text, view)
	if err != nil {
		return result, nil, err
	}
	var changes changeList
	compare := func(wanted func(*code.Symbol) bool) {
		seen := map[*code.Variable]bool{}
		for _, s := range sortByName(slices.Clone(m.space.Symbols)) {
			if now := s.Storage(); wanted(s) && !seen[now] {
				seen[now] = true
				changes.compare(s.Name, view.Variables[s.Name], now)
			}
		}
	}
	// Setting $ZTRAP hides $ETRAP, which is not to be undone. $ZSTATUS is the
	// mark of any error that the code met and handled.
	compare(func(s *code.Symbol) bool { return editableSpecial(s.Name) && s.Name != "$ZSTATUS" })
	m.restore(0)
	compare(func(s *code.Symbol) bool {
		return s.Class == code.Local || s.Class == code.Global || s.Name == objectsName
	})
	if commands := m.compilerFor(view.script()).Language.Body(text).Commands; m.test != view.Test && commands[len(commands)-1].Name == "IF" {
		changes = append(changes, Change{Name: "$TEST", Value: value.Bool(m.test)})
	}
	result.Changed = len(changes) > 0
	return result, changes, nil
}

// editableSpecial reports whether a name is a special variable that only holds
// what it was given.
func editableSpecial(name string) bool {
	return slices.ContainsFunc(specials, func(s special) bool { return s.symbol == name && s.Settable && s.get == nil })
}

type changeList []Change

func same(a, b value.Value) bool { return a.IsDefined() == b.IsDefined() && value.Equal(a, b) }

func (l *changeList) set(name string, key []byte, v value.Value) {
	if v.IsStr() {
		v = value.Str(strings.Clone(v.RawStr())) // the scratch machine may build on its bytes
	}
	*l = append(*l, Change{Name: name, Key: string(key), Value: v})
}

// compare adds the writes that make one variable into another. The first may be nil.
func (l *changeList) compare(name string, before *observe.Variable, now *code.Variable) {
	was := &code.Variable{Value: value.Undefined()}
	if before != nil {
		if was.Value = before.Value; before.Nodes != nil {
			was.Nodes = &code.Nodes{Borrowed: before.Nodes}
		}
	}
	if now.Nodes != nil && now.Nodes.Borrowed != nil {
		if !same(was.Value, now.Value) {
			l.set(name, nil, now.Value)
		}
		return
	}
	var gone *string
	walk(was, nil, func(key []byte, _ value.Value) bool {
		if gone != nil && strings.HasPrefix(string(key), *gone) || valueAt(now, key).IsDefined() {
			return true
		}
		// The highest ancestor that is left with nothing is what was killed.
		kill := Change{Name: name, Key: string(key), Value: value.Undefined()}
		for at := kill.Key; dataAt(now, []byte(at)) == 0; at = value.ParentKey(at) {
			if kill.Key, kill.Subtree, gone = at, true, new(at); at == "" {
				break
			}
		}
		*l = append(*l, kill)
		return gone == nil || *gone != ""
	})
	walk(now, nil, func(key []byte, v value.Value) bool {
		if !same(valueAt(was, key), v) {
			l.set(name, key, v)
		}
		return true
	})
}

// Edit makes one change, during a step.
func (m *Machine) Edit(c Change) error {
	if !m.editable(c) {
		return fmt.Errorf("%q cannot be changed", c.Name)
	}
	reference, key := m.reference, bytes.Clone(m.referenceKey)
	f := fault.Catch(func() {
		m.change(c)
		m.refer(reference, key)
		m.devices.Sync()
	})
	if f != nil {
		return errors.New(f.Message)
	}
	return nil
}

// editable checks a change, which may come from a stranger's trace.
func (m *Machine) editable(c Change) bool {
	if strings.HasPrefix(c.Name, "$") && c.Name != objectsName {
		return c.Key == "" && (c.Name == "$TEST" || editableSpecial(c.Name))
	}
	plain := strings.TrimLeft(c.Name, "$"+code.PrivateMark)
	name, key, ok := m.parseName(value.FormatName(plain, c.Key, m.config.UTF8))
	return ok && name == plain && string(key) == c.Key
}

func (m *Machine) change(c Change) {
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
		m.store(symbol, []byte(c.Key), c.Value)
	case c.Subtree:
		m.remove(symbol, []byte(c.Key))
	default:
		m.removeValue(symbol, []byte(c.Key))
	}
}

// ReplaceObserver hands all further effects to another observer.
func (m *Machine) ReplaceObserver(o observe.Observer) { m.setObserver(o) }
