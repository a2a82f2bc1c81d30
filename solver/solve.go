package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// Solve returns the closest allocation to a fair one that it can find, and what
// it has proved. It always fills as many seats as can be filled. When ctx ends
// it returns the best so far. The only error is that of Validate.
func Solve(ctx context.Context, p *Problem, options Options) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	return newMarket(p).closest(ctx, options)
}

func (m *market) closest(ctx context.Context, options Options) (Result, error) {
	start := m.rate(m.completed(m.deferredAcceptance()))
	if options.Start != nil {
		if given := m.rate(m.completed(m.planOf(options.Start))); !m.better(&start, &given) {
			start = given
		}
	}
	return m.solve(ctx, start.held, options)
}

// Repair mends an earlier allocation after the problem has changed. In order, it
// fills the most seats, adds the fewest higher-grade complaints to those that
// previous already has, moves the fewest TAs, and then does as Solve does.
// Previous may break the problem's rules, and over-fill its courses.
func Repair(ctx context.Context, p *Problem, previous Allocation) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	m := newMarket(p)
	m.previous = m.planOf(previous)
	lowest := m.lowestLevels(m.previous)
	for o := range m.options {
		opt := &m.options[o]
		opt.excused = opt.course != m.nowhere() && m.previous[opt.ta] >= opt.worse && opt.level > lowest[opt.course]
	}
	return m.solve(ctx, m.completed(m.previous), Options{})
}

// completed returns a plan near the given one that fills the most seats and over-fills none.
func (m *market) completed(held plan) plan {
	held = m.trim(held)
	m.fill(held, nil)
	return held
}

func (m *market) solve(ctx context.Context, start plan, options Options) (Result, error) {
	m.markShortages(start)
	s := newSearch(ctx, m, start, cmp.Or(max(options.Effort, 0), 1))
	defer s.close()
	if options.Progress != nil {
		s.progress = m.reporter(options.Progress)
		s.report()
	}
	e := newExistence(ctx, m, options.Shortcut)
	defer e.close()
	result := Result{Method: MethodSearch}
	if m.previous != nil {
		result.Method = MethodRepair
	}
	if m.ranked && m.previous == nil && e.answer() == Yes {
		result.Allocation, result.Method, result.ProvenBest = e.parts[0].decision.Allocation, MethodCutoffs, true
	} else {
		s.conduct(e, &result)
	}
	e.describe(&result)
	report, err := Check(m.problem, result.Allocation)
	if err != nil {
		return Result{}, fmt.Errorf("the search went wrong: %w", err)
	}
	result.Score = report.Score
	return result, nil
}

// conduct takes the search through its phases, and lets it and the question of
// existence learn from each other.
func (s *search) conduct(e *existence, result *Result) {
	m := s.m
	adoptFairParts := func() { s.consider(m.planOf(e.overlay(m.allocationOf(s.best.held)))) }
	e.searchOn(s.ctx, s.budget.firstJob/8)
	adoptFairParts()
	if m.fitsSubsetSearch() {
		s.run(1)
		s.searchSubsets()
	}
	s.run(math.MaxInt)

	e.learn(m.allocationOf(s.best.held))
	if m.previous == nil && s.provesUnfair() {
		e.refute(s.ctx)
	}
	if e.answer() == Unknown {
		e.searchOn(s.ctx, s.budget.existence)
		adoptFairParts()
		s.run(math.MaxInt)
	}

	unavoidable := s.polish()
	e.learn(m.allocationOf(s.best.held))
	result.Allocation, result.StoppedEarly = m.allocationOf(s.best.held), s.ctx.Err() != nil
	if m.previous == nil {
		result.ProvenBest = len(s.open()) == 0
		result.Bound = Bound{int(s.proofs[faultHigher].floor), int(s.proofs[faultEqual].floor), Number(s.proofs[faultShort].floor), unavoidable}
	}
}

// provesUnfair reports whether the bounds rule out a fair plan.
func (s *search) provesUnfair() bool {
	return slices.ContainsFunc(s.order.fairness(), func(f fault) bool { return s.proofs[f].floor > 0 })
}

// reporter checks each new best plan before passing it on.
func (m *market) reporter(receive func(Progress)) func(plan, float64) {
	var shown plan
	var latest Progress
	return func(best plan, done float64) {
		if latest.Allocation == nil || !slices.Equal(best, shown) {
			allocation := m.allocationOf(best)
			report, err := Check(m.problem, allocation)
			if err != nil {
				return
			}
			shown, latest = best, Progress{Allocation: allocation, Score: report.Score}
		}
		receive(Progress{slices.Clone(latest.Allocation), latest.Score, done})
	}
}
