package paper

import (
	"context"

	"fairta/solver"
)

// twoRatings is Theorem 11. Each course keeps just enough seats for its higher
// rating to meet the target, and one stable matching decides.
func twoRatings(_ context.Context, p *part) (placement, bool) {
	seatings := make([]seating, len(p.courses))
	for slot, c := range p.courses {
		var high, low solver.Number
		if ratings := c.ratings(); len(ratings) > 0 {
			high, low = ratings[0], ratings[len(ratings)-1]
		}
		seats := solver.Number(c.seats)
		if high*seats < c.need {
			return nil, false
		}
		kept := 0
		if missing := c.need - low*seats; missing > 0 {
			gain := high - low
			kept = int((missing + gain - 1) / gain)
		}
		seatings[slot] = seating{{kept, high, high}, anyRating(c.seats - kept)}
	}
	return p.stableMatching(seatings)
}
