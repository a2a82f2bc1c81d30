package solver

import (
	"context"
	"slices"
)

// conflictSearch narrows "no fair allocation exists" down to a few courses. It
// exempts courses from complaints and the target, though not from being filled,
// for as long as the rest are still shown to be in conflict.
type conflictSearch struct {
	m     *market
	meter *meter
	limit int64
	full  plan
}

// mostShavedCourses is how many courses are worth testing cutoff by cutoff.
const mostShavedCourses = 48

// conflictReason explains a market that has no shortage and no fair allocation.
func (m *market) conflictReason(ctx context.Context) Reason {
	s := conflictSearch{m, newMeter(ctx, nil), min(1e4*int64(len(m.options)), 1e8), m.completed(m.deferredAcceptance())}
	courses := make([]int32, len(m.courses))
	for x := range courses {
		courses[x] = int32(x)
	}
	gradesAlone := s.conflicts(courses, false)
	if gradesAlone || s.conflicts(courses, true) {
		for chunk := (len(courses) + 1) / 2; chunk > 0; chunk /= 2 {
			for at := 0; at < len(courses); {
				rest := slices.Delete(slices.Clone(courses), at, min(at+chunk, len(courses)))
				if s.conflicts(rest, !gradesAlone) {
					courses = rest
				} else {
					at += chunk
				}
			}
		}
	}

	reason := Reason{Kind: NoShortReason}
	if gradesAlone || m.goal.Best || m.goal.Target == 0 {
		reason.Kind = ComplaintAmong
	}
	inside := make([]bool, len(m.courses)+1)
	for _, x := range courses {
		inside[x] = true
		reason.Courses, reason.Seats = append(reason.Courses, m.courses[x].index), reason.Seats+int(m.courses[x].open)
	}
	for ta, index := range m.tas {
		favourites := m.options[m.first[ta]:m.options[m.first[ta]].worse]
		if slices.ContainsFunc(favourites, func(opt option) bool { return inside[opt.course] }) {
			reason.TAs = append(reason.TAs, index)
		}
	}
	return reason
}

// conflicts reports whether it can show that, with every seat filled, one of the
// courses draws a complaint or, withTarget, is below target.
func (s *conflictSearch) conflicts(courses []int32, withTarget bool) bool {
	if !s.meter.within(s.limit) {
		return false
	}
	m := s.m
	target := m.targetAim()
	q := newQuestion(order{faultHigher, faultShort, faultEqual}, &tally{}, faultEqual, aim{need: make([]Number, len(m.courses))})
	d := newDomain(m, s.meter, q, s.full)
	for x := range d.tolerated {
		d.tolerated[x] = everyLevel
	}
	for _, x := range courses {
		if d.tolerated[x] = 0; withTarget {
			d.aim.need[x] = target.need[x]
		}
	}
	for shaved := true; d.narrow(); {
		if !shaved || len(courses) > mostShavedCourses {
			return false
		}
		shaved = false
		for _, x := range courses {
			shaved = s.shave(d, x) || shaved
		}
	}
	return true
}

// shave drops the ends of a cutoff's range that lead straight to a dead end.
func (s *conflictSearch) shave(d *domain, x int32) (shaved bool) {
	fails := func(cutoff int32) bool {
		if !d.narrow() || d.lo[x] == d.hi[x] || !s.meter.within(s.limit) {
			return false
		}
		defer d.undo(len(d.trail))
		d.restrict(x, cutoff, cutoff)
		return !d.narrow()
	}
	for lo := d.lo[x]; fails(lo); lo = max(lo+1, d.lo[x]) {
		d.restrict(x, lo+1, d.hi[x])
		shaved = true
	}
	for hi := d.hi[x]; fails(hi); hi = min(hi-1, d.hi[x]) {
		d.restrict(x, 0, hi-1)
		shaved = true
	}
	return shaved
}
