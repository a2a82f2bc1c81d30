package paper

import (
	"slices"

	"fairta/solver"
)

// seatGroup stands for count identical "women" of the paper's stable matching:
// seats of one course that list the applicants rated from lowest to highest,
// and prefer higher grades.
type seatGroup struct {
	count           int
	lowest, highest solver.Number
}

// seating divides a course's seats into groups, in the order that TAs try them.
type seating []seatGroup

func anyRating(count int) seatGroup { return seatGroup{count, 0, solver.MaxValue} }

// openSeatings lets every seat take any applicant.
func (p *part) openSeatings() []seating {
	seatings := make([]seating, len(p.courses))
	for slot, c := range p.courses {
		seatings[slot] = seating{anyRating(c.seats)}
	}
	return seatings
}

// stableMatching is deferred acceptance with the TAs proposing, as in Theorems
// 11, 13 and 14, and reports whether it fills every seat.
//
// It has one repair. As printed, a seat can pass over a TA for their rating and
// take a lower grade, which is a complaint. So when a course turns a TA away, it
// also strikes everyone whose grade there is no better. A fair allocation that
// fits the seatings uses no struck application, so if one exists, this is one.
func (p *part) stableMatching(seatings []seating) (placement, bool) {
	desks := make([]desk, len(p.courses))
	empty := 0
	for slot, c := range p.courses {
		desks[slot] = desk{seating: seatings[slot], held: make([][]*application, len(seatings[slot]))}
		empty += c.seats
	}
	placed := p.nobodyPlaced()
	tried := make([]int, len(p.tas))
	free := slices.Clone(p.tas)
	for len(free) > 0 {
		t := free[len(free)-1]
		free = free[:len(free)-1]
		if tried[t.slot] == len(t.applications) {
			continue
		}
		a := t.applications[tried[t.slot]]
		tried[t.slot]++
		placed[t.slot] = a
		empty--
		for _, out := range desks[a.course.slot].receive(a) {
			placed[out.ta.slot] = nil
			empty++
			free = append(free, out.ta)
		}
	}
	return placed, empty == 0
}

// desk is one course during a stable matching.
type desk struct {
	seating seating
	held    [][]*application // by group, the highest grade first
	struck  *application     // the best that was turned away, if any
}

// receive takes a proposal, and returns those who must now leave.
func (d *desk) receive(a *application) []*application {
	if d.struck != nil && a.merit.Compare(d.struck.merit) <= 0 {
		return []*application{a}
	}
	for g, group := range d.seating {
		if a.rating < group.lowest || a.rating > group.highest {
			continue
		}
		held := slices.Insert(d.held[g], countAbove(d.held[g], a), a)
		if len(held) <= group.count {
			d.held[g] = held
			return nil
		}
		d.held[g], a = held[:group.count], held[group.count]
	}
	d.struck = a
	leaving := []*application{a}
	for g, held := range d.held {
		above := countAbove(held, a)
		d.held[g], leaving = held[:above], append(leaving, held[above:]...)
	}
	return leaving
}

// countAbove counts those in a sorted list who have a higher grade than a.
func countAbove(sorted []*application, a *application) int {
	count, _ := slices.BinarySearchFunc(sorted, a, func(held, a *application) int { return a.merit.Compare(held.merit) })
	return count
}
