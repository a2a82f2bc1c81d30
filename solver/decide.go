package solver

import (
	"cmp"
	"context"
	"slices"
)

// existence settles whether a fair allocation exists, part by part.
type existence struct {
	problem *Problem
	parts   []*partCase
	// refuted says that the open parts cannot all be fair, though not which.
	refuted bool
}

type partCase struct {
	Part
	m        *market
	decision Decision
	prover   *prover
	blamed   []Reason // to give if the prover says no
}

// newExistence applies every method that takes polynomial time.
func newExistence(ctx context.Context, m *market, shortcut func(context.Context, *Problem) Decision) *existence {
	p := m.problem
	if m.ranked {
		whole := Part{Problem: p, Courses: indexes(len(p.Courses)), TAs: indexes(len(p.TAs))}
		return &existence{problem: p, parts: []*partCase{{Part: whole, decision: m.decideByCutoffs()}}}
	}
	e := &existence{problem: p}
	for _, part := range Components(p) {
		c := &partCase{Part: part}
		if e.parts = append(e.parts, c); ctx.Err() == nil {
			c.m = newMarket(part.Problem)
			c.decision = c.decideQuickly(ctx, shortcut)
		}
	}
	return e
}

func indexes(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func (c *partCase) decideQuickly(ctx context.Context, shortcut func(context.Context, *Problem) Decision) Decision {
	m := c.m
	if m.ranked {
		return m.decideByCutoffs()
	}
	if reasons := m.countingReasons(); len(reasons) > 0 {
		return Decision{FairExists: No, Method: MethodCounting, Reasons: reasons}
	}
	r := newRaising(m)
	c.blamed = r.reasons(slices.Concat(m.fill(m.emptyPlan(), r.cutoff)...))
	var decision Decision
	if shortcut != nil {
		decision = shortcut(ctx, c.Problem)
	}
	switch {
	case decision.FairExists == Unknown && len(c.blamed) > 0:
		return Decision{FairExists: No, Method: MethodCutoffs, Reasons: c.blamed}
	case decision.FairExists == No && (len(c.blamed) > 0 || len(decision.Reasons) == 0):
		decision.Reasons = c.reasonsForNo(ctx)
	}
	return decision
}

func (c *partCase) reasonsForNo(ctx context.Context) []Reason {
	if len(c.blamed) > 0 {
		return c.blamed
	}
	return c.Problem.sortReasons([]Reason{c.m.conflictReason(ctx)})
}

// searchOn gives the complete search this much more work, shared among the open
// parts, smallest first. It stops at the first part that has no fair allocation.
func (e *existence) searchOn(ctx context.Context, work int64) {
	open := e.open()
	if e.answer() != Unknown || ctx.Err() != nil {
		return
	}
	firstKey := func(c *partCase) string { return c.Problem.Courses[c.m.courses[0].index].Key }
	slices.SortFunc(open, func(a, b *partCase) int {
		return cmp.Or(len(a.m.options)-len(b.m.options), cmp.Compare(firstKey(a), firstKey(b)))
	})
	for i, c := range open {
		if c.prover == nil {
			full := c.m.completed(c.m.deferredAcceptance()) // there is no shortage, or counting would have said no
			q := newQuestion(order{faultHigher, faultShort, faultEqual}, &tally{}, faultEqual, c.m.targetAim())
			c.prover = newProver(c.m, newMeter(ctx, nil), q, full)
		}
		before := c.prover.d.meter.work
		switch c.prover.run(work / int64(len(open)-i)) {
		case Yes:
			c.decision = Decision{FairExists: Yes, Method: MethodComplete, Allocation: c.m.allocationOf(c.prover.found)}
		case No:
			c.decision = Decision{FairExists: No, Method: MethodComplete, Reasons: c.reasonsForNo(ctx)}
			return
		case Unknown:
		}
		work -= c.prover.d.meter.work - before
	}
}

func (e *existence) close() {
	for _, c := range e.parts {
		if c.prover != nil {
			c.prover.close()
		}
	}
}

func (e *existence) answer() Answer {
	if e.refuted {
		return No
	}
	answer := Yes
	for _, c := range e.parts {
		switch c.decision.FairExists {
		case No:
			return No
		case Unknown:
			answer = Unknown
		case Yes:
		}
	}
	return answer
}

// refute records a proof from elsewhere that no fair allocation exists.
func (e *existence) refute(ctx context.Context) {
	if e.answer() != Unknown {
		return
	}
	open := e.open()
	if e.refuted = len(open) > 1; !e.refuted {
		open[0].decision = Decision{FairExists: No, Method: MethodComplete, Reasons: open[0].reasonsForNo(ctx)}
	}
}

func (e *existence) open() []*partCase {
	return slices.DeleteFunc(slices.Clone(e.parts), func(c *partCase) bool { return c.decision.FairExists != Unknown })
}

// learn takes as settled each open part on which an allocation is fair.
func (e *existence) learn(allocation Allocation) {
	for _, c := range e.parts {
		if c.decision.FairExists != Unknown {
			continue
		}
		own := make(Allocation, len(c.TAs))
		for ta, index := range c.TAs {
			own[ta] = Unplaced
			if at, found := slices.BinarySearch(c.Courses, allocation[index]); found {
				own[ta] = at
			}
		}
		if report, err := Check(c.Problem, own); err == nil && report.Score.Fair() {
			c.decision = Decision{FairExists: Yes, Method: MethodSearch, Allocation: own}
		}
	}
}

// overlay returns an allocation with the fair parts put in.
func (e *existence) overlay(allocation Allocation) Allocation {
	allocation = slices.Clone(allocation)
	for _, c := range e.parts {
		for ta, x := range c.decision.Allocation {
			if allocation[c.TAs[ta]] = Unplaced; x != Unplaced {
				allocation[c.TAs[ta]] = c.Courses[x]
			}
		}
	}
	return allocation
}

// describe fills in what is known, and how.
func (e *existence) describe(result *Result) {
	result.FairExists = e.answer()
	for _, c := range e.parts {
		if c.decision.FairExists != result.FairExists || result.FairExists == Unknown {
			continue
		}
		result.DecidedBy = append(result.DecidedBy, c.decision.Method)
		for _, reason := range c.decision.Reasons {
			reason.Courses, reason.TAs = pick(c.Courses, reason.Courses), pick(c.TAs, reason.TAs)
			result.Reasons = append(result.Reasons, reason)
		}
	}
	if e.refuted {
		reason := Reason{Kind: NoShortReason}
		for _, c := range e.open() {
			reason.Courses = append(reason.Courses, c.Courses...)
		}
		result.DecidedBy, result.Reasons = []Method{MethodComplete}, []Reason{reason}
	}
	slices.Sort(result.DecidedBy)
	result.DecidedBy, result.Reasons = slices.Compact(result.DecidedBy), e.problem.sortReasons(result.Reasons)
}

func pick(from, at []int) (picked []int) {
	for _, i := range at {
		picked = append(picked, from[i])
	}
	return picked
}
