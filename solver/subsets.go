package solver

import (
	"cmp"
	"math/bits"
	"slices"
)

// The subset search takes departments up to this size; its tables have a row
// for each course that has applicants, and a column for each set of TAs.
const (
	mostSubsetTAs     = 12
	mostSubsetCourses = 160
)

// subsetSearch finds the best plan of a department with few TAs, on every place
// of the order at once.
//
// It branches on ranges of cutoffs. Its bound gives each course a team in turn,
// by dynamic programming over the set of TAs used so far. That is exact for
// every fault but complaints, of which it counts those that are certain: the
// ones that the top of each range would draw, and the ones from TAs who are sure
// to end up in a course that they want less.
type subsetSearch struct {
	m       *market
	meter   *meter
	limit   int64
	order   order
	aim     aim
	courses []int32 // those with applicants, most wanted first
	stageOf []int   // by course: its place in courses
	lo, hi  []int32 // by course
	// fullBit marks the states that have a full course, when one is needed.
	fullBit taSet
	fixed   cost // of the courses with no applicants
	start   taSet

	rest   [][]cost  // by stage and set: a bound on completing it, good for every branch
	stages [][]state // by stage: the states that may still beat toBeat
	slot   []int32   // by set: its place in the stage being built, if it is there

	toBeat cost
	found  plan
}

type taSet uint16

// cost is a tally with its faults in order.
type cost [faultKinds]int64

func (c *cost) plus(other *cost) cost {
	return cost{c[0] + other[0], c[1] + other[1], c[2] + other[2], c[3] + other[3], c[4] + other[4], c[5] + other[5]}
}

func (c *cost) below(other *cost) bool {
	for i := range c {
		if c[i] != other[i] {
			return c[i] < other[i]
		}
	}
	return false
}

type state struct {
	used taSet
	from int32 // in the stage before
	cost cost
}

func (m *market) fitsSubsetSearch() bool {
	return !m.noSubsets && len(m.tas) <= mostSubsetTAs && len(m.wantedCourses()) <= mostSubsetCourses
}

// wantedCourses lists the courses that have applicants, the most wanted first.
func (m *market) wantedCourses() (courses []int32) {
	pull := make([]int32, len(m.courses))
	for x, course := range m.courses {
		for _, o := range course.applicants {
			pull[x] += m.first[m.options[o].ta+1] - m.options[o].worse
		}
		if len(course.applicants) > 0 {
			courses = append(courses, int32(x))
		}
	}
	slices.SortStableFunc(courses, func(a, b int32) int { return cmp.Compare(pull[b], pull[a]) })
	return courses
}

// bestBySubsets returns the best plan, and whether it finished proving so.
func (m *market) bestBySubsets(best rated, meter *meter, limit int64) (plan, bool) {
	improve := func(goal aim, needsFullCourse bool, toBeat tally) bool {
		s := newSubsetSearch(m, meter, limit, goal, needsFullCourse)
		s.toBeat = s.costOf(&toBeat)
		if s.explore(); s.found == nil {
			return false
		}
		best = m.rate(s.found)
		return true
	}
	for rising := m.goal.Best; rising && meter.within(limit); {
		// Only meeting the aim outright, or a gain on a graver fault, will do.
		toBeat := best.faults
		toBeat[faultShort], toBeat[faultRegret] = 1, -unlimited
		rising = improve(m.risingAim(&best), true, toBeat)
	}
	improve(m.holdingAim(&best), m.goal.Best && best.lowest.Sum > 0, best.faults)
	return best.held, meter.within(limit)
}

func newSubsetSearch(m *market, meter *meter, limit int64, goal aim, needsFullCourse bool) *subsetSearch {
	s := &subsetSearch{
		m: m, meter: meter, limit: limit, order: m.order(), aim: goal, courses: m.wantedCourses(),
		lo: make([]int32, len(m.courses)), hi: make([]int32, len(m.courses)), slot: make([]int32, 2<<len(m.tas)),
	}
	if needsFullCourse {
		s.fullBit = 1 << len(m.tas)
	}
	nobody := m.emptyPlan()
	for x, course := range m.courses {
		if s.hi[x] = course.levels(); len(course.applicants) == 0 {
			faults, _ := m.courseFaults(int32(x), nobody, goal)
			share := s.costOf(&faults)
			s.fixed = s.fixed.plus(&share)
			if course.open == 0 && course.seats > 0 {
				s.start = s.fullBit
			}
		}
	}
	s.stageOf = make([]int, len(m.courses))
	for stage, x := range s.courses {
		s.stageOf[x] = stage
	}
	s.stages = make([][]state, len(s.courses)+1)
	s.boundTheRest()
	return s
}

func (s *subsetSearch) costOf(faults *tally) (c cost) {
	for i, f := range s.order {
		c[i] = faults[f]
	}
	return c
}

// boundTheRest runs the dynamic program backwards, with the widest ranges.
func (s *subsetSearch) boundTheRest() {
	options := s.optionCosts()
	s.rest = make([][]cost, len(s.courses)+1)
	for stage := len(s.courses); stage >= 0; stage-- {
		s.rest[stage] = make([]cost, 1<<len(s.m.tas))
		if !s.meter.within(s.limit) {
			continue
		}
		if stage == len(s.courses) {
			for used := range s.rest[stage] {
				s.rest[stage][used] = s.unplacedCost(taSet(used), options)
			}
			continue
		}
		teams := s.teamsAt(stage, options)
		teams.ifUsed = 0 // a narrower range may count these in an earlier stage
		for used := range s.rest[stage] {
			least := cost{unlimited}
			teams.each(taSet(used), func(team taSet, own cost) {
				if total := own.plus(&s.rest[stage+1][taSet(used)|team]); total.below(&least) {
					least = total
				}
			})
			s.rest[stage][used] = least
		}
	}
}

// optionCosts counts the complaints that the top of each range would draw.
func (s *subsetSearch) optionCosts() []cost {
	m := s.m
	costs := make([]cost, len(m.options))
	var above, seen tally
	for o := range int32(len(m.options)) {
		opt := &m.options[o]
		if o == m.first[opt.ta] {
			seen = tally{}
		}
		if o == opt.tier {
			above = seen
		}
		faults := above
		m.ownFaults(&faults, o, 1)
		if costs[o] = s.costOf(&faults); opt.course != m.nowhere() {
			if kind, complains := opt.complaintAgainst(s.hi[opt.course]); complains {
				seen[kind]++
			}
		}
	}
	return costs
}

func (s *subsetSearch) unplacedCost(used taSet, options []cost) (total cost) {
	for ta := range int32(len(s.m.tas)) {
		if used>>ta&1 == 0 {
			total = total.plus(&options[s.m.unplaced(ta)])
		}
	}
	return total
}

// relax returns the plan of least bound within the ranges, or nil if no bound beats toBeat.
func (s *subsetSearch) relax() (plan, cost) {
	options := s.optionCosts()
	s.stages[0] = append(s.stages[0][:0], state{used: s.start, cost: s.fixed})
	for stage := range s.courses {
		if len(s.stages[stage]) == 0 || !s.meter.within(s.limit) {
			return nil, cost{}
		}
		s.advance(stage, s.teamsAt(stage, options))
	}
	last, least := -1, s.toBeat
	for i, end := range s.stages[len(s.courses)] {
		total := s.unplacedCost(end.used, options)
		if total = total.plus(&end.cost); end.used&s.fullBit != s.fullBit {
			total[slices.Index(s.order, faultShort)]++
		}
		if total.below(&least) {
			last, least = i, total
		}
	}
	if last < 0 {
		return nil, cost{}
	}
	held := s.m.emptyPlan()
	for stage, x := range slices.Backward(s.courses) {
		end := s.stages[stage+1][last]
		last = int(end.from)
		for _, o := range s.m.courses[x].applicants {
			if ta := s.m.options[o].ta; (end.used^s.stages[stage][last].used)>>ta&1 == 1 {
				held[ta] = o
			}
		}
	}
	return held, least
}

func (s *subsetSearch) advance(stage int, teams *teamList) {
	next, seats := s.stages[stage+1][:0], int(s.m.courses[s.courses[stage]].open)
	for i := range s.stages[stage] {
		from := &s.stages[stage][i]
		teams.each(from.used, func(team taSet, own cost) {
			to := state{from.used | team, int32(i), own.plus(&from.cost)}
			if bound := to.cost.plus(&s.rest[stage+1][to.used&^s.fullBit]); !bound.below(&s.toBeat) {
				return
			}
			if bits.OnesCount16(uint16(team)) == seats {
				to.used |= s.fullBit
			}
			if at := int(s.slot[to.used]); at >= len(next) || next[at].used != to.used {
				s.slot[to.used], next = int32(len(next)), append(next, to)
			} else if to.cost.below(&next[at].cost) {
				next[at] = to
			}
		})
	}
	s.stages[stage+1] = next
}

func (s *subsetSearch) explore() {
	held, bound := s.relax()
	if held == nil {
		return
	}
	r := s.m.rateAgainst(held, s.aim)
	if s.fullBit != 0 && r.lowest.Count == 0 {
		r.faults[faultShort]++
	}
	if actual := s.costOf(&r.faults); actual.below(&s.toBeat) {
		s.toBeat, s.found = actual, held
	}
	if !bound.below(&s.toBeat) {
		return
	}
	x, cutoff := s.mostUndercounted(held)
	lo, hi := s.lo[x], s.hi[x]
	s.lo[x] = cutoff + 1
	s.explore()
	s.lo[x], s.hi[x] = lo, cutoff
	s.explore()
	s.hi[x] = hi
}

// mostUndercounted returns the course, and its true cutoff, whose complaints the
// top of its range misses most.
func (s *subsetSearch) mostUndercounted(held plan) (course, cutoff int32) {
	lowest := s.m.lowestLevels(held)
	var most cost
	for stage, x := range s.courses {
		var missed tally
		for _, o := range s.m.courses[x].from(lowest[x]) {
			if opt := &s.m.options[o]; held[opt.ta] >= opt.worse && !s.sureToEnvy(stage, o, held) {
				opt.countBeyond(&missed, lowest[x], s.hi[x])
			}
		}
		if c := s.costOf(&missed); most.below(&c) {
			course, most = x, c
		}
	}
	return course, lowest[course]
}

// countBeyond adds the change in an envious TA's complaint when the cutoff is
// lower than was counted.
func (o *option) countBeyond(t *tally, cutoff, counted int32) {
	if kind, complains := o.complaintAgainst(cutoff); complains {
		t[kind]++
	}
	if kind, complains := o.complaintAgainst(counted); complains {
		t[kind]--
	}
}
