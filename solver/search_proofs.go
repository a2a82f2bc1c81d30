package solver

import "slices"

const (
	// mostProvableOptions keeps the provers' memory and first bound within reach.
	mostProvableOptions = 100_000
	// widestProvableGap is in grains. Branching seldom closes more.
	widestProvableGap = 4
)

// worthProving reports whether a stint of the prover is likely to pay.
func (s *search) worthProving(f fault) bool {
	p := s.proofs[f].prover
	if len(s.m.courses) >= manyCourses && (f != s.open()[0] || p != nil && p.d.meter.work > s.budget.total/8) {
		return false // a proof is out of reach, and one rough bound is enough to guide the search
	}
	if p == nil || !p.branching {
		return len(s.m.options) <= mostProvableOptions
	}
	return (p.r.q.budget[p.r.q.focus]-p.floor)/p.r.grain[p.r.q.focus] < widestProvableGap
}

// proveJob looks for a plan that beats best on one fault and is no worse on the
// graver ones.
func (s *search) proveJob(f fault) job {
	proof := &s.proofs[f]
	if proof.prover == nil {
		proof.prover = s.proverFor(f)
	}
	p := proof.prover
	return job{
		run: func(work int64) (int64, []plan) {
			before := p.d.meter.work
			if p.run(work) == Yes {
				return p.d.meter.work - before, []plan{p.found}
			}
			return p.d.meter.work - before, nil
		},
		finish: func() {
			if f != faultShort || !s.m.goal.Best {
				proof.floor = max(proof.floor, p.floor)
			}
			if p.answer == No {
				proof.least, proof.floor = true, s.best.faults[f]
			}
			if p.answer != Unknown {
				proof.dropProver()
			}
		},
	}
}

func (s *search) proverFor(f fault) *prover {
	m, best := s.m, s.best
	limited := s.order[:slices.Index(s.order, f)+1]
	q := newQuestion(limited, &best.faults, f, m.holdingAim(&best))
	if f == faultShort && m.goal.Best {
		q.focus, q.aim = faultEqual, m.risingAim(&best)
	} else {
		q.budget[f]--
	}
	q.needsFullCourse = m.goal.Best && slices.Contains(limited, faultShort) && (f == faultShort || best.lowest.Sum > 0)
	return newProver(m, s.newMeter(), q, best.held)
}

// unavoidableComplaints returns a job that bounds the complaints, of both kinds
// together, of every plan that fills as many seats, whatever its ratings.
func (s *search) unavoidableComplaints(floor *int, work int64) job {
	return job{run: func(int64) (int64, []plan) {
		count := s.best.faults[faultHigher] + s.best.faults[faultEqual]
		if count == 0 || len(s.m.options) > mostProvableOptions {
			return 0, nil
		}
		pooled := *s.m
		pooled.options = slices.Clone(pooled.options)
		for o := range pooled.options {
			pooled.options[o].excused = true
		}
		q := newQuestion(order{faultEqual}, &tally{faultEqual: count - 1}, faultEqual, pooled.targetAim())
		meter := s.newMeter()
		d := newDomain(&pooled, meter, q, s.best.held)
		r := newRelaxation(d, q)
		r.ascend(quickPace, func() bool {
			*floor = max(*floor, int(r.floor()))
			return meter.within(work)
		})
		if r.value > 0 {
			*floor = int(count)
		}
		return meter.work, nil
	}}
}

// searchSubsets settles every place of the order in a small department.
func (s *search) searchSubsets() {
	var finished bool
	s.runRound([]job{{run: func(work int64) (int64, []plan) {
		var held plan
		held, finished = s.m.bestBySubsets(s.best, newMeter(s.ctx, nil), work)
		return 0, []plan{held}
	}}}, s.budget.subsets)
	if finished {
		for _, f := range s.order {
			s.proofs[f].least, s.proofs[f].floor = true, s.best.faults[f]
		}
	}
}
