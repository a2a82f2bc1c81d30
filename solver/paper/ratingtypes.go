package paper

import (
	"context"
	"iter"
	"slices"

	"fairta/solver"
)

// ratingTypes is Theorem 13. It guesses how many TAs of each rating a course
// takes, and tests the guesses with a stable matching.
//
// The paper tests whole combinations. Here a course keeps open seats until it
// misses the target, and is guessed only then: if the guesses so far leave a
// seat empty, so does every combination that includes them.
func ratingTypes(ctx context.Context, p *part) (placement, bool) {
	seatings := p.openSeatings()
	var guess func() (placement, bool)
	guess = func() (placement, bool) {
		placed, full := p.stableMatching(seatings)
		if !full {
			return nil, false
		}
		slot := slices.IndexFunc(p.courses, func(c *course) bool { return !placed.satisfies(c) })
		if slot < 0 {
			return placed, true
		}
		open := seatings[slot]
		for seatings[slot] = range validMixes(ctx, p.courses[slot]) {
			if placed, ok := guess(); ok {
				return placed, true
			}
		}
		seatings[slot] = open
		return nil, false
	}
	return guess()
}

// validMixes yields the paper's valid vectors: each way to fill a course's
// seats from its applicants' ratings that meets its need.
func validMixes(ctx context.Context, c *course) iter.Seq[seating] {
	supply := map[solver.Number]int{}
	for _, a := range c.applicants {
		supply[a.rating]++
	}
	return func(yield func(seating) bool) {
		var fill func(mix seating, ratings []solver.Number, seats int, need solver.Number) (goOn bool)
		fill = func(mix seating, ratings []solver.Number, seats int, need solver.Number) bool {
			if seats == 0 {
				return need > 0 || yield(mix)
			}
			for i, rating := range ratings {
				if rating*solver.Number(seats) < need {
					break
				}
				for count := 1; count <= min(seats, supply[rating]); count++ {
					more := slices.Concat(mix, seating{{count, rating, rating}})
					if ctx.Err() != nil || !fill(more, ratings[i+1:], seats-count, need-rating*solver.Number(count)) {
						return false
					}
				}
			}
			return true
		}
		fill(nil, c.ratings(), c.seats, c.need)
	}
}

// roundRatingsUp turns Theorem 13 into Theorem 14. It sorts each course's
// ratings into bands that reach from a top rating down to (1 − epsilon) of it,
// and counts each rating as its band's top, so ratingTypes guesses bands.
//
// A fair allocation stays fair, so finding none is still a proof. One that is
// found has at least (1 − epsilon) of the ratings that it seems to have.
func (d *department) roundRatingsUp(epsilon solver.Number) {
	for _, c := range d.courses {
		ratings := c.ratings()
		tops := make(map[solver.Number]solver.Number, len(ratings))
		var top solver.Number
		for i, rating := range ratings {
			if i == 0 || rating*solver.One < top*(solver.One-epsilon) {
				top = rating
			}
			tops[rating] = top
		}
		for _, a := range c.applicants {
			a.rating = tops[a.rating]
		}
	}
}
