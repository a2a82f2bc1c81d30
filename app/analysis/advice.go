package analysis

import (
	"fmt"
	"slices"
	"strings"

	"fairta/storage"
)

// Advice is a way forward that needs a person, and so could not be tried.
type Advice struct {
	Text string
	Cell Cell
}

// Advice lists what staff could ask of people to come closer to fair.
func (r *Result) Advice() []Advice {
	m := r.Model
	advice := r.tiebreakAdvice()
	wanting := indexesWhere(len(m.Courses), func(course int) bool {
		return r.emptySeats(course) > 0 || r.belowTarget(course) && m.highestAverage(course).Sum < m.Problem.Need(course)
	})
	if len(wanting) == 0 {
		return advice
	}
	graded := make(map[[2]int]bool)
	for _, row := range m.Project.Grades {
		if course := m.courseByID[row.Course]; strings.TrimSpace(row.Grade) != "" && (r.emptySeats(course) > 0 || r.belowTarget(course)) {
			graded[[2]int{m.taByID[row.TA], course}] = true
		}
	}
	unplaced := r.Unplaced()
	for _, course := range wanting {
		// Those who have a grade in the course are named first: they have taken it.
		tas := slices.DeleteFunc(slices.Clone(unplaced), func(ta int) bool {
			pair := m.Pair(ta, course)
			return pair.Wish > 0 || pair.Banned || pair.Rating == 0 && m.unrated > 0
		})
		slices.SortStableFunc(tas, func(a, b int) int { return trueFirst(graded[[2]int{a, course}], graded[[2]int{b, course}]) })
		advice = append(advice, r.applicantAdvice(course, tas))
	}
	return advice
}

func (r *Result) applicantAdvice(course int, tas []int) Advice {
	m := r.Model
	need := "which cannot reach the target with the applicants it has"
	if empty := r.emptySeats(course); empty > 0 {
		need = "which has " + Count(empty, "empty seat")
	}
	if len(tas) == 0 {
		text := fmt.Sprintf("Find more applicants for %s, %s.", m.CourseName(course), need)
		return Advice{text, Cell{File: storage.CoursesFile, Course: m.Courses[course].ID, Column: "seats"}}
	}
	text := fmt.Sprintf("Ask %s (%s) to apply to %s, %s.", agree(len(tas), "an unplaced TA", "unplaced TAs"), nameList(tas, m.TAName), m.CourseName(course), need)
	return Advice{text, Cell{storage.PreferencesFile, m.TAs[tas[0]].ID, m.Courses[course].ID, "ta_utility"}}
}

func (r *Result) tiebreakAdvice() []Advice {
	m := r.Model
	tied, _ := r.tiedTAs()
	lacking := slices.DeleteFunc(tied, func(ta int) bool { return !m.lacksTiebreak(ta) })
	if len(lacking) == 0 {
		return nil
	}
	text := fmt.Sprintf("Supply tie-break values, such as each TA's overall average, so that equal grades can be told apart. Of the TAs in a tie, %d %s none (%s).",
		len(lacking), agree(len(lacking), "has", "have"), nameList(lacking, m.TAName))
	return []Advice{{text, m.tiebreakCell(lacking[0])}}
}
