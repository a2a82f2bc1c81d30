package importer

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"fairta/storage"
)

// direction says whether Low or High numbers are better, or "" if the table
// does not settle it. A stated key decides. Otherwise a word such as "rank" or
// "score" does, unless the numbers contradict it; and numbers alone decide only
// where they cannot be ranks.
func (r *reader) direction(g *group, numbers []*answerText, byText map[string]*answerText) string {
	if labelled := labelledDirection(numbers); labelled != "" {
		return labelled
	}
	texts := []string{g.stem}
	for _, c := range g.columns[:min(len(g.columns), 1)] {
		texts = append(texts, c.above)
	}
	texts = append(texts, r.hints()...)
	for _, text := range texts {
		if stated := statedDirection(text); stated != "" {
			return stated
		}
	}
	shape := shapeOf(g, byText)
	if shape.oneValue && !phraseOf(g.stem).has(rankWords) {
		return High
	}
	for _, text := range texts {
		p := phraseOf(text)
		ranks := p.has(rankWords) || p.has("choice|priority") && len(p.words()) <= 2 && shape.ranked
		scores := p.has(scoreWords)
		switch {
		case p.has("utilit*"):
			return High
		case ranks && (shape.notRanks || scores && !shape.ranked):
			return ""
		case ranks:
			return Low
		case scores && shape.ranked && !p.has("score*|points|stars") && (g.role == wishValue || shape.uneven):
			return ""
		case scores, p.has("wish|wishes") && !shape.ranked:
			return High
		}
	}
	if shape.notRanks {
		return High
	}
	return ""
}

// labelledDirection reads answers such as "1 - Not keen" and "5 - Very keen".
func labelledDirection(numbers []*answerText) string {
	if slices.ContainsFunc(numbers, func(a *answerText) bool { return a.kind == placeAnswer }) {
		return Low
	}
	labelled := slices.DeleteFunc(slices.Clone(numbers), func(a *answerText) bool { return !a.hasLevel || a.number == 0 })
	if len(labelled) == 0 {
		return ""
	}
	byNumber := func(a, b *answerText) int { return int(a.number - b.number) }
	low, high := slices.MinFunc(labelled, byNumber), slices.MaxFunc(labelled, byNumber)
	switch {
	case low.level < high.level:
		return High
	case low.level > high.level:
		return Low
	case low.number == storage.One && low.level > favourable:
		return Low
	case low.number == storage.One && low.level < lukewarm, low.number >= 3*storage.One && low.level > favourable:
		return High
	}
	return ""
}

var (
	keyAfterNumber = regexp.MustCompile(`(?i)\b(\d{1,3})(?:st)?["”']?\s*(?:=|\b(?:is|being|means|meaning|for|as|indicat\w+|represent\w+|denot\w+)\b)([^\d]*)`)
	keyInPassing   = regexp.MustCompile(`(?i)\b(\d{1,3})(?:st)?\s*[:(–-]([^\d]*)|[(,]\s*(\d{1,3}) ([^\d]*)`)
	keyBefore      = regexp.MustCompile(`([^\d(),=]+)(?:\((\d{1,3})\)|=\s*(\d{1,3}))`)
	questionNumber = regexp.MustCompile(`^\W*\d+\s*[.):-]\s+`)
)

// statedDirection reads a key such as "1 = best", "5 being most keen" or "higher is better".
func statedDirection(text string) string {
	switch p := phraseOf(text); {
	case p.has("higher is better|more is better|higher better|higher the better|bigger is better|larger is better|higher is more|" +
		"higher means more|higher more|higher number is better|higher numbers are better"):
		return High
	case p.has("lower is better|less is better|lower better|lower the better|smaller is better|lower is more|" +
		"lower number is better|lower numbers are better"):
		return Low
	}
	text = questionNumber.ReplaceAllString(norm.NFKC.String(text), "")
	for _, pattern := range []*regexp.Regexp{keyAfterNumber, keyBefore, keyInPassing} {
		var anchors []*answerText
		for _, m := range pattern.FindAllStringSubmatch(text, 10) {
			var number, words string
			switch pattern {
			case keyAfterNumber:
				number, words = m[1], m[2]
			case keyInPassing:
				number, words = m[1]+m[3], m[2]+m[4]
			default:
				_, words, _ = cutLast(" to "+m[1], " to ")
				number = m[2] + m[3]
			}
			n, _ := parseNumber(number)
			if level, ok := anchorLevel(words, n); ok {
				anchors = append(anchors, &answerText{kind: numberAnswer, number: n, level: level, hasLevel: true})
			}
		}
		if direction := labelledDirection(anchors); direction != "" {
			return direction
		}
	}
	return ""
}

// anchorLevel is the level of the words beside a number of a scale's key.
func anchorLevel(text string, number storage.Decimal) (int, bool) {
	if end := strings.IndexAny(text, ",;)[?."); end >= 0 {
		text = text[:end]
	}
	p := phraseOf(text)
	worst, best := p.has("worst|least|lowest|last"), p.has("first|most|best|highest|top")
	switch {
	case worst && best, p.has("first") && number > storage.One && !p.has("first choice"), len(p.words()) > 8:
		return 0, false // "1-5 (best to worst)", "1-5 (best first)"
	case worst:
		return reluctant, true
	case best:
		return 100, true
	}
	return levelOf(text)
}

// shape is what a group's numbers say of themselves.
type shape struct {
	ranked   bool // nearly everyone used 1, 2, 3... once each
	uneven   bool // and not all of them as many
	notRanks bool
	oneValue bool
}

func shapeOf(g *group, byText map[string]*answerText) shape {
	lists := map[int][]storage.Decimal{}
	others := map[int]bool{}
	distinct := map[storage.Decimal]bool{}
	var hasZero, hasFraction bool
	var largest storage.Decimal
	for _, e := range g.entries {
		a := byText[e.text]
		owner, other := e.ta, e.course
		if g.role == ratingValue {
			owner, other = other, owner
		}
		others[other] = true
		hasZero = hasZero || a.kind == numberAnswer && a.number == 0
		if a.kind == numberAnswer && a.number > 0 && owner >= 0 {
			lists[owner], distinct[a.number], largest = append(lists[owner], a.number), true, max(largest, a.number)
			hasFraction = hasFraction || a.number < storage.One || a.number%(storage.One/2) != 0
		}
	}
	var ranked, several, lackOne, reachTop int
	sizes := map[int]bool{}
	for _, list := range lists {
		slices.Sort(list)
		isRanking := true
		for i, n := range list {
			isRanking = isRanking && n == storage.Decimal(i+1)*storage.One
		}
		ranked += weigh(isRanking)
		several += weigh(len(list) > 1)
		lackOne += weigh(list[0] != storage.One)
		reachTop += weigh(list[len(list)-1] == largest)
		sizes[len(list)] = true
	}
	n := len(lists)
	topAnchored := reachTop == n && lackOne > 0 && (n >= 3 || hasZero) // a short list keeps the high end: 3, 2
	tooLarge := largest > storage.Decimal(max(2*len(others), 10))*storage.One && lackOne*2 > n
	return shape{
		ranked:   ranked*10 >= n*8 && several > 0 && n > 1,
		uneven:   len(sizes) > 1,
		notRanks: hasFraction || tooLarge || topAnchored && (len(sizes) > 1 || hasZero) || hasZero && lackOne*4 > n,
		oneValue: len(distinct) <= 1,
	}
}
