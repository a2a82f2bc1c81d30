package analysis

import (
	"fmt"
	"slices"

	"fairta/solver"
)

// reasonsKept is as many as anyone reads; a large department can have hundreds.
const reasonsKept = 20

// reasonClauses words the obstacles. Some arise only on the way to a fair
// allocation, and the closest one sidesteps them. Those come last and say so, or
// they would seem to contradict what is on screen.
func (r *Result) reasonClauses() []string {
	reasons := slices.Clone(r.obstacles)
	slices.SortStableFunc(reasons, func(a, b solver.Reason) int { return trueFirst(r.shows(a), r.shows(b)) })
	var clauses []string
	for _, reason := range reasons[:min(len(reasons), reasonsKept)] {
		clause := r.Model.reasonClause(reason)
		if !r.shows(reason) {
			clause = "when courses are given out strictly by grade, " + clause
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

// shows reports whether a reason can be seen in the allocation, or in the data alone.
func (r *Result) shows(reason solver.Reason) bool {
	switch reason.Kind {
	case solver.Tie:
		return slices.ContainsFunc(reason.TAs, func(ta int) bool {
			_, complains := findComplaint(r.Report.Complaints, ta, reason.Courses[0])
			return complains
		})
	case solver.MeritBelowTarget:
		return r.belowTarget(reason.Courses[0])
	case solver.WantedElsewhere:
		return false
	case solver.TooFewApplicants, solver.TargetOutOfReach, solver.NoShortReason:
	}
	return true
}

func (m *Model) reasonClause(reason solver.Reason) string {
	courses := nameList(slices.Sorted(slices.Values(reason.Courses)), m.CourseName)
	tas := nameList(slices.Sorted(slices.Values(reason.TAs)), m.TAName)
	target := Number(m.Problem.Goal.Target)
	switch n := len(reason.TAs); reason.Kind {
	case solver.TooFewApplicants:
		need := fmt.Sprintf("there %s %s to fill in %s", agree(reason.Seats, "is", "are"), Count(reason.Seats, "seat"), courses)
		if n == 0 {
			return need + " and no applicant who can be placed there"
		}
		return fmt.Sprintf("%s and only %s who can be placed there (%s)", need, Count(n, "applicant"), tas)
	case solver.TargetOutOfReach:
		return fmt.Sprintf("the average rating of %s cannot be more than %s whoever it takes, and the target is %s", courses, m.missing(reason.Average), target)
	case solver.Tie:
		grade := "at grade " + m.grade(reason.TAs[0], reason.Courses[0])
		if m.grade(reason.TAs[0], reason.Courses[0]) == "" {
			grade = "with no grade"
		}
		return fmt.Sprintf("%s (%s) tie %s for %s in %s", Count(n, "TA"), tas, grade, Count(reason.Seats, "seat"), courses)
	case solver.MeritBelowTarget:
		return fmt.Sprintf("the %s with the first claim by grade on %s (%s) %s it an average rating of only %s, and the target is %s",
			agree(n, "TA", "TAs"), courses, tas, agree(n, "gives", "give"), m.missing(reason.Average), target)
	case solver.WantedElsewhere:
		return fmt.Sprintf("only %d of the %s in %s would be filled, as its other applicants earn courses that they want more", n, Count(reason.Seats, "seat"), courses)
	case solver.NoShortReason:
	}
	return fmt.Sprintf("every way to staff %s leaves a complaint, an empty seat or a course below target", courses)
}
