package analysis

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fairta/solver"
	"fairta/storage"
)

// Cell points at a place in the project. Fields that do not apply are blank.
type Cell struct {
	File   storage.File
	TA     string
	Course string
	Column string
}

// FindingKind says what a Finding is about.
type FindingKind uint8

// The kinds of finding, the most harmful first.
const (
	Invalid FindingKind = iota // nothing can be allocated until it is mended
	TooFewTAs
	FewApplicants
	LowRatings
	NoAllowedCourse
	MissingGrades
	MissingRatings
	MissingTiebreaks
)

// Finding is something in the data that will hurt, and the cell to start from.
type Finding struct {
	Kind FindingKind
	Text string
	Cell Cell
	Row  int // in the cell's file, for an Invalid one
}

// InvalidFindings lists the problems in an error from NewModel. It is empty for any other error.
func InvalidFindings(err error) []Finding {
	problems, _ := errors.AsType[storage.Problems](err)
	findings := make([]Finding, len(problems))
	for i, problem := range problems {
		findings[i] = Finding{Invalid, problem.String(), Cell{problem.File, problem.TA, problem.Course, problem.Column}, problem.Row}
	}
	return findings
}

// CheckData lists what will hurt the allocation, without solving.
func (m *Model) CheckData() []Finding {
	findings := m.checkTotals()
	for course := range m.Courses {
		if m.seats(course) > 0 {
			findings = append(findings, m.checkCourse(course)...)
		}
	}
	for ta := range m.TAs {
		findings = append(findings, m.checkTA(ta)...)
	}
	findings = append(findings, m.checkTiebreaks()...)
	if !slices.ContainsFunc(m.cells, func(cells pairCells) bool { return cells.grade != "" }) {
		findings = asOne(findings, MissingGrades, "There are no grades yet. You can allocate without them, but then all applicants tie. Import a list of grades, or type them in.")
	}
	if !slices.ContainsFunc(m.cells, func(cells pairCells) bool { return !cells.unrated }) {
		outcome := "You can allocate without them: every applicant then counts as " + Number(m.unrated)
		if m.unrated == 0 {
			outcome = "A missing rating is set to count as 0, which refuses every applicant"
		}
		findings = asOne(findings, MissingRatings, "There are no instructors' ratings yet. "+outcome+". Collect them with Instructors' Ratings in the File menu, or type them in.")
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return int(a.Kind) - int(b.Kind) })
	return findings
}

// asOne keeps the first finding of a kind, with new words. A warning for every
// course would make something optional look like a fault.
func asOne(findings []Finding, kind FindingKind, text string) []Finding {
	ofKind := func(finding Finding) bool { return finding.Kind == kind }
	first := slices.IndexFunc(findings, ofKind)
	if first < 0 {
		return findings
	}
	one := Finding{Kind: kind, Text: text, Cell: findings[first].Cell}
	return append(slices.DeleteFunc(findings, ofKind), one)
}

func (m *Model) checkTotals() []Finding {
	seats := 0
	for course := range m.Courses {
		seats += m.seats(course)
	}
	if len(m.TAs) >= seats {
		return nil
	}
	text := fmt.Sprintf("The courses have %s in all, and the project has %s.", Count(seats, "seat"), Count(len(m.TAs), "TA"))
	return []Finding{{Kind: TooFewTAs, Text: text, Cell: Cell{File: storage.CoursesFile, Course: m.Courses[0].ID, Column: "seats"}}}
}

// candidates lists the pairs of the TAs who could be in a course.
func (m *Model) candidates(course int) []int {
	return slices.DeleteFunc(slices.Clone(m.byCourse[course]), func(i int) bool {
		pair := m.Problem.Pairs[i]
		return !pair.Pinned && (!pair.Allowed() || m.PinOf(pair.TA) != solver.Unplaced)
	})
}

// highestAverage is the most that a course could average if it had first pick.
func (m *Model) highestAverage(course int) solver.Average {
	var ratings []solver.Number
	average, open := solver.Average{Count: m.seats(course)}, m.seats(course)
	for _, i := range m.candidates(course) {
		if pair := m.Problem.Pairs[i]; pair.Pinned {
			average.Sum, open = average.Sum+pair.Rating, open-1
		} else {
			ratings = append(ratings, pair.Rating)
		}
	}
	slices.Sort(ratings)
	for _, rating := range ratings[max(0, len(ratings)-open):] {
		average.Sum += rating
	}
	return average
}

func (m *Model) checkCourse(course int) []Finding {
	var findings []Finding
	id, name, candidates := m.Courses[course].ID, m.CourseName(course), m.candidates(course)
	if len(candidates) < m.seats(course) {
		text := fmt.Sprintf("%s has %s and %s who can be placed there.", name, Count(m.seats(course), "seat"), Count(len(candidates), "applicant"))
		findings = append(findings, Finding{Kind: FewApplicants, Text: text, Cell: Cell{File: storage.CoursesFile, Course: id, Column: "seats"}})
	} else if highest := m.highestAverage(course); highest.Sum < m.Problem.Need(course) {
		text := fmt.Sprintf("%s cannot reach the target of %s: its average rating can be at most %s.", name, Number(m.Problem.Goal.Target), m.missing(highest))
		findings = append(findings, Finding{Kind: LowRatings, Text: text, Cell: Cell{storage.PreferencesFile, m.TAs[m.Problem.Pairs[candidates[0]].TA].ID, id, "course_utility"}})
	}
	var ungraded, unrated []int
	for _, i := range m.byCourse[course] {
		pair := m.Problem.Pairs[i]
		if pair.Allowed() && m.cells[i].grade == "" {
			ungraded = append(ungraded, pair.TA)
		}
		if pair.Wish > 0 && !pair.Banned && m.cells[i].unrated {
			unrated = append(unrated, pair.TA)
		}
	}
	missing := func(what string, tas []int, countsAs solver.Number) string {
		return fmt.Sprintf("%s has no %s for %s (%s). A missing %s counts as %s.", name, what, Count(len(tas), "applicant"), nameList(tas, m.TAName), what, Number(countsAs))
	}
	if len(ungraded) > 0 {
		findings = append(findings, Finding{Kind: MissingGrades, Text: missing("grade", ungraded, 0), Cell: Cell{storage.GradesFile, m.TAs[ungraded[0]].ID, id, "grade"}})
	}
	if len(unrated) > 0 {
		findings = append(findings, Finding{Kind: MissingRatings, Text: missing("rating", unrated, m.unrated), Cell: Cell{storage.PreferencesFile, m.TAs[unrated[0]].ID, id, "course_utility"}})
	}
	return findings
}

func (m *Model) checkTA(ta int) []Finding {
	if slices.ContainsFunc(m.pairsOf(ta), func(pair solver.Pair) bool { return pair.Pinned || pair.Allowed() && m.seats(pair.Course) > 0 }) {
		return nil
	}
	cell := Cell{File: storage.PreferencesFile, TA: m.TAs[ta].ID, Column: "ta_utility"}
	text := m.TAName(ta) + " did not apply to any course, and so cannot be placed."
	if applied := m.Applications(ta); len(applied) > 0 {
		cell.Course = m.Courses[applied[0]].ID
		text = fmt.Sprintf("%s cannot be placed: each course they applied to (%s) has no seats, a ban, or a rating of 0.", m.TAName(ta), nameList(applied, m.CourseName))
	}
	return []Finding{{Kind: NoAllowedCourse, Text: text, Cell: cell}}
}

func (m *Model) lacksTiebreak(ta int) bool { return strings.TrimSpace(m.TAs[ta].Tiebreak) == "" }

func (m *Model) tiebreakCell(ta int) Cell {
	return Cell{File: storage.TAsFile, TA: m.TAs[ta].ID, Column: "tiebreak"}
}

func (m *Model) checkTiebreaks() []Finding {
	lacking := indexesWhere(len(m.TAs), m.lacksTiebreak)
	if !m.Problem.BreakTies || len(lacking) == 0 {
		return nil
	}
	text := fmt.Sprintf("Ties are to be broken, but there is no tie-break value for %s (%s). A missing one counts as 0.", Count(len(lacking), "TA"), nameList(lacking, m.TAName))
	return []Finding{{Kind: MissingTiebreaks, Text: text, Cell: m.tiebreakCell(lacking[0])}}
}
