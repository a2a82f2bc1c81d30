package analysis

import (
	"fmt"
	"slices"

	"fairta/solver"
	"fairta/solver/paper"
)

// Verdict is the result in one sentence: Summary, and then Outlook.
func (r *Result) Verdict() string {
	if outlook := r.outlook(); outlook != "" {
		return sentence(r.summary() + "; " + outlook)
	}
	return r.Summary()
}

// Summary says how far the allocation is from fair.
func (r *Result) Summary() string { return sentence(r.summary()) }

func (r *Result) summary() string {
	score, goal := r.Report.Score, r.Model.Problem.Goal
	switch {
	case !slices.ContainsFunc(r.Model.Problem.Courses, func(course solver.Course) bool { return course.Seats > 0 }):
		return "there are no seats to fill"
	case score.Fair() && goal.Best:
		return "this allocation is fair: every seat is filled, there are no complaints, and every course has an average rating of at least " + Reached(score.MinAvgUtil)
	case score.Fair():
		return "this allocation is fair: every seat is filled, there are no complaints, and every course reaches the target of " + Number(goal.Target)
	}
	text := "every seat is filled"
	if score.EmptySeats > 0 {
		text = Count(score.EmptySeats, "seat") + agree(score.EmptySeats, " stays", " stay") + " empty"
	}
	text += ", with " + complaintCount(score)
	if below := len(r.CoursesBelowTarget()); below > 0 {
		text += fmt.Sprintf(" and %s below the target of %s", Count(below, "course"), Number(goal.Target))
	}
	return text
}

func complaintCount(score solver.Score) string {
	switch {
	case score.Complaints() == 0:
		return "no complaints"
	case score.HigherGrade == 0:
		return Count(score.EqualGrade, "equal-grade complaint")
	case score.EqualGrade == 0:
		return Count(score.HigherGrade, "higher-grade complaint")
	}
	return fmt.Sprintf("%d complaints (%d higher-grade, %d equal-grade)", score.Complaints(), score.HigherGrade, score.EqualGrade)
}

// Outlook says whether a fair allocation exists, and if not why. It is empty
// when this one is fair, or out of date.
func (r *Result) Outlook() string {
	if outlook := r.outlook(); outlook != "" {
		return sentence(outlook)
	}
	return ""
}

func (r *Result) outlook() string {
	switch {
	case r.Report.Score.Fair() || r.OutOfDate:
		return ""
	case r.FairExists == solver.Yes:
		return "a fully fair allocation exists, but this is not one"
	case r.FairExists == solver.Unknown:
		return "it is not known whether a fully fair allocation exists"
	case len(r.reasons) == 0:
		return "no fully fair allocation exists"
	}
	return "no fully fair allocation exists, because " + r.reasons[0]
}

// Reasons lists what stands in the way of a fair allocation, the most telling first.
func (r *Result) Reasons() []string {
	reasons := make([]string, len(r.reasons))
	for i, reason := range r.reasons {
		reasons[i] = sentence(reason)
	}
	return reasons
}

// Certainty says in a few words how much is known: proved, best found, or neither.
func (r *Result) Certainty() string {
	switch {
	case r.OutOfDate:
		return "Out of date"
	case r.ProvenBest:
		return "Proved best"
	case r.StoppedEarly:
		return "Stopped early"
	case r.Origin == ByHand:
		return "Adjusted by hand"
	case r.Origin == Repaired:
		return "Repaired"
	case r.Origin == Loaded:
		return "Made elsewhere"
	}
	return "Best found"
}

// Notes says what is proved and what is not, and how the allocation came about.
func (r *Result) Notes() []string {
	if r.OutOfDate {
		return []string{"The data has changed since this allocation was made. Its complaints and averages are those of the data as it is now."}
	}
	notes := []string{r.proofNote(), r.BoundNote(), r.decisionNote(), r.originNote()}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

func (r *Result) proofNote() string {
	switch {
	case r.ProvenBest && r.Report.Score.Fair() && r.Model.Problem.Goal.Best:
		return "It is proved that no fair allocation has a higher lowest average rating."
	case r.ProvenBest && r.Report.Score.Fair():
		return ""
	case r.ProvenBest:
		return "It is proved that no allocation comes closer to fair."
	case r.StoppedEarly:
		return "The search was stopped early. This is the best found by then, and another run may give a different one."
	case r.Origin == ByHand || r.Origin == Repaired || r.Origin == Loaded:
		return ""
	case r.Method == paper.MethodApproximate:
		return r.approximationNote()
	case r.Report.Score.Fair():
		return "Its lowest average rating is the best found; it is not proved that none is higher."
	}
	return "This is the best allocation found; it is not proved that none comes closer to fair."
}

func (r *Result) approximationNote() string {
	share := Number(100*r.Model.search.epsilon) + "%"
	if r.Model.Problem.Goal.Best {
		return "The approximate method was used: the lowest average rating is within " + share + " of the highest that any fair allocation has."
	}
	return "The approximate method was used: no course misses the target by more than " + share + " of it."
}

// BoundNote says how many complaints cannot be avoided, or is empty if that is not known.
func (r *Result) BoundNote() string {
	const filled = " cannot be avoided while this many seats are filled."
	switch bound := r.Bound; {
	case r.ProvenBest && bound.Complaints < r.Report.Score.Complaints():
		// A lower figure would seem to contradict the proof.
		return ""
	case bound.Complaints > 0:
		return "At least " + Count(bound.Complaints, "complaint") + filled
	case bound.HigherGrade > 0:
		return "At least " + Count(bound.HigherGrade, "higher-grade complaint") + " cannot be avoided without losing on something that counts for more."
	case bound.EqualGrade > 0:
		return "At least " + Count(bound.EqualGrade, "equal-grade complaint") + " cannot be avoided without losing on something that counts for more."
	}
	return ""
}

// Order says what fair means, and in which order the search weighs what falls short of it.
func (m *Model) Order() string {
	middle := "fewest higher-grade complaints, least shortfall from the target, fewest equal-grade complaints"
	if goal := m.Problem.Goal; goal.Best {
		middle = "fewest higher-grade complaints, fewest equal-grade complaints, highest average rating in the lowest course"
	} else if goal.Priority == solver.CoursesFirst {
		middle = "least shortfall from the target, fewest higher-grade complaints, fewest equal-grade complaints"
	}
	return "A TA has a complaint when they want a course more than their own, and someone in it has a grade no better than theirs. " +
		"A fair allocation has no empty seat, no complaint and no course below the target. " +
		"The closest to fair has, in this order: fewest empty seats, " + middle + ", and then the TAs' wishes met best."
}

// howDecided completes "It was decided by".
var howDecided = map[solver.Method]string{
	solver.MethodCutoffs:     "raising each course's grade cutoff until nothing more had to change",
	solver.MethodCounting:    "counting applicants, seats and the ratings within reach",
	solver.MethodComplete:    "trying or ruling out every choice of grade cutoffs",
	solver.MethodSearch:      "searching until a fair allocation turned up",
	paper.MethodNearFull:     "working through the few ways to staff courses that have at most one spare applicant",
	paper.MethodSingleChoice: "giving each course its best applicants, as each TA applied to one course",
	paper.MethodEnumerate:    "trying every allocation",
	paper.MethodTwoRatings:   "working out how many TAs of the higher rating each course needs",
	paper.MethodRatingTypes:  "trying every count of TAs of each rating in each course",
	paper.MethodApproximate:  "trying every mix of rounded ratings in each course",
}

func (r *Result) decisionNote() string {
	var ways []string
	for _, method := range r.DecidedBy {
		if way, known := howDecided[method]; known && !slices.Contains(ways, way) {
			ways = append(ways, way)
		}
	}
	if r.FairExists == solver.Unknown || len(ways) == 0 {
		return ""
	}
	text := "Whether a fair allocation exists was decided by " + ways[0]
	for _, way := range ways[1:] {
		text += ", and by " + way
	}
	return text + "."
}

func (r *Result) originNote() string {
	const differs = " Allocating again may give a different one."
	switch r.Origin {
	case SearchedLonger:
		return "It comes from a longer search than the standard one." + differs
	case Tried:
		return "It is the allocation that was tried for a suggestion." + differs
	case ByHand:
		return "It was adjusted by hand. Allocating again keeps only the pins and bans."
	case Repaired:
		return "It was repaired from an earlier allocation, moving as few TAs as could be found." + differs
	case Loaded:
		return "It was made elsewhere, and checked against this project's data."
	}
	if r.StoppedEarly || r.Origin != Searched {
		return ""
	}
	effort := ""
	if r.Effort != 1 {
		effort = fmt.Sprintf(" at an effort of %g", r.Effort)
	}
	return "The same data and settings always give this allocation" + effort + "; a lottery drawn from the seed chooses among equally good ones."
}
