package solver

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"time"
)

const tickEvery = 200 * time.Millisecond

// runAll runs jobs that share nothing, on as many cores as there are, and calls
// tick now and then while it waits. A job's panic is raised again in the
// caller, where it can be recovered.
func runAll(jobs []func(), tick func()) {
	queue := make(chan func(), len(jobs))
	for _, job := range jobs {
		queue <- job
	}
	close(queue)
	workers := min(runtime.GOMAXPROCS(0), len(jobs))
	finished := make(chan error, workers)
	for range workers {
		go func() { finished <- drain(queue) }()
	}
	ticker := time.NewTicker(tickEvery)
	defer ticker.Stop()
	var failure error
	for workers > 0 {
		select {
		case <-ticker.C:
			tick()
		case err := <-finished:
			if workers--; err != nil {
				failure = err
			}
		}
	}
	if failure != nil {
		panic(failure)
	}
}

func drain(queue <-chan func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	for job := range queue {
		job()
	}
	return nil
}
