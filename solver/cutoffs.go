package solver

import "slices"

// Cutoffs decides exactly whether a valid problem with ranked wishes has a fair
// allocation, in the time that it takes to sort. The one it gives is the best for
// every TA; under Best, among those with the highest lowest average. When some
// TA has two equal wishes, the answer is Unknown.
func Cutoffs(p *Problem) Decision {
	m := newMarket(p)
	if !m.ranked {
		return Decision{Method: MethodCutoffs}
	}
	return m.decideByCutoffs()
}

func (m *market) decideByCutoffs() Decision {
	r := newRaising(m)
	if r.empty > 0 || r.pinsMissTarget() {
		reasons := m.countingReasons()
		if len(reasons) == 0 {
			reasons = r.reasons(r.shortCourses())
		}
		return Decision{FairExists: No, Method: MethodCutoffs, Reasons: reasons}
	}
	if m.goal.Best {
		r.raiseLowestAverage()
	}
	return Decision{FairExists: Yes, Method: MethodCutoffs, Allocation: m.allocationOf(r.held)}
}

// raising sends each TA to their favourite course whose cutoff they clear, and
// raises the cutoff of any course that is over-full, or full and below target.
//
// Invariant: no cutoff is above that of any fair allocation. A course whose
// cutoff equalled its own there would attract only members of its team there,
// so it would be neither over-full nor full and below target.
//
// A TA with two favourites goes to neither until one turns them away. That
// keeps the invariant for tied wishes, though it then decides less.
type raising struct {
	m      *market
	target aim
	cutoff []int32
	held   plan    // being unplaced stands for waiting too
	next   []int32 // each TA's first option whose cutoff they may still clear
	// arrived is the cutoff that each TA's course had when they came to it.
	arrived []int32
	callers []heap[caller] // by course: those who hold it, or wait with it as a favourite
	called  []int32        // by TA: the end of the last tier that they called on
	size    []int32
	points  []Number
	empty   int // open seats that nobody holds
	// lastRefusal is the state of each course just before its cutoff last rose.
	lastRefusal []refusal
	pending     []int32 // courses to look at again

	// Under Best, a full course must average more than toBeat, and the moves
	// since the last fair allocation are kept so as to return to it.
	toBeat   *Average
	undo     []int32
	averages heap[courseAverage]
}

type caller struct{ level, option int32 }

func (a caller) Before(b caller) bool { return a.level < b.level }

type refusal struct {
	overFull bool
	level    int32
	points   Number
	turned   []int32 // TAs
}

type courseAverage struct {
	average Average
	course  int32
}

func (a courseAverage) Before(b courseAverage) bool { return a.average.Compare(b.average) < 0 }

func newRaising(m *market) *raising {
	n := len(m.courses)
	r := &raising{
		m: m, target: m.targetAim(), held: m.emptyPlan(), next: slices.Clone(m.first), arrived: make([]int32, len(m.tas)),
		cutoff: make([]int32, n), size: make([]int32, n), points: make([]Number, n), lastRefusal: make([]refusal, n),
	}
	r.callers, r.called = make([]heap[caller], n), make([]int32, len(m.tas))
	for _, course := range m.courses {
		r.empty += int(course.open)
	}
	for ta := range m.tas {
		r.send(int32(ta))
	}
	r.settle() // only now, so that a refusal is of everyone who came first
	return r
}

func (r *raising) clears(o int32) bool {
	opt := &r.m.options[o]
	return opt.course == r.m.nowhere() || opt.level >= r.cutoff[opt.course]
}

// send places a TA who holds nothing, unless they have two favourites.
func (r *raising) send(ta int32) {
	for !r.clears(r.next[ta]) {
		r.next[ta]++
	}
	o := r.next[ta]
	opt := &r.m.options[o]
	favourites, newTier := 0, r.called[ta] != opt.worse
	r.called[ta] = opt.worse
	for other := o; other < opt.worse && opt.course != r.m.nowhere(); other++ {
		if favourite := &r.m.options[other]; r.clears(other) {
			if favourites++; newTier {
				r.callers[favourite.course].push(caller{favourite.level, other})
			}
		}
	}
	if favourites == 1 {
		r.held[ta], r.arrived[ta] = o, r.cutoff[opt.course]
		r.count(opt, 1)
		r.pending = append(r.pending, opt.course)
	}
}

func (r *raising) count(opt *option, change int32) {
	r.size[opt.course] += change
	r.points[opt.course] += Number(change) * opt.rating
	r.empty -= int(change)
}

func (r *raising) average(x int32) Average {
	return Average{r.m.courses[x].pinned + r.points[x], r.m.courses[x].seats}
}

func (r *raising) mustRaise(x int32) bool {
	if open := r.m.courses[x].open; r.size[x] != open || open == 0 {
		return r.size[x] > open
	}
	return r.points[x] < r.target.need[x] || r.toBeat != nil && r.average(x).Compare(*r.toBeat) <= 0
}

func (r *raising) settle() {
	for len(r.pending) > 0 {
		x := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		for r.mustRaise(x) {
			r.raise(x)
		}
		if r.toBeat != nil {
			r.averages.push(courseAverage{r.average(x), x})
		}
	}
}

// raise turns away everyone on the lowest level that has a caller.
func (r *raising) raise(x int32) {
	course, last := &r.m.courses[x], &r.lastRefusal[x]
	callers := &r.callers[x]
	*last = refusal{r.size[x] > course.open, (*callers)[0].level, r.points[x], last.turned[:0]}
	r.cutoff[x] = last.level + 1
	for len(*callers) > 0 && (*callers)[0].level == last.level {
		o := callers.pop().option
		opt := &r.m.options[o]
		nowhere := r.m.unplaced(opt.ta)
		if r.held[opt.ta] == o {
			r.held[opt.ta] = nowhere
			r.count(opt, -1)
			last.turned = append(last.turned, opt.ta)
			if r.toBeat != nil {
				r.undo = append(r.undo, o)
			}
		}
		if r.held[opt.ta] == nowhere {
			r.send(opt.ta)
		}
	}
}

// raiseLowestAverage goes from one fair allocation to the next with a higher
// lowest average, and leaves the last of them in held.
func (r *raising) raiseLowestAverage() {
	for x, course := range r.m.courses {
		if course.seats > 0 {
			r.averages.push(courseAverage{r.average(int32(x)), int32(x)})
		}
	}
	for len(r.averages) > 0 && r.empty == 0 {
		lowest := r.averages.pop()
		if lowest.average != r.average(lowest.course) {
			continue
		}
		if r.toBeat == nil || lowest.average.Compare(*r.toBeat) > 0 {
			r.toBeat, r.undo = &lowest.average, r.undo[:0]
		}
		if r.m.courses[lowest.course].open == 0 {
			break
		}
		r.pending = append(r.pending, lowest.course)
		r.settle()
	}
	for _, o := range slices.Backward(r.undo) {
		r.held[r.m.options[o].ta] = o
	}
}

func (r *raising) pinsMissTarget() bool {
	for x, course := range r.m.courses {
		if course.open == 0 && r.target.need[x] > 0 {
			return true
		}
	}
	return false
}

func (r *raising) shortCourses() (short []int32) {
	for x, course := range r.m.courses {
		if r.size[x] < course.open {
			short = append(short, int32(x))
		}
	}
	return short
}
