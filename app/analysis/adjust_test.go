package analysis

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"fairta/solver"
	"fairta/storage"
)

func TestASwapIsPreviewed(t *testing.T) {
	r := solved(t, modelOf("course X 1", "course Y 1", "Ann X 2 5 9", "Ann Y 1 2 9", "Bob X 2 4 8", "Bob Y 1 3 8"))
	proposal := must(r.Preview(Move{TA: 1, Course: 0, Other: 0, Swap: true}))
	expectText(t, Effect(r, proposal.Result), "1 higher-grade complaint instead of none; the lowest average rating goes from 3 to 2.")
	want := []string{
		"Ann moves from X to Y (2nd choice).",
		"Bob moves from Y to X (1st choice).",
		"The average rating of X goes from 5 to 4.",
		"The average rating of Y goes from 3 to 2.",
	}
	if diff := cmp.Diff(want, proposal.Notes); diff != "" {
		t.Error(diff)
	}
	if len(proposal.NewComplaints) != 1 || proposal.Result.ProvenBest {
		t.Errorf("new complaints %v, proved %v", proposal.NewComplaints, proposal.Result.ProvenBest)
	}
	_, err := r.Preview(Move{TA: 1, Course: 0, Other: Nobody})
	expectText(t, err.Error(), "X has no empty seat. Choose who gives up theirs.")
}

func TestAnyChangeByHandDoesWhatItShowed(t *testing.T) {
	eachTiny(600, func(m *Model, random *rand.Rand) {
		if len(m.TAs) == 0 {
			return
		}
		r := anyResult(m, random)
		ta, course := random.IntN(len(m.TAs)), random.IntN(len(m.Courses))
		move := Move{TA: ta, Course: course, Other: Nobody, Swap: random.IntN(2) == 0, Pin: random.IntN(2) == 0}
		if team := r.Report.Teams[course]; len(team) > 0 && r.Allocation[ta] != course {
			move.Other = team[random.IntN(len(team))]
		}
		banned := must(r.PreviewBan(ta, course))
		proposals := []*Proposal{banned, must(r.PreviewLift(ta, course))}
		if after := banned.Result; after.Allocation[ta] == course || after.Model.Pair(ta, course).Allowed() {
			t.Fatalf("the ban of %d from %d does not hold", ta, course)
		}
		if m.seats(course) > 0 {
			moved := must(r.Preview(move))
			if after := moved.Result; after.Allocation[ta] != course || move.Pin && after.Model.PinOf(ta) != course || len(Moves(r, after)) > 2 {
				t.Fatalf("%+v turned %v into %v", move, r.Allocation, after.Allocation)
			}
			proposals = append(proposals, moved)
		}
		for _, proposal := range proposals {
			if back := must(Restore(proposal.Result.Project())); back.OutOfDate || back.Report.Score != proposal.Result.Report.Score {
				t.Fatalf("%v installs %+v, not %+v", proposal.Notes, back.Report.Score, proposal.Result.Report.Score)
			}
		}
	})
}

func TestRepairAfterAWithdrawalListsWhoMoved(t *testing.T) {
	r := solved(t, modelOf("course X 1", "course Y 1", "Ann X 1 3 9", "Bob Y 1 3 9", "Cy X 1 3 5", "Di X 1 3 7"))
	project := r.Project()
	project.TAs, project.Preferences, project.Grades = project.TAs[1:], project.Preferences[1:], project.Grades[1:]
	before := must(Restore(project))
	after := must(before.Repair(t.Context()))
	want := []Moved{
		{"Ann", "X", "", "Ann had X, and is no longer in the project."},
		{"Di", "", "X", "Di had no course, and gets X (1st choice)."},
	}
	if diff := cmp.Diff(want, Moves(before, after)); diff != "" {
		t.Error(diff)
	}
	if !before.OutOfDate || after.OutOfDate || !after.Report.Score.Fair() {
		t.Errorf("before: %s\nafter: %s", before.Verdict(), after.Verdict())
	}
}

func TestAllocatingAgainKeepsAPin(t *testing.T) {
	r := solved(t, modelOf("course X 1", "Ann X 1 3 9", "ta Bob"))
	pinned := must(r.Preview(Move{TA: 1, Course: 0, Other: 0})).Result
	if want := []storage.Rule{{TA: "Bob", Course: "X", Rule: storage.Pin}}; !slices.Equal(pinned.Project().Rules, want) {
		t.Errorf("rules %v", pinned.Project().Rules)
	}
	if again := solved(t, pinned.Model); !slices.Equal(again.Allocation, solver.Allocation{solver.Unplaced, 0}) {
		t.Errorf("allocation %v", again.Allocation)
	}
}
