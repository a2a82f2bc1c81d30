package importer

import (
	"path"
	"strconv"
	"strings"
)

// Topic is a kind of decision. Its value is also the flag that answers it.
type Topic string

// The topics, with what each one's subject is.
const (
	SkipTopic     Topic = "skip"       // none
	HeaderTopic   Topic = "header-row" // none
	ColumnTopic   Topic = "column"     // a column's letters or header
	ValuesTopic   Topic = "values"     // a group of columns, by the letters of its first
	BestTopic     Topic = "best"       // likewise
	DatesTopic    Topic = "dates"      // none
	WordTopic     Topic = "word"       // a cell's text
	CourseTopic   Topic = "course"     // a course as the file writes it
	SeatsTopic    Topic = "seats"      // none
	SameNameTopic Topic = "same-name"  // none
)

// The values of decisions, other than roles, numbers and course IDs.
const (
	Yes           = "yes"
	No            = "no"
	Wishes        = "wishes"
	Ratings       = "ratings"
	Grades        = "grades"
	Ignore        = "ignore"
	Low           = "low"
	High          = "high"
	DayFirst      = "day-first"
	MonthFirst    = "month-first"
	OnePerson     = "one"
	SeveralPeople = "several"
	AddCourse     = "add"
)

// Option is one way to settle a decision.
type Option struct{ Value, Label string }

// Decision is something that the importer concluded, or could not, and that
// the user may overrule.
type Decision struct {
	Topic   Topic
	Table   string
	Subject string
	// Prompt is a question that any of the options answers.
	Prompt  string
	Options []Option
	// Value is blank while the decision is Open.
	Value    string
	Open     bool
	Answered bool
}

// Label returns the value in words.
func (d *Decision) Label() string {
	for _, option := range d.Options {
		if option.Value == d.Value {
			return option.Label
		}
	}
	return d.Value
}

// Answer returns the answer that gives this decision, and no other, the value.
func (d *Decision) Answer(value string) Answer {
	return Answer{Topic: d.Topic, Table: d.Table, Subject: d.Subject, Value: value}
}

// Answer settles or overrules decisions.
type Answer struct {
	Topic Topic
	// Table is a table's name, file or sheet. Blank means every table.
	Table string
	// Subject, if blank, means every decision on the topic.
	Subject string
	Value   string
	// IfOpen keeps the answer from overruling what the files make clear.
	IfOpen bool
}

// Called reports whether name is the table's name, file or sheet.
func (t *Table) Called(name string) bool {
	for _, own := range []string{t.Name, t.File, t.Sheet, strings.TrimSuffix(t.File, path.Ext(t.File))} {
		if own != "" && strings.EqualFold(own, name) {
			return true
		}
	}
	return false
}

// answer applies the user's answers to d, whose subject they may also call by
// an alias. An empty Value on entry means that the files do not settle it.
func (r *reader) answer(d *Decision, alias string) *Decision {
	d.Table, d.Open = r.Table.Name, d.Value == ""
	wasOpen := d.Open
	for i, a := range r.answers {
		switch {
		case a.Topic != d.Topic || a.IfOpen && !wasOpen:
		case a.Table != "" && !r.Table.Called(a.Table):
		case a.Subject != "" && !strings.EqualFold(a.Subject, d.Subject) && !strings.EqualFold(a.Subject, alias):
		default:
			d.Value, d.Open, d.Answered = a.Value, false, true
			r.applied[i] = true
		}
	}
	return d
}

// decide records a decision and returns its value, which is blank if it is open.
func (r *reader) decide(d Decision) string {
	r.Decisions = append(r.Decisions, r.answer(&d, ""))
	return d.Value
}

func numberOptions(to int) []Option {
	var options []Option
	for n := range to + 1 {
		options = append(options, Option{strconv.Itoa(n), strconv.Itoa(n)})
	}
	return options
}
