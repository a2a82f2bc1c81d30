package solver

import (
	"context"
	"sync/atomic"
)

// meter counts the work of one goroutine, about one unit for each option looked
// at. Searches are budgeted in work, never in time, so they repeat exactly on
// any machine.
type meter struct {
	done      <-chan struct{}
	work      int64
	nextPoll  int64
	cancelled bool
	polls     *atomic.Int64 // shared, to show progress; may be nil
}

const pollEvery = 100_000

func newMeter(ctx context.Context, polls *atomic.Int64) *meter {
	return &meter{done: ctx.Done(), polls: polls}
}

// stopped reports whether the context has ended, which it looks at now and then.
func (m *meter) stopped() bool {
	if m.work >= m.nextPoll {
		m.poll()
	}
	return m.cancelled
}

func (m *meter) poll() {
	if m.polls != nil {
		m.polls.Add(1 + (m.work-m.nextPoll)/pollEvery)
	}
	m.nextPoll = m.work + pollEvery
	select {
	case <-m.done:
		m.cancelled = true
	default:
	}
}

// within reports whether work may go on, up to the given reading.
func (m *meter) within(limit int64) bool { return m.work < limit && !m.stopped() }
