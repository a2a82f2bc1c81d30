package importer

import "slices"

const appliedWords = "applied|applying|requested|" + wishWords

// recogniseApplicationRows tells a list with a row for each application from a
// form with one choice, where a TA's second row would replace the first.
func (r *reader) recogniseApplicationRows() {
	lists, people := r.all(role.listsCourses), r.all(role.identifies)
	if len(lists) != 1 || len(people) == 0 {
		return
	}
	c := lists[0]
	if c.answered || c.place > 0 || !c.words.has(appliedWords) || asksForRefusals(c.header) || r.holdsSeveral(c) {
		return
	}
	hasValue := slices.ContainsFunc(r.with(undecided), func(other *column) bool {
		about, _, _ := r.courseInHeader(other.header)
		measure := measureOf(other.words)
		return about == "" && measure != undecided && measure != gradeValue && len(other.words.words()) <= 4 && other.holdsValues()
	})
	several, all := r.peopleWithSeveral(c, people)
	isUsual := several*4 > all
	switch {
	case !r.isForm() && (hasValue || isUsual):
		c.role = courseCode
	case several > 1 && isUsual:
		c.ask("Many TAs have several rows, with different courses in "+c.label()+". What are those rows?",
			Option{string(courseCode), "One application each: keep them all"}, Option{choice.value(1), "Answers given again: keep the latest"})
	}
	if c.role == courseCode {
		for _, other := range r.with(courseCode) {
			if other != c && !other.answered {
				other.role = unused // the degree
			}
		}
	}
}

// peopleWithSeveral counts the people whose rows differ in the column, and all the people.
func (r *reader) peopleWithSeveral(c *column, identifying []*column) (several, all int) {
	first, differs := map[string]string{}, map[string]bool{}
	for _, row := range r.rows {
		who, course := "", keyOf(c.cell(row))
		for _, mark := range identifying {
			who += keyOf(mark.cell(row)) + " "
		}
		if earlier, seen := first[who]; !seen {
			first[who] = course
		} else if earlier != course {
			differs[who] = true
		}
	}
	return len(differs), len(first)
}

// rowsAreApplications reports whether a long list's course column says that the
// TAs applied, and no other column says how keenly or speaks for the instructors.
func (r *reader) rowsAreApplications() bool {
	return r.the(courseCode).words.has(appliedWords) && r.the(rule) == nil &&
		!slices.ContainsFunc(r.groups, func(g *group) bool { return g.role != gradeValue })
}
