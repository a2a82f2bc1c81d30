package solver_test

import (
	"math/rand/v2"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

func TestCutoffsAgreeWithExhaustiveSearch(t *testing.T) {
	answers := map[solver.Answer]int{}
	for seed := range uint64(6000) {
		p := solvertest.Tiny(rand.New(rand.NewPCG(seed, 1)), solvertest.Shape{Courses: 3, TAs: 6, Seats: 2, Ranked: true, Rules: true})
		best, exists := solvertest.Exhaustive(p)
		decision := solver.Cutoffs(p)
		answers[decision.FairExists]++
		if (decision.FairExists == solver.Yes) != exists || decision.FairExists == solver.Unknown {
			t.Fatalf("seed %d: answered %v, but existence is %v", seed, decision.FairExists, exists)
		}
		if !exists {
			if len(decision.Reasons) == 0 {
				t.Fatalf("seed %d: no reason given", seed)
			}
			continue
		}
		report, err := solver.Check(p, decision.Allocation)
		if err != nil || p.Goal.Compare(report.Score, best) != 0 {
			t.Fatalf("seed %d: got %+v (%v), want %+v", seed, report.Score, err, best)
		}
	}
	if answers[solver.Yes] < 500 || answers[solver.No] < 500 {
		t.Errorf("the cases are one-sided: %v", answers)
	}
}
