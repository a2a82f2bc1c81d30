package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"fairta/solver"
)

// Complaint is a complaint and its sentence.
type Complaint struct {
	solver.Complaint
	Text string
}

// Complaints lists every complaint in the score, higher-grade first, then by course.
func (r *Result) Complaints() []Complaint { return r.worded(r.Report.Complaints) }

// PinEnvy lists the envy that pins cause, which is not in the score.
func (r *Result) PinEnvy() []Complaint {
	envy := r.worded(r.Report.PinEnvy)
	for i, complaint := range envy {
		pinned := complaint.Against[0]
		if r.Model.PinOf(complaint.TA) != solver.Unplaced {
			pinned = complaint.TA
		}
		envy[i].Text += fmt.Sprintf(" %s is pinned to %s.", r.Model.TAName(pinned), r.Model.CourseName(r.Allocation[pinned]))
	}
	return envy
}

func (r *Result) worded(complaints []solver.Complaint) []Complaint {
	list := make([]Complaint, len(complaints))
	for i, complaint := range higherFirst(complaints) {
		list[i] = Complaint{complaint, r.ComplaintText(complaint)}
	}
	return list
}

func higherFirst(complaints []solver.Complaint) []solver.Complaint {
	sorted := slices.Clone(complaints)
	slices.SortStableFunc(sorted, func(a, b solver.Complaint) int { return trueFirst(a.Higher, b.Higher) })
	return sorted
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// ComplaintText puts a complaint into a sentence with names, choices and grades.
func (r *Result) ComplaintText(c solver.Complaint) string {
	return fmt.Sprintf("%s, and %s.", r.wanted(c.TA, c.Course), r.standing(c))
}

// wanted says that a TA would rather have a course than what they got.
func (r *Result) wanted(ta, course int) string {
	m, own := r.Model, r.Allocation[ta]
	start := m.TAName(ta) + " wanted " + m.withChoice(ta, course)
	switch {
	case own == solver.Unplaced:
		return start + " but has no course"
	case !m.Pair(ta, own).Allowed():
		return start + " but was placed in " + m.CourseName(own)
	}
	return fmt.Sprintf("%s more than %s (%s)", start, m.CourseName(own), Ordinal(m.Choice(ta, own)))
}

// standing compares a complaining TA with those in the course.
func (r *Result) standing(c solver.Complaint) string {
	m := r.Model
	own, grade := m.merit(c.TA, c.Course), m.gradeWords(c.TA, c.Course)
	if !c.Higher {
		return fmt.Sprintf("has the same grade there (%s) as %s", grade, nameList(c.Against, m.TAName))
	}
	if lowest := m.merit(c.Against[0], c.Course); lowest.Grade == own.Grade {
		return fmt.Sprintf("has the same grade there (%s) as %s with a higher tie-break value (%s against %s)",
			grade, m.TAName(c.Against[0]), Number(own.Tiebreak), Number(lowest.Tiebreak))
	}
	lower, _ := slices.BinarySearchFunc(c.Against, own.Grade, func(ta int, grade solver.Number) int {
		return cmp.Compare(m.Pair(ta, c.Course).Grade, grade)
	})
	withGrade := func(ta int) string { return fmt.Sprintf("%s (%s)", m.TAName(ta), m.gradeWords(ta, c.Course)) }
	return fmt.Sprintf("has a higher grade there (%s) than %s", grade, nameList(c.Against[:lower], withGrade))
}

// Group is some complaints that read as one item.
type Group struct {
	Text       string
	Higher     bool // some are higher-grade
	Complaints []solver.Complaint
}

// ComplaintsByCourse makes one item of each course's higher-grade complaints
// and one of its tie. Higher-grade items come first, then the larger ones.
func (r *Result) ComplaintsByCourse() []Group {
	same := func(a, b solver.Complaint) bool { return a.Course == b.Course && a.Higher == b.Higher }
	return r.grouped(higherFirst(r.Report.Complaints), same, r.courseGroupText)
}

// ComplaintsByTA makes one item of each TA's complaints, in the same order.
func (r *Result) ComplaintsByTA() []Group {
	sorted := higherFirst(r.Report.Complaints)
	slices.SortStableFunc(sorted, func(a, b solver.Complaint) int { return a.TA - b.TA })
	return r.grouped(sorted, func(a, b solver.Complaint) bool { return a.TA == b.TA }, r.taGroupText)
}

func (r *Result) grouped(sorted []solver.Complaint, same func(a, b solver.Complaint) bool, text func([]solver.Complaint) string) []Group {
	var groups []Group
	for len(sorted) > 0 {
		n := 1
		for n < len(sorted) && same(sorted[0], sorted[n]) {
			n++
		}
		group := Group{Higher: sorted[0].Higher, Complaints: sorted[:n:n]}
		if n == 1 {
			group.Text = r.ComplaintText(sorted[0])
		} else {
			group.Text = text(group.Complaints)
		}
		groups, sorted = append(groups, group), sorted[n:]
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Or(trueFirst(a.Higher, b.Higher), len(b.Complaints)-len(a.Complaints))
	})
	return groups
}

func (r *Result) courseGroupText(complaints []solver.Complaint) string {
	m, first := r.Model, complaints[0]
	tas := make([]int, len(complaints))
	for i, complaint := range complaints {
		tas[i] = complaint.TA
	}
	start := fmt.Sprintf("%s: %s (%s) wanted it more than what they got", m.CourseName(first.Course), Count(len(tas), "TA"), nameList(tas, m.TAName))
	lowest := first.Against[0]
	grade := m.gradeWords(lowest, first.Course)
	if !first.Higher {
		return fmt.Sprintf("%s, and tie with %s (%s).", start, nameList(first.Against, m.TAName), grade)
	}
	measure := "grade"
	if m.Problem.BreakTies {
		measure = "grade or tie-break value"
	}
	return fmt.Sprintf("%s, and have a higher %s there than %s (%s).", start, measure, m.TAName(lowest), grade)
}

func (r *Result) taGroupText(complaints []solver.Complaint) string {
	m, ta := r.Model, complaints[0].TA
	courses := make([]int, len(complaints))
	for i, complaint := range complaints {
		courses[i] = complaint.Course
	}
	return fmt.Sprintf("%s got %s, and has %s: about %s.", m.TAName(ta), m.withChoice(ta, r.Allocation[ta]),
		Count(len(courses), "complaint"), nameList(courses, func(course int) string { return m.withChoice(ta, course) }))
}
