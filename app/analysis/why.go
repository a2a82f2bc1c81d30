package analysis

import (
	"fmt"
	"slices"

	"fairta/solver"
)

// Cause is why a TA did not get a course. The values appear in JSON.
type Cause string

// The causes, in the order in which they are looked for.
const (
	GotIt           Cause = "placed"
	DidNotApply     Cause = "did-not-apply"
	NoSeats         Cause = "no-seats"
	Banned          Cause = "banned"
	Refused         Cause = "refused"
	PinnedElsewhere Cause = "pinned-elsewhere"
	GotBetter       Cause = "got-better"
	GotAsGood       Cause = "got-as-good"
	SeatsPinned     Cause = "seats-pinned"
	UnderCutoff     Cause = "under-cutoff"
	LostTiebreak    Cause = "lost-tiebreak"
	NeededElsewhere Cause = "needed-elsewhere"
	SeatIsFree      Cause = "seat-is-free"
	LostTie         Cause = "lost-tie"
	PassedOver      Cause = "passed-over"
)

// Explanation says why a TA did or did not get a course.
type Explanation struct {
	Cause Cause
	Text  string
}

// Why explains why a TA did not get a course.
func (r *Result) Why(ta, course int) Explanation {
	m, own := r.Model, r.Allocation[ta]
	pair, held := m.Pair(ta, course), m.Pair(ta, own)
	who, where := m.TAName(ta), m.CourseName(course)
	switch {
	case own == course && pair.Pinned:
		return explain(GotIt, "%s did get %s, by a pin.", who, m.withChoice(ta, course))
	case own == course:
		return explain(GotIt, "%s did get %s.", who, m.withChoice(ta, course))
	case pair.Wish == 0:
		return explain(DidNotApply, "%s did not apply to %s.", who, where)
	case m.seats(course) == 0:
		return explain(NoSeats, "%s has no seats, so it is left out.", where)
	case pair.Banned:
		return explain(Banned, "A rule bans %s from %s.", who, where)
	case pair.Rating == 0:
		return explain(Refused, "The rating of %s in %s %s 0, which is a refusal.", who, where, m.ratingVerb(ta, course))
	case held.Pinned:
		return explain(PinnedElsewhere, "A rule pins %s to %s.", who, m.CourseName(own))
	case held.Wish > pair.Wish:
		return explain(GotBetter, "%s got %s, which they wanted more than %s.", who, m.withChoice(ta, own), m.withChoice(ta, course))
	case held.Wish == pair.Wish:
		return explain(GotAsGood, "%s got %s, which they wanted just as much as %s.", who, m.withChoice(ta, own), where)
	}
	return r.whyNotPreferred(ta, course)
}

func explain(cause Cause, format string, words ...any) Explanation {
	return Explanation{cause, fmt.Sprintf(format, words...)}
}

func (m *Model) ratingVerb(ta, course int) string {
	if i, _ := m.pairIndex(ta, course); m.cells[i].unrated {
		return "is blank, and blank is set to count as"
	}
	return "is"
}

// whyNotPreferred explains an allowed pair that the TA wants more than their own.
func (r *Result) whyNotPreferred(ta, course int) Explanation {
	m := r.Model
	who, where := m.TAName(ta), m.CourseName(course)
	complaint, complains := findComplaint(r.Report.Complaints, ta, course)
	if !complains && r.emptySeats(course) == 0 {
		return r.whyOutranked(ta, course)
	}
	start := r.wanted(ta, course) + "."
	if complains {
		start = r.ComplaintText(complaint)
	}
	own := r.Allocation[ta]
	switch {
	case own != solver.Unplaced && !r.canLeave(ta, course):
		return explain(NeededElsewhere, "%s %s was needed in %s: %s, so a seat there or elsewhere would stay empty.", start, who, m.CourseName(own), r.noStandIn(own))
	case r.emptySeats(course) > 0:
		return explain(SeatIsFree, "%s %s has an empty seat that %s could take.", start, where, who)
	case !complaint.Higher:
		return explain(LostTie, "%s %s lost a tie: the seats ran out among equal grades. %s", start, who, r.whatIf(complaint))
	}
	return explain(PassedOver, "%s This is a higher-grade complaint. %s", start, r.whatIf(complaint))
}

// findComplaint searches a list that is in order of course, then TA.
func findComplaint(complaints []solver.Complaint, ta, course int) (solver.Complaint, bool) {
	i, found := slices.BinarySearchFunc(complaints, course, func(c solver.Complaint, course int) int {
		if c.Course != course {
			return c.Course - course
		}
		return c.TA - ta
	})
	if !found {
		return solver.Complaint{}, false
	}
	return complaints[i], true
}

// whyOutranked explains a full course in which nobody unpinned stands as low as the TA.
func (r *Result) whyOutranked(ta, course int) Explanation {
	m := r.Model
	team := m.byClaim(r.Report.Teams[course], course)
	lowest := team[len(team)-1]
	start := r.wanted(ta, course)
	if m.Pair(lowest, course).Pinned {
		return explain(SeatsPinned, "%s. Pins fill every seat there, with %s.", start, nameList(team, m.TAName))
	}
	aside := ""
	if m.Pair(team[0], course).Pinned {
		aside = ", pins aside"
	}
	own, cutoff := m.merit(ta, course), m.merit(lowest, course)
	if own.Grade == cutoff.Grade {
		return explain(LostTiebreak, "%s. Their grade there (%s) is level with the cutoff, and they lost the tie to %s on the tie-break value (%s against %s).",
			start, m.gradeWords(ta, course), m.TAName(lowest), Number(own.Tiebreak), Number(cutoff.Tiebreak))
	}
	return explain(UnderCutoff, "%s. Their grade there (%s) is under the cutoff of %s, the lowest grade of anyone placed there%s.",
		start, m.gradeWords(ta, course), m.gradeWords(lowest, course), aside)
}

// canLeave reports whether a TA could move to a course, with any chain of other
// moves, and leave no more seats empty than now. Someone must take the TA's
// seat, someone theirs, and so on. The chain ends at an unplaced TA, or at one
// who gives up a seat in that course.
func (r *Result) canLeave(ta, course int) bool {
	m := r.Model
	// A free seat in the course is no help: taking it only moves the gap.
	queue := []int{r.Allocation[ta]}
	seen := map[int]bool{queue[0]: true}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, i := range m.byCourse[queue[0]] {
			pair := m.Problem.Pairs[i]
			from := r.Allocation[pair.TA]
			if !pair.Allowed() || seen[from] || m.Pair(pair.TA, from).Pinned {
				continue
			}
			if from == solver.Unplaced || from == course {
				return true
			}
			seen[from], queue = true, append(queue, from)
		}
	}
	return false
}

func (r *Result) noStandIn(course int) string {
	m := r.Model
	for _, i := range m.byCourse[course] {
		if pair := m.Problem.Pairs[i]; pair.Wish > 0 && r.Allocation[pair.TA] != course {
			return "none of its other applicants is free to take the seat"
		}
	}
	return "nobody else applied to it"
}

// whatIf says what the obvious remedy for a complaint would do: giving the TA
// the seat of the lowest grade.
func (r *Result) whatIf(c solver.Complaint) string {
	m, other, own := r.Model, c.Against[0], r.Allocation[c.TA]
	allocation := slices.Clone(r.Allocation)
	allocation[c.TA], allocation[other] = c.Course, solver.Unplaced
	remedy := fmt.Sprintf("If %s took the seat of %s and nobody else moved", m.TAName(c.TA), m.TAName(other))
	if own != solver.Unplaced && m.Pair(other, own).Allowed() {
		allocation[other] = own
		remedy = fmt.Sprintf("If %s and %s swapped", m.TAName(c.TA), m.TAName(other))
	}
	after, err := newResult(m, allocation, Facts{})
	if err != nil {
		return ""
	}
	return remedy + ": " + effect(r, after) + "."
}
