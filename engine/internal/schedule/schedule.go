// Package schedule decides which job runs next.
//
// Waits end by the host's clock, which is asked only when a wait needs it. So the
// same replies from the host give the same turns. Times are in microseconds.
package schedule

import (
	"iter"

	"mrewind/engine/host"
)

// Wait is what a job's instruction is waiting for. The zero Wait is none.
type Wait struct {
	timed    bool
	deadline int64
	// asleep keeps the job from running until its deadline, or, with onRelease,
	// until the count of releases is past the number here.
	asleep    bool
	onRelease bool
	releases  int
	bell      *Bell // also ends the sleep
	// A nap ends at a time of its own, whatever the deadline.
	napEnd, napLength int64
}

// Remaining returns how much is left of a timeout, which began when the wait
// first asked. It may be host.Forever.
func (w *Wait) Remaining(timeout int64, clock func() int64) int64 {
	if timeout <= 0 {
		return timeout
	}
	now := clock()
	if !w.timed {
		w.timed, w.deadline = true, now+timeout
	}
	return max(w.deadline-now, 0)
}

// Sleep keeps the job from running until its deadline.
func (w *Wait) Sleep() { w.asleep, w.onRelease = true, false }

// SleepUntilRelease is Sleep, but also ends once the count of releases changes.
func (w *Wait) SleepUntilRelease(releases int) {
	w.asleep, w.onRelease, w.releases = true, true, releases
}

// ForRelease reports whether the job waits for another to release something.
func (w *Wait) ForRelease() bool { return w.onRelease }

// Wake ends the sleep. The deadline stays.
func (w *Wait) Wake() { w.asleep, w.bell, w.napEnd = false, nil, 0 }

// Nap is a short sleep between two looks at what no bell tells of. Each is longer
// than the last, up to what a person would not notice.
func (w *Wait) Nap(now int64) {
	const shortest, longest = 500, 50_000
	w.napLength = min(max(2*w.napLength, shortest), longest)
	w.asleep, w.onRelease, w.napEnd = true, false, now+w.napLength
}

// Bell wakes a job that waits for sockets.
type Bell struct{ Rung bool }

// ForBell returns a sleep that ends when a bell, which may be nil, is rung, or at a
// time, which may be host.Forever.
func ForBell(bell *Bell, deadline int64) Wait {
	return Wait{asleep: true, bell: bell, timed: deadline != host.Forever, deadline: deadline}
}

// Listens reports whether only the host's news of a socket can ring the job's bell.
func (w *Wait) Listens() bool { return w.asleep && w.bell != nil && !w.bell.Rung }

// Round is one look at the jobs. It asks its clock for the time at most once.
type Round struct {
	Clock    func() int64
	Releases int
	now      int64
}

// Delay returns how long it is until a job can run, or host.Forever.
func (r *Round) Delay(w Wait) int64 {
	switch {
	case !w.asleep || w.onRelease && w.releases != r.Releases || w.bell != nil && w.bell.Rung:
		return 0
	case !w.timed && w.napEnd == 0:
		return host.Forever
	case r.now == 0:
		r.now = r.Clock()
	}
	if w.napEnd != 0 && (!w.timed || w.napEnd < w.deadline) {
		return max(w.napEnd-r.now, 0)
	}
	return max(w.deadline-r.now, 0)
}

// Next returns the first of some jobs that can run, and a delay of 0. If none can,
// the delay is that of the soonest, or host.Forever.
func (r *Round) Next(waits iter.Seq2[int, Wait]) (job int, delay int64) {
	delay = host.Forever
	for job, wait := range waits {
		if delay = Sooner(delay, r.Delay(wait)); delay == 0 {
			return job, 0
		}
	}
	return -1, delay
}

// Sooner returns the shorter of two delays, which may be host.Forever.
func Sooner(a, b int64) int64 {
	if a == host.Forever || b != host.Forever && b < a {
		return b
	}
	return a
}
