package solver

import "math/bits"

// annealer is simulated annealing over the cutoffs and rates of a flow.
type annealer struct {
	flow    *flow
	dice    dice
	movable []int32 // the courses that have applicants
}

// recipe is one cooling.
type recipe struct {
	weights   weights
	hot, cold int64
	work      int64
}

var Tune = map[string]int64{}

var tTighten, tMargin, tRate, tOffer, tRepair int64

func tune(name string, def int64) int64 {
	if v, ok := Tune[name]; ok {
		return v
	}
	return def
}

func newAnnealer(m *market, meter *meter, seed uint64) *annealer {
	a := &annealer{flow: newFlow(m, meter), dice: dice(seed)}
	for x, course := range m.courses {
		if len(course.applicants) > 0 {
			a.movable = append(a.movable, int32(x))
		}
	}
	return a
}

// cool anneals from a plan, offering what it meets to the keeper, until the
// work is spent or done says so.
func (a *annealer) cool(start plan, r recipe, k *keeper, done func() bool) {
	f, meter := a.flow, a.flow.meter
	if len(a.movable) == 0 || !f.reset(start, r.weights, k.aim) {
		return
	}
	begin := meter.work
	for k.offer(f.held); !done() && meter.within(begin+r.work); k.offer(f.held) {
		heat := r.hot + (r.cold-r.hot)*((meter.work-begin)*1024/r.work)/1024
		for until := meter.work + tOffer*int64(len(f.arcs)); meter.within(until); {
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
	slack := allowance + f.nodes[x].short + tMargin*unit/100
	if (f.nodes[x].short > 0 || f.rate[x] > 0) && a.dice.below(100) < int(tRate) {
		f.setRate(x, a.otherRate(x))
	} else if !a.shiftCutoff(x) {
		return
	}
	if !a.settle(f.journal.bound+slack, f.journal.total+allowance) {
		f.rollback()
	}
}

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

func (a *annealer) shiftCutoff(x int32) bool {
	f := a.flow
	levels := f.m.courses[x].levels()
	by := int32(1 + a.dice.below(1<<a.dice.below(bits.Len32(uint32(levels+2)/3))))
	if a.dice.below(2) == 0 {
		by = -by
	}
	cutoff := f.cutoff[x] + by
	if cutoff < 0 || cutoff > levels {
		return false
	}
	f.setCutoff(x, cutoff)
	return true
}

// settle rebalances after a change, and reports whether total ends within reach.
func (a *annealer) settle(boundLimit, totalLimit int64) bool {
	f := a.flow
	seen, repairs := 0, tRepair
	for {
		if !f.rebalance(boundLimit) {
			return false
		}
		moves := f.journal.moves[seen:]
		if len(moves) == 0 {
			return f.total <= totalLimit
		}
		seen += len(moves)
		hurt, harm := int32(-1), int64(0)
		for _, o := range moves {
			for _, x := range [2]int32{f.arcs[o].course, f.arcs[f.held[f.arcs[o].ta]].course} {
				if rise := f.countShortfall(x); rise > 0 {
					hurt, harm = x, harm+rise
				}
			}
		}
		if hurt >= 0 && repairs > 0 && f.total > totalLimit && f.total-harm <= totalLimit && f.rate[hurt] < f.weights.of[faultShort] {
			repairs--
			before := f.bound
			f.setRate(hurt, a.otherRate(hurt))
			boundLimit += f.bound - before + harm
			continue
		}
		if tTighten > 0 {
			for _, o := range moves {
				a.tighten(f.arcs[o].course)
			}
		}
	}
}

// tighten raises a course's cutoff to the level of its lowest TA.
func (a *annealer) tighten(x int32) {
	f := a.flow
	if x == f.m.nowhere() || f.nodes[x].surplus != 0 {
		return
	}
	lowest := f.m.courses[x].levels()
	for _, ta := range f.nodes[x].team {
		lowest = min(lowest, f.m.options[f.held[ta]].level)
	}
	f.meter.work += int64(len(f.nodes[x].team))
	if lowest > f.cutoff[x] {
		f.setCutoff(x, lowest)
	}
}
