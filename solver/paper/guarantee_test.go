package paper

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

func theorem15(r *rand.Rand) *solver.Problem {
	p := tiny(r, false)
	for i, rank := range r.Perm(len(p.Pairs)) {
		p.Pairs[i].Wish, p.Pairs[i].Rating, p.Pairs[i].Grade = 2*one, whole(1+rank), whole(1+rank)
	}
	return p
}

func theorem16(r *rand.Rand) *solver.Problem {
	p := blank([]int{1 + r.IntN(2), 1 + r.IntN(2), r.IntN(3)}, 2+r.IntN(5))
	p.Seed = r.Int64()
	grades := r.Perm(len(p.Courses) * len(p.TAs))
	for ta := range p.TAs {
		for course, wish := range r.Perm(len(p.Courses)) {
			apply(p, row{ta, course, 1 + wish, 1 + r.IntN(5), grades[len(p.Pairs)]})
		}
	}
	p.Pairs[0].Pinned = r.IntN(4) == 0
	return p
}

// In both classes a guarantee is due exactly when every seat can be filled.
func TestGuaranteesHold(t *testing.T) {
	for ground, generate := range []func(*rand.Rand) *solver.Problem{RatingsAreGrades: theorem15, EveryoneRanksEverything: theorem16} {
		r, seen := seeded(8), tally{}
		for range 2000 {
			p := generate(r)
			best, _ := solvertest.Exhaustive(p)
			due := best.EmptySeats == 0 && slices.ContainsFunc(openSeats(p), func(seats int) bool { return seats > 0 })
			g, ok := Guarantee(p)
			if seen[answer(ok).String()]++; ok != due {
				t.Fatalf("guaranteed = %v, want %v\n%+v", ok, due, p)
			}
			if !ok {
				continue
			}
			p.Goal = solver.Goal{Target: g.Target}
			if !mustCheck(t, p, g.Allocation).Fair() || g.Promised > g.Target {
				t.Fatalf("%+v does not hold\n%+v", g, p)
			}
			if int(g.Ground) == ground {
				seen["on the expected ground"]++
			}
			q := solvertest.Shuffled(r, p)
			if again, _ := Guarantee(q); !maps.Equal(byKey(p, g.Allocation), byKey(q, again.Allocation)) {
				t.Fatalf("the order of rows changes the allocation\n%+v", p)
			}
		}
		seen.atLeast(t, 400, "yes", "no", "on the expected ground")
	}
}

// As printed, the theorem takes the c-th lowest grade, which is 9 here.
func TestTheorem15NeedsTheCthHighestGrade(t *testing.T) {
	p := problemOf(9*one, []int{3}, row{0, 0, 1, 9, 9}, row{1, 0, 1, 8, 8}, row{2, 0, 1, 4, 4})
	g, ok := Guarantee(p)
	if _, fair := solvertest.Exhaustive(p); fair || !ok || g.Ground != RatingsAreGrades || g.Promised != 4*one || g.Target != 7*one {
		t.Errorf("fair at 9 = %v; got %+v, %v; want 4 promised and 7 reached", fair, g, ok)
	}
}

func TestNoGuaranteeOutsideTheClasses(t *testing.T) {
	for name, p := range map[string]*solver.Problem{
		"Theorem 16, but fewer TAs than seats": problemOf(one, []int{1, 1}, row{0, 0, 1, 1, 5}, row{0, 1, 2, 1, 5}),
		"Theorem 16, but one pair is missing":  problemOf(one, []int{1, 1}, row{0, 0, 1, 1, 5}, row{0, 1, 2, 1, 5}, row{1, 1, 1, 1, 4}),
		"Theorem 16, but wishes tie":           problemOf(one, []int{1, 1}, row{0, 0, 1, 1, 5}, row{0, 1, 1, 1, 5}, row{1, 0, 1, 1, 4}, row{1, 1, 2, 1, 4}),
		"Theorem 15, but wishes differ":        problemOf(one, []int{1, 1}, row{0, 0, 1, 5, 5}, row{0, 1, 2, 5, 5}, row{1, 1, 1, 4, 4}),
		"Theorem 15, but a rating differs":     problemOf(one, []int{1, 1}, row{0, 0, 1, 5, 5}, row{0, 1, 1, 5, 5}, row{1, 1, 1, 3, 4}),
		"equal grades":                         ring(),
		"empty":                                {},
		"invalid":                              problemOf(0, nil, row{0, 0, 1, 1, 1}),
	} {
		if g, ok := Guarantee(p); ok {
			t.Errorf("%s: got %+v", name, g)
		}
	}
}
