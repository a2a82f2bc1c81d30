package solver

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strings"
)

// market is a Problem as the searches see it. Pinned TAs are folded into their
// courses, and courses and TAs are renumbered in lottery order, which is why
// neither row order nor an early ID can affect a result.
//
// A course's applicants stand on levels, one for each distinct merit, with 0
// the lowest. A cutoff is a level; levels(x) is the cutoff of an empty course.
type market struct {
	problem *Problem
	goal    Goal
	courses []post
	tas     []int // each TA's index in the problem
	// options holds each TA's options in a run, most wished first. The last
	// of a run is being unplaced, and has the course nowhere().
	options []option
	first   []int32 // where each TA's run starts, and then len(options)
	ranked  bool    // no TA has two equal wishes
	// previous is the plan that a repair should keep to; nil otherwise.
	previous plan
	// noSubsets lets tests put the general search to departments that are
	// small enough to check.
	noSubsets bool
}

// post is a course.
type post struct {
	index  int    // in the problem
	seats  int    // pinned ones included
	open   int32  // seats that no pin takes
	pinned Number // the ratings of its pinned TAs
	// mayLack says that some plan with the most seats filled leaves one of these
	// empty. It is set by markShortages.
	mayLack    bool
	applicants []int32 // options, by rising level
	levelStart []int32 // where each level starts in applicants, and then their number
}

type option struct {
	ta, course, level int32
	// The TA's options before tier are wished more than this one, and those
	// from worse onwards less.
	tier, worse int32
	// excused marks a higher-grade complaint that a repair inherits. It then
	// counts as an equal-grade one, so that nobody is moved to mend it.
	excused      bool
	wish, rating Number
}

// plan holds the option that each TA of a market takes.
type plan []int32

func (m *market) nowhere() int32          { return int32(len(m.courses)) }
func (m *market) unplaced(ta int32) int32 { return m.first[ta+1] - 1 }
func (c *post) levels() int32             { return int32(len(c.levelStart) - 1) }

// between returns the applicants with from <= level < to.
func (c *post) between(from, to int32) []int32 {
	return c.applicants[c.levelStart[from]:c.levelStart[min(to, c.levels())]]
}

// from returns the applicants who clear a cutoff.
func (c *post) from(cutoff int32) []int32 { return c.applicants[c.levelStart[cutoff]:] }

func newMarket(p *Problem) *market {
	m := &market{problem: p, goal: p.Goal, ranked: true}
	courseAt := make([]int32, len(p.Courses))
	m.courses = make([]post, len(p.Courses))
	for x, index := range lottery(p.Seed, len(p.Courses), func(i int) string { return p.Courses[i].Key }) {
		seats := p.Courses[index].Seats
		courseAt[index], m.courses[x] = int32(x), post{index: index, seats: seats, open: int32(seats)}
	}
	isPinned := make([]bool, len(p.TAs))
	for _, pair := range p.Pairs {
		if pair.Pinned {
			course := &m.courses[courseAt[pair.Course]]
			course.open--
			course.pinned += pair.Rating
			isPinned[pair.TA] = true
		}
	}
	m.tas = slices.DeleteFunc(lottery(^p.Seed, len(p.TAs), func(i int) string { return p.TAs[i].Key }), func(ta int) bool { return isPinned[ta] })
	applications := m.gatherApplications(courseAt, func(pair *Pair) bool {
		return pair.Allowed() && !isPinned[pair.TA] && m.courses[courseAt[pair.Course]].open > 0
	})
	m.options = make([]option, 0, len(applications))
	for ta := range int32(len(m.tas)) {
		own := applications[m.first[ta]:m.first[ta+1]]
		slices.SortFunc(own, func(a, b application) int {
			return cmp.Or(cmp.Compare(b.wish, a.wish), cmp.Compare(a.course, b.course))
		})
		for _, a := range own {
			m.options = append(m.options, option{ta: ta, course: a.course, wish: a.wish, rating: a.rating})
		}
		m.markTiers(m.first[ta])
	}
	m.markLevels(applications)
	return m
}

// application is an option in the making.
type application struct {
	course       int32
	wish, rating Number
	merit        Merit
}

// gatherApplications sets first, and returns each TA's usable pairs in their run,
// with being unplaced. It reads the pairs in their own order, which is kind to
// the processor's cache.
func (m *market) gatherApplications(courseAt []int32, usable func(*Pair) bool) []application {
	p := m.problem
	next := make([]int32, len(p.TAs)) // counts at first, and then places
	for i := range p.Pairs {
		if usable(&p.Pairs[i]) {
			next[p.Pairs[i].TA]++
		}
	}
	m.first = make([]int32, len(m.tas)+1)
	for ta, index := range m.tas {
		m.first[ta+1], next[index] = m.first[ta]+next[index]+1, m.first[ta]
	}
	applications := make([]application, m.first[len(m.tas)])
	for i := range p.Pairs {
		if pair := &p.Pairs[i]; usable(pair) {
			applications[next[pair.TA]] = application{courseAt[pair.Course], pair.Wish, pair.Rating, p.Merit(*pair)}
			next[pair.TA]++
		}
	}
	for ta := range int32(len(m.tas)) {
		applications[m.unplaced(ta)].course = m.nowhere()
	}
	return applications
}

// markTiers groups the last TA's options, which start at first, by wish.
func (m *market) markTiers(first int32) {
	for end := int32(len(m.options)); first < end; {
		worse := first + 1
		for worse < end && m.options[worse].wish == m.options[first].wish {
			worse++
			m.ranked = false
		}
		for o := first; o < worse; o++ {
			m.options[o].tier, m.options[o].worse = first, worse
		}
		first = worse
	}
}

func (m *market) markLevels(applications []application) {
	type standing struct {
		merit  Merit
		option int32
	}
	byCourse := groupIndexes(len(m.courses)+1, len(m.options), func(o int) int { return int(m.options[o].course) })
	var row []standing
	for x := range m.courses {
		row = row[:0]
		for _, o := range byCourse[x] {
			row = append(row, standing{applications[o].merit, int32(o)})
		}
		slices.SortFunc(row, func(a, b standing) int {
			if a.merit == b.merit {
				return int(a.option - b.option)
			}
			return a.merit.Compare(b.merit)
		})
		course := &m.courses[x]
		course.applicants, course.levelStart = make([]int32, len(row)), make([]int32, 0, len(row)+1)
		for i, s := range row {
			if i == 0 || s.merit != row[i-1].merit {
				course.levelStart = append(course.levelStart, int32(i))
			}
			course.applicants[i], m.options[s.option].level = s.option, course.levels()
		}
		course.levelStart = append(course.levelStart, int32(len(row)))
	}
}

// lottery orders 0..n-1 by a ticket drawn from the seed and each one's key.
func lottery(seed int64, n int, key func(int) string) []int {
	type entry struct {
		ticket uint64
		index  int
	}
	entries := make([]entry, n)
	for i := range entries {
		hash := fnv.New64a()
		_, _ = hash.Write([]byte(key(i))) // a hash never fails
		entries[i] = entry{scramble(hash.Sum64() ^ scramble(uint64(seed))), i}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.ticket != b.ticket {
			return cmp.Compare(a.ticket, b.ticket)
		}
		return cmp.Or(strings.Compare(key(a.index), key(b.index)), a.index-b.index)
	})
	order := make([]int, n)
	for i, e := range entries {
		order[i] = e.index
	}
	return order
}

func (m *market) emptyPlan() plan {
	held := make(plan, len(m.tas))
	for ta := range held {
		held[ta] = m.unplaced(int32(ta))
	}
	return held
}

// planOf keeps those placements of an allocation that are options. It may
// over-fill courses.
func (m *market) planOf(allocation Allocation) plan {
	held := m.emptyPlan()
	for o, opt := range m.options {
		if ta := m.tas[opt.ta]; opt.course != m.nowhere() && ta < len(allocation) && allocation[ta] == m.courses[opt.course].index {
			held[opt.ta] = int32(o)
		}
	}
	return held
}

func (m *market) allocationOf(held plan) Allocation {
	allocation := m.problem.PinsOnly()
	for ta, o := range held {
		if x := m.options[o].course; x != m.nowhere() {
			allocation[m.tas[ta]] = m.courses[x].index
		}
	}
	return allocation
}

// lowestLevels returns each course's true cutoff under a plan.
func (m *market) lowestLevels(held plan) []int32 {
	lowest := make([]int32, len(m.courses))
	for x := range lowest {
		lowest[x] = m.courses[x].levels()
	}
	for _, o := range held {
		if opt := &m.options[o]; opt.course != m.nowhere() {
			lowest[opt.course] = min(lowest[opt.course], opt.level)
		}
	}
	return lowest
}
