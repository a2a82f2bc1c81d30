package paper

import (
	"maps"
	"slices"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

// tally counts the kinds of case that a property test met.
type tally map[string]int

// atLeast guards against a generator that never reaches a kind of case.
func (c tally) atLeast(t *testing.T, least int, kinds ...string) {
	t.Helper()
	t.Log(c)
	for _, kind := range kinds {
		if c[kind] < least {
			t.Errorf("only %d cases of %q, want %d", c[kind], kind, least)
		}
	}
}

func TestMethodsAgreeWithExhaustiveSearch(t *testing.T) {
	for _, class := range classes {
		t.Run(string(class.method), func(t *testing.T) {
			r, seen := seeded(1), tally{}
			for range 3000 {
				p := class.make(r)
				best, fair := solvertest.Exhaustive(p)
				got := mustSolve(t, p, class.method, 0)
				seen[answer(fair).String()]++
				if got.FairExists != answer(fair) || got.Score.Fair() != fair || got.StoppedEarly ||
					!slices.Equal(got.DecidedBy, []solver.Method{class.method}) {
					t.Fatalf("got %+v, want fair = %v\n%+v", got, fair, p)
				}
				if fair && (got.Method != class.method || !got.ProvenBest) {
					t.Fatalf("got %+v, want the method's own allocation, proved best\n%+v", got, p)
				}
				if got.ProvenBest && p.Goal.CompareFairness(got.Score, best) != 0 {
					t.Fatalf("%+v is proved best, but %+v is better\n%+v", got.Score, best, p)
				}
				guesses := class.method == MethodRatingTypes || class.method == MethodApproximate
				if fair && !guesses && got.Score.TAUtility != best.TAUtility {
					t.Fatalf("sum of wishes %d, want %d\n%+v", got.Score.TAUtility, best.TAUtility, p)
				}
			}
			seen.atLeast(t, 500, "yes", "no")
		})
	}
}

func TestBothEnumerationsAgree(t *testing.T) {
	r, seen := seeded(2), tally{}
	for range 3000 {
		d := reduce(tiny(r, false))
		for _, c := range d.courses {
			c.need = d.problem.Need(c.index) - c.pinnedRatings
		}
		for _, part := range d.parts {
			byCourse, byTA := newEnumeration(part), newEnumeration(part)
			byCourse.byCourse(t.Context(), 0)
			byTA.byTA(t.Context(), 0)
			if byCourse.best.found != byTA.best.found || byCourse.best.wishes != byTA.best.wishes {
				t.Fatalf("by course %+v, by TA %+v\n%+v", byCourse.best, byTA.best, d.problem)
			}
			seen[answer(byTA.best.found).String()]++
		}
	}
	seen.atLeast(t, 500, "yes", "no")
}

func TestEnumerateTakesTheShorterWay(t *testing.T) {
	for _, test := range []struct {
		courses, seats, tas int
		byCourse            bool
	}{
		{2, 1, 10, true}, // 10² teams, 3¹⁰ choices
		{4, 4, 8, false}, // 70⁴ teams, 5⁸ choices
	} {
		p := blank(slices.Repeat([]int{test.seats}, test.courses), test.tas)
		for i := range test.courses * test.tas {
			apply(p, row{i % test.tas, i / test.tas, 1, 1, 1})
		}
		if got := reduce(p).parts[0].hasFewerTeamsThanChoices(); got != test.byCourse {
			t.Errorf("%+v: by course = %v", test, got)
		}
	}
}

func TestNearFullOnEveryShape(t *testing.T) {
	r, seen := seeded(3), tally{}
	for i := range 4000 {
		shape := []string{"tight", "tree", "one cycle", "many cycles"}[i%4]
		p := treeOfCourses(r, 2+r.IntN(3), max(0, i%4-1))
		if shape == "tight" {
			p.Courses[r.IntN(len(p.Courses))].Seats++
		}
		best, fair := solvertest.Exhaustive(p)
		got := shortcut(t.Context(), p)
		if got.FairExists != answer(fair) || fair && p.Goal.Compare(mustCheck(t, p, got.Allocation), best) != 0 {
			t.Fatalf("%s: got %+v, want %+v\n%+v", shape, got, best, p)
		}
		seen[shape+" "+got.FairExists.String()]++
	}
	seen.atLeast(t, 100, "tight yes", "tight no", "tree yes", "tree no", "one cycle yes", "one cycle no", "many cycles no")
}

func TestAutoAgreesWithExhaustiveSearchWhenNearlyFull(t *testing.T) {
	r, seen := seeded(13), tally{}
	for i := range 1000 {
		p := nearlyFull(r)
		if i%3 > 0 {
			p = treeOfCourses(r, 3, i%2)
		}
		best, fair := solvertest.Exhaustive(p)
		got := mustSolve(t, p, MethodAuto, 0)
		if got.FairExists != answer(fair) || fair && (!got.ProvenBest || p.Goal.CompareFairness(got.Score, best) != 0) {
			t.Fatalf("got %+v, want %+v\n%+v", got, best, p)
		}
		if slices.Contains(got.DecidedBy, MethodNearFull) {
			seen["near-full says "+got.FairExists.String()]++
		}
	}
	seen.atLeast(t, 20, "near-full says yes", "near-full says no")
}

func TestApproximateKeepsItsPromiseAndClaimsNoMore(t *testing.T) {
	r, seen := seeded(4), tally{}
	for range 4000 {
		p, epsilon := strict(r), whole(1+r.IntN(9))/10
		best, fair := solvertest.Exhaustive(p)
		got := mustSolve(t, p, MethodApproximate, epsilon)
		seen[got.FairExists.String()]++
		if got.FairExists == answer(!fair) || (got.FairExists == solver.Yes) != got.Score.Fair() || got.StoppedEarly {
			t.Fatalf("got %+v, but fair = %v\n%+v", got, fair, p)
		}
		if got.ProvenBest && p.Goal.CompareFairness(got.Score, best) != 0 {
			t.Fatalf("%+v is proved best, but %+v is better\n%+v", got.Score, best, p)
		}
		if got.FairExists == solver.No || got.Score.MinAvgUtil.Count == 0 {
			continue
		}
		target := solver.Average{Sum: p.Goal.Target, Count: 1}
		if p.Goal.Best {
			target = best.MinAvgUtil
			if got.Score.MinAvgUtil.Compare(target) < 0 {
				seen["below the best"]++
			}
		}
		promise := solver.Average{Sum: target.Sum * (one - epsilon), Count: target.Count * int(one)}
		if got.Score.EmptySeats+got.Score.Complaints() > 0 || got.Score.MinAvgUtil.Compare(promise) < 0 {
			t.Fatalf("%+v breaks the promise for epsilon %d\n%+v", got.Score, epsilon, p)
		}
	}
	seen.atLeast(t, 30, "yes", "no", "unknown", "below the best")
}

// Theorem 7 is the class of one seat a course and ranked wishes.
func TestCutoffsDecideTheorem7(t *testing.T) {
	r, seen := seeded(5), tally{}
	for range 2000 {
		p := solvertest.Tiny(r, solvertest.Shape{Courses: 4, TAs: 6, Seats: 1, Ranked: true})
		_, fair := solvertest.Exhaustive(p)
		if got := solver.Cutoffs(p); got.FairExists != answer(fair) {
			t.Fatalf("got %+v, want fair = %v\n%+v", got, fair, p)
		}
		seen[answer(fair).String()]++
	}
	seen.atLeast(t, 300, "yes", "no")
}

// Beyond the reach of exhaustive search, the methods check one another.
func TestStableMatchingsAgreeWithCutoffsOnLargerDepartments(t *testing.T) {
	r, seen := seeded(6), tally{}
	for i := range 300 {
		method, ratings := MethodTwoRatings, 2
		if i%2 == 1 {
			method, ratings = MethodRatingTypes, 3
		}
		p := rankedDepartment(r, 8, 3, 48, ratings)
		p.Goal = solver.Goal{Best: i%3 == 0, Target: whole(10+r.IntN(8)) / 10}
		want := solver.Cutoffs(p)
		got := decideOnly(t, p, method)
		if answer(got != nil) != want.FairExists ||
			got != nil && p.Goal.CompareFairness(mustCheck(t, p, got), mustCheck(t, p, want.Allocation)) != 0 {
			t.Fatalf("%s gives %v, cutoffs %+v\n%+v", method, got, want, p)
		}
		seen[want.FairExists.String()]++
	}
	seen.atLeast(t, 30, "yes", "no")
}

func TestOrderOfRowsHasNoEffect(t *testing.T) {
	for _, class := range classes {
		r := seeded(7)
		for range 400 {
			p := class.make(r)
			q := solvertest.Shuffled(r, p)
			first, second := byKey(p, decideOnly(t, p, class.method)), byKey(q, decideOnly(t, q, class.method))
			if !maps.Equal(first, second) {
				t.Fatalf("%s gives %v, then %v\n%+v", class.method, first, second, p)
			}
		}
	}
}
