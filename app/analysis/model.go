// Package analysis turns a project into a problem for the solver, and an
// allocation into sentences, checks and suggestions. The window and the command
// line both show what it says, so that each sentence exists once.
//
// A Model and a Result never change, and may be shared between goroutines.
// Courses and TAs are given by their index in the Model.
package analysis

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"fairta/solver"
	"fairta/storage"
)

// Model is a valid project and the problem that it poses. Courses and TAs are
// in the order of their IDs, so that nothing depends on the order of the rows.
type Model struct {
	Project *storage.Project
	Courses []storage.Course
	TAs     []storage.TA
	// Problem has its pairs in order of TA, then course.
	Problem *solver.Problem

	search       searchSettings
	unrated      solver.Number
	cells        []pairCells // one for each of Problem.Pairs
	firstPair    []int       // a TA's pairs are those from firstPair[ta] up to firstPair[ta+1]
	byCourse     [][]int
	courseByID   map[string]int
	taByID       map[string]int
	courseLabels []string
	taLabels     []string
	fingerprint  func() string
}

// pairCells keeps what the solver's numbers no longer show about a pair.
type pairCells struct {
	grade   string // as typed; empty when there is none
	unrated bool
}

// NewModel validates a project, which the caller must not change afterwards.
// Its error is a storage.Problems.
func NewModel(project *storage.Project) (*Model, error) {
	search, problems := parseSearchSettings(project)
	if problems = append(storage.Validate(project), problems...); len(problems) > 0 {
		return nil, problems
	}
	settings, err := storage.ParseSettings(project)
	if err != nil {
		return nil, err
	}
	m := &Model{
		Project: project,
		Courses: slices.Clone(project.Courses),
		TAs:     slices.Clone(project.TAs),
		Problem: &solver.Problem{Goal: goalOf(settings), BreakTies: settings.BreakTies, Seed: settings.Seed},
		search:  search,
		unrated: solver.Number(settings.Unrated),
	}
	m.readCourses()
	m.readTAs()
	m.readPairs()
	m.fingerprint = sync.OnceValue(m.digest)
	return m, nil
}

func goalOf(settings storage.Settings) solver.Goal {
	goal := solver.Goal{Best: settings.Best, Target: solver.Number(settings.Target)}
	if settings.CoursesFirst {
		goal.Priority = solver.CoursesFirst
	}
	return goal
}

// validated drops the error from parsing a cell that Validate has accepted.
func validated[T any](value T, _ error) T { return value }

func (m *Model) readCourses() {
	slices.SortFunc(m.Courses, func(a, b storage.Course) int { return compareIDs(a.ID, b.ID) })
	m.courseByID = make(map[string]int, len(m.Courses))
	for i, course := range m.Courses {
		m.courseByID[course.ID] = i
		m.Problem.Courses = append(m.Problem.Courses, solver.Course{Key: course.ID, Seats: validated(storage.ParseSeats(course.Seats))})
	}
	m.courseLabels = labels(m.Courses, func(course storage.Course) (string, string) { return course.ID, course.Name })
}

func (m *Model) readTAs() {
	slices.SortFunc(m.TAs, func(a, b storage.TA) int { return compareIDs(a.ID, b.ID) })
	m.taByID = make(map[string]int, len(m.TAs))
	for i, ta := range m.TAs {
		m.taByID[ta.ID] = i
		m.Problem.TAs = append(m.Problem.TAs, solver.TA{Key: ta.ID, Tiebreak: solver.Number(validated(storage.ParseTiebreak(ta.Tiebreak)))})
	}
	m.taLabels = labels(m.TAs, func(ta storage.TA) (string, string) { return ta.ID, ta.Name })
}

// readPairs makes a pair for each preference and each rule. A grade alone makes none.
func (m *Model) readPairs() {
	type source struct{ ta, course, preference int32 } // preference is -1 for a rule
	sources := make([]source, 0, len(m.Project.Preferences)+len(m.Project.Rules))
	for i, row := range m.Project.Preferences {
		sources = append(sources, source{int32(m.taByID[row.TA]), int32(m.courseByID[row.Course]), int32(i)})
	}
	for _, row := range m.Project.Rules {
		if validated(storage.ParseRule(row.Rule)) != "" {
			sources = append(sources, source{int32(m.taByID[row.TA]), int32(m.courseByID[row.Course]), -1})
		}
	}
	slices.SortFunc(sources, func(a, b source) int {
		return int(cmp.Or(a.ta-b.ta, a.course-b.course, b.preference-a.preference))
	})
	sources = slices.CompactFunc(sources, func(a, b source) bool { return a.ta == b.ta && a.course == b.course })

	m.Problem.Pairs = make([]solver.Pair, len(sources))
	m.cells = make([]pairCells, len(sources))
	m.firstPair = make([]int, len(m.TAs)+1)
	for i, from := range sources {
		pair := solver.Pair{TA: int(from.ta), Course: int(from.course), Rating: m.unrated}
		m.cells[i].unrated = true
		if from.preference >= 0 {
			row := m.Project.Preferences[from.preference]
			pair.Wish = solver.Number(validated(storage.ParseWish(row.Wish)))
			if strings.TrimSpace(row.Rating) != "" {
				pair.Rating = solver.Number(validated(storage.ParseRating(row.Rating)))
				m.cells[i].unrated = false
			}
		}
		m.Problem.Pairs[i] = pair
		m.firstPair[pair.TA+1]++
	}
	for ta := range m.TAs {
		m.firstPair[ta+1] += m.firstPair[ta]
	}
	m.readGradesAndRules()
	m.byCourse = m.Problem.PairsByCourse()
}

func (m *Model) readGradesAndRules() {
	scale := storage.NewScale(m.Project.Scale)
	for _, row := range m.Project.Grades {
		if i, found := m.pairIndex(m.taByID[row.TA], m.courseByID[row.Course]); found {
			m.Problem.Pairs[i].Grade = solver.Number(validated(scale.Value(row.Grade)))
			m.cells[i].grade = strings.TrimSpace(row.Grade)
		}
	}
	for _, row := range m.Project.Rules {
		if i, found := m.pairIndex(m.taByID[row.TA], m.courseByID[row.Course]); found {
			pair, rule := &m.Problem.Pairs[i], validated(storage.ParseRule(row.Rule))
			pair.Pinned = pair.Pinned || rule == storage.Pin
			pair.Banned = pair.Banned || rule == storage.Ban
		}
	}
}

func (m *Model) pairsOf(ta int) []solver.Pair {
	return m.Problem.Pairs[m.firstPair[ta]:m.firstPair[ta+1]]
}

func (m *Model) pairIndex(ta, course int) (int, bool) {
	i, found := slices.BinarySearchFunc(m.pairsOf(ta), course, func(pair solver.Pair, course int) int { return pair.Course - course })
	return m.firstPair[ta] + i, found
}

// Pair returns what is known of a TA and a course, which may be Unplaced.
// The wish is 0 when the TA did not apply.
func (m *Model) Pair(ta, course int) solver.Pair {
	if i, found := m.pairIndex(ta, course); found {
		return m.Problem.Pairs[i]
	}
	return solver.Pair{TA: ta, Course: course, Rating: m.unrated}
}

// Choice is 1 for a TA's first choice, and 0 if they did not apply. Courses
// with equal wishes share a number, and the next wish down takes the next.
func (m *Model) Choice(ta, course int) int {
	wish := m.Pair(ta, course).Wish
	if wish == 0 {
		return 0
	}
	var higher []solver.Number
	for _, pair := range m.pairsOf(ta) {
		if pair.Wish > wish {
			higher = append(higher, pair.Wish)
		}
	}
	slices.Sort(higher)
	return len(slices.Compact(higher)) + 1
}

// PinOf returns the course that a TA is pinned to, or Unplaced.
func (m *Model) PinOf(ta int) int {
	for _, pair := range m.pairsOf(ta) {
		if pair.Pinned {
			return pair.Course
		}
	}
	return solver.Unplaced
}

func (m *Model) seats(course int) int { return m.Problem.Courses[course].Seats }

func (m *Model) merit(ta, course int) solver.Merit { return m.Problem.Merit(m.Pair(ta, course)) }

// grade is the grade as it was typed, or "".
func (m *Model) grade(ta, course int) string {
	if i, found := m.pairIndex(ta, course); found {
		return m.cells[i].grade
	}
	return ""
}

// edited returns the model after edits of seats, rules, the goal or tie-breaking.
// Indexes stay as they are. It shares what it can with m, since the pairs are
// nearly all of a project's memory and a dozen trials may be alive at once.
func (m *Model) edited(edits []storage.Edit) (*Model, error) {
	if len(edits) == 0 {
		return m, nil
	}
	project := *m.Project
	project.Courses, project.Rules, project.Settings = slices.Clone(project.Courses), slices.Clone(project.Rules), slices.Clone(project.Settings)
	for _, edit := range edits {
		if err := project.Apply(edit); err != nil {
			return nil, err
		}
	}
	if !slices.Equal(project.Rules, m.Project.Rules) {
		return NewModel(&project)
	}
	settings, err := storage.ParseSettings(&project)
	if err != nil {
		return nil, err
	}
	edited, problem := *m, *m.Problem
	problem.Courses, problem.Goal, problem.BreakTies = nil, goalOf(settings), settings.BreakTies
	edited.Project, edited.Problem, edited.Courses = &project, &problem, slices.Clone(project.Courses)
	edited.readCourses()
	edited.fingerprint = sync.OnceValue(edited.digest)
	return &edited, nil
}
