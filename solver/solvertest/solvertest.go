// Package solvertest makes invented departments, and solves tiny ones by
// trying every allocation, for tests and benchmarks.
package solvertest

import (
	"fmt"
	"math/rand/v2"

	"fairta/solver"
)

// Every calls visit with each valid allocation and its score. The allocation
// is reused between calls.
func Every(p *solver.Problem, visit func(solver.Allocation, solver.Score)) {
	allocation := p.PinsOnly()
	taken := make([]int, len(p.Courses))
	for _, course := range allocation {
		if course != solver.Unplaced {
			taken[course]++
		}
	}
	byTA := p.PairsByTA()
	var place func(ta int)
	place = func(ta int) {
		if ta == len(p.TAs) {
			report, err := solver.Check(p, allocation)
			if err != nil {
				panic(err)
			}
			visit(allocation, report.Score)
			return
		}
		place(ta + 1)
		if allocation[ta] != solver.Unplaced {
			return
		}
		for _, i := range byTA[ta] {
			if pair := p.Pairs[i]; pair.Allowed() && taken[pair.Course] < p.Courses[pair.Course].Seats {
				allocation[ta] = pair.Course
				taken[pair.Course]++
				place(ta + 1)
				taken[pair.Course]--
			}
		}
		allocation[ta] = solver.Unplaced
	}
	place(0)
}

// Exhaustive returns the best score there is, and whether any allocation is fair.
func Exhaustive(p *solver.Problem) (best solver.Score, fairExists bool) {
	first := true
	Every(p, func(_ solver.Allocation, score solver.Score) {
		if first || p.Goal.Compare(score, best) < 0 {
			best, first = score, false
		}
	})
	return best, best.Fair()
}

// Shape bounds the departments that Tiny makes.
type Shape struct {
	Courses, TAs, Seats int  // the most of each
	Ranked              bool // no TA has two equal wishes
	Rules               bool // with pins, bans, refusals and courses of no seats
}

// Tiny makes a department with random settings and few distinct values, so
// that ties are common.
func Tiny(random *rand.Rand, shape Shape) *solver.Problem {
	upTo := func(n int) solver.Number { return solver.Number(1+random.IntN(n)) * solver.One }
	rarely := func() bool { return shape.Rules && random.IntN(14) == 0 }
	p := &solver.Problem{
		Goal: solver.Goal{
			Best:     random.IntN(3) == 0,
			Target:   solver.Number(random.IntN(9)) * solver.One / 2,
			Priority: solver.Priority(random.IntN(2)),
		},
		BreakTies: random.IntN(4) == 0,
		Seed:      random.Int64(),
	}
	var unpinned []int
	for course := range 1 + random.IntN(shape.Courses) {
		seats := 1 + random.IntN(shape.Seats)
		if rarely() {
			seats = 0
		}
		p.Courses = append(p.Courses, solver.Course{Key: fmt.Sprint("C", course), Seats: seats})
		unpinned = append(unpinned, seats)
	}
	grades, ratings, density := 1+random.IntN(8), 1+random.IntN(5), 0.4+0.6*random.Float64()
	for ta := range max(random.IntN(shape.TAs+1), random.IntN(shape.TAs+1)) {
		p.TAs = append(p.TAs, solver.TA{Key: fmt.Sprint("T", ta), Tiebreak: upTo(3)})
		pinned := false
		for rank, course := range random.Perm(len(p.Courses)) {
			if random.Float64() > density {
				continue
			}
			pair := solver.Pair{TA: ta, Course: course, Wish: upTo(3), Rating: upTo(ratings), Grade: upTo(grades), Banned: rarely()}
			if shape.Ranked {
				pair.Wish = solver.Number(rank+1) * solver.One
			}
			if rarely() {
				pair.Rating = 0
			}
			if rarely() && !pinned && unpinned[course] > 0 {
				pair.Pinned, pinned = true, true
				unpinned[course]--
			}
			p.Pairs = append(p.Pairs, pair)
		}
	}
	return p
}
