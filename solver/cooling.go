package solver

import "slices"

// walker wanders among plans by small random changes.
type walker interface {
	// begin starts from the keeper's plan, and reports whether there is anything to change.
	begin(cooling, *keeper) bool
	// step tries one change, and keeps it unless it costs more than a random
	// allowance whose mean is heat.
	step(heat int64)
	current() plan
}

// cooling says how one run of a walker weighs faults, and how much worse
// a change may be, on average, at its start and end.
type cooling struct {
	weights   weights
	hot, cold int64
	region    []int32 // the courses whose cutoffs the annealer may change; nil means all
	cutoffs   []int32 // to start from; nil means those of the keeper's plan
}

// sweepsPerOffer is the work between two offers to the keeper, for each option.
const sweepsPerOffer = 50

// run cools a walker, and offers the keeper what it meets, until the work is
// spent or done says so.
func (c cooling) run(w walker, k *keeper, work int64, done func() bool) {
	if !w.begin(c, k) {
		return
	}
	heats := []int64{c.hot}
	for heat := c.hot; heat > c.cold; heats = append(heats, heat) {
		heat -= heat/32 + 1
	}
	meter := k.meter
	begin, stint := meter.work, min(sweepsPerOffer*int64(len(k.m.options)), work/16+1)
	for k.offer(w.current()); !done() && meter.within(begin+work); k.offer(w.current()) {
		heat := heats[(meter.work-begin)*int64(len(heats))/work]
		for until := meter.work + stint; meter.within(until); {
			w.step(heat)
		}
	}
}

// drawCooling draws a cooling that starts hot enough to trade the focus, and
// ends cold enough to settle the fault last. Each fault outweighs the next by a
// ratio that varies from run to run: a low one lets the search cross a grave
// fault, and a high one finds what avoiding it costs.
func drawCooling(d *dice, faults order, focus, last fault, s scale) cooling {
	c := cooling{weights: weights{scale: s}}
	weight := int64(unit)
	for _, f := range slices.Backward(faults[1:]) {
		c.weights.of[f] = weight
		percent := 200 + d.exponential(200)
		if f == faultRegret && d.percent(70) {
			percent /= 6 // the weight of wishes is that of the widest, not of a step
		} else if d.percent(20) {
			percent *= 4
		}
		weight = min(weight*percent/100, heaviest)
	}
	c.weights.of[faultEmpty] = emptySeatCost
	c.hot, c.cold = c.weights.of[focus]*int64(30+d.below(40))/100, c.weights.of[last]*15/100
	if last == faultRegret {
		c.cold /= 2
	}
	if focus == faultRegret {
		c.hot = c.hot * 6 / 10
	}
	c.hot = max(c.hot, c.cold)
	return c
}
