package analysis

import (
	"context"
	"fmt"
	"slices"

	"fairta/solver"
	"fairta/storage"
)

// Nobody stands where a Move has no second TA.
const Nobody = -1

const methodByHand solver.Method = "by-hand"

// Move is a change made by hand.
type Move struct {
	TA     int
	Course int // or solver.Unplaced
	// Other is a TA in Course who gives up their seat, or Nobody.
	Other int
	// Swap gives Other the seat that TA leaves. Without it Other has no course.
	Swap bool
	// Pin keeps TA in Course when allocating again.
	Pin bool
}

// Proposal is a change that has been worked out and not yet made.
// Result.Project() is the project after it.
type Proposal struct {
	Result *Result
	// Notes says who moves, and what happens to pins, bans and courses' averages.
	Notes []string
	// These are what the result has and the one before it had not.
	NewComplaints, NewPinEnvy []Complaint
}

// Preview works out a move. A TA who lands where the data would not allow them
// is pinned there, since only a pin can hold them.
func (r *Result) Preview(move Move) (*Proposal, error) {
	m := r.Model
	allocation := slices.Clone(r.Allocation)
	allocation[move.TA] = move.Course
	moved := []int{move.TA}
	if move.Other != Nobody {
		if move.Other == move.TA || r.Allocation[move.Other] != move.Course {
			return nil, Refusal(fmt.Sprintf("%s has no seat in %s to give up.", m.TAName(move.Other), m.CourseName(move.Course)))
		}
		allocation[move.Other], moved = solver.Unplaced, append(moved, move.Other)
		if move.Swap {
			allocation[move.Other] = r.Allocation[move.TA]
		}
	} else if move.Course != solver.Unplaced && move.Course != r.Allocation[move.TA] && r.emptySeats(move.Course) == 0 {
		return nil, Refusal(m.CourseName(move.Course) + " has no empty seat. Choose who gives up theirs.")
	}
	var change ruleChange
	for _, ta := range moved {
		change.hold(m, ta, allocation[ta], move.Pin && ta == move.TA)
	}
	return r.propose(change, allocation)
}

// ruleChange gathers edits of the rules, and a sentence for each.
type ruleChange struct {
	edits []storage.Edit
	notes []string
}

func (c *ruleChange) set(m *Model, ta, course int, rule, note string) {
	c.edits, c.notes = append(c.edits, m.ruleEdit(ta, course, rule)), append(c.notes, note)
}

func (m *Model) ruleEdit(ta, course int, rule string) storage.Edit {
	return SetRule(m.TAs[ta].ID, m.Courses[course].ID, rule)
}

// SetRule is the edit that pins or bans a pair of IDs or, with no rule, lifts what there is.
func SetRule(ta, course, rule string) storage.Edit {
	return storage.Edit{File: storage.RulesFile, Row: map[string]string{"ta": ta, "course": course, "rule": rule}}
}

// hold makes the rules agree with a TA being in a course.
func (c *ruleChange) hold(m *Model, ta, course int, pin bool) {
	pair, old := m.Pair(ta, course), m.PinOf(ta)
	needed := course != solver.Unplaced && !pair.Allowed()
	pin = needed || pin && course != solver.Unplaced
	if old != solver.Unplaced && (old != course || !pin) {
		c.set(m, ta, old, "", fmt.Sprintf("The pin of %s to %s is lifted.", m.TAName(ta), m.CourseName(old)))
	}
	switch {
	case !pin || old == course:
	case needed:
		c.set(m, ta, course, storage.Pin, fmt.Sprintf("%s %s, so only a pin can place them in %s. The pin is added.", m.TAName(ta), obstacle(pair), m.CourseName(course)))
	default:
		c.set(m, ta, course, storage.Pin, fmt.Sprintf("%s is pinned to %s.", m.TAName(ta), m.CourseName(course)))
	}
}

// PreviewBan works out banning a TA from a course, which takes them out of it.
func (r *Result) PreviewBan(ta, course int) (*Proposal, error) {
	var change ruleChange
	change.set(r.Model, ta, course, storage.Ban, fmt.Sprintf("%s is banned from %s.", r.Model.TAName(ta), r.Model.CourseName(course)))
	allocation := slices.Clone(r.Allocation)
	if allocation[ta] == course {
		allocation[ta] = solver.Unplaced
	}
	return r.propose(change, allocation)
}

// PreviewLift works out lifting a pin or a ban. A TA whom only the pin held in
// the course leaves it.
func (r *Result) PreviewLift(ta, course int) (*Proposal, error) {
	m, pair := r.Model, r.Model.Pair(ta, course)
	var change ruleChange
	change.set(m, ta, course, "", fmt.Sprintf("The %s is lifted.", m.ruleName(pair)))
	allocation := slices.Clone(r.Allocation)
	if pair.Banned = false; allocation[ta] == course && !pair.Allowed() {
		allocation[ta] = solver.Unplaced
	}
	return r.propose(change, allocation)
}

func (m *Model) ruleName(pair solver.Pair) string {
	if pair.Pinned {
		return fmt.Sprintf("pin of %s to %s", m.TAName(pair.TA), m.CourseName(pair.Course))
	}
	return fmt.Sprintf("ban of %s from %s", m.TAName(pair.TA), m.CourseName(pair.Course))
}

// Rules lists the pairs that a pin or a ban names.
func (m *Model) Rules() []solver.Pair {
	var rules []solver.Pair
	for _, pair := range m.Problem.Pairs {
		if pair.Pinned || pair.Banned {
			rules = append(rules, pair)
		}
	}
	return rules
}

func (r *Result) propose(change ruleChange, allocation solver.Allocation) (*Proposal, error) {
	m, err := r.Model.edited(change.edits)
	if err != nil {
		return nil, err
	}
	var after *Result
	if m == r.Model && !r.OutOfDate {
		after, err = r.withAllocation(allocation)
	} else {
		after, err = m.assess(allocation, ByHand, methodByHand)
	}
	if err != nil {
		return nil, err
	}
	var notes []string
	for _, move := range movesFrom(r.Placements(), after) {
		notes = append(notes, move.Text)
	}
	notes = append(notes, change.notes...)
	for course := range m.Courses {
		if was, is := r.average(course), after.average(course); was != is {
			notes = append(notes, fmt.Sprintf("The average rating of %s goes from %s to %s.", m.CourseName(course), Average(was), Average(is)))
		}
	}
	return &Proposal{after, notes, without(after.Complaints(), r.Report.Complaints), without(after.PinEnvy(), r.Report.PinEnvy)}, nil
}

func without(complaints []Complaint, old []solver.Complaint) []Complaint {
	return slices.DeleteFunc(complaints, func(c Complaint) bool {
		was, found := findComplaint(old, c.TA, c.Course)
		return found && was.Higher == c.Higher
	})
}

// withAllocation keeps those facts that are about the problem, not the allocation.
func (r *Result) withAllocation(allocation solver.Allocation) (*Result, error) {
	facts := Facts{Origin: ByHand, Method: methodByHand, FairExists: r.FairExists, DecidedBy: r.DecidedBy, obstacles: r.obstacles, reasons: r.reasons}
	after, err := newResult(r.Model, allocation, facts)
	if err != nil {
		return nil, err
	}
	was, is := r.Report.Score, after.Report.Score
	after.ProvenBest = after.ProvenBest || r.ProvenBest && r.Model.Problem.Goal.CompareFairness(was, is) == 0
	if was.EmptySeats == is.EmptySeats {
		after.Bound.Complaints = r.Bound.Complaints
	}
	return after, nil
}

// Repair fills the seats, adding no avoidable higher-grade complaint and moving as
// few TAs as it can. A restored result counts as it was saved, misfits included.
func (r *Result) Repair(ctx context.Context) (*Result, error) {
	m, previous := r.Model, r.Allocation
	ctx, cancel := context.WithTimeout(ctx, m.search.timeLimit)
	defer cancel()
	if r.given != nil {
		previous, _ = m.resolve(r.given, nil)
	}
	repaired, err := solver.Repair(ctx, m.Problem, previous)
	if err != nil {
		return nil, err
	}
	return newResult(m, repaired.Allocation, factsOf(repaired, Repaired))
}
