package importer

import (
	"slices"
	"strconv"
	"strings"
)

// isCounter reports whether the column numbers the rows, perhaps with some deleted.
func (c *column) isCounter(rows int) bool {
	var numbers []int
	for _, cell := range c.sample {
		n, err := strconv.Atoi(plainID(cell))
		if err != nil || len(cell) > 1 && cell[0] == '0' || n > 3*rows+20 {
			return false
		}
		numbers = append(numbers, n)
	}
	return len(numbers) > 0 && slices.Min(numbers) <= 10+rows/sampleSize
}

// settleLooseHeaders decides whom "ID", "Name" and "Email" speak of.
func (r *reader) settleLooseHeaders() {
	if r.rowsAreCourses() {
		r.giveLooseHeadersToCourse()
		return
	}
	ownNumbering := r.isForm() && slices.ContainsFunc(r.columns, func(c *column) bool {
		return c.words.is("start time|completion time|startzeit|heure de debut|hora de inicio")
	})
	for _, c := range r.columns {
		isSerial := c.role == taID && c.loose && c.isCounter(len(r.rows)) && (r.isForm() && !ownNumbering || !c.words.has("id"))
		switch {
		case c.answered:
		case isSerial, r.numbersApplications(c), ownNumbering && c.role == taID && c.words.is("id") && most(c.sample, isNumber):
			c.role = unused
		case c.role == seats, c.role == instructor, c.role == instructorEmail:
			c.role = unused
		case c.role == courseTitle && c.loose && r.the(courseCode) == nil:
			c.role = unused // Mr, Ms
		case c.role == courseCode && c.loose && !r.has(role.identifies):
			c.role = taID
		}
	}
	r.settleCourseColumns()
}

// numbersApplications reports whether an ID is the application's, where an e-mail can stand for the applicant.
func (r *reader) numbersApplications(c *column) bool {
	return c.role == taID && r.the(taEmail) != nil && !c.words.has(personWords) &&
		(c.words.has("application|submission|record") || c.words.has("entry") && c.isCounter(len(r.rows)))
}

func (r *reader) rowsAreCourses() bool {
	var firm, loose bool // columns that identify a TA
	for _, c := range r.columns {
		if c.role.identifies() && len(c.sample)+weigh(len(r.rows) == 0) > 0 {
			isOwnName := c.role != taID && !c.answered && r.the(seats) != nil && !c.words.has(personWords)
			firm, loose = firm || !c.loose && !isOwnName, loose || c.loose
		}
	}
	hasCourse := r.the(courseCode) != nil || r.the(courseTitle) != nil
	tasAcross := 0
	for _, c := range r.with(undecided) {
		tasAcross += weigh(r.draft.tas.knows(personInHeader(c.header)))
	}
	hasValues := slices.ContainsFunc(r.with(undecided), func(c *column) bool { return measureOf(c.words) != undecided || r.namesCourse(c.header) })
	switch {
	case firm || r.has(role.listsCourses):
		return false
	case r.the(seats) != nil && (hasCourse || !r.isForm()), hasCourse && (tasAcross > 1 || !loose):
		return true
	case hasValues || r.isForm():
		return false
	case hasCourse:
		return r.the(instructor) != nil || r.the(taEmail) == nil && r.the(taID) == nil
	}
	return r.hint().has(courseWords) && !r.hint().has(personWords+"|applica*") && r.the(taEmail) == nil
}

func (r *reader) giveLooseHeadersToCourse() {
	for _, c := range r.columns {
		if c.answered {
			continue
		}
		switch c.role {
		case taID:
			c.role, c.weight = courseCode, 4*weigh(most(c.sample, looksLikeCode))
			if c.isCounter(len(r.rows)) && !c.words.has("id") && len(r.columns) > 2 && (r.the(courseTitle) != nil || len(r.with(courseCode)) > 1) {
				c.role = unused
			}
		case taName:
			c.role, c.weight = courseTitle, -1
			if r.isForm() && !r.the(submitted).words.has("updated|modified|created") {
				c.role = instructor
			}
		case taEmail:
			c.role = instructorEmail
		case firstName, lastName, average:
			c.role = unused
		default:
		}
	}
	r.settleCourseColumns()
}

// settleCourseColumns sorts out several columns that each say "course".
func (r *reader) settleCourseColumns() {
	codes := r.with(courseCode)
	slices.SortStableFunc(codes, func(a, b *column) int { return b.weight - a.weight })
	for _, c := range codes[min(len(codes), 1):] {
		isPrefix := func(cell string) bool { return len(cell) <= 6 && !hasDigit(cell) && cell == strings.ToUpper(cell) }
		switch {
		case c.answered:
		case most(c.sample, isPrefix) && most(codes[0].sample, startsWithDigit):
			c.role = coursePrefix
		case most(codes[0].sample, isPrefix) && most(c.sample, startsWithDigit) && !codes[0].answered:
			codes[0].role = coursePrefix
		case most(c.sample, hasLetter) && !most(c.sample, looksLikeCode):
			c.role, c.weight = courseTitle, 0
		}
	}
	if title := r.the(courseTitle); title != nil && r.the(courseCode) == nil && !title.answered {
		title.role = courseCode
	}
	if len(codes) > 0 && most(codes[0].sample, startsWithDigit) && r.the(coursePrefix) == nil {
		for _, c := range r.columns {
			if !c.answered && c.words.is("dept|department|prefix|subj") && most(c.sample, func(cell string) bool { return len(cell) <= 5 }) {
				c.role = coursePrefix
			}
		}
	}
}

// keepBestOfEachRole leaves one column for each role that needs only one. A
// well-filled column beats a better-named one, as forms add empty ones of their own.
func (r *reader) keepBestOfEachRole() {
	worth := func(c *column) int { return c.weight + 10*weigh(c.filled*2 > len(r.rows)) }
	best := map[role]*column{}
	for _, c := range r.columns {
		if c.role.single() && (c.filled > 0 || len(r.rows) == 0 || c.answered) && (best[c.role] == nil || worth(c) > worth(best[c.role])) {
			best[c.role] = c
		}
	}
	if name := best[taName]; name != nil && !name.answered && name.words.is("name|nom") && best[firstName] != nil && best[lastName] == nil &&
		!most(name.sample, func(cell string) bool { return strings.Contains(cell, " ") }) {
		name.role, best[lastName] = lastName, name // "Name, Vorname"
	}
	for _, c := range r.columns {
		if c.role.single() && best[c.role] != c {
			if taken := best[c.role]; c.role == seats && taken != nil && !taken.answered && c.weight >= 3 && worth(c) == worth(taken) && !slices.Equal(c.sample, taken.sample) {
				taken.ask("Both "+taken.label()+" and "+c.label()+" count TAs. Does "+taken.label()+" give the number that each course needs?",
					Option{string(seats), "Yes, these are the seats"})
			}
			c.role = unused
		}
	}
}
