package paper

import (
	"context"
	"slices"

	"fairta/solver"
)

// targetSearch puts one target after another to an algorithm.
type targetSearch struct {
	*department
	decide     algorithm
	allocation solver.Allocation // for the last target that was met
	reached    solver.Average    // its lowest average
}

// find runs an algorithm for the problem's goal.
func (d *department) find(ctx context.Context, decide algorithm) finding {
	s := targetSearch{department: d, decide: decide}
	goal := d.problem.Goal
	first := solver.Average{Sum: goal.Target}
	if goal.Best {
		first = solver.Average{}
	}
	if s.try(ctx, first.SumToMatch) && goal.Best && len(d.parts) > 0 {
		s.raise(ctx)
	}
	if ctx.Err() != nil {
		return finding{allocation: s.allocation, stopped: true}
	}
	return finding{allocation: s.allocation, ceiling: &s.reached}
}

// raise finds the highest lowest average. Halving the gap keeps the number of
// tries logarithmic. Asking to beat the last allocation makes the end exact,
// although averages such as 10/3 lie between the targets that can be written.
func (s *targetSearch) raise(ctx context.Context) {
	var outOfReach solver.Number
	for _, pair := range s.problem.Pairs {
		outOfReach = max(outOfReach, pair.Rating+1)
	}
	for s.try(ctx, s.reached.SumToBeat) {
		met := s.reached.Floor()
		halfway := (met + outOfReach) / 2
		if halfway > met && !s.try(ctx, solver.Average{Sum: halfway}.SumToMatch) {
			outOfReach = halfway
		}
	}
}

// try asks for a fair allocation in which each course's ratings add up to
// sumFor its seats, and keeps it if there is one.
func (s *targetSearch) try(ctx context.Context, sumFor func(seats int) solver.Number) bool {
	for _, c := range s.courses {
		c.need = sumFor(c.allSeats) - c.pinnedRatings
	}
	allocation := slices.Clone(s.pins)
	for _, part := range s.parts {
		if ctx.Err() != nil {
			return false
		}
		placed, ok := s.decide(ctx, part)
		if !ok {
			return false
		}
		placed.copyTo(allocation)
	}
	s.allocation = allocation
	s.reached = s.lowestAverage(func(c *course) (sum solver.Number) {
		for _, a := range c.applicants {
			if allocation[a.ta.index] == c.index {
				sum += a.rating
			}
		}
		return sum
	})
	return true
}

// lowestAverage is the lowest average of any course, pins included, given the
// sum of the ratings in each one's open seats.
func (d *department) lowestAverage(openSum func(*course) solver.Number) (lowest solver.Average) {
	for i, c := range d.courses {
		average := solver.Average{Sum: c.pinnedRatings + openSum(c), Count: c.allSeats}
		if i == 0 || average.Compare(lowest) < 0 {
			lowest = average
		}
	}
	return lowest
}
