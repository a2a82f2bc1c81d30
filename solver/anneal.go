package solver

import (
	"math/bits"
	"slices"
)

// annealer is simulated annealing over the cutoffs and rates of a flow.
type annealer struct {
	flow    *flow
	dice    dice
	movable []int32 // the courses that have applicants
}

// cooling says how one run of the annealer weighs faults, and how much worse
// a change may be, on average, at its start and end.
type cooling struct {
	weights   weights
	hot, cold int64
}

var Tune = map[string]int64{}

var tRate, tOffer, tRepair, tFocus int64 = 30, 50, 2, 0

func tune(name string, def int64) int64 {
	if v, ok := Tune[name]; ok {
		return v
	}
	return def
}

func newAnnealer(m *market, meter *meter, seed dice) *annealer {
	a := &annealer{flow: newFlow(m, meter), dice: seed}
	for x, course := range m.courses {
		if len(course.applicants) > 0 {
			a.movable = append(a.movable, int32(x))
		}
	}
	return a
}

// cool anneals from the keeper's plan, and offers it what it meets, until the
// work is spent or done says so.
func (a *annealer) cool(c cooling, work int64, k *keeper, done func() bool) {
	f, meter := a.flow, a.flow.meter
	if len(a.movable) == 0 || !f.reset(k.held, c.weights, k.aim) {
		return
	}
	var heats []int64
	for heat := c.hot; heat > c.cold; heat -= heat/32 + 1 {
		heats = append(heats, heat)
	}
	stint := min(tOffer*int64(len(f.arcs)), work/16+1)
	begin := meter.work
	for k.offer(f.held); !done() && meter.within(begin+work); k.offer(f.held) {
		heat := heats[(meter.work-begin)*int64(len(heats))/work]
		for until := meter.work + stint; meter.within(until); {
			a.step(a.dice.exponential(heat))
		}
	}
}

// step tries one change, and keeps it unless it costs more than allowance.
func (a *annealer) step(allowance int64) {
	f := a.flow
	f.begin()
	f.meter.work += 20
	x := a.movable[a.dice.below(len(a.movable))]
	if (f.nodes[x].short > 0 || f.rate[x] > 0) && a.dice.below(100) < int(tRate) {
		f.setRate(x, a.otherRate(x))
	} else if !a.shiftCutoff(x) {
		return
	}
	// The bound knows nothing of shortfall, which this course may be about to lose.
	if !a.settle(f.journal.bound+allowance+f.nodes[x].short, f.journal.total+allowance) {
		f.rollback()
	}
}

// otherRate proposes a higher rate for a course that is short, else a lower one.
func (a *annealer) otherRate(x int32) int64 {
	f := a.flow
	most := f.weights.of[faultShort]
	if f.nodes[x].short > 0 && f.rate[x] < most {
		return min(most, max(2*f.rate[x], most>>a.dice.below(7)))
	}
	if a.dice.below(2) == 0 {
		return 0
	}
	return f.rate[x] >> (1 + a.dice.below(3))
}

// shiftCutoff moves a cutoff, mostly by little, and reports false if that
// would take it out of range.
func (a *annealer) shiftCutoff(x int32) bool {
	f := a.flow
	course := &f.m.courses[x]
	by := int32(1 + a.dice.below(1<<a.dice.below(bits.Len32(uint32(course.levels()+2)/3))))
	if a.dice.below(2) == 0 {
		by = -by
	}
	cutoff := f.cutoff[x] + by
	if cutoff < 0 || cutoff > course.levels() {
		return false
	}
	f.setCutoff(x, cutoff)
	return true
}

// settle rebalances after a change, and reports whether total ends within its
// limit. When only new shortfall is in the way, it tries a higher rate there.
func (a *annealer) settle(boundLimit, totalLimit int64) bool {
	f := a.flow
	for seen, repairs := 0, tRepair; f.rebalance(boundLimit); repairs-- {
		var hurt int32
		var harm int64
		for _, o := range f.journal.moves[seen:] {
			for _, x := range [...]int32{f.arcs[o].course, f.arcs[f.held[f.arcs[o].ta]].course} {
				if rise := f.countShortfall(x); rise > 0 {
					hurt, harm = x, harm+rise
				}
			}
		}
		seen = len(f.journal.moves)
		if f.total <= totalLimit {
			return true
		}
		if repairs == 0 || f.total-harm > totalLimit || f.rate[hurt] == f.weights.of[faultShort] {
			break
		}
		before := f.bound
		f.setRate(hurt, a.otherRate(hurt))
		boundLimit += f.bound - before + harm
	}
	return false
}

// coolingFor draws a cooling that starts hot enough to trade the focus, and
// ends cold enough to settle the last fault that is still open. Each fault
// outweighs the next by a ratio that varies from run to run: a low one lets
// the search cross a grave fault, and a high one finds what avoiding it costs.
func (a *annealer) coolingFor(faults order, focus, last fault, s scale) cooling {
	c := cooling{weights: weights{scale: s}}
	weight := int64(unit)
	for _, f := range slices.Backward(faults[1:]) {
		c.weights.of[f] = weight
		weight = weight * (tune("r0", 25) + int64(a.dice.below(int(tune("r1", 1)))) + a.dice.exponential(tune("r2", 25))) / 10
	}
	c.weights.of[faultEmpty] = emptySeatCost
	c.hot = c.weights.of[focus] * (tune("h0", 30) + int64(a.dice.below(int(tune("h1", 40))))) / 100
	c.cold = c.weights.of[last] * tune("cold", 15) / 100
	if last == faultRegret {
		c.hot, c.cold = c.hot*tune("wh", 30)/100, c.cold*tune("wc", 15)/100
	}
	return c
}
