package paper

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

const one = solver.One

func whole(n int) solver.Number { return solver.Number(n) * one }

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// blank makes a department with these seats, this many TAs and no applications.
func blank(seats []int, tas int) *solver.Problem {
	p := &solver.Problem{}
	for i, n := range seats {
		p.Courses = append(p.Courses, solver.Course{Key: fmt.Sprint("C", i), Seats: n})
	}
	for i := range tas {
		p.TAs = append(p.TAs, solver.TA{Key: fmt.Sprint("T", i)})
	}
	return p
}

// row is an application in whole numbers.
type row struct{ ta, course, wish, rating, grade int }

func apply(p *solver.Problem, rows ...row) {
	for _, r := range rows {
		p.Pairs = append(p.Pairs, solver.Pair{TA: r.ta, Course: r.course, Wish: whole(r.wish), Rating: whole(r.rating), Grade: whole(r.grade)})
	}
}

func problemOf(target solver.Number, seats []int, rows ...row) *solver.Problem {
	tas := 0
	for _, r := range rows {
		tas = max(tas, r.ta+1)
	}
	p := blank(seats, tas)
	p.Goal.Target = target
	apply(p, rows...)
	return p
}

func mustSolve(t *testing.T, p *solver.Problem, method solver.Method, epsilon solver.Number) solver.Result {
	t.Helper()
	result, err := Solve(t.Context(), p, Options{Method: method, Epsilon: epsilon, Search: solver.Options{Effort: 0.001}})
	if err != nil {
		t.Fatalf("%s: %v\n%+v", method, err, p)
	}
	if score := mustCheck(t, p, result.Allocation); score != result.Score {
		t.Fatalf("%s reports %+v for an allocation that scores %+v", method, result.Score, score)
	}
	return result
}

func mustCheck(t *testing.T, p *solver.Problem, allocation solver.Allocation) solver.Score {
	t.Helper()
	report, err := solver.Check(p, allocation)
	if err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	return report.Score
}

func answer(yes bool) solver.Answer {
	if yes {
		return solver.Yes
	}
	return solver.No
}

// classes makes a tiny department in each exact method's class. All have pins,
// bans, refusals, courses of no seats, tie-breaks and both kinds of target.
var classes = []struct {
	method solver.Method
	make   func(*rand.Rand) *solver.Problem
}{
	{solver.MethodCutoffs, func(r *rand.Rand) *solver.Problem { return tiny(r, true) }},
	{MethodNearFull, nearlyFull},
	{MethodSingleChoice, oneChoiceEach},
	{MethodEnumerate, func(r *rand.Rand) *solver.Problem { return tiny(r, false) }},
	{MethodTwoRatings, withTwoRatings},
	{MethodRatingTypes, strict},
	{MethodApproximate, strict},
}

func tiny(r *rand.Rand, ranked bool) *solver.Problem {
	p := solvertest.Tiny(r, solvertest.Shape{Courses: 3, TAs: 7, Seats: 3, Ranked: ranked, Rules: true})
	if r.IntN(3) == 0 { // tenths have no exact binary form
		p.Goal.Target /= 10
		for i := range p.Pairs {
			p.Pairs[i].Rating /= 10
		}
	}
	return p
}

// atOdds gives TAs their best grades where they least want to be, which makes
// for several allocations with no complaint, and so for a choice between them.
func atOdds(r *rand.Rand) *solver.Problem {
	seats := []int{1 + r.IntN(2), 1 + r.IntN(2), 1}
	p := blank(seats, seats[0]+seats[1]+seats[2])
	p.Goal = solver.Goal{Best: r.IntN(2) == 0, Target: whole(4+r.IntN(5)) / 2}
	for ta := range p.TAs {
		for course, wish := range r.Perm(len(seats)) {
			apply(p, row{ta, course, 1 + wish, 1 + r.IntN(5), 10*(len(seats)-wish) + ta})
		}
	}
	return p
}

// strict has ranked wishes, and grades that differ at least in the tie-break.
func strict(r *rand.Rand) *solver.Problem {
	if r.IntN(3) == 0 {
		return atOdds(r)
	}
	p := tiny(r, true)
	for ta, rank := range r.Perm(len(p.TAs)) {
		p.TAs[ta].Tiebreak = whole(rank)
	}
	if !p.BreakTies {
		for i, rank := range r.Perm(len(p.Pairs)) {
			p.Pairs[i].Grade = whole(rank)
		}
	}
	return p
}

func withTwoRatings(r *rand.Rand) *solver.Problem {
	p := strict(r)
	for _, pairs := range p.PairsByCourse() {
		two := [2]solver.Number{whole(1+r.IntN(30)) / 10, whole(1+r.IntN(50)) / 10}
		for _, i := range pairs {
			if pair := &p.Pairs[i]; pair.Rating > 0 && !pair.Pinned {
				pair.Rating = two[r.IntN(2)]
			}
		}
	}
	return p
}

func oneChoiceEach(r *rand.Rand) *solver.Problem {
	p := tiny(r, false)
	for _, pairs := range p.PairsByTA() {
		for _, i := range pairs[min(1, len(pairs)):] {
			p.Pairs[i].Banned = true
		}
	}
	return p
}

// nearlyFull thins a department out, and then fits the seats to the applicants.
func nearlyFull(r *rand.Rand) *solver.Problem {
	p := solvertest.Tiny(r, solvertest.Shape{Courses: 4, TAs: 7, Seats: 2, Rules: true})
	keep := 0.5 + 0.5*r.Float64()
	p.Pairs = slices.DeleteFunc(p.Pairs, func(solver.Pair) bool { return r.Float64() > keep })
	p.Goal.Target /= 2
	pins := p.PinsOnly()
	for course, pairs := range p.PairsByCourse() {
		pinned, applicants := 0, 0
		for _, i := range pairs {
			if pair := p.Pairs[i]; pair.Pinned {
				pinned++
			} else if pair.Allowed() && pins[pair.TA] == solver.Unplaced {
				applicants++
			}
		}
		spare := []int{1, 1, 1, 1, 1, 1, 1, 0, 0, -1}[r.IntN(10)]
		p.Courses[course].Seats = pinned + max(0, applicants-spare)
	}
	return p
}

func byKey(p *solver.Problem, allocation solver.Allocation) map[string]string {
	keys := map[string]string{}
	for ta, course := range allocation {
		if course != solver.Unplaced {
			keys[p.TAs[ta].Key] = p.Courses[course].Key
		}
	}
	return keys
}

// decideOnly returns a method's own allocation, or nil, with no search after it.
func decideOnly(t testing.TB, p *solver.Problem, name solver.Method) solver.Allocation {
	t.Helper()
	i := slices.IndexFunc(methods, func(m method) bool { return m.Name == name })
	found, err := methods[i].run(t.Context(), p, 0)
	if err != nil {
		t.Fatal(err)
	}
	return found.allocation
}

// treeOfCourses makes a connected department with one applicant to spare in
// each course, whose graph is a tree with this many edges added.
func treeOfCourses(r *rand.Rand, courses, cycles int) *solver.Problem {
	var rows []row
	tas := 0
	link := func(ta, course int) {
		rows = append(rows, row{ta, course, 1 + r.IntN(2), 1 + r.IntN(3), r.IntN(6)})
	}
	for course := range courses {
		if course > 0 {
			link(r.IntN(tas), course)
		}
		for range max(1+r.IntN(2), 2-course, cycles) {
			link(tas, course)
			tas++
		}
	}
	for cycles > 0 {
		ta, course := r.IntN(tas), r.IntN(courses)
		if !slices.ContainsFunc(rows, func(e row) bool { return e.ta == ta && e.course == course }) {
			link(ta, course)
			cycles--
		}
	}
	seats := slices.Repeat([]int{-1}, courses)
	for _, e := range rows {
		seats[e.course]++
	}
	p := problemOf(whole(r.IntN(4))/2, seats, rows...)
	p.Goal.Best, p.Seed = r.IntN(3) == 0, r.Int64()
	return p
}

// rankedDepartment has TAs who each rank five courses, and no equal grades.
func rankedDepartment(r *rand.Rand, courses, seats, tas, ratings int) *solver.Problem {
	const choices = 5
	p := blank(slices.Repeat([]int{seats}, courses), tas)
	grades := r.Perm(choices * len(p.TAs))
	for ta := range p.TAs {
		var chosen []int
		for len(chosen) < choices {
			if course := r.IntN(courses); !slices.Contains(chosen, course) {
				chosen = append(chosen, course)
				apply(p, row{ta, course, len(chosen), 1 + r.IntN(ratings), grades[len(p.Pairs)]})
			}
		}
	}
	return p
}
