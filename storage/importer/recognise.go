package importer

import (
	"slices"
	"strconv"
	"strings"

	"fairta/storage/sheet"
)

// recognise gives each column a role, and from the roles finds the layout.
// What the user said of a column stands; everything else is built around it.
func (r *reader) recognise() {
	if r.leaveOutAtOnce() || r.recogniseLoneTarget() {
		return
	}
	r.frame()
	r.takeColumnAnswers()
	for _, c := range r.columns {
		if !c.answered {
			r.readHeader(c)
		}
	}
	r.recogniseKeyedList()
	r.recogniseByContent()
	r.settleLooseHeaders()
	r.keepBestOfEachRole()
	r.layout = r.findLayout()
	if r.layout == rowPerTA {
		r.placeChoices()
	}
	r.recogniseValues()
	r.askAboutSeats()
	r.recordColumns()
	r.judge()
}

// takeColumnAnswers makes each column's decision, which recordColumns completes.
func (r *reader) takeColumnAnswers() {
	for _, c := range r.columns {
		c.decision = r.answer(&Decision{Topic: ColumnTopic, Subject: sheet.ColumnLetters(c.index), Value: Ignore}, c.header)
		if given, place, ok := parseRole(c.decision.Value); ok && c.decision.Answered {
			c.role, c.place, c.answered, c.weight = given, place, true, 100
		}
	}
}

// namesCourse reports whether text is a course of the catalog, or has a course code.
func (r *reader) namesCourse(text string) bool {
	return text != "" && len(text) < 200 && (r.draft.courses.exactly(text) != missing || looksLikeCode(text))
}

func (r *reader) isKnownCourse(text string) bool {
	i, _ := r.draft.courses.find(text)
	return i >= 0
}

// readHeader gives a column the role that its header suggests, if its cells agree.
func (r *reader) readHeader(c *column) {
	if c != r.columns[0] && (isEmail(c.header) || r.draft.tas.knows(c.header)) || r.recogniseCourseList(c) {
		return
	}
	about, _, _ := r.courseInHeader(c.header)
	g := guessRole(c.words)
	if about != "" && (g.role == undecided || g.role == unused || r.namesCourse(about) || !c.fits(g.role)) && !c.words.has(remarkWords) {
		return
	}
	if corner := strings.FieldsFunc(c.header, func(r rune) bool { return r == '\\' || r == '/' }); len(corner) == 2 && c == r.columns[0] {
		down, across := guessRole(phraseOf(corner[0])), guessRole(phraseOf(corner[1]))
		if down.role == taID && (across.role == courseCode) || down.role == courseCode && (across.role == taID || across.role == seats) {
			g = down // "TA \ Course"
		}
	}
	if g.role == seats && !c.fits(seats) && c == r.columns[0] {
		g = guess{role: taID, weight: 3} // "TAs" heads a list of them
	}
	if !c.fits(g.role) {
		if g.role == taEmail && c.filled > 0 || g.role == submitted {
			c.role = unused
		}
		return
	}
	c.role, c.weight, c.loose = g.role, g.weight, g.loose
	if c.role == taID || c.role == taName {
		c.refinePerson()
	}
	if c.role == courseCode && most(c.sample, looksLikeCode) {
		c.weight += 2
	}
}

// fits reports whether the column's cells are of the kind that the role needs.
func (c *column) fits(wanted role) bool {
	if len(c.sample) == 0 {
		return true
	}
	switch wanted {
	case taEmail, instructorEmail:
		return share(c.sample, func(cell string) bool { return strings.Contains(cell, "@") }) >= 0.3
	case submitted:
		return c.weight >= 0 && most(c.sample, func(cell string) bool { return parseStamp(cell).valid() })
	case seats:
		return share(c.sample, func(cell string) bool { _, ok := parseSeats(cell); return ok || isNumber(cell) }) >= 0.5
	case average, target:
		return share(c.sample, func(cell string) bool { _, ok := parseMark(cell); return ok }) >= 0.5
	case taName, firstName, lastName, instructor, courseTitle:
		return most(c.sample, hasLetter)
	default:
		return true
	}
}

// refinePerson looks at what a column headed "Student" or "Username" holds.
func (c *column) refinePerson() {
	switch {
	case most(c.sample, isEmail):
		c.role, c.weight = taEmail, 0
	case c.role == taID && c.weight == 3 && most(c.sample, func(cell string) bool { return parseIdentity(cell) == identity{name: cell} }):
		c.role = taName
	}
}

// recogniseKeyedList finds the two-column tables: a grade scale, or settings.
func (r *reader) recogniseKeyedList() {
	if len(r.columns) < 2 || len(r.columns) > 3 || r.columns[0].answered || r.columns[1].answered {
		return
	}
	key, value := r.columns[0], r.columns[1]
	if value.role == settingKey || most(key.sample, isNumber) {
		key, value = value, key
	}
	isScale := most(value.sample, isNumber) && key.words.is("label|letter|grade|letter grade|grade letter") && value.words.has("value|point*|number|score|gpa|numeric")
	switch {
	case key.role == settingKey:
		value.role = keyedValue
	case isScale:
		key.role, value.role = scaleLabel, keyedValue
	}
}

// recogniseByContent finds the columns whose header says nothing, or is missing.
func (r *reader) recogniseByContent() {
	for i, c := range r.columns {
		if c.role != undecided || len(c.sample) == 0 {
			continue
		}
		// Small numbers are as likely to be ranks as to be IDs, except down the side.
		couldBeKey := i == 0 || most(c.sample, hasLetter) || !most(c.sample, func(cell string) bool { return len(cell) < 3 || !allDigits(cell) })
		courses, people := share(c.sample, r.isKnownCourse), share(c.sample, r.draft.tas.knows)
		switch {
		case most(c.sample, isEmail):
			c.role, c.weight, c.loose = taEmail, -1, true
		case most(c.sample, func(cell string) bool { return strings.Contains(cell, ":") && parseStamp(cell).valid() }) && i < 3:
			c.role = submitted
		case !couldBeKey || c.words.has(historyWords):
		case courses > 0.5 && people > 0.5 && i == 0:
			c.askTAsOrCourses()
		case courses > 0.5 && r.the(courseCode) == nil && !r.any(role.listsCourses):
			c.role = courseCode
		case people > 0.5 && r.the(taID) == nil:
			c.role, c.weight = taID, 3
			c.refinePerson()
		case i == 0 && !r.any(role.identifies) && (c.header == "" || measureOf(c.words) != undecided):
			r.recogniseSide(c)
		}
	}
}

func (c *column) askTAsOrCourses() {
	c.role = taID
	c.ask("Does "+c.label()+" hold TAs or courses?", Option{string(taID), "TAs"}, Option{string(courseCode), "Courses"})
}

// recogniseSide decides what runs down the side of a matrix whose corner does not say.
func (r *reader) recogniseSide(side *column) {
	var headers []string
	for _, c := range r.columns[1:] {
		if c.header != "" {
			headers = append(headers, c.header)
		}
	}
	codesAcross, codesDown := most(headers, looksLikeCode), most(side.sample, looksLikeCode)
	switch {
	case r.the(courseCode) != nil || r.any(role.listsCourses) || most(headers, r.isKnownCourse):
		side.role, side.weight = taID, 3
	case most(headers, r.draft.tas.knows) || codesDown && !codesAcross:
		side.role = courseCode
	case codesAcross && !codesDown:
		side.role, side.weight = taID, 3
	case len(headers) > 1:
		side.askTAsOrCourses()
	}
	if side.role == taID {
		side.refinePerson()
	}
}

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
		case isSerial, ownNumbering && c.role == taID && c.words.is("id") && most(c.sample, isNumber):
			c.role = unused
		case c.role == seats, c.role == instructor, c.role == instructorEmail:
			c.role = unused
		case c.role == courseTitle && c.loose && r.the(courseCode) == nil:
			c.role = unused // Mr, Ms
		case c.role == courseCode && c.loose && !r.any(role.identifies):
			c.role = taID
		}
	}
	r.settleCourseColumns()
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
	case firm || r.any(role.listsCourses):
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
			if r.isForm() {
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
			c.role = unused
		}
	}
}

func (r *reader) findLayout() layout {
	course, people := r.the(courseCode), r.any(role.identifies)
	if course != nil && people && !course.answered {
		r.doubtCourseColumn(course)
		course = r.the(courseCode)
	}
	switch {
	case r.the(scaleLabel) != nil && r.the(keyedValue) != nil:
		return rowPerLetter
	case r.the(settingKey) != nil && r.the(keyedValue) != nil, r.the(target) != nil && course == nil && !people:
		return rowPerSetting
	case people && course != nil:
		return rowPerPair
	case people:
		return rowPerTA
	case course != nil:
		return rowPerCourse
	}
	return unknownLayout
}

// doubtCourseColumn checks a "Course" beside a TA: it may be their degree, or a form's one choice.
func (r *reader) doubtCourseColumn(course *column) {
	across, values := 0, 0
	for _, c := range r.columns {
		about, _, _ := r.courseInHeader(c.header)
		across += weigh(c.role == undecided && about != "")
		values += weigh(c.role.isValue() || c.role == rule || c.role == undecided && (measureOf(c.words) != undecided || c.holdsValues() && !r.isForm()))
	}
	named := share(course.sample, func(cell string) bool { return r.listsCourses(cell) })
	switch {
	case r.any(role.listsCourses) || across > 1, values == 0 && named == 0 && r.the(coursePrefix) == nil && !r.isForm():
		course.role = unused
	case r.isForm() && (values == 0 || course.words.has("courses|modules|subjects")), values == 0 && r.holdsSeveral(course):
		course.role = choice
	}
}

// askAboutSeats asks rather than pass over a column that may hold the seats,
// or take the size of the class for them.
func (r *reader) askAboutSeats() {
	if r.layout != rowPerCourse || len(r.groups) > 0 || r.the(target) != nil {
		return
	}
	yes := Option{string(seats), "Yes, these are the seats"}
	isFew := func(cell string) bool { n, err := strconv.Atoi(plainID(cell)); return err == nil && n < 30 }
	if c := r.the(seats); c != nil {
		if !c.answered && c.weight < 3 && !c.words.is("seats|c") && len(c.sample) > 0 && share(c.sample, isFew) < 0.3 {
			c.ask("Does "+c.label()+" give the number of TAs that each course needs? Its numbers are large for that.", yes)
		}
		return
	}
	for _, c := range r.with(undecided) {
		if most(c.sample, isFew) {
			c.role = seats
			c.ask("Does "+c.label()+" give the number of TAs that each course needs?", yes)
			return
		}
	}
}
