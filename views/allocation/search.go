package allocation

import (
	"context"
	"errors"

	"fairta/app"
	"fairta/app/analysis"
	"fairta/storage"
	"fairta/views/host"
	"fairta/views/look"
)

// Running reports whether a search is under way.
func (t *Tab) Running() bool { return t.search != nil }

// Allocate searches in the background for the closest allocation.
func (t *Tab) Allocate() {
	t.host.CommitEdits()
	switch {
	case t.Running():
	case t.settings.fault() != nil:
		t.host.ShowError("The target is not a number", t.settings.fault())
	case len(t.doc.Project().Courses) == 0 || len(t.doc.Project().TAs) == 0:
		t.host.Notify("There is nothing to allocate yet: add courses and TAs first.")
	default:
		t.run("Allocate", app.NewSearch(t.doc, analysis.Options{}), func(*analysis.Result) {})
	}
}

// Cancel ends the search, and keeps the best allocation so far.
func (t *Tab) Cancel() { t.search.Cancel() }

// SearchLonger searches on from the allocation, harder than before.
func (t *Tab) SearchLonger() {
	t.withResult(func(before *analysis.Result) {
		t.host.ShowTab(host.AllocationTab)
		t.run("Search longer", app.NewSearch(t.doc, before.Longer()), func(after *analysis.Result) {
			if before.Model.Problem.Goal.CompareFairness(after.Report.Score, before.Report.Score) < 0 {
				t.host.Notify("The longer search came closer. " + analysis.Effect(before, after))
			} else {
				t.host.Notify("The longer search found nothing closer to fair.")
			}
		})
	})
}

// Repair mends the allocation after a change, moving as few TAs as it can.
func (t *Tab) Repair() {
	t.withResult(func(before *analysis.Result) {
		t.host.ShowTab(host.AllocationTab)
		t.run("Repair", app.NewRepair(t.doc), func(after *analysis.Result) {
			t.right.open(t.changes)
			t.host.Notify("Repaired, with changes for " + analysis.Count(len(analysis.Moves(before, after)), "TA") + ".")
		})
	})
}

// run starts a search. It calls done with a result that is of the data as it still is.
func (t *Tab) run(label string, task app.Search, done func(*analysis.Result)) {
	revision := t.doc.InputRevision()
	t.fixes.reset()
	t.tradeOff.reset()
	task.Progress = func(now app.SoFar) {
		same := now.Best == nil || t.soFar.Best != nil && now.Best.Report.Score == t.soFar.Best.Report.Score
		if t.soFar.Done = now.Done; same {
			t.status.update()
			return
		}
		t.soFar = now
		t.draw()
	}
	task.Done = func(result *analysis.Result, err error) {
		// The allocation that this one replaces is read first, for the comparison.
		t.whenFresh(func() {
			t.search, t.soFar = nil, app.SoFar{}
			if err != nil {
				t.draw()
				t.searchFailed(err)
			} else if t.store(label, result, revision) {
				done(result)
			}
		})
	}
	t.search = task.Start(t.host.Do)
	t.draw()
}

// store puts a search's result in the document, and reports whether it is up to date.
func (t *Tab) store(label string, result *analysis.Result, revision uint64) bool {
	placements, facts := result.Records()
	t.installing = revision == t.doc.InputRevision()
	upToDate := t.installing
	t.doc.SetResult(label, placements, facts)
	t.installing = false
	if !upToDate {
		t.draw()
		return false
	}
	t.replaceResult(result)
	t.fixes.start()
	t.right.refresh()
	return true
}

func (t *Tab) searchFailed(err error) {
	if _, invalid := errors.AsType[storage.Problems](err); invalid {
		t.showProblems()
		return
	}
	t.host.ShowError("FairTA could not allocate", err)
}

// CheckFile loads an allocation made elsewhere, and checks it against the project.
func (t *Tab) CheckFile() {
	request := host.FileRequest{Title: "Check an allocation made elsewhere", Kind: "CSV files", Extensions: []string{"csv", "tsv", "txt"}}
	t.host.CommitEdits()
	t.host.ChooseOpen(request, func(path string) {
		t.whenFresh(func() {
			if t.model == nil {
				t.showProblems()
			} else {
				t.checkFile(path)
			}
		})
	})
}

func (t *Tab) checkFile(path string) {
	m, from := t.model, t.result
	var notices []string
	app.Task[struct{}, *analysis.Result]{
		Name: "checking an allocation",
		Work: func(context.Context, func(func() struct{})) (*analysis.Result, error) {
			sheet, err := storage.ReadAllocationFor(path, m.Project)
			if err != nil {
				return nil, err
			}
			notices = sheet.Notices
			return analysis.Check(m, sheet)
		},
		Done: func(result *analysis.Result, err error) {
			if err != nil {
				t.host.ShowError("The allocation could not be read", err)
			} else if m == t.model {
				t.offerLoaded(from, result, notices)
			}
		},
	}.Start(t.host.Do)
}

func (t *Tab) offerLoaded(from, loaded *analysis.Result, notices []string) {
	rows := []row{{text: loaded.Summary(), strong: true}}
	if from != nil {
		rows[0].detail = "Against the present allocation: " + analysis.Effect(from, loaded)
	}
	if len(loaded.Misfits) > 0 {
		rows = append(rows, note("This project does not allow what follows, so it was left out or put right before scoring."))
	}
	for _, misfit := range loaded.Misfits {
		rows = append(rows, row{text: misfit, icon: look.Warning.Icon()})
	}
	for _, notice := range notices {
		rows = append(rows, row{text: notice, icon: look.Info.Icon()})
	}
	t.openList("The allocation in the file", rows, look.Choice{Label: "Cancel", Role: look.Cancel},
		look.Choice{Label: "Load it", Role: look.Main, Do: func() {
			if t.install("Load allocation", from, loaded) {
				t.host.ShowTab(host.AllocationTab)
				t.right.open(&t.complaints.page)
			}
		}})
}
