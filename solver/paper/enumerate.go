package paper

import (
	"context"
	"math"
)

// enumerate tries every allocation, in whichever way has fewer to try. Both
// ways drop a partial allocation once it has a complaint, as none ever goes away.
func enumerate(ctx context.Context, p *part) (placement, bool) {
	e := newEnumeration(p)
	if p.hasFewerTeamsThanChoices() {
		e.byCourse(ctx, 0)
	} else {
		e.byTA(ctx, 0)
	}
	return e.best.placed, e.best.found
}

type enumeration struct {
	*part
	placed placement
	taken  []int // seats in each course, for byTA
	best   fairest
}

func newEnumeration(p *part) *enumeration {
	return &enumeration{p, p.nobodyPlaced(), make([]int, len(p.courses)), fairest{part: p}}
}

// byCourse is Theorem 10: every team for each course from this slot on.
func (e *enumeration) byCourse(ctx context.Context, slot int) {
	if slot == len(e.courses) {
		e.best.offer(e.placed)
		return
	}
	c := e.courses[slot]
	var choose func(seats int, from []*application)
	choose = func(seats int, from []*application) {
		if seats == 0 {
			if e.placed.satisfies(c) && !e.hasComplaint(e.placed, e.placed.has) {
				e.byCourse(ctx, slot+1)
			}
			return
		}
		for ; len(from) >= seats && ctx.Err() == nil; from = from[1:] {
			if a := from[0]; !e.placed.has(a.ta) {
				e.placed[a.ta.slot] = a
				choose(seats-1, from[1:])
				e.placed[a.ta.slot] = nil
			}
		}
	}
	choose(c.seats, c.applicants)
}

// byTA is Theorem 12: every course, or none, for each TA from this slot on.
func (e *enumeration) byTA(ctx context.Context, slot int) {
	if ctx.Err() != nil || e.hasComplaint(e.placed, func(t *ta) bool { return t.slot < slot }) {
		return
	}
	if slot == len(e.tas) {
		e.best.offer(e.placed)
		return
	}
	for _, a := range e.tas[slot].applications {
		if e.taken[a.course.slot] < a.course.seats {
			e.placed[slot] = a
			e.taken[a.course.slot]++
			e.byTA(ctx, slot+1)
			e.taken[a.course.slot]--
		}
	}
	e.placed[slot] = nil
	e.byTA(ctx, slot+1)
}

// hasFewerTeamsThanChoices compares the product over courses of (applicants
// choose seats) with the product over TAs of (applications + 1), by logarithms.
func (p *part) hasFewerTeamsThanChoices() bool {
	var teams, choices float64
	for _, c := range p.courses {
		if len(c.applicants) < c.seats {
			return true
		}
		for i := range c.seats {
			teams += math.Log(float64(len(c.applicants)-i) / float64(i+1))
		}
	}
	for _, t := range p.tas {
		choices += math.Log(float64(len(t.applications) + 1))
	}
	const rounding = 1e-6 // so that equal counts go the same way on every machine
	return teams < choices+rounding
}
