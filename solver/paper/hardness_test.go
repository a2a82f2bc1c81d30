package paper

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

// expectAnswer puts a hard instance to the default method and to enumerate.
func expectAnswer(t *testing.T, p *solver.Problem, want bool) {
	t.Helper()
	for _, method := range []solver.Method{MethodAuto, MethodEnumerate} {
		got, err := Solve(t.Context(), p, Options{Method: method})
		if err != nil || got.FairExists != answer(want) || got.Score.Fair() != want {
			t.Fatalf("%s: got %+v, %v; want fair = %v\n%+v", method, got, err, want, p)
		}
	}
}

// fromPartition is the reduction of Theorem 1. Each number is a TA, and each
// half a course that must reach the mean. Ratings are scaled so that it is whole.
func fromPartition(numbers []int) *solver.Problem {
	n := len(numbers)
	p := blank([]int{n / 2, n / 2}, n)
	for ta, number := range numbers {
		apply(p, row{ta, 0, 1, n * number, 1}, row{ta, 1, 1, n * number, 1})
		p.Goal.Target += whole(number)
	}
	return p
}

func splitsEvenly(numbers []int) bool {
	for half := range uint(1) << len(numbers) {
		difference := 0
		for i, number := range numbers {
			difference += number * (int(half>>i&1)*2 - 1)
		}
		if difference == 0 && 2*bits.OnesCount(half) == len(numbers) {
			return true
		}
	}
	return false
}

func TestTheorem1EqualSizePartition(t *testing.T) {
	r, seen := seeded(9), tally{}
	for range 150 {
		numbers, sum := make([]int, 4+2*r.IntN(4)), 0
		for i := range numbers {
			numbers[i] = 1 + r.IntN(30)
			sum += numbers[i]
		}
		numbers[0] += sum % 2 // an odd sum is too easy a no
		want := splitsEvenly(numbers)
		expectAnswer(t, fromPartition(numbers), want)
		seen[answer(want).String()]++
	}
	seen.atLeast(t, 30, "yes", "no")
}

// marriage is an instance of stable marriage with lists of up to three, and
// ties on the women's side only. Both tables go by man and then woman, and hold
// a position from 1, or 0 for a pair that is not acceptable.
type marriage struct{ byMan, byWoman [][]int }

func randomMarriage(r *rand.Rand, n int) marriage {
	var m marriage
	suitors := make([]int, n)
	for range n {
		his, hers, listed := make([]int, n), make([]int, n), 0
		length := 2 + r.IntN(2)
		for _, woman := range r.Perm(n) {
			if listed < length && suitors[woman] < 3 {
				listed++
				suitors[woman]++
				his[woman], hers[woman] = listed, 1+r.IntN(3)
			}
		}
		m.byMan, m.byWoman = append(m.byMan, his), append(m.byWoman, hers)
	}
	return m
}

// marriesEveryone reports whether wives, by man, extends to a weakly stable
// matching in which nobody is single.
func (m marriage) marriesEveryone(wives []int) bool {
	if man := len(wives); man < len(m.byMan) {
		for woman, position := range m.byMan[man] {
			if position > 0 && !slices.Contains(wives, woman) && m.marriesEveryone(append(wives, woman)) {
				return true
			}
		}
		return false
	}
	for man, wife := range wives {
		for husband, woman := range wives {
			if position := m.byMan[man][woman]; position > 0 && position < m.byMan[man][wife] && m.byWoman[man][woman] < m.byWoman[husband][woman] {
				return false
			}
		}
	}
	return true
}

// problem is the reduction of Theorem 2, in either of its forms: men are
// courses, women are TAs, and ratings are grades or are all 1.
func (m marriage) problem(binary bool) *solver.Problem {
	p := blank(slices.Repeat([]int{1}, len(m.byMan)), len(m.byMan))
	p.Goal.Target = one
	for man, positions := range m.byMan {
		for woman, position := range positions {
			rating := 4 - position
			if binary {
				rating = 1
			}
			if position > 0 {
				apply(p, row{woman, man, 4 - m.byWoman[man][woman], rating, 4 - position})
			}
		}
	}
	return p
}

func TestTheorem2StableMarriageWithTies(t *testing.T) {
	r, seen := seeded(10), tally{}
	for i := range 300 {
		m := randomMarriage(r, 3+r.IntN(7))
		want := m.marriesEveryone(nil)
		expectAnswer(t, m.problem(i%2 == 0), want)
		seen[answer(want).String()]++
	}
	seen.atLeast(t, 50, "yes", "no")
}

// theorem4 has two seats and six applicants in each course, ratings from 1 to
// 3, wishes of 1 and grades from 0 to 2.
func theorem4(r *rand.Rand) *solver.Problem {
	p := blank([]int{2, 2, 2}, 6+r.IntN(2))
	p.Goal.Target = whole(3+r.IntN(3)) / 2
	for course := range p.Courses {
		for _, ta := range r.Perm(len(p.TAs))[:6] {
			apply(p, row{ta, course, 1, 1 + r.IntN(3), r.IntN(3)})
		}
	}
	return p
}

func TestTheorem4Class(t *testing.T) {
	r, seen := seeded(11), tally{}
	for range 150 {
		p := theorem4(r)
		_, want := solvertest.Exhaustive(p)
		expectAnswer(t, p, want)
		seen[answer(want).String()]++
	}
	seen.atLeast(t, 30, "yes", "no")
}

// isWeaklyStable reports that no TA and course would both strictly gain by
// pairing up, with the course judging by its ratings.
func isWeaklyStable(p *solver.Problem, allocation solver.Allocation) bool {
	held := slices.DeleteFunc(slices.Clone(p.Pairs), func(pair solver.Pair) bool { return allocation[pair.TA] != pair.Course })
	return !slices.ContainsFunc(p.Pairs, func(pair solver.Pair) bool {
		content := slices.ContainsFunc(held, func(own solver.Pair) bool { return own.TA == pair.TA && own.Wish >= pair.Wish })
		wanted := slices.ContainsFunc(held, func(rival solver.Pair) bool { return rival.Course == pair.Course && rival.Rating < pair.Rating })
		return wanted && !content
	})
}

func TestFairIsWeaklyStableWhenRatingsEqualGrades(t *testing.T) {
	r, seen := seeded(12), tally{}
	for range 1000 {
		p := solvertest.Tiny(r, solvertest.Shape{Courses: 3, TAs: 6, Seats: 2})
		for i := range p.Pairs {
			p.Pairs[i].Rating = p.Pairs[i].Grade
		}
		solvertest.Every(p, func(allocation solver.Allocation, score solver.Score) {
			switch {
			case score.EmptySeats > 0:
			case !isWeaklyStable(p, allocation):
				seen["unstable"]++
				if score.Fair() {
					t.Fatalf("%v is fair but not weakly stable\n%+v", allocation, p)
				}
			case score.Fair():
				seen["fair"]++
			case score.Complaints() > 0:
				seen["stable with a complaint"]++ // the converse fails
			}
		})
	}
	seen.atLeast(t, 200, "fair", "unstable", "stable with a complaint")
}
