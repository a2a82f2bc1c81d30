package solver

import "context"

// SolveAsIfLarge is Solve without the subset search.
func SolveAsIfLarge(ctx context.Context, p *Problem, options Options) (Result, error) {
	m := newMarket(p)
	m.noSubsets = true
	return m.closest(ctx, options)
}
