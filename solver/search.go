package solver

import (
	"context"
	"slices"
	"sync/atomic"
)

// search looks for the closest plan, in rounds. In a round, each fault that is
// not yet proved least gets a run of the annealer, to lower it, and a stint of
// a prover, to show that it cannot be lowered. The jobs of a round share
// nothing and are merged in a fixed order, so the cores that run them do not
// matter.
type search struct {
	ctx      context.Context
	m        *market
	order    order
	scale    scale
	dice     dice
	budget   budget
	progress func(best plan, done float64)

	best rated
	// lead is where the annealer starts. It is best, except that under Best it
	// may be on its way to a higher lowest average.
	lead plan
	// proofs is by fault. Each holds among plans that are no worse than best on
	// each graver fault.
	proofs [faultKinds]proof

	spent, improvedAt int64
	polls             atomic.Int64
}

type proof struct {
	floor  int64
	least  bool // best cannot be beaten here
	prover *prover
}

// budget is in units of work, over all cores.
type budget struct {
	firstJob, longestJob int64
	patience             int64 // how long to go on with no improvement
	total                int64
	subsets              int64 // for the subset search, which is meant to finish
}

// newBudget grows with the square of a small department, whose answer is
// expected at once, and levels off for a large one.
func newBudget(m *market, effort float64) budget {
	size := int64(len(m.options))
	total := min(600*size*size, 3e9+2e5*size, 12e9) + 1e7
	scaled := func(work int64) int64 { return int64(float64(work)*min(effort, 1e4)) + 1 }
	b := budget{patience: scaled(min(200*size*size+1e7, 3e9)), total: scaled(total), subsets: scaled(1e10) + 1e8}
	b.longestJob = b.total/tune("longest", 8) + 1
	b.firstJob = min(tune("first", 2000)*size+1, b.total/32+1)
	return b
}

func newSearch(ctx context.Context, m *market, start plan, effort float64) *search {
	s := &search{
		ctx: ctx, m: m, order: m.order(), scale: m.scale(), dice: dice(m.problem.Seed), budget: newBudget(m, effort),
		progress: func(plan, float64) {}, best: m.rate(start), lead: start,
	}
	// Searching on from an earlier result must not replay the same runs.
	for _, o := range start {
		s.dice = dice(s.dice.next() + uint64(o))
	}
	return s
}

func (s *search) close() {
	for f := range s.proofs {
		s.proofs[f].dropProver()
	}
}

func (p *proof) dropProver() {
	if p.prover != nil {
		p.prover.close()
		p.prover = nil
	}
}

func (s *search) newMeter() *meter { return newMeter(s.ctx, &s.polls) }

// isLeast reports whether best is proved to have the least of a fault.
func (s *search) isLeast(f fault) bool {
	if f == faultRegret || f == faultShort && s.m.goal.Best {
		return s.proofs[f].least
	}
	return f == faultEmpty || s.proofs[f].least || s.best.faults[f] <= s.proofs[f].floor
}

func (s *search) open(faults order) order {
	return slices.DeleteFunc(slices.Clone(faults), s.isLeast)
}

// run searches until the faults are proved least or the budget is spent.
func (s *search) run(rounds int) {
	faults, work := s.order.fairness(), s.budget.firstJob
	for round := 0; round < rounds && s.ctx.Err() == nil; round++ {
		open := s.open(faults)
		left := min(s.budget.total-s.spent, s.budget.patience-(s.spent-s.improvedAt))
		if len(open) == 0 || left <= 0 {
			return
		}
		var jobs []job
		for _, f := range open {
			if round > 0 || f == open[0] {
				jobs = append(jobs, s.annealJob(faults, f, open[len(open)-1]))
			}
			if round > 0 && s.worthProving(f) {
				jobs = append(jobs, s.proveJob(f))
			}
		}
		if len(jobs)%2 == 1 {
			jobs = append(jobs, s.annealJob(faults, open[0], open[len(open)-1]))
		}
		// Leave room to settle the lesser faults after a late gain on a graver one.
		work = min(work, max((s.budget.total-s.spent)/int64(len(jobs)+len(open)-1), s.budget.firstJob))
		s.runRound(jobs, work)
		if round > 0 {
			work = min(2*work, s.budget.longestJob)
		}
	}
}

// job is a piece of a round. run may only read the search; finish, which is
// called once the whole round has run, may change it.
type job struct {
	run    func(work int64) (spent int64, found []plan)
	finish func()
}

func (s *search) runRound(jobs []job, work int64) {
	spent, found := make([]int64, len(jobs)), make([][]plan, len(jobs))
	runs := make([]func(), len(jobs))
	for i, j := range jobs {
		runs[i] = func() { spent[i], found[i] = j.run(work) }
	}
	runAll(runs, s.report)
	for i, j := range jobs {
		if s.spent += spent[i] + 1; j.finish != nil {
			j.finish()
		}
	}
	s.merge(slices.Concat(found...))
	s.report()
	if tune("v", 0) > 1 {
		println("round", len(jobs), work/1e6, s.spent/1e6, s.best.faults[1], s.best.faults[2]/1e6, s.best.faults[3], s.best.faults[5]/1e6, s.best.lowest.Rounded(), "floors", s.proofs[1].floor, s.proofs[2].floor/1e6, s.proofs[3].floor)
	}
}

func (s *search) report() {
	s.progress(s.best.held, min(1, float64(s.polls.Load()*pollEvery)/float64(s.budget.total)))
}

// merge combines the good pieces of a round's plans.
func (s *search) merge(found []plan) {
	for _, held := range found {
		s.consider(held)
	}
	meter := s.newMeter()
	k := newKeeper(s.m, meter, s.best.held, s.m.holdingAim(&s.best), s.order)
	for _, held := range found {
		k.offer(held)
	}
	s.consider(k.held)
	if s.m.goal.Best && !s.isLeast(faultShort) {
		k = newKeeper(s.m, meter, s.best.held, s.m.risingAim(&s.best), s.order)
		for _, held := range append(found, s.lead) {
			k.offer(held)
		}
		s.consider(k.held)
		s.lead = k.held
	} else {
		s.lead = s.best.held
	}
	s.spent += meter.work
}

// consider makes a plan the best if it is better, and drops the proofs that
// rested on the old one.
func (s *search) consider(held plan) {
	candidate := s.m.rate(held)
	s.spent += 2 * int64(len(s.m.options))
	gained, sign := s.m.firstDifference(&candidate, &s.best)
	if sign >= 0 {
		return
	}
	candidate.held = slices.Clone(held)
	s.best, s.lead = candidate, candidate.held
	if gained != faultRegret {
		s.improvedAt = s.spent
	}
	for _, f := range s.order[slices.Index(s.order, gained)+1:] {
		s.proofs[f].dropProver()
		s.proofs[f] = proof{}
	}
	if p := &s.proofs[gained]; p.prover != nil && !p.prover.tighten(&s.best) {
		p.dropProver()
	}
}

// annealJob lowers the focus and the faults after it.
func (s *search) annealJob(faults order, focus, last fault) job {
	m, seed := s.m, dice(s.dice.next())
	return job{run: func(work int64) (int64, []plan) {
		meter, best := s.newMeter(), s.best
		a := newAnnealer(m, meter, seed)
		c := a.coolingFor(faults, focus, last, s.scale)
		if !m.goal.Best || len(faults) == len(s.order) || s.isLeast(faultShort) {
			k := newKeeper(m, meter, best.held, m.holdingAim(&best), faults)
			a.cool(c, work, k, func() bool { return last != faultRegret && s.meetsFloors(faults, &k.faults) })
			return meter.work, []plan{k.held}
		}
		// Under Best, each aim that is met gives way to a higher one.
		for lead := s.lead; ; {
			k := newKeeper(m, meter, lead, m.risingAim(&best), faults)
			rises := k.faults[faultShort] > 0
			a.cool(c, work-meter.work, k, func() bool { return rises && k.faults[faultShort] == 0 })
			lead = k.held
			reached := m.rate(lead)
			if !m.better(&reached, &best) || !meter.within(work) {
				return meter.work, []plan{best.held, lead}
			}
			best, c.hot = reached, max(c.hot*3/4, 2*c.cold)
		}
	}}
}

// meetsFloors reports whether a tally is known to be unbeatable.
func (s *search) meetsFloors(faults order, t *tally) bool {
	for _, f := range faults[1:] {
		if t[f] > 0 && (t[f] > s.proofs[f].floor || s.order[:slices.Index(s.order, f)].compare(t, &s.best.faults) != 0) {
			return false
		}
	}
	return true
}
