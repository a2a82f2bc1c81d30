package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairta/solver"
	"fairta/storage"
)

// Effect says in a sentence how the score differs from one result to another.
func Effect(before, after *Result) string { return sentence(effect(before, after)) }

func effect(before, after *Result) string {
	was, is := before.Report.Score, after.Report.Score
	var clauses []string
	becomes := func(from, to int, noun, rest string) {
		switch {
		case from == to:
		case from == 0:
			clauses = append(clauses, Count(to, noun)+rest+" instead of none")
		case to == 0:
			clauses = append(clauses, Count(from, noun)+rest+agree(from, " becomes", " become")+" none")
		default:
			clauses = append(clauses, Count(from, noun)+rest+agree(from, " becomes ", " become ")+strconv.Itoa(to))
		}
	}
	becomes(was.EmptySeats, is.EmptySeats, "empty seat", "")
	switch {
	case was.HigherGrade == is.HigherGrade:
		becomes(was.Complaints(), is.Complaints(), "complaint", "")
	case was.EqualGrade == 0 && is.EqualGrade == 0 || was.Complaints() == is.Complaints():
		becomes(was.HigherGrade, is.HigherGrade, "higher-grade complaint", "")
	default:
		becomes(was.Complaints(), is.Complaints(), "complaint", "")
		clauses[len(clauses)-1] += fmt.Sprintf(" (higher-grade ones go from %d to %d)", was.HigherGrade, is.HigherGrade)
	}
	wasBelow, isBelow := len(before.CoursesBelowTarget()), len(after.CoursesBelowTarget())
	becomes(wasBelow, isBelow, "course", " below target")
	if wasBelow == isBelow && was.Shortfall != is.Shortfall {
		clauses = append(clauses, fmt.Sprintf("the rating points short of the target go from %s to %s", Number(was.Shortfall), Number(is.Shortfall)))
	}
	if from, to := Average(was.MinAvgUtil), Average(is.MinAvgUtil); from != to {
		clauses = append(clauses, fmt.Sprintf("the lowest average rating goes from %s to %s", from, to))
	}
	if len(clauses) == 0 {
		return "no change in the number of complaints, the empty seats or the lowest average rating"
	}
	return strings.Join(clauses, "; ")
}

// Moved is a TA whose course differs between two allocations. A course ID is
// empty for no course.
type Moved struct {
	TA, From, To string
	Text         string
}

// Moves lists who has another course after than before. The two may be of
// different data. A restored result counts as it was saved, misfits included.
func Moves(before, after *Result) []Moved {
	if before.given != nil {
		return movesFrom(before.given, after)
	}
	return movesFrom(before.Placements(), after)
}

func movesFrom(old []storage.Placement, after *Result) []Moved {
	was := make(map[string]storage.Placement, len(old))
	for _, row := range old {
		if row.TA != "" && row.Course != "" {
			was[row.TA] = row
		}
	}
	m := after.Model
	oldName := func(row storage.Placement) string {
		if course, known := m.courseByID[row.Course]; known {
			return m.CourseName(course)
		}
		return nameAndID(row.CourseName, row.Course)
	}
	var moves []Moved
	for ta, course := range after.Allocation {
		row := was[m.TAs[ta].ID]
		delete(was, m.TAs[ta].ID)
		move := Moved{TA: m.TAs[ta].ID, From: row.Course}
		if course != solver.Unplaced {
			move.To = m.Courses[course].ID
		}
		switch {
		case move.From == move.To:
			continue
		case move.From == "":
			move.Text = fmt.Sprintf("%s had no course, and gets %s.", m.TAName(ta), m.withChoice(ta, course))
		case move.To == "":
			move.Text = fmt.Sprintf("%s leaves %s, and has no course.", m.TAName(ta), oldName(row))
		default:
			move.Text = fmt.Sprintf("%s moves from %s to %s.", m.TAName(ta), oldName(row), m.withChoice(ta, course))
		}
		moves = append(moves, move)
	}
	for _, row := range was {
		text := fmt.Sprintf("%s had %s, and is no longer in the project.", nameAndID(row.TAName, row.TA), oldName(row))
		moves = append(moves, Moved{TA: row.TA, From: row.Course, Text: text})
	}
	slices.SortFunc(moves, func(a, b Moved) int { return compareIDs(a.TA, b.TA) })
	return moves
}

// Figure is one measure of a result, for tables that set results side by side.
type Figure struct{ Name, Value string }

// Figures returns the same measures, in the same order, for every result.
func (r *Result) Figures() []Figure {
	score := r.Report.Score
	return []Figure{
		{"Empty seats", strconv.Itoa(score.EmptySeats)},
		{"Higher-grade complaints", strconv.Itoa(score.HigherGrade)},
		{"Equal-grade complaints", strconv.Itoa(score.EqualGrade)},
		{"Courses below target", strconv.Itoa(len(r.CoursesBelowTarget()))},
		{"Lowest average rating", Average(score.MinAvgUtil)},
		{"TAs with their 1st choice", strconv.Itoa(r.ChoiceCounts()[1])},
	}
}
