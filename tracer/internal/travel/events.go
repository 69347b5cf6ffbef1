package travel

import (
	"context"
	"slices"
	"sort"

	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
)

// trigger finds the events that a point waits for. A step that has any is one hit.
type trigger interface {
	// rebase forgets all that was learnt from a timeline, and takes reader's.
	rebase(reader *inspect.Inspector)
	// in returns the events of a chunk that may be wanted, in order.
	in(ctx context.Context, index int) ([]replay.Contact, error)
	wants(c replay.Contact) bool
	// arm makes a live machine pause after each event that may be wanted.
	arm(ctx context.Context, filter *record.Filter) error
	// tell says in a sentence what happened at a hit.
	tell(ctx context.Context, hit int64) (string, error)
}

// lag is how many steps after its hit a point that waits for events stops.
func (pt *point) lag(direction int64) int64 {
	if direction == forward || pt.reason == AtException {
		return 1
	}
	return 0
}

// since returns the index of the first contact that is not before a step.
func since(contacts []replay.Contact, step int64) int {
	return sort.Search(len(contacts), func(i int) bool { return contacts[i].Step >= step })
}

// nearestFiring returns the first step with a wanted event on the way from one
// step to another, or else the other.
func nearestFiring(ctx context.Context, reader *snapshots.Reader, t trigger, from, to, direction int64) (int64, bool, error) {
	low, high := max(min(from, to), reader.First()), max(from, to)
	for n := max(from, reader.First()); low <= n && n <= high; {
		index, _ := reader.Find(n)
		contacts, err := t.in(ctx, index)
		if err != nil {
			return to, false, err
		}
		summary := reader.Summary(index)
		i, beyond := since(contacts, n), summary.FirstStep+int64(summary.Steps)
		if direction == backward {
			i, beyond = since(contacts, n+1)-1, summary.FirstStep-1
		}
		for ; i >= 0 && i < len(contacts) && low <= contacts[i].Step && contacts[i].Step <= high; i += int(direction) {
			if t.wants(contacts[i]) {
				return contacts[i].Step, true, nil
			}
		}
		n = beyond
	}
	return to, false, nil
}

// firings returns the wanted events of a hit.
func firings(ctx context.Context, reader *snapshots.Reader, t trigger, hit int64) ([]replay.Contact, error) {
	index, _ := reader.Find(hit)
	contacts, err := t.in(ctx, index)
	contacts = slices.Clone(contacts[since(contacts, hit):since(contacts, hit+1)])
	return slices.DeleteFunc(contacts, func(c replay.Contact) bool { return !t.wants(c) }), err
}

// nearestEvent returns the first step, on the way from one to another, at which
// a point might stop for an event, or else the other step.
func (p *Points) nearestEvent(ctx context.Context, from, to, direction int64) (n int64, due bool, err error) {
	for _, pt := range p.events {
		lag := pt.lag(direction)
		if pt.spent(min(from, to) - lag) {
			continue
		}
		hit, found, err := p.nearestHit(ctx, pt, from-lag, to-lag, direction)
		if err != nil {
			return to, false, err
		}
		to, due = hit+lag, due || found
	}
	return to, due, nil
}

// arm adds to a live machine's filter all that the points wait for.
func (p *Points) arm(ctx context.Context, filter *record.Filter) error {
	steps := p.timeline.Reader.Steps()
	if filter.Marks = p.retire(steps); p.inStrings() {
		filter.Marks = slices.Concat(filter.Marks, unseenSites)
	}
	for _, pt := range p.events {
		if pt.spent(steps - 1) {
			continue
		}
		if err := pt.trigger.arm(ctx, filter); err != nil {
			return err
		}
	}
	return nil
}

// unseenSites mark the sites that the next new string will have. A machine pauses
// by itself only for a new routine, and the string may be one that has a
// breakpoint from another run or timeline.
var unseenSites = slices.Repeat([]record.Mark{record.Watched}, 1<<12)

// request is a DataBreakpoint or a Catch.
type request interface {
	point(p *Points, id int) (*point, error)
}

// replace makes a list hold the points that are asked for. One that it has
// already keeps its ID and what it has learnt.
func (p *Points) replace(list *[]*point, requests []request) []Placed {
	old := *list
	*list = nil
	placed := make([]Placed, len(requests))
	for i, r := range requests {
		if j := slices.IndexFunc(old, func(pt *point) bool { return pt.asked == r }); j >= 0 {
			placed[i] = Placed{ID: old[j].id, Verified: true}
			*list, old = append(*list, old[j]), slices.Delete(old, j, j+1)
		} else {
			placed[i] = p.add(list, r)
		}
	}
	p.gather()
	return placed
}

func (p *Points) add(list *[]*point, r request) Placed {
	id := p.newID()
	pt, err := r.point(p, id)
	if err != nil {
		return Placed{ID: id, Message: err.Error()}
	}
	pt.asked = r
	if pt.trigger != nil {
		pt.trigger.rebase(p.reader)
	}
	*list = append(*list, pt)
	p.gather()
	return Placed{ID: id, Verified: true}
}

// gather brings events and uncaught into line with the lists of points.
func (p *Points) gather() {
	p.events, p.uncaught, p.uncaughtID = nil, !p.filtered, 0
	for _, pt := range slices.Concat(p.data, p.catches, p.added) {
		if pt.trigger == nil {
			p.uncaught, p.uncaughtID = true, pt.id
		} else {
			p.events = append(p.events, pt)
		}
	}
}

func requests[R request](list []R) []request {
	all := make([]request, len(list))
	for i, r := range list {
		all[i] = r
	}
	return all
}

// SetData replaces the data breakpoints, but for those of AddData.
func (p *Points) SetData(list []DataBreakpoint) []Placed { return p.replace(&p.data, requests(list)) }

// SetCatches replaces the catches, but for those of AddCatch.
func (p *Points) SetCatches(list []Catch) []Placed {
	p.filtered = true
	return p.replace(&p.catches, requests(list))
}

// SetUncaught says whether moves stop at the uncaught error, until SetCatches does.
func (p *Points) SetUncaught(stop bool) {
	p.catches = slices.DeleteFunc(p.catches, func(pt *point) bool { return pt.trigger == nil })
	p.filtered = !stop
	p.gather()
}

// AddData sets one more data breakpoint.
func (p *Points) AddData(b DataBreakpoint) Placed { return p.add(&p.added, b) }

// AddCatch sets one more catch.
func (p *Points) AddCatch(f Catch) Placed { return p.add(&p.added, f) }

// Remove removes what AddData or AddCatch set.
func (p *Points) Remove(id int) {
	p.added = slices.DeleteFunc(p.added, func(pt *point) bool { return pt.id == id })
	p.gather()
}
