package analysis

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"fairta/solver"
	"fairta/storage"
)

func TestAResultSurvivesSaving(t *testing.T) {
	path := filepath.Join(t.TempDir(), "department.fairta")
	eachTiny(40, func(m *Model, _ *rand.Rand) {
		r := solved(t, m)
		must(storage.Save(path, r.Project()))
		back := must(Restore(must(storage.Load(path)).Project))
		said := func(r *Result) []string {
			return slices.Concat([]string{r.Verdict(), r.Certainty()}, r.Notes(), r.Reasons())
		}
		if diff := cmp.Diff(said(r), said(back)) + cmp.Diff(r.Allocation, back.Allocation); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestAProofIsNeverClaimedForOtherData(t *testing.T) {
	r := solved(t, modelOf("course X 1", "Ann X 1 3 9", "Bob X 1 3 9", "Cy X 1 3 2"))
	if r.FairExists != solver.No {
		t.Fatalf("fair exists: %v", r.FairExists)
	}
	for what, edit := range map[string]func(*storage.Project){
		"seats":      func(p *storage.Project) { p.Courses[0].Seats = "4" },
		"name":       func(p *storage.Project) { p.TAs[0].Name = "Anne" },
		"wish":       func(p *storage.Project) { p.Preferences[2].Wish = "2" },
		"rating":     func(p *storage.Project) { p.Preferences[2].Rating = "2" },
		"grade":      func(p *storage.Project) { p.Grades[2].Grade = "10" },
		"ban":        func(p *storage.Project) { p.Rules = []storage.Rule{{TA: "Cy", Course: "X", Rule: storage.Ban}} },
		"target":     func(p *storage.Project) { p.SetSetting(storage.TargetSetting, "0") },
		"seed":       func(p *storage.Project) { p.SetSetting(storage.SeedSetting, "2") },
		"allocation": func(p *storage.Project) { p.Allocation = []storage.Placement{{TA: "Cy", Course: "X"}} },
	} {
		project := r.Project()
		edit(project)
		back := must(Restore(project))
		if back.OutOfDate == (what == "allocation") || back.ProvenBest || back.FairExists != solver.Unknown || len(back.Reasons()) > 0 {
			t.Errorf("after a change of %s: out of date %v, facts %+v", what, back.OutOfDate, back.Facts)
		}
	}
}

func TestPlacementsListSeatsAndThenTheUnplaced(t *testing.T) {
	r := given(modelOf("course X 3", "course Z 0", "Ann X 1 5 9", "Ann Z 2 5 9", "ta Bob"), "Ann X")
	empty := storage.Placement{Course: "X", CourseAvgUtil: "1.666667"}
	want := []storage.Placement{{Course: "X", TA: "Ann", Choice: "2", Grade: "9", Rating: "5", CourseAvgUtil: "1.666667"}, empty, empty, {TA: "Bob"}}
	if diff := cmp.Diff(want, r.Placements()); diff != "" {
		t.Error(diff)
	}
}

func TestMisfitsAreListedWithTheirRows(t *testing.T) {
	m := modelOf("course X 1", "course Y 2", "Ann X 1 3 9", "Bob X 1 3 8", "Cy Y 1 0 8", "Di X 1 3 1", "Ed Y 1 3 1", "pin Ed Y")
	r := given(m, "Bob X", "Ann X", "Ann Y", "Zed X", "Bob Q", "Cy Y", "Di Y")
	want := []string{
		"Row 4: Ann is placed twice: in X and in Y.",
		"Row 5: Zed is placed in X, but is not one of the project's TAs.",
		"Row 6: Bob is placed in Q, which is not one of the project's courses.",
		"Row 7: Cy is placed in Y, but has a rating of 0 there, which is a refusal.",
		"Row 8: Di is placed in Y, but did not apply to it.",
		"Ed is pinned to Y, but is not placed there.",
		"X has 2 TAs for 1 seat.",
	}
	if diff := cmp.Diff(want, r.Misfits) + cmp.Diff(solver.Allocation{0, -1, -1, -1, 1}, r.Allocation); diff != "" {
		t.Error(diff)
	}
}
