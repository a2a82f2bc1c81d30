package solver

import "context"

// meter counts work, about one unit for each option looked at. Searches are
// budgeted in work, never in time, so they repeat exactly on any machine.
type meter struct {
	done      <-chan struct{}
	work      int64
	nextPoll  int64
	cancelled bool
}

const pollEvery = 100_000

func newMeter(ctx context.Context) *meter { return &meter{done: ctx.Done()} }

// stopped reports whether the context has ended, which it looks at now and then.
func (m *meter) stopped() bool {
	if m.work >= m.nextPoll {
		m.nextPoll = m.work + pollEvery
		select {
		case <-m.done:
			m.cancelled = true
		default:
		}
	}
	return m.cancelled
}

// within reports whether work may go on, up to the given reading.
func (m *meter) within(limit int64) bool { return m.work < limit && !m.stopped() }
