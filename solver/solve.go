package solver

import (
	"context"
	"slices"
)

func (m *market) quick(ctx context.Context, start plan, effort float64) plan {
	meter := newMeter(ctx)
	k := newKeeper(m, meter, start, m.targetAim(), m.order())
	w := weights{scale: m.scale()}
	w.of[faultEmpty] = 1 << 36
	for i, f := range m.order()[1 : len(m.order())-1] {
		w.of[f] = 9 * unit / []int64{1, 3, 9, 27}[i]
	}
	newAnnealer(m, meter, 1).cool(start, recipe{w, unit, unit / 8, 1 + int64(effort*float64(min(len(m.options), 20000))*20000)}, k, func() bool { return false })
	return k.held
}

func init() { tTighten, tMargin, tRate, tOffer, tRepair = 1, 100, 30, 50, 2 }

// Solve returns the closest allocation to a fair one that it can find.
func Solve(ctx context.Context, p *Problem, options Options) (Result, error) {
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	m := newMarket(p)
	result := Result{Method: MethodSearch}
	if m.ranked {
		d := m.decideByCutoffs()
		result.FairExists, result.Reasons, result.DecidedBy = d.FairExists, d.Reasons, []Method{d.Method}
		if d.FairExists == Yes {
			result.Allocation, result.Method, result.ProvenBest = d.Allocation, d.Method, true
		}
	} else if result.Reasons = m.countingReasons(); len(result.Reasons) > 0 {
		result.FairExists, result.DecidedBy = No, []Method{MethodCounting}
	}
	if result.Allocation == nil {
		start := m.deferredAcceptance()
		if options.Start != nil {
			start = m.trim(m.planOf(options.Start))
		}
		m.fill(start, nil)
		if options.Progress != nil {
			report, _ := Check(p, m.allocationOf(start))
			options.Progress(Progress{m.allocationOf(start), report.Score, 0})
		}
		if options.Effort == 0 {
			options.Effort = 1
		}
		result.Allocation = m.allocationOf(m.quick(ctx, start, options.Effort))
		result.StoppedEarly = ctx.Err() != nil
	}
	report, err := Check(p, result.Allocation)
	if result.Score = report.Score; result.Score.Fair() {
		result.FairExists = Yes
	}
	return result, err
}

// Repair mends an earlier allocation after the problem has changed.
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
	start := m.trim(slices.Clone(m.previous))
	m.fill(start, nil)
	result := Result{Method: MethodRepair, Allocation: m.allocationOf(m.quick(ctx, start, 1)), StoppedEarly: ctx.Err() != nil}
	report, err := Check(p, result.Allocation)
	if result.Score = report.Score; result.Score.Fair() {
		result.FairExists = Yes
	}
	return result, err
}
