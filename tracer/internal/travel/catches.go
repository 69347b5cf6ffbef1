package travel

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"mrewind/engine/observe"
	"mrewind/engine/value"
	"mrewind/snapshots"
	"mrewind/tracer/internal/inspect"
	"mrewind/tracer/internal/record"
	"mrewind/tracer/internal/replay"
	"mrewind/tracer/internal/termtext"
)

// CatchKind says which events a Catch is for.
type CatchKind uint8

// The kinds of catch, which package tracer describes.
const (
	CatchUncaught CatchKind = iota
	CatchErrors
	CatchTest
	CatchPop
)

// Catch asks for a stop at each event of a kind.
type Catch struct {
	Kind CatchKind
	// Code limits CatchErrors to the errors that have one of some codes, as
	// $ECODE shows them, or GT.M's mnemonic: "M6,M9". "U*" is any that starts with U.
	Code string
	// Rule is for any kind but CatchUncaught. It is applied after the event.
	Rule
}

var errorCode = regexp.MustCompile(`^[^"*=\[\]]+\*?$`)

func (f Catch) point(p *Points, id int) (*point, error) {
	codes := strings.FieldsFunc(strings.ToUpper(f.Code), func(r rune) bool { return r == ',' || r == ' ' })
	switch {
	case f.Kind > CatchPop:
		return nil, fmt.Errorf("there is no filter %d", f.Kind)
	case f.Kind != CatchErrors && len(codes) > 0:
		return nil, errors.New("only the filter for all errors takes codes")
	case slices.ContainsFunc(codes, func(code string) bool { return !errorCode.MatchString(code) }):
		return nil, fmt.Errorf("%s is no list of error codes; write them as M6,M9,U*", f.Code)
	case f.Kind == CatchUncaught && f.Rule != Rule{}:
		return nil, errors.New("the filter for the uncaught error takes no condition")
	case f.Kind == CatchUncaught:
		return &point{id: id}, nil
	}
	reasons := [...]Reason{CatchErrors: AtException, CatchTest: AtTest, CatchPop: AtPop}
	kinds := [...]snapshots.EventKind{CatchErrors: snapshots.EventError, CatchTest: snapshots.EventTest, CatchPop: snapshots.EventPop}
	pt, err := p.newPoint(id, reasons[f.Kind], f.Rule)
	if err == nil {
		pt.trigger = &sieve{kind: kinds[f.Kind], codes: codes}
	}
	return pt, err
}

// sieve is the trigger of a catch.
type sieve struct {
	kind   snapshots.EventKind
	codes  []string
	reader *inspect.Inspector
	sifted [2]sifted // the latest used first
}

// sifted is how far the events of one chunk have been searched.
type sifted struct {
	index, events int
	step          int64
	running       int
	cleared       map[int]bool // the jobs whose $TEST is 0
	found         []replay.Contact
	closed        bool // the chunk can gain no more events
}

func (s *sieve) rebase(reader *inspect.Inspector) {
	s.reader, s.sifted = reader, [2]sifted{{index: -1}, {index: -1}}
}

func (s *sieve) in(_ context.Context, index int) ([]replay.Contact, error) {
	timeline := s.reader.Timeline
	summary := timeline.Reader.Summary(index)
	if !summary.Has(s.kind) {
		return nil, nil
	}
	if s.sifted[0].index != index {
		s.sifted[0], s.sifted[1] = s.sifted[1], s.sifted[0]
	}
	d := &s.sifted[0]
	if d.index == index && d.closed {
		return d.found, nil
	}
	c, err := timeline.Chunk(index)
	if err != nil {
		return nil, err
	}
	if d.index != index {
		*d = sifted{index: index, step: c.FirstStep - 1, running: c.State.Running, cleared: map[int]bool{}, found: d.found[:0]}
		for _, job := range c.State.Jobs {
			d.cleared[job.Number] = !job.Test
		}
	}
	for _, e := range c.Events[d.events:] {
		switch {
		case e.Kind == snapshots.EventStep:
			d.step++
		case e.Kind == snapshots.EventSwitch:
			d.running = e.Job()
		case e.Kind == s.kind && s.keeps(d, c, e):
			d.found = append(d.found, replay.Contact{Step: d.step, Event: e})
		}
	}
	d.events, d.closed = len(c.Events), index < timeline.Reader.Chunks()-1
	return d.found, nil
}

func (s *sieve) keeps(d *sifted, c *snapshots.Chunk, e snapshots.Event) bool {
	switch {
	case e.Kind == snapshots.EventTest:
		changes := d.cleared[d.running] == e.Truth()
		d.cleared[d.running] = !e.Truth()
		return changes
	case e.Kind == snapshots.EventError && len(s.codes) > 0:
		raised := c.Raised(e)
		return slices.ContainsFunc(strings.Split(strings.ToUpper(raised.Code+","+raised.Name), ","), s.matches)
	}
	return true
}

func (s *sieve) matches(code string) bool {
	return slices.ContainsFunc(s.codes, func(wanted string) bool {
		start, open := strings.CutSuffix(wanted, "*")
		return code == wanted || open && strings.HasPrefix(code, start)
	})
}

func (s *sieve) wants(replay.Contact) bool { return true }

func (s *sieve) arm(_ context.Context, filter *record.Filter) error {
	filter.Errors = filter.Errors || s.kind == snapshots.EventError
	filter.Flips = filter.Flips || s.kind == snapshots.EventTest
	filter.Pops = filter.Pops || s.kind == snapshots.EventPop
	return nil
}

func (s *sieve) tell(ctx context.Context, hit int64) (string, error) {
	timeline := s.reader.Timeline
	contacts, err := firings(ctx, timeline.Reader, s, hit)
	if err != nil || len(contacts) == 0 {
		return "", err
	}
	if s.kind == snapshots.EventPop {
		s.reader.Step = hit + 1
		back, err := s.reader.Returned()
		return popSentence(back), err
	}
	index, _ := timeline.Reader.Find(hit)
	c, err := timeline.Chunk(index)
	if err != nil {
		return "", err
	}
	var texts []string
	for _, contact := range contacts {
		if s.kind == snapshots.EventTest {
			texts = append(texts, testSentence(contact))
		} else {
			raised := c.Raised(contact.Event)
			texts = append(texts, fmt.Sprintf("The error %s was raised: %s.", raised.Name, raised.Message))
		}
	}
	return strings.Join(texts, " "), nil
}

var testCauses = map[observe.TestCause]string{
	observe.TestIf: " by an IF", observe.TestTimeout: " by a command with a timeout", observe.TestRestore: " as a frame went",
	observe.TestThen: " on leaving a line with THEN", observe.TestRestart: " by a transaction's restart",
}

func testSentence(c replay.Contact) string {
	truth := c.Event.Truth()
	return fmt.Sprintf("$TEST was set to %s%s; it was %s.",
		value.Bool(truth).String(), testCauses[observe.TestCause(c.Event.Detail)], value.Bool(truth == c.Same).String())
}

func popSentence(back *inspect.Return) string {
	if back == nil {
		return "A frame of another job has gone."
	}
	if back.Value != "" {
		return fmt.Sprintf("The %s frame has gone, with the value %s.", back.Kind, termtext.Shorten(back.Value, longValue))
	}
	return fmt.Sprintf("The %s frame has gone.", back.Kind)
}
