package importer

import (
	"slices"
	"strings"
)

// listsCourses reports whether a cell is a course or a list of them, and not a
// sentence that happens to mention one.
func (r *reader) listsCourses(cell string) bool {
	if len(cell) > 5000 || !hasLetter(cell) {
		return false
	}
	return most(r.splitter.split(cell), func(item string) bool {
		if i, _ := r.draft.courses.find(item); i != missing {
			return len(item) < 200
		}
		code, _ := splitLabel(item)
		return code != "" && (strings.HasPrefix(item, code) || strings.HasSuffix(strings.TrimRight(item, ")]"), code))
	})
}

// recogniseCourseList finds the columns whose cells are the courses that a TA
// chose, and the grades that go with them.
func (r *reader) recogniseCourseList(c *column) bool {
	p := c.words
	place := placeOf(p)
	if place == 0 && p.is("course|module|subject|code|course code|grade|mark|marks") {
		place = placeOf(phraseOf(c.above))
	}
	if p.has(remarkWords) || p.has(otherPeopleWords) || p.has(firstNameWords) || p.is("first") && !most(c.sample, r.listsCourses) {
		return false
	}
	about, _, _ := r.courseInHeader(c.header)
	if about != "" && r.namesCourse(about) && !most(c.sample, r.listsCourses) {
		return false
	}
	isGrade := func(cell string) bool { return parseGrade(cell).kind != unknownGrade }
	if place > 0 && (p.has(gradeWords+"|score|gpa|note") && !most(c.sample, r.listsCourses) || most(c.sample, isGrade) && p.has("get|got|achieve*|receive*")) {
		c.role, c.place = choiceGrade, place
		return true
	}
	if p.has(instructorWords+"|took|taken|did you take") && !most(c.sample, r.listsCourses) {
		return false // "Instructor of 1st choice"
	}
	if p.has(historyWords) && !p.has(wishWords) || !r.holdsChoices(c, place) {
		return false
	}
	c.role, c.place = choice, place
	if p.has(rankWords) && r.holdsSeveral(c) {
		c.place = 0 // "Rank the courses (1st = best)"
	}
	return true
}

// holdsChoices needs either cells that are courses under a header that does
// not make them the table's key, or a header that plainly asks for a choice.
func (r *reader) holdsChoices(c *column, place int) bool {
	p := c.words
	_, leveled := levelOf(c.header)
	byHeader := guessRole(p).role
	asksForChoice := place > 0 && (p.has(placeWords) || len(p.words()) == 1) ||
		(leveled || p.has(wishWords) || p.has(rankWords) || p.has("which|select|choose|tick|appl*")) && p.has(courseWords+"|matches|choices|preferences") ||
		leveled && len(p.words()) == 2 && p.has("preference|interest|priority|match|fit")
	if asksForChoice && place == 0 && p.has(numberHeaderWords) && len(p.words()) <= 2 {
		return false // "Course no"
	}
	switch {
	case len(c.sample) == 0:
		return asksForChoice
	case most(c.sample, r.listsCourses):
		isKey := byHeader != undecided && byHeader != unused || c == r.columns[0] || c.header == ""
		return asksForChoice || !isKey && (leveled || p.has(wishWords) || p.has(rankWords) || r.holdsSeveral(c) || p.has("other|also"))
	case !asksForChoice:
		return false
	case share(c.sample, func(cell string) bool {
		return len(cell) > 2 && r.listsCourses(cell) || len(cell) > 3 && r.draft.courses.exactly(cell) >= 0
	}) >= 0.25:
		return true // the others are reported, where an unused column would lose these too
	case place > 0 && most(c.sample, func(cell string) bool { return !hasLetter(cell) && r.draft.courses.exactly(cell) >= 0 }):
		return true
	}
	// Titles, with no course list to confirm them, or none that matches it.
	return !c.holdsValues() && most(c.sample, hasLetter) && (place > 0 || !r.draft.courses.listed())
}

func (r *reader) holdsSeveral(c *column) bool {
	return share(c.sample, func(cell string) bool { return len(r.splitter.split(cell)) > 1 }) > 0.2
}

// placeChoices orders the columns of courses whose headers give no number, and
// ties each plain "Grade" to the choice before it.
func (r *reader) placeChoices() {
	var unplaced []*column
	last := 0
	for _, c := range r.with(choice) {
		level, leveled := levelOf(c.header)
		switch {
		case asksForRefusals(c.header): // even "First course that you do not want"
			c.role, c.place = refused, 0
		case c.place > 0:
			last = max(last, c.place)
		case c.words.has(rankWords+"|most to least|first to last") && r.holdsSeveral(c):
			c.role = ranking
		case leveled && level == refusal && !c.words.has("if|even|although"):
			c.role = refused
		default:
			unplaced = append(unplaced, c)
		}
	}
	if len(unplaced) == 1 && last == 0 && r.the(ranking) == nil {
		r.placeLoneList(unplaced[0])
	} else {
		r.placeByLevel(unplaced, last)
	}
	r.tieGradesToChoices()
}

// placeLoneList decides whether a form's one list of courses is in order.
func (r *reader) placeLoneList(c *column) {
	c.place = 1
	if !r.holdsSeveral(c) {
		return
	}
	before := map[[2]string]bool{}
	sizes, distinct := map[int]bool{}, map[string]bool{}
	shuffled := false
	for _, cell := range c.sample {
		items := r.splitter.split(cell)
		sizes[len(items)] = true
		items = items[:min(len(items), 30)]
		for i, item := range items {
			distinct[item] = true
			for _, later := range items[i+1:] {
				before[[2]string{item, later}] = true
				shuffled = shuffled || before[[2]string{later, item}]
			}
		}
	}
	const orderedWords = "top|preferences|preference|choices|priorit*"
	everyoneListsAll := len(sizes) == 1 && sizes[len(distinct)]
	switch {
	case shuffled && everyoneListsAll, c.words.has("best first|favourite first|favorite first|preferred first"):
		c.role = ranking
	case c.words.has("all that apply|tick|check|select all|any of"):
	case shuffled && c.words.has(orderedWords): // ticked boxes would come in the form's own order
		c.role = ranking
	case shuffled || c.words.has(orderedWords):
		c.ask("How are the courses in "+c.label()+" listed?", Option{string(ranking), "In order, best first"}, Option{choice.value(1), "All are wanted equally"})
	}
}

func (r *reader) placeByLevel(columns []*column, last int) {
	levels := map[*column]int{}
	places := append(placeOptions(choice, last+len(columns)), Option{string(refused), "Courses that the TA refuses"})
	for _, c := range columns {
		level, known := levelOf(c.header)
		if c.words.has("other|also|additional|further|next") && (!known || last > 0) {
			level, known = reluctant, true
		}
		if !known || last > 0 && level >= favourable {
			c.ask("Where do the courses in "+c.label()+" stand among a TA’s choices?", places...)
		}
		levels[c] = level
	}
	slices.SortStableFunc(columns, func(a, b *column) int { return levels[b] - levels[a] })
	for i, c := range columns {
		c.place = last + i + 1
		if i > 0 && levels[c] == levels[columns[i-1]] {
			c.ask("Where do the courses in "+c.label()+" stand among a TA’s choices?", places...)
		}
	}
}

// freeGradesOfNoChoice takes back a header such as "Mark (20)", whose number is no choice's.
func (r *reader) freeGradesOfNoChoice() {
	choices := r.with(choice)
	for _, c := range r.with(choiceGrade) {
		if !c.answered && c.place > len(choices) && !slices.ContainsFunc(choices, func(other *column) bool { return other.place == c.place }) {
			c.role, c.place = undecided, 0
		}
	}
}

func (r *reader) tieGradesToChoices() {
	choices := r.with(choice)
	var previous *column
	taken := map[int]bool{}
	for _, c := range r.with(choiceGrade) {
		taken[c.place] = true
	}
	for _, c := range r.columns {
		about, _, _ := r.courseInHeader(c.header)
		switch {
		case c.role == choice:
			previous = c
		case c.role != undecided || about != "" || !c.words.has(gradeWords+"|score|note") || len(choices) == 0:
		case c.filled == 0 && previous == nil, c.words.is("score|total score") && previous == nil: // a form that is set up as a quiz
		case len(choices) == 1 && !taken[choices[0].place]:
			c.role, c.place, taken[choices[0].place] = choiceGrade, choices[0].place, true
		case previous != nil && !taken[previous.place]:
			c.role, c.place, taken[previous.place] = choiceGrade, previous.place, true
			if len(taken) == 1 && previous != choices[0] {
				c.ask("In which choice is "+c.label()+" the grade?", placeOptions(choiceGrade, len(choices))...)
			}
		default:
			c.role, c.place = choiceGrade, 1
			c.ask("In which choice is "+c.label()+" the grade?", placeOptions(choiceGrade, len(choices))...)
		}
	}
}
