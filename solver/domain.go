package solver

import "slices"

// question asks for a plan that fills as many seats as can be filled and keeps
// each fault within a budget.
type question struct {
	budget tally // unlimited where it does not matter
	focus  fault // the fault whose lower bound is wanted
	aim    aim
	// needsFullCourse rules out a lowest average of 0 for want of any full course.
	needsFullCourse bool
}

const unlimited = 1 << 62

// newQuestion limits the given faults to their counts, and no other.
func newQuestion(limited order, counts *tally, focus fault, goal aim) question {
	q := question{focus: focus, aim: goal}
	for f := range faultKinds {
		q.budget[f] = unlimited
		if f != faultEmpty && slices.Contains(limited, f) {
			q.budget[f] = counts[f]
		}
	}
	return q
}

// answeredBy takes a plan that fills the most seats.
func (q *question) answeredBy(m *market, held plan) bool {
	r := m.rateAgainst(held, q.aim)
	for f, budget := range q.budget {
		if r.faults[f] > budget {
			return false
		}
	}
	return !q.needsFullCourse || r.lowest.Sum > 0
}

// domain is what a branch of the complete search still permits: some options
// for each TA, and a range for each course's true cutoff. narrow draws the
// consequences of the faults whose budget is 0; the relaxation weighs the rest.
type domain struct {
	m     *market
	meter *meter
	aim   aim
	// tolerated is, by course, how many levels, from the cutoff up, may hold a TA who
	// envies the course: none, one (equal-grade complaints) or all.
	tolerated []int32
	mustMeet  bool   // no shortfall is allowed
	mustFill  []bool // by course

	alive       []bool  // by option
	left        []int32 // by TA: how many options are alive
	best, worst []int32 // by TA: the first and last that are
	lo, hi      []int32 // by course

	trail   []trailEntry
	dirty   []int32 // courses to look at again
	isDirty []bool
	failed  bool
	// failures counts, by course, the dead ends that it took part in.
	failures []int64
	matching matching
	ratings  []Number // scratch
}

const everyLevel = 1 << 30

// trailEntry undoes the death of an option, or restores a course's range.
type trailEntry struct {
	option         int32
	course, lo, hi int32
}

// newDomain starts from a plan that fills the most seats, in a market whose
// shortages are marked.
func newDomain(m *market, meter *meter, q question, full plan) *domain {
	n := len(m.courses)
	d := &domain{
		m: m, meter: meter, aim: q.aim, mustMeet: q.budget[faultShort] == 0,
		mustFill: make([]bool, n), alive: slices.Repeat([]bool{true}, len(m.options)),
		lo: make([]int32, n), hi: make([]int32, n), isDirty: make([]bool, n), failures: make([]int64, n),
	}
	var tolerated int32
	if q.budget[faultHigher] > 0 || m.previous != nil {
		tolerated = everyLevel
	} else if q.budget[faultEqual] > 0 {
		tolerated = 1
	}
	d.tolerated = slices.Repeat([]int32{tolerated}, n)
	for ta := range m.tas {
		d.left = append(d.left, m.first[ta+1]-m.first[ta])
		d.best, d.worst = append(d.best, m.first[ta]), append(d.worst, m.first[ta+1]-1)
	}
	for x := range m.nowhere() {
		d.hi[x] = m.courses[x].levels()
		d.touch(x)
	}
	// A plan fills the most seats exactly when it fills every course outside
	// the shortages, and places all of a shortage's applicants inside it.
	needed := make([]bool, len(m.tas))
	for x, course := range m.courses {
		d.mustFill[x] = !course.mayLack
		for _, o := range course.applicants {
			needed[m.options[o].ta] = needed[m.options[o].ta] || course.mayLack
		}
	}
	for o, opt := range m.options {
		if needed[opt.ta] && (opt.course == m.nowhere() || d.mustFill[opt.course]) {
			d.kill(int32(o))
		}
	}
	d.matching = newMatching(d, full)
	meter.work += 6 * int64(len(m.options))
	return d
}

func (d *domain) touch(x int32) {
	if x != d.m.nowhere() && !d.isDirty[x] {
		d.isDirty[x], d.dirty = true, append(d.dirty, x)
	}
}

func (d *domain) kill(o int32) {
	if !d.alive[o] {
		return
	}
	ta := d.m.options[o].ta
	if d.left[ta] == 1 {
		d.failed = true
		return
	}
	d.alive[o] = false
	d.left[ta]--
	d.trail = append(d.trail, trailEntry{option: o})
	for !d.alive[d.best[ta]] {
		d.best[ta]++
	}
	for !d.alive[d.worst[ta]] {
		d.worst[ta]--
	}
	d.touch(d.m.options[o].course)
	for other := d.m.first[ta]; other < d.m.options[d.best[ta]].worse; other++ {
		d.touch(d.m.options[other].course)
	}
	d.meter.work += 10
}

// place kills a TA's other options.
func (d *domain) place(o int32) {
	ta := d.m.options[o].ta
	d.failed = d.failed || !d.alive[o]
	for other := d.best[ta]; other <= d.worst[ta]; other++ {
		if other != o {
			d.kill(other)
		}
	}
}

// restrict narrows the range of a course's cutoff.
func (d *domain) restrict(x, lo, hi int32) {
	lo, hi = max(lo, d.lo[x]), min(hi, d.hi[x])
	if lo > hi {
		d.failed = true
	} else if lo != d.lo[x] || hi != d.hi[x] {
		d.trail = append(d.trail, trailEntry{noOption, x, d.lo[x], d.hi[x]})
		d.lo[x], d.hi[x] = lo, hi
		d.touch(x)
	}
}

// undo returns to the state in which the trail had this length.
func (d *domain) undo(mark int) {
	for _, entry := range slices.Backward(d.trail[mark:]) {
		if o := entry.option; o == noOption {
			d.lo[entry.course], d.hi[entry.course] = entry.lo, entry.hi
		} else {
			ta := d.m.options[o].ta
			d.alive[o], d.best[ta], d.worst[ta] = true, min(d.best[ta], o), max(d.worst[ta], o)
			d.left[ta]++
		}
	}
	for _, x := range d.dirty {
		d.isDirty[x] = false
	}
	d.trail, d.dirty, d.failed = d.trail[:mark], d.dirty[:0], false
}

// mayFillACourse reports whether some course with seats has enough applicants left.
func (d *domain) mayFillACourse() bool {
	return slices.ContainsFunc(d.m.courses, func(course post) bool {
		missing := course.open
		for _, o := range course.applicants {
			if d.alive[o] {
				missing--
			}
		}
		return course.seats > 0 && missing <= 0
	})
}

// mayEnvy and mustEnvy report whether an option's TA can, or is sure to, end
// up with a course that they wish for less.
func (d *domain) mayEnvy(opt *option) bool  { return d.worst[opt.ta] >= opt.worse }
func (d *domain) mustEnvy(opt *option) bool { return d.best[opt.ta] >= opt.worse }

// claims reports whether a TA who does not get this option is sure to envy it.
func (d *domain) claims(o int32) bool {
	opt := &d.m.options[o]
	return d.best[opt.ta] == o && !slices.Contains(d.alive[o+1:opt.worse], true)
}

// narrow removes what cannot be part of an answer, and reports whether anything is left.
func (d *domain) narrow() bool {
	for !d.failed {
		for len(d.dirty) > 0 && !d.failed {
			x := d.dirty[len(d.dirty)-1]
			d.dirty, d.isDirty[x] = d.dirty[:len(d.dirty)-1], false
			if d.narrowCourse(x); d.failed {
				d.failures[x]++
			}
		}
		if d.failed {
			break
		}
		if d.matching.narrow(); len(d.dirty) == 0 {
			break
		}
	}
	return !d.failed
}

func (d *domain) narrowCourse(x int32) {
	m, course := d.m, &d.m.courses[x]
	d.meter.work += 5*int64(len(course.applicants)) + 10
	lo, hi := d.lo[x], d.hi[x]
	var candidates, placed, claimants int32
	lowestAlive := course.levels()
	for _, o := range slices.Backward(course.from(lo)) {
		opt := &m.options[o]
		if d.mustEnvy(opt) {
			lo = max(lo, opt.level+1-d.tolerated[x])
		}
		if !d.alive[o] {
			continue
		}
		if opt.level >= lo {
			lowestAlive = opt.level
		}
		if candidates++; candidates == course.open && d.mustFill[x] {
			hi = min(hi, opt.level)
		}
		if d.left[opt.ta] == 1 {
			hi = min(hi, opt.level)
			placed++
		}
		if d.claims(o) {
			if claimants++; claimants > course.open {
				lo = max(lo, opt.level+1-d.tolerated[x])
			}
		}
	}
	if placed > course.open || d.mustFill[x] && candidates < course.open {
		d.failed = true
		return
	}
	d.restrict(x, max(lo, lowestAlive), hi)
	for _, o := range course.applicants {
		opt := &m.options[o]
		if opt.level < d.lo[x] || placed == course.open && d.left[opt.ta] > 1 {
			d.kill(o)
		}
		for opt.level >= d.hi[x]+d.tolerated[x] && d.mayEnvy(opt) && !d.failed {
			d.kill(d.worst[opt.ta])
		}
	}
	if d.mustMeet && d.aim.need[x] > 0 && (d.mustFill[x] || !d.aim.fullOnly) && !d.failed {
		d.narrowByRatings(x)
	}
}

// narrowByRatings drops applicants with whom a course cannot meet its aim, and
// cutoffs that would exclude too many good ones.
func (d *domain) narrowByRatings(x int32) {
	m, course := d.m, &d.m.courses[x]
	applicants := course.from(d.lo[x])
	missing, room := d.aim.need[x], int(course.open)
	for _, o := range applicants {
		if opt := &m.options[o]; d.alive[o] && d.left[opt.ta] == 1 {
			missing -= opt.rating
			room--
		}
	}
	top, reachedAt := d.ratings[:0], int32(-1) // the best ratings so far, rising
	if missing <= 0 || room < 0 {
		return
	}
	for _, o := range slices.Backward(applicants) {
		opt := &m.options[o]
		if !d.alive[o] || d.left[opt.ta] == 1 {
			continue
		}
		at, _ := slices.BinarySearch(top, opt.rating)
		top, missing = slices.Insert(top, at, opt.rating), missing-opt.rating
		if len(top) > room {
			missing += top[0]
			top = slices.Delete(top, 0, 1)
		}
		if missing <= 0 {
			reachedAt = max(reachedAt, opt.level)
		}
	}
	d.ratings = top
	d.meter.work += 6 * int64(len(applicants))
	d.restrict(x, 0, reachedAt)
	if d.failed || len(top) < room {
		return
	}
	for _, o := range applicants {
		if opt := &m.options[o]; d.left[opt.ta] > 1 && opt.rating < top[0]+missing {
			d.kill(o)
		}
	}
}
