package app_test

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"fairta/app"
	"fairta/app/analysis"
	"fairta/app/analysis/analysistest"
	"fairta/storage"
)

// queue stands for the window's goroutine, which is the test's own.
type queue chan func()

func (q queue) do(f func()) { q <- f }

func (q queue) runUntil(done *bool) {
	for !*done {
		(<-q)()
	}
}

// Run with -race, this shows that the search shares nothing with the document.
func TestEditingDuringASearchAndCancelling(t *testing.T) {
	doc, window := app.NewDocument(analysistest.Department(150, 1)), make(queue, 16)
	var first, last *analysis.Result
	var started, finished bool
	m, err := analysis.NewModel(doc.Snapshot())
	if err != nil {
		t.Fatal(err)
	}
	task := app.NewSearch(m, analysis.Options{Effort: 1000})
	task.Progress = func(now app.SoFar) {
		if !started {
			first, started = now.Best, true
		}
	}
	task.Done = func(r *analysis.Result, err error) {
		if last, finished = r, true; err != nil {
			t.Fatal(err)
		}
	}
	job := task.Start(window.do)
	edit := func() {
		for i := range 20 {
			row := map[string]string{"ta": "T1", "course": "C1", "ta_utility": strconv.Itoa(10 + i)}
			if err := doc.Apply("Edit", []storage.Edit{{File: storage.PreferencesFile, Row: row}}); err != nil {
				t.Fatal(err)
			}
		}
		doc.Undo()
	}
	edit()
	window.runUntil(&started)
	edit()
	job.Cancel()
	window.runUntil(&finished)
	if first.Report.Score.EmptySeats > 0 || !last.StoppedEarly || last.Model.Problem.Goal.Compare(last.Report.Score, first.Report.Score) > 0 {
		t.Errorf("first %+v, last %+v, stopped %v", first.Report.Score, last.Report.Score, last.StoppedEarly)
	}
	placements, facts := last.Records()
	doc.SetResult("Allocate", placements, facts)
	if saved, err := analysis.Restore(doc.Snapshot()); err != nil || !saved.OutOfDate {
		t.Errorf("a result for the data before the edits is not out of date (%v)", err)
	}
}

func TestAPanicEndsOnlyItsTask(t *testing.T) {
	t.Setenv("FAIRTA_DATA_DIR", t.TempDir())
	window, finished := make(queue, 1), false
	app.Task[int, int]{
		Name: "allocating",
		Work: func(context.Context, func(func() int)) (int, error) { panic("fault") },
		Done: func(_ int, err error) {
			if _, finished = errors.AsType[*app.PanicError](err); !finished {
				t.Fatalf("got %v", err)
			}
		},
	}.Start(window.do)
	window.runUntil(&finished)
}

func TestProgressCannotFloodTheWindowNorOutliveAbandon(t *testing.T) {
	window, reported := make(queue, 1000), make(chan struct{})
	job := app.Task[int, int]{
		Work: func(ctx context.Context, report func(func() int)) (int, error) {
			for i := range 1000 {
				report(func() int { return i })
			}
			close(reported)
			<-ctx.Done()
			return 0, nil
		},
		Progress: func(int) { t.Error("progress after Abandon") },
		Done:     func(int, error) { t.Error("done after Abandon") },
	}.Start(window.do)
	if <-reported; len(window) != 1 {
		t.Errorf("%d updates are queued", len(window))
	}
	job.Abandon()
	(<-window)()
	(<-window)()
}
