package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"fairta/solver"
	"fairta/storage"
)

// The trials are chosen and budgeted by the input alone, never by the clock, so
// that the same project gets the same suggestions.
const (
	seatTrials = 3
	ruleTrials = 4
	mostFixes  = 6
	// Short trials share as much of the standard budget as the solve spent, within these percentages.
	leastTrialsPercent, mostTrialsPercent = 5, 50
)

// Fix is a small change to the project that was tried and found to help.
type Fix struct {
	Action string // "Add a seat to Algorithms"
	Effect string // "54 complaints become 3."
	Edits  []storage.Edit
	// Result is what the trial found. Its Project has the edits and the allocation.
	Result *Result
}

// Text is the action and its effect.
func (f Fix) Text() string { return f.Action + ". " + f.Effect }

// trial is a change worth trying.
type trial struct {
	action string
	edits  []storage.Edit
	start  solver.Allocation // nil for the result's own
	// helped says whether the change, rather than more searching, did some good.
	helped func(after *Result) bool
}

// Fixable reports whether Fixes would try anything. It would not for an
// allocation that no search made, since any trial would seem to help that.
func (r *Result) Fixable() bool {
	return !r.Report.Score.Fair() && !r.OutOfDate && r.FromSearch()
}

// Fixes tries a few small changes by solving again, and returns those that help,
// best first. No grade, wish or rating is ever changed. If ctx or the time limit
// ends the trials, it returns those that were finished, and the context's error.
//
// Where solving is quick, each trial is the standard solve, and so is exactly
// what allocating again would give. Elsewhere each is a short search on from
// the result, and together they do about the work of one solve.
func (r *Result) Fixes(ctx context.Context) ([]Fix, error) {
	if !r.Fixable() {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(ctx, r.Model.search.timeLimit)
	defer cancel()
	trials := slices.Concat(r.breakTiesTrial(), r.dropSeatsTrial(), r.reachedTargetTrial(), r.addSeatTrials(), r.liftRuleTrials())
	effort := float64(min(max(r.percentSpent, leastTrialsPercent), mostTrialsPercent)) / 100 / float64(len(trials)+2)
	easier, err := r.easierTargetTrial(ctx, effort)
	trials = append(trials, easier...)
	var fixes []Fix
	for i := 0; i < len(trials) && err == nil; i++ {
		t := trials[i]
		var after *Result
		if after, err = r.Model.try(ctx, t.edits, r.trialOptions(t, effort)); err == nil && t.helped(after) {
			after.percentSpent = r.percentSpent
			fixes = append(fixes, Fix{t.action, Effect(r, after), t.edits, after})
		}
	}
	slices.SortStableFunc(fixes, func(a, b Fix) int { return compareTrouble(a.Result, b.Result) })
	return fixes[:min(len(fixes), mostFixes)], err
}

// compareTrouble puts first the result that leaves staff least to answer for.
// The order of closeness would rank one higher-grade complaint below fifty ties.
func compareTrouble(a, b *Result) int {
	left := func(r *Result) int { return r.Report.Score.Complaints() + len(r.CoursesBelowTarget()) }
	return cmp.Or(a.Report.Score.EmptySeats-b.Report.Score.EmptySeats, left(a)-left(b), a.Model.Problem.Goal.Compare(a.Report.Score, b.Report.Score))
}

func (r *Result) closer(after *Result) bool {
	return r.Model.Problem.Goal.CompareFairness(after.Report.Score, r.Report.Score) < 0
}

func (r *Result) fewerComplaints(after *Result) bool {
	was, is := r.Report.Score, after.Report.Score
	return is.EmptySeats <= was.EmptySeats && is.Complaints() < was.Complaints()
}

// tiedTAs lists the TAs on either side of the equal-grade complaints, and says
// whether their tie-break values would part any of them.
func (r *Result) tiedTAs() (tas []int, parted bool) {
	tied := make([]bool, len(r.Allocation))
	values := r.Model.Problem.TAs
	for _, complaint := range r.Report.Complaints {
		if complaint.Higher {
			continue
		}
		tied[complaint.TA] = true
		for _, other := range complaint.Against {
			tied[other] = true
			parted = parted || values[other].Tiebreak != values[complaint.TA].Tiebreak
		}
	}
	return indexesWhere(len(tied), func(ta int) bool { return tied[ta] }), parted
}

func (r *Result) breakTiesTrial() []trial {
	if _, parted := r.tiedTAs(); !parted {
		return nil
	}
	action := "Break grade ties by the TAs' tie-break values, such as their overall averages"
	if lacking := len(indexesWhere(len(r.Model.TAs), r.Model.lacksTiebreak)); lacking > 0 {
		action += fmt.Sprintf(" (counted as 0 for the %s with none)", Count(lacking, "TA"))
	}
	return []trial{{action: action, edits: []storage.Edit{SetSetting(storage.BreakTiesSetting, "yes")}, helped: r.fewerComplaints}}
}

// seatsEdit carries the course's whole row, as an edit replaces a row.
func (m *Model) seatsEdit(course, seats int) storage.Edit {
	old := m.Courses[course]
	row := map[string]string{"course": old.ID, "seats": strconv.Itoa(seats)}
	for column, value := range map[string]string{"name": old.Name, "instructor": old.Instructor, "email": old.Email} {
		if value != "" {
			row[column] = value
		}
	}
	return storage.Edit{File: storage.CoursesFile, Row: row}
}

func (r *Result) dropSeatsTrial() []trial {
	m, courses := r.Model, r.CoursesWithEmptySeats()
	if len(courses) == 0 {
		return nil
	}
	action := fmt.Sprintf("Drop the %s that nobody is left to fill, in %s", Count(r.Report.Score.EmptySeats, "seat"), nameList(courses, m.CourseName))
	t := trial{action: action, helped: r.closer}
	for _, course := range courses {
		t.edits = append(t.edits, m.seatsEdit(course, len(r.Report.Teams[course])))
	}
	return []trial{t}
}

// addSeatTrials picks the courses that draw the most complaints. With no TA to
// spare, the seat is taken from the course of one who complains.
func (r *Result) addSeatTrials() []trial {
	m := r.Model
	drawn, complainer := make([]int, len(m.Courses)), make([]int, len(m.Courses))
	for _, complaint := range r.Report.Complaints {
		course := complaint.Course
		if drawn[course]++; drawn[course] == 1 || m.compareClaims(complaint.TA, complainer[course], course) > 0 {
			complainer[course] = complaint.TA
		}
	}
	courses := indexesWhere(len(drawn), func(course int) bool { return drawn[course] > 0 && r.emptySeats(course) == 0 })
	slices.SortStableFunc(courses, func(a, b int) int { return drawn[b] - drawn[a] })
	var trials []trial
	for _, course := range courses[:min(len(courses), seatTrials)] {
		t := trial{
			action: fmt.Sprintf("Add a seat to %s, making %d", m.CourseName(course), m.seats(course)+1),
			edits:  []storage.Edit{m.seatsEdit(course, m.seats(course)+1)},
			helped: func(after *Result) bool { return r.closer(after) && r.fewerComplaints(after) },
		}
		if len(r.Unplaced()) == 0 {
			from := r.Allocation[complainer[course]]
			t.action = fmt.Sprintf("Move a seat from %s to %s", m.CourseName(from), m.CourseName(course))
			t.edits = append(t.edits, m.seatsEdit(from, m.seats(from)-1))
			t.start = slices.Clone(r.Allocation)
			t.start[complainer[course]] = course
		}
		trials = append(trials, t)
	}
	return trials
}

// lowerTargetTrial lowers the target to what every full course reaches in a result.
func (r *Result) lowerTargetTrial(reached *Result) []trial {
	goal, target := r.Model.Problem.Goal, twoPlaces(reached.Report.Score.MinAvgUtil.Floor())
	if goal.Best || target == 0 || target >= goal.Target {
		return nil
	}
	return []trial{{
		action: fmt.Sprintf("Lower the target from %s to %s", Number(goal.Target), Number(target)),
		edits:  []storage.Edit{SetSetting(storage.TargetSetting, Number(target))},
		start:  reached.Allocation,
		helped: r.closer,
	}}
}

func (r *Result) reachedTargetTrial() []trial { return r.lowerTargetTrial(r) }

// easierTargetTrial looks for a still lower target, at which the target no longer costs complaints.
func (r *Result) easierTargetTrial(ctx context.Context, effort float64) ([]trial, error) {
	if goal := r.Model.Problem.Goal; goal.Best || goal.Target == 0 || r.Report.Score.Complaints() == 0 {
		return nil, nil
	}
	free, err := r.Model.try(ctx, []storage.Edit{SetSetting(storage.TargetSetting, "best")}, solver.Options{Effort: effort, Start: r.Allocation})
	if err != nil || !r.fewerComplaints(free) || twoPlaces(free.Report.Score.MinAvgUtil.Floor()) >= twoPlaces(r.Report.Score.MinAvgUtil.Floor()) {
		return nil, err
	}
	return r.lowerTargetTrial(free), nil
}

// liftRuleTrials picks the rules nearest to the trouble.
func (r *Result) liftRuleTrials() []trial {
	m := r.Model
	byCourse, byTA := make([]int, len(m.Courses)), make([]int, len(m.TAs))
	for _, complaint := range r.Report.Complaints {
		byCourse[complaint.Course]++
		byTA[complaint.TA]++
	}
	// trouble weighs a course so that an empty seat outranks any number of complaints.
	trouble := func(course int) int {
		weight := byCourse[course] + r.emptySeats(course)*(len(r.Report.Complaints)+2)
		if r.belowTarget(course) {
			weight++
		}
		return weight
	}
	nearness := func(rule solver.Pair) int {
		weight := trouble(rule.Course) + byTA[rule.TA]
		for _, pair := range m.pairsOf(rule.TA) {
			if rule.Pinned && pair.Allowed() {
				weight = max(weight, trouble(pair.Course))
			}
		}
		return weight
	}
	rules := slices.DeleteFunc(m.Rules(), func(rule solver.Pair) bool { return !rule.Pinned && (rule.Wish == 0 || rule.Rating == 0) })
	slices.SortStableFunc(rules, func(a, b solver.Pair) int { return nearness(b) - nearness(a) })
	var trials []trial
	for _, rule := range rules[:min(len(rules), ruleTrials)] {
		trials = append(trials, trial{
			action: "Lift the " + m.ruleName(rule),
			edits:  []storage.Edit{m.ruleEdit(rule.TA, rule.Course, "")},
			helped: func(after *Result) bool {
				return r.closer(after) && (after.Allocation[rule.TA] == rule.Course) != rule.Pinned
			},
		})
	}
	return trials
}
