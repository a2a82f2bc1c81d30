package paper

import (
	"cmp"
	"fmt"
	"slices"

	"fairta/solver"
)

// Condition says how a problem falls outside a method's class, and how to read
// a ClassError. Only applications that could lead to a seat count: not banned
// or refused ones, those of pinned TAs, or those to a course with no open seat.
type Condition uint8

// The conditions.
const (
	// TooManyApplicants: Courses[0] has Count applicants for Seats open seats,
	// which is two or more to spare.
	TooManyApplicants Condition = iota
	// SeveralChoices: TAs[0] applied to all of Courses.
	SeveralChoices
	// TiedWishes: TAs[0] has the same wish for all of Courses.
	TiedWishes
	// TiedGrades: all of TAs have the same grade in Courses[0], and no
	// tie-break parts them.
	TiedGrades
	// TooManyRatings: Courses[0] gives Count different ratings, more than two.
	TooManyRatings
)

// ClassError is a method's refusal of a problem. It names the first TA or
// course, by key, that breaks a condition.
type ClassError struct {
	Method       solver.Method
	Condition    Condition
	TAs, Courses []int // indexes in the problem, in the order of their keys
	Count, Seats int
}

func (e *ClassError) Error() string {
	cause := [...]string{
		"a course has two or more applicants to spare",
		"a TA applied to several courses",
		"a TA has equal wishes",
		"a course has applicants with equal grades",
		"a course gives more than two ratings",
	}
	return fmt.Sprintf("method %s does not apply: %s (TAs %v, courses %v)", e.Method, cause[e.Condition], e.TAs, e.Courses)
}

// rule is one condition of a class. It returns nil when the condition holds.
type rule func(*department) *ClassError

func (d *department) breaks(rules ...rule) *ClassError {
	for _, check := range rules {
		if refusal := check(d); refusal != nil {
			return refusal
		}
	}
	return nil
}

func oneSpareApplicant(d *department) *ClassError {
	for _, c := range d.courses {
		if len(c.applicants) > c.seats+1 {
			return &ClassError{Condition: TooManyApplicants, Courses: []int{c.index}, Count: len(c.applicants), Seats: c.seats}
		}
	}
	return nil
}

func oneChoice(d *department) *ClassError {
	for _, t := range d.tas {
		if len(t.applications) > 1 {
			return &ClassError{Condition: SeveralChoices, TAs: []int{t.index}, Courses: indexesByKey(t.applications, courseOf)}
		}
	}
	return nil
}

func rankedWishes(d *department) *ClassError {
	for _, t := range d.tas {
		if tied := firstTie(t.applications, func(a, b *application) bool { return a.wish == b.wish }); tied != nil {
			return &ClassError{Condition: TiedWishes, TAs: []int{t.index}, Courses: indexesByKey(tied, courseOf)}
		}
	}
	return nil
}

func distinctGrades(d *department) *ClassError {
	for _, c := range d.courses {
		if tied := firstTie(c.applicants, func(a, b *application) bool { return a.merit == b.merit }); tied != nil {
			return &ClassError{Condition: TiedGrades, TAs: indexesByKey(tied, taOf), Courses: []int{c.index}}
		}
	}
	return nil
}

func atMostTwoRatings(d *department) *ClassError {
	for _, c := range d.courses {
		if count := len(c.ratings()); count > 2 {
			return &ClassError{Condition: TooManyRatings, Courses: []int{c.index}, Count: count}
		}
	}
	return nil
}

// firstTie returns the first run of two or more level applications, or nil.
func firstTie(sorted []*application, level func(a, b *application) bool) []*application {
	for start := range sorted {
		end := start + 1
		for end < len(sorted) && level(sorted[start], sorted[end]) {
			end++
		}
		if end-start > 1 {
			return sorted[start:end]
		}
	}
	return nil
}

func courseOf(a *application) node { return a.course.node }

func taOf(a *application) node { return a.ta.node }

func indexesByKey(applications []*application, side func(*application) node) []int {
	byKey := func(a, b *application) int { return cmp.Compare(side(a).key, side(b).key) }
	var indexes []int
	for _, a := range slices.SortedFunc(slices.Values(applications), byKey) {
		indexes = append(indexes, side(a).index)
	}
	return indexes
}
