package app

import (
	"context"
	"sync/atomic"
	"time"

	"fairta/app/analysis"
)

// progressGap keeps a fast search from flooding the window with redraws.
const progressGap = 250 * time.Millisecond

// Task is work to do beside the window. Work runs on a goroutine of its own
// and must not touch the Document; Progress and Done run on the window's.
type Task[Update, Outcome any] struct {
	// Name completes "while…" in the message about a panic.
	Name string
	// Work may call report as often as it likes, from one goroutine. The first
	// report is shown at once. Later ones that come too soon are dropped without
	// calling their function.
	Work     func(ctx context.Context, report func(func() Update)) (Outcome, error)
	Progress func(Update)
	Done     func(Outcome, error)
}

// Job is a Task that has started. Its methods are for the window's goroutine,
// and do nothing on a nil Job.
type Job struct {
	cancel    context.CancelFunc
	abandoned bool
}

// Start begins the task. The function do queues work for the window's goroutine.
func (t Task[Update, Outcome]) Start(do func(func())) *Job {
	ctx, cancel := context.WithCancel(context.Background())
	job := &Job{cancel: cancel}
	var (
		last   time.Time
		queued atomic.Bool
	)
	report := func(build func() Update) {
		if time.Since(last) < progressGap || !queued.CompareAndSwap(false, true) {
			return
		}
		update := build()
		last = time.Now()
		do(func() {
			if queued.Store(false); !job.abandoned {
				t.Progress(update)
			}
		})
	}
	go func() {
		defer cancel()
		var outcome Outcome
		err := Guard(t.Name, func() (err error) {
			outcome, err = t.Work(ctx, report)
			return err
		})
		do(func() {
			if !job.abandoned {
				t.Done(outcome, err)
			}
		})
	}()
	return job
}

// Cancel asks the work to finish with what it has. Done is still called.
func (j *Job) Cancel() {
	if j != nil {
		j.cancel()
	}
}

// Abandon stops the work, and neither Progress nor Done is called again.
func (j *Job) Abandon() {
	if j != nil {
		j.abandoned = true
		j.cancel()
	}
}

// SoFar is the state of a search that is still running.
type SoFar struct {
	Best *analysis.Result // nil if the checker refused it
	Done float64          // from 0 to 1
}

// Search is a Task that allocates.
type Search = Task[SoFar, *analysis.Result]

// NewSearch returns the task of allocating a model. The caller sets Progress and Done.
func NewSearch(m *analysis.Model, options analysis.Options) Search {
	return Search{Name: "allocating", Work: func(ctx context.Context, report func(func() SoFar)) (*analysis.Result, error) {
		options.Progress = func(p analysis.Progress) {
			report(func() SoFar {
				best, _ := p.Result()
				return SoFar{best, p.Done}
			})
		}
		return analysis.Solve(ctx, m, options)
	}}
}

// NewRepair is NewSearch for repairing an allocation.
func NewRepair(r *analysis.Result) Search {
	return Search{Name: "repairing the allocation", Work: func(ctx context.Context, _ func(func() SoFar)) (*analysis.Result, error) {
		return r.Repair(ctx)
	}}
}
