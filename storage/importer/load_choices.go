package importer

import (
	"regexp"
	"slices"
	"strconv"
)

// pick is one course that a response names, and its place from 1.
type pick struct {
	row, ta, course, place int
	grade                  string
}

// loadChoices loads the columns whose cells are courses. Every TA's first
// choice gets the same wish, however many they made.
func (r *reader) loadChoices(tas []int) {
	columns := r.all(role.listsCourses)
	if len(columns) == 0 {
		return
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return a.place - b.place })
	if r.addsCourses() {
		r.learnTitles(columns)
	}
	picks, places := r.collectPicks(columns, tas)
	grades := &group{role: gradeValue, columns: r.with(choiceGrade), name: "the columns beside the choices"}
	if len(grades.columns) == 0 {
		grades.columns, grades.name = columns, "the choices"
	}
	refusals := map[pair]bool{}
	for _, p := range picks {
		if p.place == 0 {
			refusals[pair{p.ta, p.course}] = true
		}
	}
	for _, p := range picks {
		key := pair{p.ta, p.course}
		switch {
		case p.place == 0:
		case refusals[key]:
			r.notes.warn("These courses were both chosen and refused. The refusal counts.", r.draft.describe(key), p.row)
		default:
			isRepeat := r.draft.link(key).setBy[wishSlot] == r
			r.store(key, wishValue, strconv.Itoa(places+1-p.place), p.row)
			if p.grade != "" && (!isRepeat || !slices.ContainsFunc(grades.entries[max(0, len(grades.entries)-mostPlaces):], func(e entry) bool { return e.pair == key })) {
				grades.entries = append(grades.entries, entry{key, p.row, p.grade})
			}
		}
	}
	r.storeGrades(grades)
}

func (r *reader) learnTitles(columns []*column) {
	var cells []string
	for _, c := range columns {
		for _, row := range r.rows {
			if cell := c.cell(row); cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	r.splitter.learn(cells)
}

// collectPicks returns the picks, each TA's best first, and the last place
// that the form offers. A refusal has place 0.
func (r *reader) collectPicks(columns []*column, tas []int) (picks []pick, places int) {
	gradeBeside := map[*column]*column{}
	grades := r.with(choiceGrade)
	for _, c := range columns {
		places = max(places, c.place)
		if i := slices.IndexFunc(grades, func(g *column) bool { return g.place == c.place }); i >= 0 {
			gradeBeside[c] = grades[i]
			grades = slices.Delete(grades, i, i+1)
		}
	}
	for _, c := range grades {
		r.notes.warn("These columns of grades have no choice to go with, and were not used.", c.label(), 0)
	}
	items := map[string][]string{}
	for i, row := range r.rows {
		if tas[i] < 0 {
			continue
		}
		for _, c := range columns {
			cell, grade := c.cell(row), gradeBeside[c].cell(row)
			list, known := items[cell]
			if !known {
				list = r.splitChoices(c, cell)
				items[cell] = list
			}
			if grade != "" && len(list) != 1 && parseGrade(grade).kind != noGrade {
				r.notes.warn("These grades stand beside no course, or beside several, and were set aside.", r.draft.tas.all[tas[i]].label()+": "+quote(grade), row.Number)
				grade = ""
			}
			for n, item := range list {
				place := c.place
				if c.role == ranking {
					place = n + 1
				}
				places = max(places, place)
				grade := grade
				if grade == "" && c.words.has(gradeWords) {
					item, grade = r.cutGrade(item)
				}
				if course := r.findCourse(item, row.Number); course >= 0 {
					picks = append(picks, pick{row.Number, tas[i], course, place, grade})
				}
			}
		}
	}
	return picks, places
}

var courseThenGrade = regexp.MustCompile(`^(.+?)\s*(?:\(([^()]+)\)|(?:\s[-–—]\s|:\s*)(\S+))$`)

// cutGrade parts "CS101 (A-)", under a header that asks for a course and its grade.
func (r *reader) cutGrade(item string) (course, grade string) {
	m := courseThenGrade.FindStringSubmatch(item)
	if m == nil || r.draft.courses.exactly(item) != missing || parseGrade(m[2]+m[3]).kind == unknownGrade {
		return item, ""
	}
	return m[1], m[2] + m[3]
}

func (r *reader) splitChoices(c *column, cell string) []string {
	if cell == "" || isNoAnswer(cell) && r.draft.courses.exactly(cell) < 0 || phraseOf(cell).is("0|no|no preference") && r.draft.courses.exactly(cell) < 0 {
		return nil
	}
	items := r.splitter.split(cell)
	isOneTitle := placeOf(c.words) > 0 && c.role == choice && !c.words.has("choices|courses|preferences|tier|level") && separatorOf(cell) == ","
	if isOneTitle && !slices.ContainsFunc(items[min(len(items), 1):], r.namesCourse) {
		return []string{cell} // a drop-down's one answer, whose title has a comma
	}
	return items
}
