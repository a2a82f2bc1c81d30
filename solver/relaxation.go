package solver

import "slices"

// relaxation bounds a question from below by letting every TA and every course
// choose on their own. A TA picks an option. A course picks its cutoff, its
// team, and which other applicants envy it. A toll on each "holds" and each
// "envies" is charged to the TA and refunded to the course, so the tolls cancel
// in any real plan, and the sum of everyone's cheapest choice is a lower bound
// whatever the tolls are. ascend tunes them with deflected subgradient steps.
//
// The arithmetic is in whole numbers and rounds down, so a bound is a proof.
type relaxation struct {
	d *domain
	q question
	// weight is the cost of each grain of each fault. That of the focus is
	// fixed; the others are tuned like tolls.
	weight, grain tally
	tolls         []toll    // by option
	drift         tally     // the recent excess of each fault over its budget, in shares
	used          tally     // by the latest choices, in grains
	value         int64     // of the latest choices, less the weighted budgets
	bestValue     int64     // in the current ascent
	cutoffCosts   [][]int64 // by course and cutoff: a lower bound on the extra cost of choosing it
	cutoffShares  [][]int32 // how often each was chosen lately
	team          teamChooser
	saved         []toll
}

type toll struct {
	holds, envies int64
	// The TA's choice less the course's, now and as a moving average.
	holdsGap, enviesGap     int32
	holdsDrift, enviesDrift int32
	share                   int32 // how often the TA chose it lately
}

const (
	whole      = 1 << 10 // a share of 100%
	focusCost  = 1 << 20
	mostWeight = 1 << 28
	impossible = 1 << 58 // the cost of a choice that the question rules out
)

func newRelaxation(d *domain, q question) *relaxation {
	m := d.m
	r := &relaxation{d: d, q: q, tolls: make([]toll, len(m.options)), grain: m.grains(q.aim)}
	for f, budget := range q.budget {
		switch {
		case budget == unlimited:
		case fault(f) == q.focus:
			r.weight[f] = focusCost
		case budget == 0 && fault(f) != faultRegret:
			r.weight[f] = mostWeight
		default:
			r.weight[f] = 4 * focusCost
		}
	}
	for _, course := range m.courses {
		r.cutoffCosts = append(r.cutoffCosts, make([]int64, course.levels()+1))
		r.cutoffShares = append(r.cutoffShares, make([]int32, course.levels()+1))
	}
	return r
}

// grains gives the amount of each fault that the relaxation counts as one: the
// largest that measures it exactly, unless that is too fine to weigh.
func (m *market) grains(goal aim) tally {
	var rating, wish, mostRating, mostWish Number
	for _, opt := range m.options {
		rating, wish = gcd(rating, opt.rating), gcd(wish, opt.wish)
		mostRating, mostWish = max(mostRating, opt.rating), max(mostWish, opt.wish)
	}
	for _, need := range goal.need {
		if !goal.fullOnly {
			rating = gcd(rating, max(need, 0))
		}
		mostRating = max(mostRating, need/64)
	}
	const mostGrains = 256
	grain := tally{1, 1, 1, 1, 1, 1}
	grain[faultShort], grain[faultRegret] = int64(max(rating, mostRating/mostGrains, 1)), int64(max(wish, mostWish/mostGrains, 1))
	return grain
}

func gcd(a, b Number) Number {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// inGrains rounds down, so that a sum of parts is never above the whole.
func (r *relaxation) inGrains(f fault, amount int64) int64 {
	if amount < 0 {
		amount -= r.grain[f] - 1
	}
	return amount / r.grain[f]
}

// evaluate makes everyone's cheapest choice, and sets value. A value above 0
// proves that the domain holds no answer.
func (r *relaxation) evaluate() {
	m := r.d.m
	r.value, r.used = 0, tally{}
	for ta := range int32(len(m.tas)) {
		r.chooseOption(ta)
	}
	for x := range m.nowhere() {
		cost := r.chooseTeam(x)
		if cost >= impossible/2 {
			r.d.failures[x]++
			r.value = impossible
			return
		}
		r.value += cost
	}
	for f, budget := range r.q.budget {
		if budget != unlimited {
			r.value -= r.weight[f] * r.inGrains(fault(f), budget)
		}
	}
}

// eachOption calls visit with the cost to a TA of each living option.
func (r *relaxation) eachOption(ta int32, visit func(o int32, cost int64)) {
	d, m := r.d, r.d.m
	var envied, inTier int64
	for o, last := m.first[ta], d.worst[ta]; o <= last; o++ {
		if o == m.options[o].tier {
			envied, inTier = envied+inTier, 0
		}
		inTier += r.tolls[o].envies
		if d.alive[o] {
			visit(o, envied+r.tolls[o].holds+r.ownCost(o))
		}
	}
}

func (r *relaxation) ownCost(o int32) int64 {
	if r.weight[faultMoved] == 0 && r.weight[faultRegret] == 0 {
		return 0
	}
	var own tally
	r.d.m.ownFaults(&own, o, 1)
	return r.weight[faultMoved]*own[faultMoved] + r.weight[faultRegret]*r.inGrains(faultRegret, own[faultRegret])
}

func (r *relaxation) cheapestOption(ta int32) (chosen int32, least int64) {
	least = unlimited
	r.eachOption(ta, func(o int32, cost int64) {
		if cost < least {
			chosen, least = o, cost
		}
	})
	return chosen, least
}

func (r *relaxation) chooseOption(ta int32) {
	m := r.d.m
	chosen, least := r.cheapestOption(ta)
	r.value += least
	tier := m.options[chosen].tier
	for o := m.first[ta]; o < m.first[ta+1]; o++ {
		t := &r.tolls[o]
		t.holdsGap, t.enviesGap = 0, 0
		if o < tier {
			t.enviesGap = whole
		}
		t.share -= t.share >> 4
	}
	r.tolls[chosen].share += whole >> 4
	if m.options[chosen].course != m.nowhere() {
		r.tolls[chosen].holdsGap = whole
	}
	if m.previous != nil && m.previous[ta] != chosen {
		r.used[faultMoved]++
	}
	r.d.meter.work += 3 * int64(m.first[ta+1]-m.first[ta])
}

// floor is the least that the focus can be, by a value that is not above 0.
func (r *relaxation) floor() int64 {
	focus := r.q.focus
	return (r.inGrains(focus, r.q.budget[focus]) + r.value/focusCost) * r.grain[focus]
}

// narrow removes the options and cutoffs whose extra cost would lift value above 0.
func (r *relaxation) narrow() {
	d := r.d
	var doomed []int32
	for ta := range int32(len(d.m.tas)) {
		_, least := r.cheapestOption(ta)
		r.eachOption(ta, func(o int32, cost int64) {
			if r.value+cost-least > 0 {
				doomed = append(doomed, o)
			}
		})
	}
	d.meter.work += 4 * int64(len(r.tolls))
	for x, costs := range r.cutoffCosts {
		lo, hi := d.lo[x], d.hi[x]
		for lo < hi && r.value+costs[lo] > 0 {
			lo++
		}
		for lo < hi && r.value+costs[hi] > 0 {
			hi--
		}
		d.restrict(int32(x), lo, hi)
	}
	for _, o := range slices.Backward(doomed) {
		d.kill(o)
	}
}

// suggestCutoffs returns the cutoffs that the courses have lately chosen. It
// errs low, because a cutoff that is too high leaves seats empty.
func (r *relaxation) suggestCutoffs() []int32 {
	cutoffs := slices.Clone(r.d.lo)
	for x, shares := range r.cutoffShares {
		for seen := shares[cutoffs[x]]; seen < whole*2/5 && cutoffs[x] < r.d.hi[x]; seen += shares[cutoffs[x]] {
			cutoffs[x]++
		}
	}
	return cutoffs
}
