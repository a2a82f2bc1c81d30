package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairta/storage"
)

const largestValue = 1_000_000 * storage.One

func parseNumber(text string) (storage.Decimal, bool) {
	if text == "" || len(text) > 40 || !hasDigit(text) {
		return 0, false
	}
	n, err := storage.ParseDecimal(text)
	return n, err == nil
}

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok
}

// answerKind says how a cell of wishes or ratings is written.
type answerKind int

const (
	unreadable answerKind = iota
	blankAnswer
	numberAnswer // perhaps with words: "5 - Very keen"
	placeAnswer  // "2nd choice"
	wordAnswer
)

// answerText is one distinct text of a group.
type answerText struct {
	text     string
	row      int // of its first use
	kind     answerKind
	number   storage.Decimal
	level    int
	hasLevel bool
}

func (a *answerText) refuses() bool { return a.hasLevel && a.level == refusal }

var (
	numberThenWords = regexp.MustCompile(`^(\d+(?:[.,]\d+)?)\s*(?:[-–—=:.)(]\s*|\s)(\pL[^\d]*)$`)
	wordsThenNumber = regexp.MustCompile(`^(\pL[^\d]*?)\s*(?:\(|[-–—=:]\s*)(\d+)\)?$`)
)

func parseAnswer(text string) answerText {
	a := answerText{text: text}
	number, words := text, ""
	if m := numberThenWords.FindStringSubmatch(text); m != nil {
		number, words = m[1], m[2]
	} else if m := wordsThenNumber.FindStringSubmatch(text); m != nil {
		number, words = m[2], m[1]
	}
	n, isNumber := parseMark(number)
	switch place := placeOf(phraseOf(text)); {
	case text == unansweredCode:
		a.kind = blankAnswer
	case isNumber && (n < 0 || n > largestValue):
	case isNumber && n == 0 && strings.ContainsAny(strings.Split(strings.ToLower(number), "e")[0], "123456789") && !strings.Contains(number, "/"):
		a.kind, a.number = numberAnswer, 1 // rounding must not make a refusal of it
	case isNumber && (words == "" || !phraseOf(words).is("choice|preference")):
		a.kind, a.number = numberAnswer, n
		if words != "" {
			a.level, a.hasLevel = levelOf(words)
		}
	case isStars(text):
		a.kind, a.number = numberAnswer, storage.One*storage.Decimal(strings.Count(text, "*")+strings.Count(text, "★")+strings.Count(text, "⭐"))
	case isNoAnswer(text):
		a.kind = blankAnswer
	case place > 0 && !phraseOf(text).has("not"):
		a.kind, a.number = placeAnswer, storage.Decimal(place)*storage.One
	case len(text) < 120:
		if a.level, a.hasLevel = levelOf(text); a.hasLevel {
			a.kind = wordAnswer
		}
	}
	return a
}

// readScale returns the number to store for each text of the group: higher is
// better and 0 is a refusal. A text that says nothing, or is still in question, has none.
func (r *reader) readScale(g *group) map[string]string {
	var answers []*answerText
	byText := map[string]*answerText{}
	var kinds [wordAnswer + 1][]*answerText
	for _, e := range g.entries {
		if byText[e.text] == nil {
			a := parseAnswer(e.text)
			a.row = e.row
			byText[e.text], answers = &a, append(answers, &a)
			kinds[a.kind] = append(kinds[a.kind], &a)
			r.noteRounding(e.text, e.row)
		}
	}
	values := map[string]string{}
	if len(kinds[numberAnswer]) == 0 && slices.ContainsFunc(kinds[wordAnswer], func(a *answerText) bool { return !a.refuses() }) {
		for _, a := range kinds[placeAnswer] { // "First choice" heads a scale of words
			a.hasLevel, a.level = true, highestLevel+mostPlaces-int(a.number/storage.One)
		}
		kinds[wordAnswer], kinds[placeAnswer] = append(kinds[wordAnswer], kinds[placeAnswer]...), nil
	}
	numbers := slices.Concat(kinds[numberAnswer], kinds[placeAnswer])
	if len(numbers) > 0 {
		best := r.decideBest(g, r.direction(g, numbers, byText))
		if best == "" {
			return nil
		}
		scaleNumbers(numbers, best, values)
	}
	guesses := scaleWords(kinds[wordAnswer], g.role)
	if asksForRefusals(g.stem) {
		reverseYesAndNo(kinds[wordAnswer], guesses)
	}
	top := 5
	for _, a := range answers {
		top = max(top, min(int(a.number/storage.One), 10), min(len(kinds[wordAnswer])+len(kinds[unreadable]), 10))
	}
	slices.SortStableFunc(kinds[wordAnswer], func(a, b *answerText) int { return b.level - a.level })
	var key []string
	for _, a := range slices.Concat(kinds[wordAnswer], kinds[unreadable]) {
		guess := guesses[a.text]
		if len(numbers) > 0 && !a.refuses() {
			guess = "" // where would "Yes" stand among numbers?
		}
		if value := r.askAnswer(g, a, guess, top); value != "" {
			values[a.text] = value
			if value != Ignore && len(key) < mostQuestions {
				key = append(key, quote(a.text)+" = "+value)
			}
		}
	}
	if len(key) > 0 {
		r.Scales = append(r.Scales, "The words count as "+strings.Join(key, ", ")+".")
	}
	return values
}

// reverseYesAndNo is for a question such as "Which courses can you not take?", where a yes refuses.
func reverseYesAndNo(words []*answerText, guesses map[string]string) {
	for _, a := range words {
		switch p := phraseOf(a.text); {
		case isTick(a.text) || p.is(yesWords):
			guesses[a.text] = "0"
		case p.is("no|n|false|unchecked|off"):
			guesses[a.text] = "1"
		}
	}
}

func (r *reader) noteRounding(text string, row int) {
	const roundingNoise = 12 // places beyond which digits come from binary fractions
	if _, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), "."); allDigits(fraction) && len(strings.TrimRight(fraction, "0")) > 6 {
		n, _ := parseNumber(text)
		if len(fraction) < roundingNoise || len(n.String())-strings.Index(n.String()+".", ".") > 5 {
			r.notes.tell("Numbers with more than 6 decimal places were rounded.", "", row)
		}
	}
}

func (r *reader) decideBest(g *group, guess string) string {
	what := g.role.measure() + " in " + g.label()
	best := r.decide(Decision{
		Topic: BestTopic, Subject: g.subject(), Value: guess, Prompt: "Which way do the " + what + " run?",
		Options: []Option{{Low, "1 is best"}, {High, "Higher is better"}},
	})
	if way, settled := map[string]string{Low: "1 is best", High: "higher is better"}[best]; settled {
		r.Scales = append(r.Scales, "For the "+what+", "+way+".")
	}
	return best
}

func scaleNumbers(numbers []*answerText, best string, values map[string]string) {
	var last storage.Decimal
	for _, a := range numbers {
		if !a.refuses() {
			last = max(last, a.number)
		}
	}
	for _, a := range numbers {
		switch {
		case a.refuses():
			values[a.text] = "0"
		case a.number == 0 && best == Low: // not ranked
		case best == Low:
			values[a.text] = (last + storage.One - a.number).String()
		default:
			values[a.text] = a.number.String()
		}
	}
}

// scaleWords gives words their numbers. Wishes are numbered from 1 up. Ratings
// go on a fixed scale of 5 where they fit it, as each instructor uses only some
// of the words and a target must mean the same in every course. Two different
// words of one level get no number, since only the user knows which is higher.
func scaleWords(words []*answerText, measure role) map[string]string {
	var levels []int
	wordAt, clash := map[int]string{}, map[int]bool{}
	for _, a := range words {
		key := keyOf(a.text)
		if phraseOf(a.text).is(yesWords) || isTick(a.text) {
			key = Yes
		}
		if other, seen := wordAt[a.level]; seen && strings.TrimSuffix(other, "ay") != strings.TrimSuffix(key, "ay") { // OK, okay
			clash[a.level] = true
		}
		if wordAt[a.level] = key; a.level != refusal {
			levels = append(levels, a.level)
		}
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	outOfFive := func(level int) int {
		n, _ := slices.BinarySearch([]int{30, 55, 70, 85}, level)
		return n + 1
	}
	fitsFive := len(slices.CompactFunc(slices.Clone(levels), func(a, b int) bool { return outOfFive(a) == outOfFive(b) })) == len(levels)
	guesses := map[string]string{}
	for _, a := range words {
		switch {
		case a.refuses():
			guesses[a.text] = "0"
		case clash[a.level]:
		case measure == ratingValue && fitsFive:
			guesses[a.text] = strconv.Itoa(outOfFive(a.level))
		default:
			guesses[a.text] = strconv.Itoa(slices.Index(levels, a.level) + 1)
		}
	}
	return guesses
}

func (r *reader) askAnswer(g *group, a *answerText, guess string, top int) string {
	options := numberOptions(top)
	options[0].Label = "0: does not want the course"
	if g.role == ratingValue {
		options[0].Label = "0: refused by the instructor"
	}
	options[1].Label += " (lowest)"
	noun := slotNouns[g.role.slot()]
	prompt := fmt.Sprintf("What %s is %s?", noun, quote(a.text))
	if guess == "" {
		prompt = fmt.Sprintf("Row %d has %s in %s. What %s is that? Higher is better.", a.row, quote(a.text), g.label(), noun)
	}
	value := r.askWord(a.text, Decision{Prompt: prompt, Value: guess, Options: append(options, Option{Ignore, "Set it aside"})}, isValueOrIgnore)
	if n, ok := parseNumber(value); ok {
		return n.String()
	}
	return value
}

func isValueOrIgnore(value string) bool {
	n, ok := parseNumber(value)
	return value == Ignore || ok && 0 <= n && n <= largestValue
}
