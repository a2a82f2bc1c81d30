package solver

import "slices"

// prover is a complete search for a plan that answers a question. It branches
// on ranges of cutoffs, then on options, and cuts branches off with the domain's
// rules and the relaxation's bound. It works in stints, and resumes where it was.
type prover struct {
	d *domain
	r *relaxation

	answer Answer // Yes with found, No, or Unknown so far
	found  plan
	// floor is a proved lower bound on the focus, among plans that keep the
	// other budgets. It is final once branching is set.
	floor     int64
	branching bool

	limit   int64
	task    *task
	aborted bool
	// keptTolls counts those that open nodes hold for their second branch.
	keptTolls int
}

const mostKeptTolls = 400_000

// newProver needs a plan that fills the most seats. Call close when done.
func newProver(m *market, meter *meter, q question, full plan) *prover {
	p := &prover{floor: -unlimited, d: &domain{meter: meter}}
	p.task = newTask(func() {
		p.d = newDomain(m, meter, q, full)
		p.r = newRelaxation(p.d, q)
		p.answer = p.explore()
	})
	return p
}

// run searches for about this much work.
func (p *prover) run(work int64) Answer {
	p.limit = p.d.meter.work + work
	p.task.resume()
	return p.answer
}

func (p *prover) close() { p.task.close() }

// tighten asks instead for a plan that beats a new best on the focus, and
// reports whether the work so far still serves.
func (p *prover) tighten(best *rated) bool {
	if p.r == nil {
		return false
	}
	q := &p.r.q
	if p.branching || q.needsFullCourse {
		return false
	}
	budget := best.faults[q.focus] - 1
	p.r.rebudget(budget)
	return budget > 0
}

// proceed waits for the next stint if this one is spent, and reports whether there is one.
func (p *prover) proceed() bool {
	for !p.aborted && !p.d.meter.within(p.limit) {
		p.aborted = !p.task.pause()
	}
	return !p.aborted
}

// inspect narrows the domain and tries the plan that comes with it.
func (p *prover) inspect() Answer {
	d := p.d
	if !d.narrow() || p.r.q.needsFullCourse && !d.mayFillACourse() {
		return No
	}
	if d.meter.work += 3 * int64(len(d.alive)); p.r.q.answeredBy(d.m, d.matching.held) {
		p.found = slices.Clone(d.matching.held)
		return Yes
	}
	return Unknown
}

func (p *prover) explore() Answer {
	if answer := p.inspect(); answer != Unknown {
		return answer
	}
	pace := nodePace
	if !p.branching {
		pace = rootPace
	}
	p.r.ascend(pace, func() bool {
		if !p.branching {
			p.floor = max(p.floor, p.r.floor())
		}
		return p.proceed()
	})
	if p.aborted {
		return Unknown
	}
	if p.branching = true; p.r.value > 0 {
		return No
	}
	p.r.narrow()
	if answer := p.inspect(); answer != Unknown {
		return answer
	}
	var tolls []toll
	if p.keptTolls+len(p.r.tolls) <= mostKeptTolls {
		tolls = slices.Clone(p.r.tolls)
	}
	p.keptTolls += len(tolls)
	defer func() { p.keptTolls -= len(tolls) }()
	weight := p.r.weight
	for _, branch := range p.branches() {
		mark := len(p.d.trail)
		copy(p.r.tolls, tolls)
		p.r.weight = weight
		branch()
		if answer := p.explore(); answer != No {
			return answer
		}
		p.d.undo(mark)
	}
	return No
}

// branches splits the domain in two where the relaxation is least decided, with
// the side that it leans to first. There are none once every TA is placed.
func (p *prover) branches() []func() {
	d := p.d
	if x, level, lowFirst := p.doubtfulCutoff(); x != d.m.nowhere() {
		branches := []func(){func() { d.restrict(x, level+1, d.hi[x]) }, func() { d.restrict(x, 0, level) }}
		if lowFirst {
			slices.Reverse(branches)
		}
		return branches
	}
	if o := p.doubtfulOption(); o != noOption {
		return []func(){func() { d.place(o) }, func() { d.kill(o) }}
	}
	return nil
}

// doubtfulCutoff returns the course whose wavering cutoff affects the most
// applicants, and the level above which to split its range; or nowhere.
func (p *prover) doubtfulCutoff() (course, split int32, lowFirst bool) {
	const leastDoubt = whole / 16
	d := p.d
	course, most := d.m.nowhere(), int64(0)
	for x := range d.m.nowhere() {
		shares := p.r.cutoffShares[x]
		var total, below, affected, doubt int64
		for _, share := range shares[d.lo[x] : d.hi[x]+1] {
			total += int64(share)
		}
		var at int32
		var leansLow bool
		for level := d.lo[x]; level < d.hi[x]; level++ {
			below += int64(shares[level])
			here := min(below, total-below)
			affected += here * int64(len(d.m.courses[x].between(level, level+1)))
			if here > doubt {
				doubt, at, leansLow = here, level, 2*below > total
			}
		}
		if affected *= 1 + d.failures[x]; doubt >= leastDoubt && affected > most {
			course, split, most, lowFirst = x, at, affected, leansLow
		}
	}
	return course, split, lowFirst
}

func (p *prover) doubtfulOption() int32 {
	d := p.d
	option, most := int32(noOption), int32(-1)
	for o, alive := range d.alive {
		if share := p.r.tolls[o].share; alive && d.left[d.m.options[o].ta] > 1 {
			if doubt := min(share, 2*max(whole-share, 0)+1); doubt > most {
				option, most = int32(o), doubt
			}
		}
	}
	return option
}
