package inspect

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"mrewind/engine"
	"mrewind/engine/host"
	"mrewind/engine/load"
	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/tracer/internal/replay"
)

// This file lists the globals of a run on a database.

// Peeker is the routine path of a live run on a database. What the run has not read
// is fetched through it.
type Peeker interface {
	Peek(host.Request) host.Reply
}

// NotRead is the Value of a node that the run did not read, where there is no
// database to ask.
const NotRead = "(not read)"

// IsNotRead reports whether evaluated code failed by asking for such a node.
func IsNotRead(err error) bool {
	failure, ok := errors.AsType[*observe.Error](err)
	return ok && strings.Contains(failure.Name, "NOTREAD")
}

// world is the host of evaluated code.
type world struct {
	host.Host
	path load.Routines
}

func (w world) Ask(request host.Request) host.Reply {
	if peeker, live := w.path.(Peeker); live && request.Op == host.OpDatabase {
		return peeker.Peek(request)
	}
	return w.Host.Ask(request)
}

func (in *Inspector) inDatabase(name string) bool {
	return in.setup.Database != "" && strings.HasPrefix(name, "^") && !strings.HasPrefix(name, "^||")
}

// later is engine.View's Later.
func (in *Inspector) later(name string) *observe.Variable {
	if in.ahead == nil || in.ahead.Reader != in.Timeline.Reader {
		in.ahead = replay.New(in.Timeline.Reader)
	}
	view, err := in.ahead.At(in.ahead.Reader.Steps() - 1)
	if err != nil {
		return &observe.Variable{Value: value.Undefined()} // the ledger of what was read fails likewise
	}
	return view.Own(name)
}

// databaseGlobals is Globals on a database. A job's own globals are not there.
func (in *Inspector) databaseGlobals(job replay.Job) ([]Variable, error) {
	own, err := in.scope(job.View, FrameID{}, slices.DeleteFunc(job.Stored(), func(b observe.Binding) bool { return in.inDatabase(job.Text(b.Name)) }))
	if err != nil {
		return nil, err
	}
	rows, _, err := in.globalRows(Node{}, Page{})
	return append(own, rows...), err
}

func (in *Inspector) globalRow(c engine.Child) Variable {
	row := Variable{Name: c.Name, Path: in.Format(c.Name, c.Key), Value: in.Quote(c.Value), HasChildren: c.HasChildren, Node: Node{global: c.Name, key: c.Key}}
	if subscripts := value.Subscripts(c.Key); subscripts != nil {
		row.Name = in.Quote(subscripts[len(subscripts)-1])
	}
	if c.Unread {
		row.Value = NotRead
	}
	return row
}

// afterGap ends the After of a page if those before it passed over what was not read.
const afterGap = "\xff\xff"

// globalRows is Children for a node in the database. For the zero Node it lists the globals.
func (in *Inspector) globalRows(node Node, page Page) (rows []Variable, next string, err error) {
	job, err := in.job(FrameID{})
	if err != nil {
		return nil, "", err
	}
	start, count := max(page.Start, 0), cmp.Or(max(page.Count, 0), 100)
	children, partial, err := in.Evaluator().Children(in.View(job, 0), node.global, node.key, page.After, start+count+1)
	partial = (partial || strings.HasSuffix(page.After, afterGap)) && start <= len(children)
	if children = children[min(start, len(children)):]; node.global != "" && len(children) > count {
		if children, next = children[:count], children[count-1].Key+"\xff"; partial {
			next = children[count-1].Key + afterGap
		}
	}
	for _, child := range children {
		rows = append(rows, in.globalRow(child))
	}
	if partial && next == "" {
		rows = append(rows, Variable{Name: "(any others)", Value: NotRead})
	}
	return rows, next, cmp.Or(job.Err(), err)
}

// globalAt describes the node that an expression turned out to be.
func (in *Inspector) globalAt(result engine.Evaluation, unread bool) (Variable, error) {
	row := in.globalRow(engine.Child{Name: result.Name, Key: result.Key, Value: result.Value, Unread: unread})
	below, _, err := in.globalRows(row.Node, Page{Count: 1})
	if row.HasChildren = len(below) > 0 && below[0].Path != ""; len(below) == 1 && !row.HasChildren && row.Value == "" {
		row.Note = "any descendants were not read"
	}
	return row, err
}
