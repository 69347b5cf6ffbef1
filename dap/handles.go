package dap

import (
	"fmt"
	"math"

	"mrewind/tracer"
)

// handles numbers the frames and lists of variables of one stop. Numbers go on
// rising from stop to stop, so a stale one is refused, and not mistaken.
type handles struct {
	last    int
	targets map[int]any
	numbers map[any]int
	rows    map[rowName]row // those that the client has been sent
}

// rowName is how a client names a row: by its list's number and its own name.
type rowName struct {
	list int
	name string
}

// row is a variable, and the frame that sees it.
type row struct {
	tracer.Variable
	frame tracer.FrameID
}

// number returns the number of a target, which must be comparable.
func (h *handles) number(target any) int {
	if number, known := h.numbers[target]; known {
		return number
	}
	if h.targets == nil {
		h.targets, h.numbers = map[int]any{}, map[any]int{}
	}
	h.last = h.last%math.MaxInt32 + 1
	h.targets[h.last], h.numbers[target] = target, h.last
	return h.last
}

func (h *handles) reset() { h.targets, h.numbers, h.rows = nil, nil, nil }

// keepFrames forgets all but frames and their scopes, which outlast a fork.
func (h *handles) keepFrames() {
	h.rows = nil
	for target, number := range h.numbers {
		switch target.(type) {
		case tracer.FrameID, locals, control, globals:
		default:
			delete(h.numbers, target)
			delete(h.targets, number)
		}
	}
}

// lookUp returns the target of the number that came as the named argument.
func lookUp[T any](h *handles, argument string, number int) (T, error) {
	target, ok := h.targets[number].(T)
	if !ok {
		return target, fmt.Errorf("the %s %d is unknown, or from before the last move", argument, number)
	}
	return target, nil
}
