package solver

import (
	"cmp"
	"slices"
)

// countingReasons finds what rules out a fair allocation whatever the grades:
// too few applicants, or a target that a course's best applicants miss.
func (m *market) countingReasons() (reasons []Reason) {
	for _, shortage := range m.fill(m.deferredAcceptance(), nil) {
		reason := Reason{Kind: TooFewApplicants}
		for _, x := range shortage {
			course := &m.courses[x]
			reason.Courses = append(reason.Courses, course.index)
			reason.Seats += int(course.open)
			for _, o := range course.applicants {
				reason.TAs = append(reason.TAs, m.tas[m.options[o].ta])
			}
		}
		slices.Sort(reason.TAs)
		reason.TAs = slices.Compact(reason.TAs)
		reasons = append(reasons, reason)
	}
	target := m.targetAim()
	for x := range m.courses {
		course := &m.courses[x]
		if most := m.mostPoints(course); len(course.applicants) >= int(course.open) && most < target.need[x] {
			reasons = append(reasons, Reason{
				Kind: TargetOutOfReach, Courses: []int{course.index}, Seats: int(course.open),
				Average: Average{course.pinned + most, course.seats},
			})
		}
	}
	return m.problem.sortReasons(reasons)
}

// mostPoints is the highest sum of ratings that a course's open seats can hold.
func (m *market) mostPoints(course *post) (points Number) {
	ratings := make([]Number, len(course.applicants))
	for i, o := range course.applicants {
		ratings[i] = m.options[o].rating
	}
	slices.Sort(ratings)
	for _, rating := range ratings[max(0, len(ratings)-int(course.open)):] {
		points += rating
	}
	return points
}

// reasons explains courses that raising left short of TAs. A course loses TAs
// only by its own raises, so the last of them, if any, is the cause.
func (r *raising) reasons(short []int32) (reasons []Reason) {
	m := r.m
	byCourse := m.problem.PairsByCourse()
	for _, x := range short {
		course, last := &m.courses[x], &r.lastRefusal[x]
		reason := Reason{Courses: []int{course.index}, Seats: int(course.open)}
		var team, turned []int
		for _, o := range course.applicants {
			if ta := m.options[o].ta; r.held[ta] == o {
				team = append(team, m.tas[ta])
			}
		}
		for _, ta := range last.turned {
			turned = append(turned, m.tas[ta])
		}
		switch {
		case r.size[x] >= course.open || len(turned) == 0 && !m.ranked:
			continue
		case len(turned) == 0:
			reason.Kind, reason.TAs = WantedElsewhere, team
		case last.overFull:
			reason.Kind, reason.TAs, reason.Seats = Tie, turned, int(course.open-r.size[x])
			pairs := byCourse[course.index]
			reason.Grade = m.problem.Pairs[pairs[slices.IndexFunc(pairs, func(i int) bool { return m.problem.Pairs[i].TA == turned[0] })]].Grade
		default:
			reason.Kind, reason.TAs, reason.Average = MeritBelowTarget, r.teamBeforeRefusal(x), Average{course.pinned + last.points, course.seats}
		}
		reasons = append(reasons, reason)
	}
	return m.problem.sortReasons(reasons)
}

// teamBeforeRefusal returns the full team that last missed the target.
func (r *raising) teamBeforeRefusal(x int32) (team []int) {
	last := &r.lastRefusal[x]
	for _, o := range r.m.courses[x].applicants {
		ta := r.m.options[o].ta
		if r.held[ta] == o && r.arrived[ta] <= last.level || slices.Contains(last.turned, ta) {
			team = append(team, r.m.tas[ta])
		}
	}
	return team
}

// sortReasons puts the most telling first, and everything else in order of key.
func (p *Problem) sortReasons(reasons []Reason) []Reason {
	byCourse := func(a, b int) int { return cmp.Compare(p.Courses[a].Key, p.Courses[b].Key) }
	for _, reason := range reasons {
		slices.SortFunc(reason.Courses, byCourse)
		slices.SortFunc(reason.TAs, func(a, b int) int { return cmp.Compare(p.TAs[a].Key, p.TAs[b].Key) })
	}
	rank := []ReasonKind{TooFewApplicants, TargetOutOfReach, Tie, MeritBelowTarget, WantedElsewhere, ComplaintAmong, NoShortReason}
	gap := func(r Reason) int { return max(r.Seats-len(r.TAs), len(r.TAs)-r.Seats) }
	slices.SortFunc(reasons, func(a, b Reason) int {
		return cmp.Or(slices.Index(rank, a.Kind)-slices.Index(rank, b.Kind),
			gap(b)-gap(a),
			byCourse(a.Courses[0], b.Courses[0]))
	})
	return reasons
}
