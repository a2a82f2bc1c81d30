package paper

import "context"

// singleChoice is Theorem 8. Each part is one course, and anyone it turns away
// is unplaced, so only its highest grades can be a fair team.
func singleChoice(_ context.Context, p *part) (placement, bool) {
	c := p.courses[0]
	placed := p.nobodyPlaced()
	for _, a := range c.applicants[:min(c.seats, len(c.applicants))] {
		placed[a.ta.slot] = a
	}
	return placed, p.isFair(placed)
}
