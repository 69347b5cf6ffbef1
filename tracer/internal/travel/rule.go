package travel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"mrewind/engine/observe"
	"mrewind/tracer/internal/inspect"
)

// Rule says which hits of a breakpoint count, and what they do. Expressions are
// evaluated in the innermost frame, and change nothing. For a data breakpoint
// that is just after the write, in both directions.
type Rule struct {
	// Condition is an expression that must be true. If it fails at a hit, the
	// move stops there and says why.
	Condition string
	// HitCondition picks among the hits whose condition is true, which count from
	// 1 at the start of the run: "5", "=5", ">5", ">=5", "<5", "<=5", or "%5" for
	// every fifth.
	HitCondition string
	// LogMessage makes a logpoint, which does not stop. An expression in braces
	// is replaced by its value, and "{{" and "}}" stand for the braces themselves.
	LogMessage string
}

// point is a breakpoint of any kind.
type point struct {
	id        int
	reason    Reason
	condition *inspect.Expression // nil for none
	pick      *pick               // nil for every hit
	message   []part              // nil unless it is a logpoint
	tally     tally

	// These are for a point that waits for events.
	trigger trigger
	asked   any // the DataBreakpoint or Catch
}

func (p *Points) newPoint(id int, reason Reason, r Rule) (pt *point, err error) {
	pt = &point{id: id, reason: reason}
	if strings.TrimSpace(r.Condition) != "" {
		if pt.condition, err = p.reader.Parse(r.Condition); err != nil {
			return nil, fmt.Errorf("the condition %s is no M expression: %w", r.Condition, err)
		}
	}
	if pt.pick, err = parsePick(r.HitCondition); err != nil {
		return nil, err
	}
	pt.message, err = p.parseMessage(r.LogMessage)
	return pt, err
}

// pick is a hit condition: the multiples of every from first to last.
type pick struct{ first, last, every int64 }

const unbounded = math.MaxInt64

func parsePick(text string) (*pick, error) {
	if text = strings.TrimSpace(text); text == "" {
		return nil, nil
	}
	digits := strings.TrimLeft(text, "<>=% ")
	if n, err := strconv.ParseUint(digits, 10, 62); err == nil {
		n := int64(n)
		k, ok := map[string]pick{
			"": {n, n, 1}, "=": {n, n, 1}, "==": {n, n, 1}, "%": {1, unbounded, n},
			">": {n + 1, unbounded, 1}, ">=": {max(n, 1), unbounded, 1}, "<": {1, n - 1, 1}, "<=": {1, n, 1},
		}[strings.TrimSpace(strings.TrimSuffix(text, digits))]
		switch {
		case ok && min(k.last, k.every) < 1:
			return nil, fmt.Errorf("no hit meets the hit condition %s: hits count from 1", text)
		case ok:
			return &k, nil
		}
	}
	return nil, fmt.Errorf("%s is no hit condition; write 5, >5, >=5, <5, <=5, or %%5 for every fifth", text)
}

func (k *pick) takes(n int64) bool { return k.first <= n && n <= k.last && n%k.every == 0 }

// enough returns the count beyond which all hits are alike.
func (k *pick) enough() int64 {
	if k.last == unbounded && k.every == 1 {
		return k.first
	}
	return k.last
}

// part is a piece of a logpoint's message: text, and then perhaps an expression.
type part struct {
	text string
	x    *inspect.Expression
}

func (p *Points) parseMessage(message string) (parts []part, err error) {
	for message != "" {
		i := strings.IndexAny(message, "{}")
		if i < 0 {
			return append(parts, part{text: message}), nil
		}
		if brace, rest := message[i:i+1], message[i+1:]; brace == "}" || strings.HasPrefix(rest, brace) {
			parts, message = append(parts, part{text: message[:i+1]}), strings.TrimPrefix(rest, brace)
			continue
		}
		end := i + 1
		for quoted := false; end < len(message) && (quoted || message[end] != '}'); end++ {
			quoted = quoted != (message[end] == '"')
		}
		if end == len(message) {
			return nil, fmt.Errorf("%s in the message has no }; write {{ for a plain brace", message[i:])
		}
		x, err := p.reader.Parse(message[i+1 : end])
		if err != nil {
			return nil, fmt.Errorf("%s in the message is no M expression: %w", message[i:end+1], err)
		}
		parts, message = append(parts, part{message[:i], x}), message[end+1:]
	}
	return parts, nil
}

// shown returns the step at which a hit's effect shows.
func (pt *point) shown(hit int64) int64 {
	if pt.trigger != nil {
		return hit + 1
	}
	return hit
}

// holds evaluates a point's condition at a hit.
func (p *Points) holds(ctx context.Context, pt *point, hit int64) (truth bool, failure *observe.Error, err error) {
	if pt.condition == nil {
		return true, nil, nil
	}
	defer p.reader.Within(ctx)()
	p.reader.Step = pt.shown(hit)
	truth, err = p.reader.Truth(pt.condition)
	if failure, ok := errors.AsType[*observe.Error](err); ok {
		return false, failure, nil
	}
	return truth, nil, err
}

// say returns a logpoint's message at a hit. An error takes its expression's place.
func (p *Points) say(ctx context.Context, pt *point, hit int64) (string, error) {
	var b strings.Builder
	defer p.reader.Within(ctx)()
	p.reader.Step = pt.shown(hit)
	for _, part := range pt.message {
		if b.WriteString(part.text); part.x == nil {
			continue
		}
		v, err := p.reader.Value(part.x)
		if failure, ok := errors.AsType[*observe.Error](err); ok {
			b.WriteString("<" + failure.Error() + ">")
			continue
		}
		if err != nil {
			return "", err
		}
		b.WriteString(v.String())
	}
	return b.String(), nil
}
