package travel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mrewind/tracer/internal/replay"
)

// Log is what a logpoint said at one hit.
type Log struct {
	Step int64
	Text string // with no line end; it can hold any of the program's values
}

// decide returns the stop that the breakpoints make at step n, on the way in a
// direction. It has no Breakpoints if they make none. Logpoints speak here.
func (p *Points) decide(ctx context.Context, n int64, step replay.Step, direction int64) (Stop, error) {
	stop := Stop{Step: n}
	var texts []string
	for _, pt := range append(p.at(step), p.events...) {
		hit := n
		if pt.trigger != nil {
			hit -= pt.lag(direction)
			switch _, fired, err := p.nearestHit(ctx, pt, hit, hit, direction); {
			case err != nil:
				return Stop{}, err
			case !fired:
				continue
			}
		}
		stops, text, err := p.judge(ctx, pt, hit)
		if err == nil && stops && text == "" && pt.message != nil {
			stops, err = false, p.log(ctx, pt, hit, n)
		}
		if err == nil && stops && pt.trigger != nil {
			var seen string
			seen, err = pt.trigger.tell(ctx, hit)
			texts = append(texts, seen)
		}
		if err != nil {
			return Stop{}, err
		}
		if stops {
			if stop.Breakpoints == nil || pt.reason == AtException {
				stop.Reason = pt.reason
			}
			stop.Breakpoints, texts = append(stop.Breakpoints, pt.id), append(texts, text)
		}
	}
	stop.Text = strings.Join(slices.Compact(slices.DeleteFunc(texts, func(text string) bool { return text == "" })), " ")
	return stop, nil
}

// judge applies a point's rule to a hit. If the condition fails, complaint says why.
func (p *Points) judge(ctx context.Context, pt *point, hit int64) (counts bool, complaint string, err error) {
	if pt.spent(hit) {
		return false, "", nil
	}
	counts, failure, err := p.holds(ctx, pt, hit)
	if err == nil && pt.pick != nil && (counts || failure != nil) {
		var n int64
		n, err = p.count(ctx, pt, hit)
		counts = pt.pick.takes(n)
	}
	if failure != nil && !pt.spent(hit) {
		return true, fmt.Sprintf("The condition %s failed: %s.", pt.condition.Text, failure.Error()), err
	}
	return counts && failure == nil, "", err
}

func (p *Points) log(ctx context.Context, pt *point, hit, n int64) error {
	if p.OnLog == nil {
		return nil
	}
	text, err := p.say(ctx, pt, hit)
	if err == nil && p.Flush != nil {
		err = p.Flush(n - 1)
	}
	if err == nil {
		p.OnLog(Log{n, text})
	}
	return err
}

// tally is what is known of a point's hits whose condition is true.
type tally struct {
	before []int64 // how many come before each chunk, as far as that is known
	// hits are those of one chunk, in the steps before next.
	index int
	next  int64
	hits  []int64
	// full says that the count has become enough for the pick, at step last.
	full bool
	last int64
}

// spent reports whether it is known that a point takes no hit from a step on.
func (pt *point) spent(step int64) bool {
	return pt.tally.full && step > pt.tally.last && pt.pick.last != unbounded
}

// count returns the number of a hit in the run. Beyond what is enough for the
// point's pick, all hits have the next number.
func (p *Points) count(ctx context.Context, pt *point, hit int64) (int64, error) {
	reader, t := p.timeline.Reader, &pt.tally
	if t.before == nil {
		t.before = []int64{0}
	}
	index, _ := reader.Find(hit)
	for !t.full || hit <= t.last {
		i := min(index, len(t.before)-1)
		summary := reader.Summary(i)
		if t.index != i {
			t.index, t.next, t.hits = i, summary.FirstStep, t.hits[:0]
		}
		if err := p.extend(ctx, pt, min(hit, summary.FirstStep+int64(summary.Steps)-1)); err != nil {
			return 0, err
		}
		switch {
		case t.full && hit > t.last:
		case i == index:
			n, _ := slices.BinarySearch(t.hits, hit+1)
			return t.before[i] + int64(n), nil
		default:
			t.before = append(t.before, t.before[i]+int64(len(t.hits)))
			replay.Report(ctx, t.next, hit)
		}
	}
	return pt.pick.enough() + 1, nil
}

// extend counts the hits of the tally's chunk through a step.
func (p *Points) extend(ctx context.Context, pt *point, last int64) error {
	t := &pt.tally
	for t.next <= last {
		if err := ctx.Err(); err != nil {
			return err
		}
		hit, found, err := p.nearestHit(ctx, pt, t.next, last, forward)
		if err == nil && found {
			found, _, err = p.holds(ctx, pt, hit)
		}
		if err != nil {
			return err
		}
		if t.next = hit + 1; !found {
			continue
		}
		if t.hits = append(t.hits, hit); t.before[t.index]+int64(len(t.hits)) == pt.pick.enough() {
			t.full, t.last = true, hit
			break
		}
	}
	return nil
}

// nearestHit returns a point's first hit from one step to another, whatever its
// rule says, or else the other step. For a point at a command, the way is forward
// and within a chunk.
func (p *Points) nearestHit(ctx context.Context, pt *point, from, to, direction int64) (int64, bool, error) {
	if pt.trigger != nil {
		return nearestFiring(ctx, p.timeline.Reader, pt.trigger, from, to, direction)
	}
	if index, _ := p.timeline.Reader.Find(from); !p.hit(p.timeline.Reader.Summary(index), pt) {
		return to, false, nil
	}
	steps, first, err := p.timeline.Steps(from)
	for ; err == nil && from <= to; from++ {
		if slices.Contains(p.at(steps[from-first]), pt) {
			return from, true, nil
		}
	}
	return to, false, err
}
