package importer

import (
	"slices"

	"fairta/storage/sheet"
)

// layout says what one row of a table is about.
type layout int

const (
	unknownLayout layout = iota
	rowPerTA             // a TA list, a form's responses, or a matrix with courses across
	rowPerCourse         // a course list, or a matrix with TAs across
	rowPerPair           // a long list of TA, course and value
	rowPerLetter         // a grade scale
	rowPerSetting
)

// column is a column of the table being read.
type column struct {
	index  int
	header string
	above  string // the heading over several columns, if there is one
	words  phrase
	sample []string // of the filled cells, evenly spread
	filled int

	role  role
	place int // of a choice or its grade; 0 while unknown
	// weight says which of several columns with one role is taken.
	weight int
	// loose marks a header, such as "Name", that may speak of a TA or a course.
	loose bool
	// about is the course or TA that a value's header names, and stem the rest of the header.
	about, stem string
	// question, if set, is asked because the role is uncertain.
	question string
	offered  []Option
	answered bool
	decision *Decision
}

func (c *column) cell(row sheet.Row) string {
	if c == nil || c.index >= len(row.Cells) {
		return ""
	}
	return row.Cells[c.index]
}

func (c *column) ask(question string, options ...Option) {
	c.question, c.offered = question, append(slices.Clone(options), Option{Ignore, "Do not use this column"})
}

// label names the column in a sentence.
func (c *column) label() string {
	if c.header == "" {
		return "column " + sheet.ColumnLetters(c.index)
	}
	return quote(c.header)
}

// reader recognises one table and loads it into the draft.
type reader struct {
	*Reading
	draft   *draft
	answers []Answer
	applied map[int]bool
	notes   notebook

	titles  []sheet.Row // above the header
	rows    []sheet.Row // below it
	columns []*column
	layout  layout
	// unexplained counts the unused columns that hold numbers, grades or words of a scale.
	unexplained int
	groups      []*group
	// ownCourse is the course of a table that is about only one, as a rating sheet is.
	ownCourse string

	splitter    splitter
	courseCache map[string]int
	// mayAddCourses is nil until addsCourses has been asked.
	mayAddCourses   *bool
	foundCourse     bool
	courseQuestions int
	wordDecisions   map[string]*Decision
	// counted holds the TAs that the table has named.
	counted   map[int]bool
	dateOrder string
	stamps    []stamp // by row, in a table that has times
	// What was stored, for the summary and the sample.
	sampleCourses, sampleTAs []int
	sampleLinks              []*link
	stored                   map[role]int
}

func newReader(d *draft, table *Table, answers []Answer) *reader {
	return &reader{
		Reading: &Reading{Table: table}, draft: d, answers: answers, applied: map[int]bool{},
		splitter: splitter{courses: &d.courses}, courseCache: map[string]int{}, stored: map[role]int{},
		wordDecisions: map[string]*Decision{}, counted: map[int]bool{},
	}
}

// the returns the first column with the role, or nil, whose cells are all blank.
func (r *reader) the(wanted role) *column {
	for _, c := range r.columns {
		if c.role == wanted {
			return c
		}
	}
	return nil
}

func (r *reader) all(is func(role) bool) []*column {
	var found []*column
	for _, c := range r.columns {
		if is(c.role) {
			found = append(found, c)
		}
	}
	return found
}

func (r *reader) has(is func(role) bool) bool {
	return slices.ContainsFunc(r.columns, func(c *column) bool { return is(c.role) })
}

func (r *reader) with(wanted role) []*column {
	return r.all(func(other role) bool { return other == wanted })
}

// isForm reports whether the rows are people's responses.
func (r *reader) isForm() bool { return r.the(submitted) != nil }

func (r *reader) givesWishes() bool {
	return r.has(role.listsCourses) || slices.ContainsFunc(r.groups, func(g *group) bool { return g.role == wishValue })
}

// isCourseList reports whether the table says which courses there are.
func (r *reader) isCourseList() bool {
	return r.layout == rowPerCourse && (r.the(seats) != nil || len(r.groups) == 0 && r.the(target) == nil)
}

func (r *reader) stage() stage {
	isList := len(r.groups) == 0 && (r.isCourseList() || r.layout == rowPerTA && !r.givesWishes())
	switch {
	case r.Fault != "" || r.LeftOut:
		return lastStage
	case isList && (len(r.Questions()) > 0 || r.unexplained > 0 && r.the(seats) == nil):
		return doubtfulStage
	case r.layout == rowPerLetter, isList && r.layout == rowPerCourse:
		return courseListStage
	case isList:
		return rosterStage
	case r.givesWishes() || r.isCourseList():
		return wishStage
	}
	return lastStage
}

func (r *reader) load() {
	if r.LeftOut || r.Fault != "" {
		return
	}
	switch r.layout {
	case rowPerTA:
		r.loadPeople()
	case rowPerCourse:
		r.loadCourses()
	case rowPerPair:
		r.loadPairs()
	case rowPerLetter:
		r.loadScale()
	case rowPerSetting:
		r.loadSettings()
	case unknownLayout:
	}
}
