package importer

import (
	"fmt"
	"strings"
)

// entry is one filled cell of a group. Its TA or course is negative if set aside.
type entry struct {
	pair
	row  int
	text string
}

func (e entry) placed() bool { return e.ta >= 0 && e.course >= 0 }

// collectDown gathers the values of a table with a row for each TA.
func (r *reader) collectDown(tas []int) {
	for _, g := range r.groups {
		if g.role == anyValue {
			continue
		}
		for _, c := range g.columns {
			r.findCourse(c.about, 0)
		}
		for i, row := range r.rows {
			for _, c := range g.columns {
				if cell := c.cell(row); cell != "" && tas[i] >= 0 {
					g.entries = append(g.entries, entry{pair{tas[i], r.courseCache[c.about]}, row.Number, cell})
				}
			}
		}
	}
}

// collectAcross gathers the values of a table with a column for each TA.
func (r *reader) collectAcross(courses []int, superseded map[int]bool) {
	if len(r.groups) == 0 {
		return
	}
	ids, covered := map[string]bool{}, map[int]bool{}
	for _, c := range r.all(role.isValue) {
		ids[strings.ToLower(plainID(c.about))] = true
	}
	for _, course := range courses {
		covered[course] = true
	}
	f := r.newFinder(ids)
	for _, g := range r.groups {
		if g.role == anyValue {
			continue
		}
		tas := make([]int, len(g.columns))
		for n, c := range g.columns {
			tas[n] = f.findTA(parseIdentity(c.about), 0)
			for i, row := range r.rows {
				if cell := c.cell(row); cell != "" && !superseded[i] {
					g.entries = append(g.entries, entry{pair{tas[n], courses[i]}, row.Number, cell})
				}
			}
		}
		if g.role == wishValue {
			r.clearWishes(tas, covered)
		}
	}
}

// collectPairs gathers the values of a long list.
func (r *reader) collectPairs(keys []pair, superseded map[int]bool) {
	hasRules := r.the(rule) != nil
	for i, row := range r.rows {
		key := keys[i]
		if key.ta < 0 || superseded[i] {
			continue
		}
		if hasRules && key.course >= 0 {
			r.loadRule(key, row)
		}
		for _, g := range r.groups {
			if len(g.columns) == 0 && key.course >= 0 {
				r.store(key, wishValue, "1", row.Number)
			}
			for _, c := range g.columns {
				if cell := c.cell(row); cell != "" {
					g.entries = append(g.entries, entry{key, row.Number, cell})
				}
			}
		}
	}
}

func (r *reader) storeGroups() {
	for _, g := range r.groups {
		switch {
		case g.role == anyValue:
		case len(g.entries) == 0 && len(g.columns) > 0:
			r.notes.warn("No "+g.role.measure()+" are filled in under "+g.label()+".", "", 0)
		case g.role == gradeValue:
			r.storeGrades(g)
		default:
			r.storeScaled(g)
		}
		g.entries = nil
	}
	r.checkSomethingMatched()
}

// checkSomethingMatched stops a table that would otherwise be set aside whole,
// as that is nearly always the wrong file or a misread column.
func (r *reader) checkSomethingMatched() {
	if r.Fault != "" || len(r.Questions()) > 0 {
		return
	}
	if len(r.courseCache) > 0 && !r.foundCourse {
		r.Fault = "None of the courses that it names is in the course list. Check that these are the right files, or say which course each name means."
	}
	if len(r.groups) > 0 && len(r.counted) == 0 {
		r.Fault = "None of the people that it names is among the project’s TAs. Check that it gives their IDs, e-mails or names as the project has them."
	}
}

// storeScaled stores a group of wishes or ratings.
func (r *reader) storeScaled(g *group) {
	values := r.readScale(g)
	for _, e := range g.entries {
		value, known := values[e.text]
		switch {
		case !e.placed() || !known:
		case value == Ignore:
			r.notes.warn("These values were set aside.", r.draft.describe(e.pair)+": "+quote(e.text), e.row)
		case value == "0" && g.role == wishValue:
		default:
			r.store(e.pair, g.role, value, e.row)
		}
	}
}

// store writes one value. Where a table gives two for a pair, the better is kept.
func (r *reader) store(key pair, measure role, value string, row int) {
	l, s := r.draft.link(key), measure.slot()
	old, by := l.now[s], l.setBy[s]
	switch {
	case by == r && s == wishSlot:
		r.notes.tell("These courses were chosen twice, and keep their best place.", r.draft.describe(key), row)
	case by == r && old != value:
		r.notes.warn(fmt.Sprintf("These have more than one %s. The best was kept.", slotNouns[s]),
			fmt.Sprintf("%s: %s and %s", r.draft.describe(key), old, value), row)
	case by != nil && by != r && old != value && old != "":
		r.notes.warn(fmt.Sprintf("These differ from the %s in %s. This table’s were used.", measure.measure(), by.Table.Name),
			fmt.Sprintf("%s: %s, not %s", r.draft.describe(key), value, old), row)
	}
	if by == r && r.draft.worth(value) <= r.draft.worth(old) {
		return
	}
	r.stored[measure] += weigh(by != r)
	l.now[s], l.setBy[s] = value, r
	if was, ok := parseNumber(l.before[s]); ok && was.String() == value {
		l.now[s] = l.before[s] // 3.50 is not changed by 3.5
	}
	r.sampleLinks = addToSample(r.sampleLinks, l)
}

// askWord decides what a cell's text stands for, once for the whole table. It
// returns "" while that is open.
func (r *reader) askWord(text string, d Decision, valid func(string) bool) string {
	key := strings.ToLower(oneLine(text))
	if asked := r.wordDecisions[key]; asked != nil {
		return asked.Value
	}
	d.Topic, d.Subject = WordTopic, oneLine(text)
	r.wordDecisions[key] = r.answer(&d, "")
	if d.Answered && !valid(d.Value) {
		r.Fault = fmt.Sprintf("%s cannot stand for %s.", quote(text), quote(d.Value))
		d.Value = ""
	}
	switch {
	case len(r.wordDecisions) <= mostQuestions || d.Answered:
		r.Decisions = append(r.Decisions, &d)
	case d.Open:
		r.Fault = "Too many values cannot be read, such as " + quote(text) + ". Check what each column is taken for."
	}
	return d.Value
}
