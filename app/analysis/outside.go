package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"fairta/solver"
	"fairta/storage"
)

// methodGiven is the Method of an allocation that FairTA did not make.
const methodGiven solver.Method = "given"

// Check scores and explains an allocation made elsewhere. Placements that the
// data does not allow are left out, and listed in the result's Misfits.
func Check(m *Model, sheet *storage.AllocationSheet) (*Result, error) {
	allocation, misfits := m.fit(sheet.Placements, sheet.Rows)
	r, err := m.assess(allocation, Loaded, methodGiven)
	if err != nil {
		return nil, err
	}
	r.Misfits = misfits
	return r, nil
}

// assess adds to an allocation what can be proved without a search.
func (m *Model) assess(allocation solver.Allocation, origin Origin, method solver.Method) (*Result, error) {
	decision := solver.Cutoffs(m.Problem)
	facts := Facts{Origin: origin, Method: method, FairExists: decision.FairExists, obstacles: decision.Reasons}
	if decision.FairExists != solver.Unknown {
		facts.DecidedBy = []solver.Method{decision.Method}
	}
	r, err := newResult(m, allocation, facts)
	if err != nil || decision.FairExists != solver.Yes {
		return r, err
	}
	best, err := solver.Check(m.Problem, decision.Allocation)
	if err != nil {
		return nil, err
	}
	r.ProvenBest = m.Problem.Goal.CompareFairness(r.Report.Score, best.Score) == 0
	return r, nil
}

// misfitList gathers sentences about placements, each with its row when that is known.
type misfitList struct {
	rows      []int       // of each placement in its file, or nil
	placement map[int]int // from a TA to the placement that holds them
	sentences []string
}

func (l *misfitList) add(placement int, text string) {
	if placement >= 0 && l.rows != nil {
		text = fmt.Sprintf("Row %d: %s", l.rows[placement], text)
	}
	l.sentences = append(l.sentences, text)
}

func (l *misfitList) addFor(ta int, text string) {
	if placement, found := l.placement[ta]; found {
		l.add(placement, text)
	} else {
		l.add(-1, text)
	}
}

// resolve reads placements as they stand, whether or not the data allows them.
func (m *Model) resolve(placements []storage.Placement, rows []int) (solver.Allocation, *misfitList) {
	allocation := slices.Repeat(solver.Allocation{solver.Unplaced}, len(m.TAs))
	misfits := &misfitList{rows: rows, placement: make(map[int]int)}
	for i, row := range placements {
		if row.TA == "" || row.Course == "" {
			continue
		}
		ta, knownTA := m.taByID[row.TA]
		course, knownCourse := m.courseByID[row.Course]
		switch {
		case !knownTA:
			misfits.add(i, fmt.Sprintf("%s is placed in %s, but is not one of the project's TAs.", nameAndID(row.TAName, row.TA), nameAndID(row.CourseName, row.Course)))
		case !knownCourse:
			misfits.add(i, fmt.Sprintf("%s is placed in %s, which is not one of the project's courses.", m.taAndID(ta), nameAndID(row.CourseName, row.Course)))
		case allocation[ta] != solver.Unplaced:
			misfits.add(i, fmt.Sprintf("%s is placed twice: in %s and in %s.", m.taAndID(ta), m.courseAndID(allocation[ta]), m.courseAndID(course)))
		default:
			allocation[ta], misfits.placement[ta] = course, i
		}
	}
	return allocation, misfits
}

func nameAndID(name, id string) string {
	if name == "" || name == id {
		return id
	}
	return name + " (" + id + ")"
}

func (m *Model) taAndID(ta int) string { return nameAndID(m.TAs[ta].Name, m.TAs[ta].ID) }

func (m *Model) courseAndID(course int) string {
	return nameAndID(m.Courses[course].Name, m.Courses[course].ID)
}

// fit makes a valid allocation of placements, and says what it had to change.
func (m *Model) fit(placements []storage.Placement, rows []int) (solver.Allocation, []string) {
	allocation, misfits := m.resolve(placements, rows)
	teams := make([][]int, len(m.Courses))
	for ta, course := range allocation {
		if pin := m.PinOf(ta); pin != solver.Unplaced && pin != course {
			misfits.addFor(ta, fmt.Sprintf("%s is pinned to %s, but is not placed there.", m.taAndID(ta), m.courseAndID(pin)))
			allocation[ta] = pin
		} else if pin == solver.Unplaced && course != solver.Unplaced && !m.Pair(ta, course).Allowed() {
			misfits.addFor(ta, fmt.Sprintf("%s is placed in %s, but %s.", m.taAndID(ta), m.courseAndID(course), obstacle(m.Pair(ta, course))))
			allocation[ta] = solver.Unplaced
		}
		if course := allocation[ta]; course != solver.Unplaced {
			teams[course] = append(teams[course], ta)
		}
	}
	for course, team := range teams {
		if len(team) <= m.seats(course) {
			continue
		}
		misfits.add(-1, fmt.Sprintf("%s has %s for %s.", m.courseAndID(course), Count(len(team), "TA"), Count(m.seats(course), "seat")))
		for _, ta := range m.byClaim(team, course)[m.seats(course):] {
			allocation[ta] = solver.Unplaced
		}
	}
	return allocation, misfits.sentences
}

// byClaim orders TAs by their claim on a course: the pinned, then by grade.
func (m *Model) byClaim(tas []int, course int) []int {
	sorted := slices.Clone(tas)
	slices.SortStableFunc(sorted, func(a, b int) int { return m.compareClaims(b, a, course) })
	return sorted
}

// compareClaims is negative when TA a has the weaker claim.
func (m *Model) compareClaims(a, b, course int) int {
	return cmp.Or(trueFirst(m.Pair(b, course).Pinned, m.Pair(a, course).Pinned), m.merit(a, course).Compare(m.merit(b, course)))
}

// obstacle says why a pair is not allowed, with the TA as its subject.
func obstacle(pair solver.Pair) string {
	switch {
	case pair.Wish == 0:
		return "did not apply to it"
	case pair.Banned:
		return "is banned from it"
	}
	return "has a rating of 0 there, which is a refusal"
}
