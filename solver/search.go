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
	if f == faultShort && s.m.goal.Best {
		return s.proofs[f].least
	}
	return f == faultEmpty || s.proofs[f].least || s.best.faults[f] <= s.proofs[f].floor
}

// open lists the faults, wishes apart, that are not yet proved least.
func (s *search) open() order {
	return slices.DeleteFunc(slices.Clone(s.order.fairness()), s.isLeast)
}

// run searches until best is proved, or the rounds or the budget are spent. The
// first round only anneals, since a proof needs a good plan to aim at.
func (s *search) run(rounds int) {
	work := s.budget.firstJob
	for round := 0; round < rounds && s.ctx.Err() == nil; round++ {
		open := s.open()
		if len(open) == 0 || s.budget.exhausted(s.spent, s.improvedAt, len(open) > 1) {
			return
		}
		gravest, last := open[0], open[len(open)-1]
		jobs := []job{s.annealJob(gravest, last)}
		for _, f := range open {
			if round > 0 && s.worthProving(f) {
				jobs = append(jobs, s.proveJob(f))
			}
			if round > 0 && f != gravest {
				jobs = append(jobs, s.annealJob(f, last))
			}
		}
		if len(jobs)%2 == 1 {
			jobs = append(jobs, s.annealJob(open[round%len(open)], last))
		}
		// Leave room to settle the lesser faults after a late gain on a graver one.
		work = min(work, max((s.budget.total-s.spent)/int64(len(jobs)+len(open)-1), s.budget.firstJob))
		if s.runRound(jobs, work); round > 0 {
			work = min(2*work, s.budget.longestJob)
		}
	}
}

// polish raises the sum of wishes, and bounds the complaints that cannot be avoided.
func (s *search) polish() (unavoidable int) {
	work := s.budget.polishJob(s.spent)
	lastFault := s.order[len(s.order)-2]
	if s.m.goal.Best {
		lastFault = faultEqual
	}
	jobs := []job{s.unavoidableComplaints(&unavoidable, 2*work)}
	if !s.proofs[faultRegret].least {
		// Equally fair plans can lie far apart, so one run starts hot.
		jobs = append(jobs, s.annealJob(faultRegret, faultRegret), s.annealJob(lastFault, faultRegret))
	}
	if s.ctx.Err() == nil {
		s.runRound(jobs, work)
	}
	if s.ctx.Err() == nil && !s.proofs[faultRegret].least {
		s.runRound([]job{s.annealJob(faultRegret, faultRegret), s.annealJob(lastFault, faultRegret)}, work)
	}
	return unavoidable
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
