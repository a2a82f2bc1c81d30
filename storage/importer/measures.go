package importer

import "slices"

var measureOptions = []Option{
	{Wishes, "The TAs’ wishes"}, {Ratings, "The instructors’ ratings"}, {Grades, "Grades"}, {Ignore, "Something else: do not use"},
}

// decideMeasures says of each group whether it holds wishes, ratings or grades.
func (r *reader) decideMeasures() {
	guesses := map[*group]role{}
	var unclear []*group
	for _, g := range r.groups {
		if guesses[g] = r.ownMeasure(g); guesses[g] == anyValue {
			unclear = append(unclear, g)
		}
	}
	for _, g := range unclear {
		guesses[g] = r.measureFromContext(g, guesses, len(unclear))
	}
	r.settleRivals(guesses)
	for _, g := range r.groups {
		if g.role != anyValue {
			continue // the user gave these columns their role
		}
		prompt := "What are the values in " + g.label() + "?"
		value := r.decide(Decision{Topic: ValuesTopic, Subject: g.subject(), Prompt: prompt, Options: measureOptions, Value: guesses[g].measure()})
		g.role = firstRole(measures[value], anyValue)
		for _, c := range g.columns {
			c.role = g.role
		}
	}
	r.groups = slices.DeleteFunc(r.groups, func(g *group) bool { return g.role == unused })
}

func (g *group) sample() []string {
	var cells []string
	for _, c := range g.columns[:min(len(g.columns), 50)] {
		cells = append(cells, c.sample[:min(len(c.sample), 40)]...)
	}
	return cells
}

// ownMeasure is what a group's headers and cells say of it, or anyValue.
func (r *reader) ownMeasure(g *group) role {
	if g.role != anyValue {
		return g.role
	}
	p := phraseOf(g.stem)
	measure := measureOf(p)
	applicantsAnswer := r.isForm() && r.layout == rowPerTA && r.ownCourse == ""
	cells := &column{sample: g.sample()}
	isYesOrNo := most(cells.sample, func(cell string) bool { return phraseOf(cell).is(yesWords + "|no|n|false") })
	switch {
	case p.has("skill*|knowledge|confiden*|familiar*|expertise|proficien*") && measure != wishValue,
		p.has(historyWords) && measure != wishValue && (measure != gradeValue || isYesOrNo):
		return anyValue
	case measure == ratingValue && applicantsAnswer && !p.has(instructorWords):
		return wishValue // "Rate each course"
	case measure == wishValue && r.layout != rowPerTA && r.hintedMeasure() == ratingValue && !p.has("ta|tas|student*|wish*"),
		measure == wishValue && r.ownCourse != "" && r.hintedMeasure() == ratingValue:
		return ratingValue // "Preference", in "Instructor preferences"
	case measure != undecided && measure != anyValue:
		return measure
	case most(cells.sample, func(cell string) bool { return parseGrade(cell).kind == letterGrade }) && r.hintedMeasure() != ratingValue:
		return gradeValue
	case cells.speaksOfWishes() && r.hintedMeasure() != ratingValue:
		return wishValue
	}
	return anyValue
}

// measureFromContext settles a group whose own words do not, or returns anyValue.
func (r *reader) measureFromContext(g *group, guesses map[*group]role, unclear int) role {
	p := phraseOf(g.stem)
	taken := func(wanted role) bool {
		return wanted == wishValue && r.has(role.listsCourses) ||
			slices.ContainsFunc(r.groups, func(other *group) bool { return guesses[other] == wanted })
	}
	isAside := p.has(historyWords + "|skill*|knowledge|confiden*|familiar*|expertise|proficien*|availab*|qualif*")
	isRank := p.has(rankWords)
	hinted := r.hintedMeasure()
	switch {
	case isAside && taken(wishValue):
		return unused
	case isAside:
		return anyValue
	case r.isForm() && r.layout == rowPerTA && r.ownCourse == "":
		if !taken(wishValue) && (unclear == 1 || isRank) {
			return wishValue
		}
	case hinted != undecided && !taken(hinted) && unclear == 1 && (!isRank || hinted != gradeValue):
		return hinted
	case isRank && r.ownCourse != "":
		return ratingValue
	case (isRank || r.hint().has(rankWords)) && !taken(wishValue) && (r.eachTARanks(g) || r.layout == rowPerTA && statedDirection(g.stem) == High):
		return wishValue
	case !isRank && r.layout == rowPerPair && taken(gradeValue) && p.has("points|value"):
		return unused // the grade again, as a number
	}
	return anyValue
}

// eachTARanks reports whether nearly every TA has exactly one 1, as they do
// when the ranks are theirs and not the instructors'.
func (r *reader) eachTARanks(g *group) bool {
	ones := map[string]int{}
	key := r.all(role.identifies)
	for _, row := range r.rows {
		for _, c := range g.columns {
			if cell := c.cell(row); cell != "" {
				owner := c.header
				if len(key) > 0 {
					owner = key[0].cell(row)
				}
				ones[owner] += weigh(plainID(cell) == "1")
			}
		}
	}
	ranking := 0
	for _, n := range ones {
		ranking += weigh(n == 1)
	}
	return ranking*10 >= len(ones)*8
}

// settleRivals deals with two groups that would fill the same cells, such as
// "Midterm grade" and "Final grade": the plainer one is taken, or else the user is asked.
func (r *reader) settleRivals(guesses map[*group]role) {
	standing := func(g *group) int {
		p := phraseOf(g.stem)
		isAboutGrading := p.has("max|maximum|possible|basis|mode|scheme|type|date")
		return 8*weigh(g.role != anyValue) + 4*weigh(!isAboutGrading) + 2*weigh(p.has("final|official")) +
			weigh(p.is("grade|letter grade|course grade|mark|rating|wish"))
	}
	type cells struct {
		role  role
		about string
	}
	holder := map[cells]*group{}
	plainestFirst := slices.SortedStableFunc(slices.Values(r.groups), func(a, b *group) int { return standing(b) - standing(a) })
	for _, g := range plainestFirst {
		measure := guesses[g]
		for _, c := range g.columns {
			if measure == anyValue || measure == unused {
				break
			}
			key := cells{measure, keyOf(c.about)}
			switch rival := holder[key]; {
			case rival == nil || rival == g:
				holder[key] = g
			case standing(g) < standing(rival):
				guesses[g] = unused
			default:
				guesses[g], guesses[rival] = anyValue, anyValue
			}
		}
	}
}

// decideBareList asks what a list of TAs and courses with no value is: it may
// as well be last year's allocation as this year's applications.
func (r *reader) decideBareList() {
	d := Decision{
		Topic: ValuesTopic, Prompt: "Each row has a TA and a course, but no value. What are the rows?",
		Options: []Option{{Wishes, "Courses that the TAs applied for"}, {Ignore, "Something else: take only the TAs"}},
	}
	if r.hintedMeasure() == wishValue {
		d.Value = Wishes
	}
	switch r.decide(d) {
	case Wishes:
		r.groups = append(r.groups, &group{role: wishValue})
	case Ignore:
		r.the(courseCode).role, r.layout = unused, rowPerTA
	case Ratings, Grades:
		r.Fault = "No column holds the ratings or grades."
	}
}
