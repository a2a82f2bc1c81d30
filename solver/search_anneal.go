package solver

import "slices"

// annealJob lowers the focus, and the faults after it as far as last.
func (s *search) annealJob(focus, last fault) job {
	kept := s.order.fairness()
	if last == faultRegret {
		kept = s.order
	}
	faults := kept
	var cutoffs, region []int32
	large := len(s.m.courses) >= manyCourses
	switch p := s.proofs[focus].prover; {
	case last == faultRegret:
	case p != nil && p.r != nil && s.dice.percent(50):
		cutoffs = p.r.suggestCutoffs()
	case large && s.improvedAt > 0 && (focus != last || s.dice.percent(60)):
		region = s.regionAround(focus)
	}
	// Some runs go for the focus alone. What that does to the lesser faults must
	// be mended later, which all over a large department would take too long.
	if last != faultRegret && (region != nil || !large && s.dice.percent(50)) {
		faults, last = faults[:slices.Index(faults, focus)+1], focus
	}
	c, seed := drawCooling(&s.dice, faults, focus, last, s.scale), dice(s.dice.next())
	if c.cutoffs, c.region = cutoffs, region; cutoffs != nil {
		// The bound's own cutoffs are often near the best, so do not melt them.
		c.hot = max(c.hot/4, c.cold*3/2)
	}
	swaps := region == nil && s.dice.percent(s.swapperChance())
	return job{run: func(work int64) (int64, []plan) {
		meter := s.newMeter()
		var w walker = newAnnealer(s.m, meter, seed)
		if swaps {
			w = newSwapper(s.m, meter, seed)
		}
		if s.m.goal.Best && last != faultRegret && !s.isLeast(faultShort) {
			found := s.raiseLowestAverage(c, w, meter, work)
			return meter.work, found
		}
		k := newKeeper(s.m, meter, s.best.held, s.m.holdingAim(&s.best), kept)
		c.run(w, k, work, func() bool { return last != faultRegret && s.meetsFloors(&k.faults) })
		return meter.work, []plan{k.held}
	}}
}

// swapperChance is how often, in percent, to use the swapper. It pays when
// the target is hard to meet, and most when TAs are scarce as well.
func (s *search) swapperChance() int {
	switch {
	case s.improvedAt == 0 || s.best.faults[faultShort] == 0 && !s.m.goal.Best:
		return 0
	case s.best.faults[faultEmpty] > 0:
		return 70
	default:
		return 25
	}
}

// raiseLowestAverage cools towards a lowest average above that of best, and
// aims higher each time that it gets there.
func (s *search) raiseLowestAverage(c cooling, w walker, meter *meter, work int64) []plan {
	m, best := s.m, s.best
	for lead := s.lead; ; {
		k := newKeeper(m, meter, lead, m.risingAim(&best), s.order.fairness())
		wasShort := k.faults[faultShort] > 0
		c.run(w, k, work-meter.work, func() bool { return wasShort && k.faults[faultShort] == 0 })
		lead = k.held
		reached := m.rate(lead)
		if !m.better(&reached, &best) || !meter.within(work) {
			return []plan{best.held, lead}
		}
		best, c.cutoffs, c.hot = reached, nil, max(c.hot*3/4, 2*c.cold)
	}
}

// meetsFloors reports whether a tally is known to be unbeatable, wishes apart.
func (s *search) meetsFloors(t *tally) bool {
	for i, f := range s.order.fairness() {
		floorHolds := s.order[:i].compare(t, &s.best.faults) == 0
		if f != faultEmpty && t[f] > 0 && (t[f] > s.proofs[f].floor || !floorHolds) {
			return false
		}
	}
	return true
}
