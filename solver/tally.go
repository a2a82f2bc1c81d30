package solver

import "cmp"

// fault is one of the quantities that the searches minimise.
type fault uint8

const (
	faultEmpty  fault = iota // empty seats
	faultHigher              // higher-grade complaints
	faultShort               // distance from the aim, as a Number
	faultEqual               // equal-grade complaints
	faultMoved               // TAs who leave the previous plan
	faultRegret              // minus the sum of wishes, as a Number
	faultKinds
)

// tally counts each fault. Unlike a Score it is a sum over courses and TAs.
type tally [faultKinds]int64

func (t *tally) add(other *tally, times int64) {
	for f := range t {
		t[f] += times * other[f]
	}
}

// order lists faults from the gravest down.
type order []fault

func (o order) compare(a, b *tally) int {
	for _, f := range o {
		if a[f] != b[f] {
			return cmp.Compare(a[f], b[f])
		}
	}
	return 0
}

// fairness is the order without its last place, the sum of wishes.
func (o order) fairness() order { return o[:len(o)-1] }

func (m *market) order() order {
	switch {
	case m.previous != nil && m.goal.Best:
		return order{faultEmpty, faultHigher, faultMoved, faultEqual, faultShort, faultRegret}
	case m.previous != nil:
		return order{faultEmpty, faultHigher, faultMoved, faultShort, faultEqual, faultRegret}
	case m.goal.Best:
		return order{faultEmpty, faultHigher, faultEqual, faultShort, faultRegret}
	case m.goal.Priority == CoursesFirst:
		return order{faultEmpty, faultShort, faultHigher, faultEqual, faultRegret}
	default:
		return order{faultEmpty, faultHigher, faultShort, faultEqual, faultRegret}
	}
}

// aim is the sum of ratings that each course needs from its open seats. The
// goal Best is pursued as a series of aims, each above the last one met.
type aim struct {
	need     []Number
	fullOnly bool // a course with an empty seat is never short
}

func (m *market) aimAt(fullOnly bool, total func(seats int) Number) aim {
	need := make([]Number, len(m.courses))
	for x, course := range m.courses {
		if course.seats > 0 {
			need[x] = total(course.seats) - course.pinned
		}
	}
	return aim{need, fullOnly}
}

// targetAim is the problem's target; under Best it asks for nothing.
func (m *market) targetAim() aim {
	if m.goal.Best {
		return m.aimAt(true, Average{}.SumToMatch)
	}
	return m.aimAt(false, func(seats int) Number { return m.goal.Target * Number(seats) })
}

// holdingAim is the aim of a plan that is no worse than the given one.
func (m *market) holdingAim(r *rated) aim {
	if m.goal.Best {
		return m.aimAt(true, r.lowest.SumToMatch)
	}
	return m.targetAim()
}

// risingAim is, under Best, the aim of a plan with a higher lowest average.
func (m *market) risingAim(r *rated) aim { return m.aimAt(true, r.lowest.SumToBeat) }

func (a aim) shortfall(x int32, points Number, full bool) Number {
	if a.fullOnly && !full {
		return 0
	}
	return max(0, a.need[x]-points)
}

// complaintAgainst returns the fault, if any, of a TA who wishes for an option
// more than for their own when its course has the given cutoff.
func (o *option) complaintAgainst(cutoff int32) (fault, bool) {
	if o.level > cutoff && !o.excused {
		return faultHigher, true
	}
	return faultEqual, o.level >= cutoff
}

// ownFaults adds the faults that come with holding an option whatever others hold.
func (m *market) ownFaults(t *tally, o int32, times int64) {
	opt := &m.options[o]
	t[faultRegret] -= times * int64(opt.wish)
	if m.previous != nil && m.previous[opt.ta] != o {
		t[faultMoved] += times
	}
}

// courseFaults returns one course's share of a plan's tally, and its ratings.
func (m *market) courseFaults(x int32, held plan, goal aim) (t tally, points Number) {
	course := &m.courses[x]
	cutoff, size := course.levels(), int32(0)
	for _, o := range course.applicants {
		if opt := &m.options[o]; held[opt.ta] == o {
			cutoff = min(cutoff, opt.level)
			points += opt.rating
			size++
			m.ownFaults(&t, o, 1)
		}
	}
	for _, o := range course.from(cutoff) {
		if opt := &m.options[o]; held[opt.ta] >= opt.worse {
			kind, _ := opt.complaintAgainst(cutoff)
			t[kind]++
		}
	}
	t[faultEmpty] = int64(course.open - size)
	t[faultShort] = int64(goal.shortfall(x, points, size == course.open))
	return t, points
}

// rated is a plan with its exact standing.
type rated struct {
	held   plan
	faults tally
	lowest Average // of a full course
}

func (m *market) rate(held plan) rated { return m.rateAgainst(held, m.targetAim()) }

func (m *market) rateAgainst(held plan, target aim) rated {
	r, anyFull := rated{held: held}, false
	for x := range m.courses {
		course := &m.courses[x]
		faults, points := m.courseFaults(int32(x), held, target)
		r.faults.add(&faults, 1)
		average := Average{course.pinned + points, course.seats}
		if course.seats > 0 && faults[faultEmpty] == 0 && (!anyFull || average.Compare(r.lowest) < 0) {
			r.lowest, anyFull = average, true
		}
	}
	for ta, o := range held {
		if o == m.unplaced(int32(ta)) {
			m.ownFaults(&r.faults, o, 1)
		}
	}
	return r
}

// firstDifference returns the gravest fault on which two plans differ, and a
// negative sign when a is the better. Under Best, faultShort stands for the
// lowest average.
func (m *market) firstDifference(a, b *rated) (fault, int) {
	for _, f := range m.order() {
		sign := cmp.Compare(a.faults[f], b.faults[f])
		if f == faultShort && m.goal.Best {
			sign = b.lowest.Compare(a.lowest)
		}
		if sign != 0 {
			return f, sign
		}
	}
	return faultKinds, 0
}

func (m *market) better(a, b *rated) bool {
	_, sign := m.firstDifference(a, b)
	return sign < 0
}
