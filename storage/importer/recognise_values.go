package importer

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"fairta/storage/sheet"
)

// group is the columns that hold one kind of value on one scale, such as a
// form's grid. A long list with no value has a group with no columns.
type group struct {
	role    role
	stem    string
	name    string // if the stem does not serve as one
	columns []*column
	entries []entry
}

func (g *group) subject() string {
	if len(g.columns) == 0 {
		return ""
	}
	return sheet.ColumnLetters(g.columns[0].index)
}

// label names the group in a sentence.
func (g *group) label() string {
	switch {
	case g.name != "":
		return g.name
	case g.stem != "":
		return quote(g.stem)
	case len(g.columns) == 1:
		return g.columns[0].label()
	}
	return "columns " + g.subject() + " to " + sheet.ColumnLetters(g.columns[len(g.columns)-1].index)
}

var bracketed = regexp.MustCompile(`^(.*?)\s*\[([^\[\]]+)\]\s*\d*$`)

// courseInHeader parts a header into the course that it names and the rest.
// It is firm unless only a title inside a sentence speaks for it.
func (r *reader) courseInHeader(header string) (about, stem string, firm bool) {
	courses := &r.draft.courses
	header = withoutExample(header)
	if m := bracketed.FindStringSubmatch(header); m != nil {
		if !r.namesCourse(m[2]) && r.namesCourse(m[1]) { // "CS101 [Grade]"
			return m[1], m[2], true
		}
		return m[2], m[1], r.namesCourse(m[2])
	}
	if header == "" || courses.exactly(header) != missing {
		return header, "", true
	}
	words := tokens(header)
	codes := findCodes(header)
	for i := max(1, len(words)-20); i < len(words); i++ {
		rest := strings.TrimRight(header[words[i].start:], "?:* ")
		if (hasLetter(rest) || len(rest) > 2) && (len(codes) == 0 || codes[0][0] >= words[i].start) && courses.byKey(joinWords(words[i:])) >= 0 {
			return rest, trimStem(header[:words[i].start]), looksLikeCode(rest)
		}
	}
	for n := min(len(words)-1, 20); n > 0; n-- {
		rest := header[words[n].start:]
		named := courses.byKey(joinWords(words[:n])) >= 0 || n <= 2 && len(codes) > 0 && codes[0][0] == 0 && codes[0][1] == words[n-1].end
		if named && len(words)-n <= 2 && measureOf(phraseOf(rest)) != undecided {
			return header[:words[n-1].end], trimStem(rest), true // "CS101 grade"
		}
	}
	if len(codes) == 0 {
		return "", "", false
	}
	start := codes[len(codes)-1][0]
	if codes[0][0] == 0 || header[start-1] == '(' { // "CS101 Programming", "Programming (CS101)"
		if before, after, found := strings.Cut(header, " - "); found && !looksLikeCode(before) {
			return after, before, true
		}
		return header, "", true
	}
	return header[codes[0][0]:], trimStem(header[:codes[0][0]]), true
}

func trimStem(text string) string { return strings.Trim(text, labelPunctuation) }

// personInHeader drops the question from "Rate the applicants [Ravi Menon]".
func personInHeader(header string) string {
	if m := bracketed.FindStringSubmatch(header); m != nil {
		return m[2]
	}
	return header
}

// holdsValues reports whether the cells are numbers, grades or words of a scale.
func (c *column) holdsValues() bool {
	return most(c.sample, func(cell string) bool {
		if parseGrade(cell).kind != unknownGrade {
			return true
		}
		_, known := levelOf(cell)
		return known && len(cell) < 40 && !looksLikeCode(cell) || placeOf(phraseOf(cell)) > 0 && len(cell) < 16 || isStars(cell)
	})
}

// hints returns what speaks of the table as a whole, the most telling first.
func (r *reader) hints() []string {
	hints := []string{r.Table.Sheet}
	if len(r.columns) > 0 && !r.columns[0].role.isValue() {
		hints = append(hints, r.columns[0].header)
	}
	for _, row := range r.titles {
		hints = append(hints, rowText(row))
	}
	if r.Table.Alone {
		hints = append(hints, strings.TrimSuffix(r.Table.File, path.Ext(r.Table.File)))
	}
	return hints
}

func (r *reader) hint() phrase { return phraseOf(strings.Join(r.hints(), " ")) }

// hintedMeasure is what the names and titles of the table say that its values are.
func (r *reader) hintedMeasure() role {
	for _, hint := range r.hints() {
		p := phraseOf(hint)
		if p.has("course pref*") && r.layout == rowPerCourse {
			return undecided // the courses' preferences, or the TAs' preferences for courses
		}
		if measure := measureOf(p); measure != undecided && measure != anyValue {
			return measure
		}
	}
	return undecided
}

// recogniseValues finds the columns of wishes, ratings and grades, and says which they are.
func (r *reader) recogniseValues() {
	switch r.layout {
	case rowPerTA:
		r.findCoursesAcross()
		r.findOwnCourseValues()
	case rowPerCourse:
		r.findTAsAcross()
	case rowPerPair:
		r.findPairValues()
	default:
		return
	}
	type groupKey struct {
		role role
		stem phrase
	}
	byKey := map[groupKey]*group{}
	for _, c := range r.all(role.isValue) {
		key := groupKey{c.role, phraseOf(c.stem)}
		if byKey[key] == nil {
			byKey[key] = &group{role: c.role, stem: c.stem}
			r.groups = append(r.groups, byKey[key])
		}
		byKey[key].columns = append(byKey[key].columns, c)
	}
	r.decideMeasures()
	switch {
	case r.layout != rowPerPair:
	case r.rowsAreApplications():
		r.groups = append(r.groups, &group{role: wishValue})
	case !r.has(role.isValue) && r.the(rule) == nil:
		r.decideBareList()
	}
}

func (r *reader) findCoursesAcross() {
	stems := map[string]int{}
	firmStems := map[string]bool{}
	var candidates []*column
	for _, c := range r.columns {
		if c.role != undecided && !c.role.isValue() {
			continue
		}
		var firm bool
		c.about, c.stem, firm = r.courseInHeader(c.header)
		if before, after, found := cutLast(c.header, " - "); c.about == "" && found {
			c.about, c.stem = after, before
		}
		if c.stem == "" {
			c.stem = c.above
		}
		if c.about == "" && r.namesCourse(c.above) && measureOf(c.words) != undecided { // "CS101" over "Rank" and "Grade"
			c.about, c.stem, firm = c.above, c.header, true
		}
		if c.about != "" {
			stems[c.stem]++
			firmStems[c.stem] = firmStems[c.stem] || firm
		}
		candidates = append(candidates, c)
	}
	listed := r.draft.courses.listed()
	var bare []*column
	for _, c := range candidates {
		isText := most(c.sample, func(cell string) bool { return len(cell) > 60 })
		isGrid := stems[c.stem] > 1 && (r.namesCourse(c.about) || !listed && r.asksAboutCourses(c.stem))
		switch {
		case c.about != "" && (c.answered || !isText && (firmStems[c.stem] || isGrid)):
			c.role = firstRole(c.role, anyValue)
		case c.about == "" && c.header != "" && c.holdsValues() && measureOf(c.words) == undecided:
			bare = append(bare, c)
		default:
			c.about = ""
		}
	}
	r.takeBareTitles(bare)
}

func firstRole(known, otherwise role) role {
	if known != undecided {
		return known
	}
	return otherwise
}

func cutLast(text, separator string) (before, after string, found bool) {
	i := strings.LastIndex(text, separator)
	if i < 0 {
		return text, "", false
	}
	return text[:i], text[i+len(separator):], true
}

// asksAboutCourses reports whether a grid's question could be about courses,
// when no course list can confirm that its rows are.
func (r *reader) asksAboutCourses(stem string) bool {
	p := phraseOf(stem)
	return p.has(courseWords) || measureOf(p) != undecided && !p.has("availab*|day*|time*|hour*|slot*|skill*|language*|task*|duties")
}

// takeBareTitles takes headers that say nothing but may be course titles. With
// a course list they would have been found in it, so this is for when there is none.
func (r *reader) takeBareTitles(columns []*column) {
	columns = slices.DeleteFunc(columns, func(c *column) bool {
		return strings.HasSuffix(c.header, "?") || c.words.has("you|your|i")
	})
	isMatrix := r.hintedMeasure() != undecided || len(columns) >= len(r.columns)-2 || slices.ContainsFunc(columns, (*column).speaksOfWishes)
	if len(columns) < 2 || r.has(role.isValue) || r.has(role.listsCourses) || !isMatrix {
		return
	}
	if r.draft.courses.listed() && r.hintedMeasure() == undecided {
		return
	}
	for _, c := range r.columns {
		// A title such as "Mobile Computing" has a word that elsewhere marks a column of no use.
		isAmong := columns[0].index < c.index && c.index < columns[len(columns)-1].index && !c.answered && c.holdsValues()
		if isAmong && (c.role == unused || c.role == undecided) || slices.Contains(columns, c) {
			c.role, c.about = anyValue, c.header
		}
	}
}

func (c *column) speaksOfWishes() bool {
	return share(c.sample, func(cell string) bool { return phraseOf(cell).has(wishWords + "|if needed|love|eager") }) > 0.3
}

// findOwnCourseValues finds the values of a table that is about one course,
// which a title row, the sheet or the file names.
func (r *reader) findOwnCourseValues() {
	var columns []*column
	for _, c := range r.columns {
		if c.about == "" && (c.role.isValue() || c.role == undecided && measureOf(c.words) != undecided && (c.holdsValues() || len(c.sample) == 0 || len(c.words.words()) <= 2)) {
			columns = append(columns, c)
		}
	}
	if len(columns) > 0 && !r.has(role.listsCourses) && len(columns) >= len(r.all(role.isValue)) {
		r.decideOwnCourse(columns)
	}
	for _, c := range columns {
		switch {
		case r.ownCourse != "":
			c.role, c.about, c.stem = firstRole(c.role, anyValue), r.ownCourse, c.header
		case c.answered:
			c.about, c.stem = c.header, ""
		}
	}
}

func (r *reader) decideOwnCourse(columns []*column) {
	named := r.courseInTitles()
	isRating := slices.ContainsFunc(columns, func(c *column) bool { return c.role == ratingValue || measureOf(c.words) == ratingValue })
	if named == "" && (!isRating || r.isForm() || len(columns) > 2 || !r.draft.courses.listed()) {
		return
	}
	d := Decision{Topic: CourseTopic, Prompt: "Which course is this sheet about?", Value: named, Options: r.draft.courseOptions()}
	if r.ownCourse = r.decide(d); r.ownCourse == Ignore {
		r.ownCourse = ""
	}
}

// isAboutUnlistedCourse finds a sheet of grades for a course that is not offered,
// whose students would otherwise pass for a list of TAs.
func (r *reader) isAboutUnlistedCourse() bool {
	sheet := r.Table.Sheet
	return r.layout == rowPerTA && len(r.groups) == 0 && !r.givesWishes() && r.draft.courses.listed() &&
		looksLikeCode(sheet) && !r.isKnownCourse(sheet) && !phraseOf(sheet).has(personWords+"|applica*|sheet|list") &&
		slices.ContainsFunc(r.columns, func(c *column) bool { return !c.answered && c.words.has(gradeWords) && c.role != average })
}

func (r *reader) courseInTitles() string {
	var texts []string
	for _, row := range r.titles {
		if cells := filledCells(row); len(cells) > 1 && phraseOf(cells[0]).has(courseWords) {
			texts = append(texts, cells[1])
		}
	}
	stated := len(texts)
	for _, text := range append(texts, r.hints()...) {
		about, _, _ := r.courseInHeader(text)
		if i, _ := r.draft.courses.find(firstOf(about, text)); i >= 0 {
			return r.draft.courses.all[i].ID
		}
		if stated > 0 {
			return text
		}
	}
	return ""
}

func (r *reader) findTAsAcross() {
	var candidates []*column
	known, marked := 0, 0
	for _, c := range r.columns {
		if c.header != "" && (c.role.isValue() || c.role == undecided && (len(c.sample) == 0 || c.holdsValues() || r.draft.tas.knows(personInHeader(c.header)))) {
			candidates = append(candidates, c)
			who := parseIdentity(personInHeader(c.header))
			known += weigh(c.answered || r.draft.tas.knows(personInHeader(c.header)))
			marked += weigh(hasDigit(who.id) || who.email != "")
		}
	}
	isMatrix := known > 0 || len(candidates) > 1 && (r.the(seats) == nil && r.hintedMeasure() != undecided || marked*2 > len(candidates))
	if !isMatrix && (len(candidates) < 3 || r.the(seats) != nil) {
		return
	}
	for _, c := range candidates {
		c.role, c.about, c.stem = firstRole(c.role, anyValue), personInHeader(c.header), c.above
		if m := bracketed.FindStringSubmatch(c.header); m != nil {
			c.stem = m[1]
		}
	}
}

func (r *reader) findPairValues() {
	var nameless []*column
	for _, c := range r.columns {
		switch {
		case c.role.isValue(), c.role == undecided && measureOf(c.words) != undecided:
			c.role, c.stem = firstRole(c.role, anyValue), c.header
		case c.role == undecided && r.the(rule) != nil && c.words.is("note|notes"):
			c.role = ruleNote
		case c.role == undecided && c.holdsValues(),
			c.role == unused && !c.answered && measureOf(c.words) != undecided && c.holdsValues(): // "Supervisor rating"
			nameless = append(nameless, c)
		}
		if c.role == anyValue && r.the(rule) != nil && c.words.is("note") {
			c.role = ruleNote
		}
	}
	if c := r.the(average); c != nil && !c.answered && len(nameless) == 0 {
		nameless = append(nameless, c)
	}
	if !r.has(role.isValue) {
		for _, c := range nameless {
			c.role, c.stem = anyValue, c.header
		}
	}
}
