package dap

import (
	"cmp"
	"errors"
	"fmt"

	protocol "github.com/google/go-dap"

	"mrewind/tracer"
)

const (
	pageSize    = 100    // children in a response, unless the client gives a count
	maxPageSize = 10_000 // and if it does
	moreName    = "(more)"
	returnName  = "(return value)"
)

// list is what a variablesReference stands for. It is read only when asked for.
type list interface {
	// rows returns count rows from start, where a count of 0 leaves the number
	// to the list. rest has the rows that follow, if the client cannot know of them.
	rows(session *tracer.Session, start, count int) (rows []tracer.Variable, rest list, err error)
	seenFrom() tracer.FrameID
}

// inFrame is the frame that a list is seen from.
type inFrame struct{ frame tracer.FrameID }

func (f inFrame) seenFrom() tracer.FrameID { return f.frame }

type (
	locals  struct{ inFrame }
	control struct{ inFrame }
	globals struct{ inFrame }
	// items are the rows under a heading.
	items struct {
		inFrame
		all []tracer.Variable
	}
	// children are those of a node, from some point on. Their number is not
	// known, since counting them would cost as much as the array is large.
	children struct {
		inFrame
		node  tracer.Node
		after string
	}
)

func (l locals) rows(session *tracer.Session, start, count int) ([]tracer.Variable, list, error) {
	all, err := session.Locals(l.frame)
	if returned := session.Returned(); returned != nil && returned.Value != "" && l.frame == session.Top() {
		all = append([]tracer.Variable{{Name: returnName, Value: returned.Value}}, all...)
	}
	return window(all, start, count), nil, err
}

func (c control) rows(session *tracer.Session, start, count int) ([]tracer.Variable, list, error) {
	all, err := session.Control(c.frame)
	return window(all, start, count), nil, err
}

func (globals) rows(session *tracer.Session, start, count int) ([]tracer.Variable, list, error) {
	all, err := session.Globals()
	return window(all, start, count), nil, err
}

func (i *items) rows(_ *tracer.Session, start, count int) ([]tracer.Variable, list, error) {
	return window(i.all, start, count), nil, nil
}

func (c children) rows(session *tracer.Session, start, count int) ([]tracer.Variable, list, error) {
	page := tracer.Page{After: c.after, Start: start, Count: min(cmp.Or(count, pageSize), maxPageSize)}
	rows, next, err := session.Children(c.node, page)
	if next == "" || count == page.Count {
		return rows, nil, err
	}
	return rows, children{c.inFrame, c.node, next}, err
}

func window(all []tracer.Variable, start, count int) []tracer.Variable {
	all = all[min(start, len(all)):]
	if count > 0 && count < len(all) {
		return all[:count]
	}
	return all
}

func (s *server) scopes(arguments protocol.ScopesArguments) (any, error) {
	frame, err := lookUp[tracer.FrameID](&s.handles, "frameId", arguments.FrameId)
	if err != nil {
		return nil, err
	}
	return protocol.ScopesResponseBody{Scopes: []protocol.Scope{
		{Name: "Locals", PresentationHint: "locals", VariablesReference: s.handles.number(locals{inFrame{frame}})},
		{Name: "Globals", VariablesReference: s.handles.number(globals{inFrame{frame}})},
		{Name: "Control", VariablesReference: s.handles.number(control{inFrame{frame}})},
	}}, nil
}

func (s *server) variables(arguments protocol.VariablesArguments) (any, error) {
	source, err := lookUp[list](&s.handles, "variablesReference", arguments.VariablesReference)
	if err != nil {
		return nil, err
	}
	if arguments.Start < 0 || arguments.Count < 0 {
		return nil, errors.New("start and count cannot be negative")
	}
	switch arguments.Filter {
	case "", "named":
	case "indexed": // subscripts are names, since an array has no length to index by
		return protocol.VariablesResponseBody{Variables: []protocol.Variable{}}, nil
	default:
		return nil, fmt.Errorf("the filter %q is neither named nor indexed", arguments.Filter)
	}
	rows, rest, err := source.rows(s.session, arguments.Start, arguments.Count)
	if err != nil {
		return nil, err
	}
	variables := make([]protocol.Variable, len(rows), len(rows)+1)
	if s.handles.rows == nil {
		s.handles.rows = map[rowName]row{}
	}
	for i, one := range rows {
		variables[i] = s.variable(source.seenFrom(), one)
		s.handles.rows[rowName{arguments.VariablesReference, variables[i].Name}] = row{one, source.seenFrom()}
	}
	if rest != nil {
		variables = append(variables, protocol.Variable{
			Name: moreName, Value: "…", VariablesReference: s.handles.number(rest),
			PresentationHint: &protocol.VariablePresentationHint{Kind: "virtual"},
		})
	}
	return protocol.VariablesResponseBody{Variables: variables}, nil
}

// findRow returns a row that the client has been sent, or else one of a list's first page.
func (s *server) findRow(reference int, name string) (row, error) {
	if _, sent := s.handles.rows[rowName{reference, name}]; !sent {
		if _, err := s.variables(protocol.VariablesArguments{VariablesReference: reference}); err != nil {
			return row{}, err
		}
	}
	found, ok := s.handles.rows[rowName{reference, name}]
	if !ok {
		return row{}, fmt.Errorf("the variablesReference %d has no variable %s", reference, name)
	}
	return found, nil
}

// variable keeps a value exactly as ZWRITE shows it, so that it can be copied.
// A remark goes where the type would, unless there is no value.
func (s *server) variable(frame tracer.FrameID, row tracer.Variable) protocol.Variable {
	variable := protocol.Variable{Name: spelt(row.Name), Value: spelt(row.Value), Type: spelt(row.Note), EvaluateName: spelt(row.Path)}
	if row.Value == "" {
		variable.Value, variable.Type = variable.Type, ""
	}
	if row.Path == "" {
		variable.PresentationHint = &protocol.VariablePresentationHint{Attributes: []string{"readOnly"}}
	}
	switch {
	case len(row.Items) > 0:
		variable.VariablesReference = s.handles.number(&items{inFrame{frame}, row.Items})
	case row.HasChildren:
		variable.VariablesReference = s.handles.number(children{inFrame: inFrame{frame}, node: row.Node})
		variable.Value = cmp.Or(variable.Value, "(array)")
	}
	return variable
}
