package importer

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"fairta/storage"
)

const mostLetters = 200

type gradeKind int

const (
	unknownGrade gradeKind = iota
	noGrade
	numberGrade
	letterGrade
)

// grade is a cell such as "8,5", "85%", "A-", "A-(9)" or "not taken".
type grade struct {
	kind      gradeKind
	letter    string
	number    storage.Decimal
	hasNumber bool
}

var (
	outOf            = regexp.MustCompile(`^(.+?)\s*(?:%|(?:/|out of)\s*(?:4|5|6|7|10|15|20|30|50|100)(?:[.,]0+)?|(?i:pts|points|marks|stars?))$`)
	threePlaces      = regexp.MustCompile(`^\d{1,2},\d{3}$`)
	letterThenNumber = regexp.MustCompile(`^(\pL{1,2}\s?[-+*]?)\s*(?:[(\[]\s*([\d.,]+\s*%?)\s*[)\]]|[=:/]\s*([\d.,]+)|\s([\d.,]+))$`)
	numberThenLetter = regexp.MustCompile(`^([\d.,]+\s*%?)\s*[(\[]\s*(\pL{1,2}[-+*]?)\s*[)\]]$`)
	signWords        = strings.NewReplacer(" MINUS", "-", " PLUS", "+", " ", "")
	dashes           = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-")
)

// parseMark reads a number that may be a percentage or "out of" something.
func parseMark(text string) (storage.Decimal, bool) {
	if n, ok := parseNumber(text); ok {
		return n, true
	}
	text = norm.NFKC.String(text)
	if m := outOf.FindStringSubmatch(text); m != nil {
		text = m[1]
	}
	if threePlaces.MatchString(text) { // no mark runs into thousands
		text = strings.Replace(text, ",", ".", 1)
	}
	return parseNumber(text)
}

const noGradeWords = "not taken|never taken|did not take|didnt take|have not taken|havent taken|not yet|not done|not completed|not studied|not attended|" +
	"no grade|not graded|in progress|ongoing|pending|currently|taking|withdr*|incomplete|audit*|exempt*|waived|transfer*|nicht belegt|absent"

func parseGrade(text string) grade {
	if text == unansweredCode {
		return grade{kind: noGrade}
	}
	if n, ok := parseMark(text); ok {
		return grade{kind: numberGrade, number: n, hasNumber: true}
	}
	if len(text) > 100 {
		return grade{}
	}
	text = dashes.Replace(norm.NFKC.String(text))
	letter, number := text, ""
	if m := letterThenNumber.FindStringSubmatch(text); m != nil {
		letter, number = m[1], m[2]+m[3]+m[4]
	} else if m := numberThenLetter.FindStringSubmatch(text); m != nil {
		letter, number = m[2], m[1]
	}
	g := grade{kind: letterGrade, letter: plainLetter(letter)}
	g.number, g.hasNumber = parseMark(number)
	if _, known := usualValue(g.letter, nil); known || g.hasNumber {
		return g
	}
	if p := phraseOf(text); isNoAnswer(text) || p.has(noGradeWords) || p.is("no|nt|w|wd|wp|i|inc|ip|au|nr|ng|tr|abs") {
		return grade{kind: noGrade}
	}
	return grade{}
}

// plainLetter spells "a -" and "A minus" as "A-". Words keep their spelling.
func plainLetter(text string) string {
	short := signWords.Replace(strings.ToUpper(strings.TrimSuffix(text, ".")))
	if len(short) <= 3 {
		return short
	}
	return text
}

// storeGrades stores a group of grades: numbers as numbers, letters as letters.
func (r *reader) storeGrades(g *group) {
	parsed, order := map[string]grade{}, []entry{}
	for _, e := range g.entries {
		if _, seen := parsed[e.text]; !seen && e.placed() {
			parsed[e.text], order = parseGrade(e.text), append(order, e)
			r.noteRounding(e.text, e.row)
		}
	}
	if len(order) == 0 {
		return
	}
	flip, settled := r.gradeDirection(g, parsed)
	if !settled {
		return
	}
	byNumber, scale := lettersVary(parsed), r.describeScale(parsed)
	values := map[string]string{}
	for _, e := range order {
		values[e.text] = r.gradeValue(e, parsed[e.text], flip, byNumber, scale)
	}
	for _, e := range g.entries {
		switch value := values[e.text]; {
		case !e.placed():
		case value == Ignore:
			r.notes.warn("These grades cannot be read, and were set aside.", r.draft.describe(e.pair)+": "+quote(e.text), e.row)
		case value != "":
			r.store(e.pair, gradeValue, value, e.row)
		case parsed[e.text].kind == noGrade:
			r.notes.tell("These were taken to mean that there is no grade.", quote(e.text), e.row)
		}
	}
}

// describeScale says what an unknown grade is to be measured against.
func (r *reader) describeScale(parsed map[string]grade) string {
	for text, g := range parsed {
		if g.hasNumber || g.kind == unknownGrade && startsWithDigit(text) {
			return "on the scale of the other grades"
		}
	}
	if steps := r.draft.rest.Scale; len(steps) > 0 {
		return "where " + steps[0].Label + " is " + steps[0].Value
	}
	return "where A is 10 and B is 8"
}

// lettersVary reports whether one letter comes with different numbers, as in
// "A (93)" and "A (97)". The numbers are then the grades.
func lettersVary(parsed map[string]grade) bool {
	numberOf := map[string]storage.Decimal{}
	for _, g := range parsed {
		if g.kind == letterGrade && g.hasNumber {
			if other, seen := numberOf[g.letter]; seen && other != g.number {
				return true
			}
			numberOf[g.letter] = g.number
		}
	}
	return false
}

// gradeValue is the text to store for a grade: "" for none, or Ignore.
func (r *reader) gradeValue(e entry, g grade, flip storage.Decimal, byNumber bool, scale string) string {
	d := r.draft
	if i := d.scaleStep(firstOf(g.letter, e.text)); i >= 0 && !byNumber && g.kind != numberGrade {
		step := d.rest.Scale[i]
		if g.hasNumber && g.number != d.worth(step.Label) {
			r.notes.warn("The project’s grade scale gives these letters other values, and was kept.", quote(e.text)+" counts as "+step.Value, e.row)
		}
		return step.Label
	}
	switch {
	case g.kind == numberGrade && flip > 0 && g.number > 0:
		return (flip - g.number).String()
	case g.kind == numberGrade || g.hasNumber && byNumber:
		return g.number.String()
	case g.kind == letterGrade && len(d.letters) < mostLetters:
		for known := range d.letters {
			if strings.EqualFold(known, g.letter) {
				g.letter = known
			}
		}
		if d.letters[g.letter] += ""; g.hasNumber {
			d.letters[g.letter] = g.number.String()
		}
		return g.letter
	case g.kind == noGrade:
		return ""
	}
	return r.askGrade(e, scale)
}

func (r *reader) askGrade(e entry, scale string) string {
	guess := ""
	if len(phraseOf(e.text).words()) > 2 && !hasDigit(e.text) {
		guess = Ignore // a remark, such as "I do not remember"
	}
	value := r.askWord(e.text, Decision{
		Value:   guess,
		Prompt:  fmt.Sprintf("Row %d has the grade %s, which FairTA does not know. What is it worth, %s?", e.row, quote(e.text), scale),
		Options: append([]Option{{Ignore, "Nothing: set it aside"}}, numberOptions(12)...),
	}, isValueOrIgnore)
	n, ok := parseNumber(value)
	if !ok {
		return value
	}
	if !hasLetter(e.text) || len(e.text) > 24 {
		return n.String()
	}
	for known := range r.draft.letters {
		if strings.EqualFold(known, e.text) {
			return known
		}
	}
	r.draft.letters[e.text] = n.String()
	return e.text
}

// gradeDirection returns the number from which grades are to be subtracted, or
// 0 if higher is better. Only marks that look like Germany's, where 1.0 is best, raise a doubt.
func (r *reader) gradeDirection(g *group, parsed map[string]grade) (flip storage.Decimal, settled bool) {
	var numbers, strong int
	var largest storage.Decimal
	smallest := largestValue
	for _, e := range g.entries {
		if n := parsed[e.text]; n.kind == numberGrade && n.number > 0 {
			numbers++
			strong += weigh(n.number < 5*storage.One/2)
			largest, smallest = max(largest, n.number), min(smallest, n.number)
		}
	}
	if numbers == 0 {
		return 0, true
	}
	guess := High
	if smallest >= storage.One && smallest < 2*storage.One && largest <= 6*storage.One && strong*3 > numbers*2 {
		guess = ""
	}
	for _, text := range append([]string{g.stem, g.columns[0].header}, r.hints()...) {
		if stated := statedDirection(text); stated != "" && measureOf(phraseOf(text)) == gradeValue && (stated == High || largest <= 6*storage.One) {
			guess = stated
		}
	}
	best := r.decideBest(g, guess)
	if best != Low {
		return 0, best == High
	}
	flip = max(7*storage.One, (largest/storage.One+1)*storage.One)
	r.notes.tell(fmt.Sprintf("In FairTA a higher grade is better, so each grade is stored as %s minus the grade: 1 becomes %s.", flip, flip-storage.One), "", 0)
	return flip, true
}

// reportMixedGrades warns of a course whose grades seem not to be on one scale,
// since they are compared as they stand.
func (d *draft) reportMixedGrades() {
	type kinds struct{ letters, small, large, imported bool }
	byCourse := make([]kinds, len(d.courses.all))
	for _, l := range d.links {
		k := &byCourse[l.course]
		k.imported = k.imported || l.setBy[gradeSlot] != nil
		if n, ok := parseNumber(l.now[gradeSlot]); ok {
			k.small, k.large = k.small || n > 0 && n <= 10*storage.One, k.large || n > 40*storage.One
		} else {
			k.letters = k.letters || l.now[gradeSlot] != ""
		}
	}
	for i, k := range byCourse {
		if k.imported && weigh(k.letters)+weigh(k.small)+weigh(k.large) > 1 {
			d.notes.warn("These courses seem to have grades on different scales, such as A, 8.5 and 85. "+
				"They are compared as they stand, so check them in the Grades tab.", d.courses.all[i].label(), 0)
		}
	}
}
