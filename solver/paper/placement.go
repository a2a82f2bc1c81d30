package paper

import (
	"slices"

	"fairta/solver"
)

// placement holds, by slot, the accepted application of each TA in a part, or nil.
type placement []*application

func (p placement) holds(a *application) bool { return p[a.ta.slot] == a }

func (p placement) has(t *ta) bool { return p[t.slot] != nil }

// prefers reports whether a's TA would rather have a's course than their own.
func (p placement) prefers(a *application) bool {
	own := p[a.ta.slot]
	return own == nil || a.wish > own.wish
}

// team returns how many TAs a course has, and the sum of their ratings.
func (p placement) team(c *course) (size int, ratings solver.Number) {
	for _, a := range c.applicants {
		if p.holds(a) {
			size++
			ratings += a.rating
		}
	}
	return size, ratings
}

// weakest returns the course's TA with the lowest grade, or nil.
func (p placement) weakest(c *course) *application {
	for _, a := range slices.Backward(c.applicants) {
		if p.holds(a) {
			return a
		}
	}
	return nil
}

func (p placement) satisfies(c *course) bool {
	size, ratings := p.team(c)
	return size == c.seats && ratings >= c.need
}

func (p placement) sumOfWishes() (sum solver.Number) {
	for _, a := range p {
		if a != nil {
			sum += a.wish
		}
	}
	return sum
}

func (p placement) copyTo(allocation solver.Allocation) {
	for _, a := range p {
		if a != nil {
			allocation[a.ta.index] = a.course.index
		}
	}
}

func (p *part) nobodyPlaced() placement { return make(placement, len(p.tas)) }

// isFair is the paper's test that a matching "is a solution".
func (p *part) isFair(placed placement) bool {
	for _, c := range p.courses {
		if !placed.satisfies(c) {
			return false
		}
	}
	return !p.hasComplaint(placed, func(*ta) bool { return true })
}

// hasComplaint looks for a complaint by a TA whose own place is settled.
func (p *part) hasComplaint(placed placement, settled func(*ta) bool) bool {
	for _, c := range p.courses {
		weakest := placed.weakest(c)
		for _, a := range c.applicants {
			if weakest == nil || a.merit.Compare(weakest.merit) < 0 {
				break
			}
			if placed.prefers(a) && settled(a.ta) {
				return true
			}
		}
	}
	return false
}

// fairest keeps, of the fair placements that it is offered, the first with the
// highest sum of wishes. The paper stops at any fair one, in the same worst case.
type fairest struct {
	part   *part
	placed placement
	wishes solver.Number
	found  bool
}

func (f *fairest) offer(placed placement) {
	if wishes := placed.sumOfWishes(); (!f.found || wishes > f.wishes) && f.part.isFair(placed) {
		f.placed, f.wishes, f.found = slices.Clone(placed), wishes, true
	}
}
