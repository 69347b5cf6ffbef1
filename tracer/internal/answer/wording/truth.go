package wording

import (
	"mrewind/engine/observe"
	"mrewind/tracer/internal/answer/facts"
)

// truth says where $TEST came from.
func (s *sentences) truth(t *facts.Truth) {
	switch {
	case t.By == nil && t.Restore == nil:
		s.add("Nothing has set $TEST since %s.", sinceStart(t.Start, "the job began", "at least"))
	case t.By == nil:
		s.add("That is the value that %s.", sinceStart(t.Start, "the job began with", "it has had since at least"))
	case t.By.Edited || t.Cause != observe.TestRestart && t.Cause != observe.TestTimeout:
		s.add("$TEST was set by %s.", author(*t.By))
	case t.Cause == observe.TestRestart:
		s.add("$TEST was put back when %s restarted the transaction.", author(*t.By))
	case t.Value:
		s.add("$TEST was set by %s, which did not time out.", author(*t.By))
	default:
		s.add("$TEST was set by %s, which timed out.", author(*t.By))
	}
	if t.Outlived != nil {
		s.add("That was in %s that has since returned. Only a dot block or an extrinsic puts $TEST back.", indefinite(frameNoun(*t.Outlived)))
	}
	switch r := t.Restore; {
	case r == nil:
	case r.Then:
		s.add("A THEN put that value back when control left its line, after %s.", Moment(r.By))
	case r.Unwound:
		s.add("That value came back when an error unwound %s, at step %d.", indefinite(frameNoun(r.Frame)), r.By.Step)
	default:
		s.add("That value came back when %s ended %s.", Moment(r.By), indefinite(frameNoun(r.Frame)))
	}
}
