package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"mrewind/dap/internal/messages"
	"mrewind/tracer"
)

// This file has the breakpoints that wait for something to happen, and not for a place.

const expressionHelp = "An M expression that must be true afterwards"

var filters = []protocol.ExceptionBreakpointsFilter{
	tracer.CatchUncaught: {Filter: "uncaught", Label: "Uncaught error", Default: true, Description: "Stop at the error that ends the run."},
	tracer.CatchErrors: {
		Filter: "errors", Label: "All errors", Description: "Stop at each error, also one that a trap handles.",
		SupportsCondition: true, ConditionDescription: "Codes as in $ECODE, such as M6,M9,U*",
	},
	tracer.CatchTest: {
		Filter: "test", Label: "$TEST changes", Description: "Stop where $TEST gets its other value.",
		SupportsCondition: true, ConditionDescription: expressionHelp,
	},
	tracer.CatchPop: {
		Filter: "pop", Label: "Frame ends", Description: "Stop where a DO, dot block, $$ or XECUTE ends.",
		SupportsCondition: true, ConditionDescription: expressionHelp,
	},
}

func (s *server) setExceptionBreakpoints(arguments protocol.SetExceptionBreakpointsArguments) (any, error) {
	plain := converted(arguments.Filters, func(id string) protocol.ExceptionFilterOptions { return protocol.ExceptionFilterOptions{FilterId: id} })
	var catches []tracer.Catch
	var placed []tracer.Placed // with a message for each that is no catch
	for _, asked := range append(plain, arguments.FilterOptions...) {
		kind := slices.IndexFunc(filters, func(f protocol.ExceptionBreakpointsFilter) bool { return f.Filter == asked.FilterId })
		switch catch := (tracer.Catch{Kind: tracer.CatchKind(kind)}); {
		case kind < 0:
			placed = append(placed, tracer.Placed{Message: fmt.Sprintf("there is no filter %q", asked.FilterId)})
			continue
		case catch.Kind == tracer.CatchErrors:
			catch.Code = asked.Condition
			catches = append(catches, catch)
		default:
			catch.Condition = asked.Condition
			catches = append(catches, catch)
		}
		placed = append(placed, tracer.Placed{})
	}
	return s.replace("setExceptionBreakpoints", len(placed), func() []tracer.Placed {
		result, set := slices.Clone(placed), s.session.SetCatches(catches)
		for i := range result {
			if result[i].Message == "" {
				result[i], set = set[0], set[1:]
			}
		}
		return result
	})
}

// runPrefix starts a dataId that holds only in the present run. After a restart
// it stays on the ID, which the tracer then refuses.
func (s *server) runPrefix() string { return fmt.Sprintf("run %d:", s.runs) }

func (s *server) dataBreakpointInfo(r *request, arguments protocol.DataBreakpointInfoArguments) (any, error) {
	frame, err := s.frameID(arguments.FrameId)
	if err != nil {
		return nil, err
	}
	target := row{tracer.Variable{Path: arguments.Name}, frame}
	if arguments.VariablesReference != 0 {
		if target, err = s.findRow(arguments.VariablesReference, arguments.Name); err != nil {
			return nil, err
		}
	}
	data, err := search(s, r, "Evaluating", func(ctx context.Context, session *tracer.Session) (tracer.Data, error) {
		if target.Node == (tracer.Node{}) && target.Path != "" {
			return session.DataNamedContext(ctx, target.frame, target.Path)
		}
		return session.DataAt(target.Node)
	})
	if errors.Is(err, messages.ErrCancelled) {
		return nil, err
	}
	if err != nil {
		// The protocol's way to say no is a null dataId, with the reason.
		return protocol.DataBreakpointInfoResponseBody{Description: err.Error()}, nil
	}
	if !data.Lasting {
		data.ID = s.runPrefix() + data.ID
	}
	return protocol.DataBreakpointInfoResponseBody{
		DataId: data.ID, Description: spelt(data.Description), AccessTypes: []protocol.DataBreakpointAccessType{"write"}, CanPersist: data.Lasting,
	}, nil
}

type dataBreakpoint struct {
	DataID string `json:"dataId"`
	rule
}

func (s *server) setDataBreakpoints(arguments breakpointsBody[dataBreakpoint]) (any, error) {
	return s.replace("setDataBreakpoints", len(arguments.Breakpoints), func() []tracer.Placed {
		return s.session.SetDataBreakpoints(converted(arguments.Breakpoints, func(b dataBreakpoint) tracer.DataBreakpoint {
			return tracer.DataBreakpoint{ID: strings.TrimPrefix(b.DataID, s.runPrefix()), Rule: tracer.Rule(b.rule)}
		}))
	})
}
