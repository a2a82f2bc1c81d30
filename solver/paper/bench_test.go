package paper

import (
	"fmt"
	"slices"
	"testing"

	"fairta/solver"
)

// chain links each course of one seat to the next by a TA, and closes the ring
// or not. Open, it is the worst case of Algorithm 2: every other TA
// has the lowest grade twice, and so is tried as the one left over.
func chain(tas int, closed bool) *solver.Problem {
	courses := tas - 1
	if closed {
		courses = tas
	}
	p := blank(slices.Repeat([]int{1}, courses), tas)
	for course := range courses {
		next := (course + 1) % tas
		apply(p, row{course, course, 1, 1, course % 2}, row{next, course, 1, 1, next % 2})
	}
	return p
}

func singleChoices(tas int) *solver.Problem {
	p := blank(slices.Repeat([]int{tas / 20}, 10), tas)
	for ta, grade := range seeded(1).Perm(tas) {
		apply(p, row{ta, ta % 10, 1, 1, grade})
	}
	return p
}

// BenchmarkGrowth runs each polynomial method on a department that has a fair
// allocation, and on one ten times the size. docs/theory.md compares the growth
// with the method's bound.
func BenchmarkGrowth(b *testing.B) {
	for _, test := range []struct {
		name   string
		method solver.Method
		make   func(tas int) *solver.Problem
	}{
		{"near-full-tree", MethodNearFull, func(tas int) *solver.Problem { return chain(tas, false) }},
		{"near-full-cycle", MethodNearFull, func(tas int) *solver.Problem { return chain(tas, true) }},
		{"single-choice", MethodSingleChoice, singleChoices},
		{"two-ratings", MethodTwoRatings, func(tas int) *solver.Problem {
			p := rankedDepartment(seeded(1), tas/60, 30, tas, 2)
			p.Goal.Target = whole(12) / 10
			return p
		}},
		{"cutoffs-one-seat", solver.MethodCutoffs, func(tas int) *solver.Problem { return rankedDepartment(seeded(1), tas/6, 1, tas, 5) }},
	} {
		for _, tas := range []int{600, 6000} {
			b.Run(fmt.Sprintf("%s/%d", test.name, tas), func(b *testing.B) {
				p := test.make(tas)
				for b.Loop() {
					if got, err := Solve(b.Context(), p, Options{Method: test.method}); err != nil || got.Method != test.method {
						b.Fatalf("fair exists: %v, by %v; error: %v", got.FairExists, got.DecidedBy, err)
					}
				}
			})
		}
	}
}
