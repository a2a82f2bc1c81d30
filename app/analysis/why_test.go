package analysis

import (
	"math/rand/v2"
	"slices"
	"testing"

	"fairta/solver"
	"fairta/solver/solvertest"
)

// isTrue checks a cause against the data, from the definitions alone.
func isTrue(r *Result, ta, course int, cause Cause) bool {
	m := r.Model
	pair, held := m.Pair(ta, course), m.Pair(ta, r.Allocation[ta])
	wants, full := pair.Allowed() && pair.Wish > held.Wish && !held.Pinned, r.emptySeats(course) == 0
	var rivals []solver.Merit
	for _, other := range r.Report.Teams[course] {
		if !m.Pair(other, course).Pinned {
			rivals = append(rivals, m.merit(other, course))
		}
	}
	own, lowest := m.merit(ta, course), solver.Merit{}
	if len(rivals) > 0 {
		lowest = slices.MinFunc(rivals, solver.Merit.Compare)
	}
	contested := wants && full && len(rivals) > 0
	return map[Cause]bool{
		GotIt:           r.Allocation[ta] == course,
		DidNotApply:     pair.Wish == 0,
		NoSeats:         m.seats(course) == 0,
		Banned:          pair.Banned,
		Refused:         pair.Rating == 0,
		PinnedElsewhere: held.Pinned && held.Course != course,
		GotBetter:       held.Wish > pair.Wish,
		GotAsGood:       held.Wish == pair.Wish,
		SeatsPinned:     full && len(rivals) == 0,
		UnderCutoff:     contested && own.Grade < lowest.Grade,
		LostTiebreak:    contested && own.Grade == lowest.Grade && own.Tiebreak < lowest.Tiebreak,
		NeededElsewhere: wants && cause == NeededElsewhere && !canHave(r, ta, course),
		SeatIsFree:      wants && !full,
		LostTie:         contested && own == lowest && (cause != LostTie || canHave(r, ta, course)),
		PassedOver:      contested && own.Compare(lowest) > 0 && (cause != PassedOver || canHave(r, ta, course)),
	}[cause]
}

// canHave reports whether any allocation gives the TA the course and leaves no course with fewer TAs.
func canHave(r *Result, ta, course int) (can bool) {
	solvertest.Every(r.Model.Problem, func(allocation solver.Allocation, _ solver.Score) {
		if can || allocation[ta] != course {
			return
		}
		gain := make([]int, len(r.Model.Courses)+1)
		for other := range allocation {
			gain[allocation[other]+1]++
			gain[r.Allocation[other]+1]--
		}
		can = slices.Min(gain[1:]) >= 0
	})
	return can
}

func TestEveryExplanationIsTrue(t *testing.T) {
	seen := map[Cause]int{}
	eachTiny(500, func(m *Model, random *rand.Rand) {
		if len(m.Problem.Pairs) > 0 && random.IntN(3) == 0 {
			project := m.Project.Clone()
			project.Preferences[0].Wish = ""
			m = must(NewModel(project))
		}
		for _, r := range []*Result{solved(t, m), anyResult(m, random)} {
			for ta := range m.TAs {
				for course := range m.Courses {
					why := r.Why(ta, course)
					if seen[why.Cause]++; !isTrue(r, ta, course, why.Cause) {
						t.Fatalf("%s is not true: %s\n%+v\n%v", why.Cause, why.Text, m.Problem, r.Allocation)
					}
				}
			}
		}
	})
	const causes = 15
	if len(seen) != causes {
		t.Errorf("only these causes came up: %v", seen)
	}
}

func TestExplanationsGiveNamesAndNumbers(t *testing.T) {
	m := modelOf("course X 1", "course Y 1", "Ann X 1 3 8.5", "Bob X 1 3 7", "Cy X 2 3 9", "Cy Y 1 3 6", "Di X 1 3 8.5")
	r := given(m, "Ann X", "Cy Y")
	for ta, want := range map[string]string{
		"Ann": "Ann did get X (1st choice).",
		"Bob": "Bob wanted X (1st choice) but has no course. Their grade there (7) is under the cutoff of 8.5, the lowest grade of anyone placed there.",
		"Cy": "Cy wanted X (1st choice) more than Y (2nd), and has a higher grade there (9) than Ann (8.5). " +
			"Cy was needed in Y: nobody else applied to it, so a seat there or elsewhere would stay empty.",
		"Di": "Di wanted X (1st choice) but has no course, and has the same grade there (8.5) as Ann. Di lost a tie: the seats ran out among equal grades. " +
			"If Di took the seat of Ann and nobody else moved: no change in the number of complaints, the empty seats or the lowest average rating.",
	} {
		expectText(t, r.Why(must(m.FindTA(ta)), 0).Text, want)
	}
}
