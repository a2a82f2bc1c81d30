package importer

import (
	"regexp"
	"strings"

	"fairta/storage"
)

// The results of a look-up that are not an index.
const (
	missing   = -1
	ambiguous = -2
)

// index finds a course or a TA by a key that several may share.
type index map[string]int

func (x index) add(key string, i int) {
	if other, taken := x[key]; taken && other != i {
		i = ambiguous
	}
	if key != "" {
		x[key] = i
	}
}

func (x index) find(key string) int {
	if i, ok := x[key]; ok {
		return i
	}
	return missing
}

// course is a course of the project that is being built.
type course struct {
	storage.Course
	before storage.Course // zero when the import adds it
	// unlisted marks a course that only answers or grades have named, so that
	// a course list, when one comes, may rename or remove it.
	unlisted bool
	removed  bool
	listedAt string // where this import's course lists first gave it
}

func (c *course) label() string { return strings.TrimSpace(c.ID + " " + c.title()) }

func (c *course) title() string {
	if c.Name == c.ID {
		return ""
	}
	return c.Name
}

// knownByTitle reports whether the course has no code, so that its ID is its title.
func (c *course) knownByTitle() bool { return c.title() == "" && !looksLikeCode(c.ID) }

// catalog finds courses by code, title or both, however they are spelled.
type catalog struct {
	all                    []*course
	byID, byCode, byLabels index
}

func (c *catalog) reindex() {
	c.byID, c.byCode, c.byLabels = index{}, index{}, index{}
	for i, course := range c.all {
		if !course.removed {
			c.enter(i)
		}
	}
}

func (c *catalog) add(added *course) int {
	c.all = append(c.all, added)
	c.enter(len(c.all) - 1)
	return len(c.all) - 1
}

func (c *catalog) enter(i int) {
	id := c.all[i].ID
	code, title := keyOf(id), keyOf(c.all[i].Name)
	c.byID.add(strings.ToLower(id), i)
	c.byCode.add(code, i)
	for _, label := range []string{title, code + title, title + code} {
		c.byLabels.add(label, i)
	}
	if allDigits(id) {
		c.byLabels.add(strings.TrimLeft(id, "0"), i)
	}
	for _, at := range findCodes(id) { // cross-listed: "CS210/MA210"
		c.byLabels.add(keyOf(id[at[0]:at[1]]), i)
	}
}

// listed reports whether any course came from a course list or from the user.
func (c *catalog) listed() bool {
	for _, course := range c.all {
		if !course.unlisted && !course.removed {
			return true
		}
	}
	return false
}

func (c *catalog) byKey(key string) int {
	if i := c.byCode.find(key); i != missing {
		return i
	}
	return c.byLabels.find(key)
}

// exactly finds the course whose code, title or both are the whole text.
func (c *catalog) exactly(text string) int {
	text = plainID(text)
	if i := c.byID.find(strings.ToLower(text)); i != missing {
		return i
	}
	return c.byKey(keyOf(text))
}

var labelBreak = regexp.MustCompile(`\s+[-–—]\s+|\s*[:()\[\]]\s*`)

// find finds the course that text names. It is sure unless it had to pass over
// words, as in "Databases (evening)". A code decides: a title never finds a
// course that has a different code.
func (c *catalog) find(text string) (i int, sure bool) {
	if i := c.exactly(text); i != missing {
		return i, true
	}
	if code, title := splitLabel(text); code != "" {
		if words := tokens(title); len(words) > 0 { // a section: "CS101 B Programming"
			if i := c.byCode.find(keyOf(code) + words[0].word); i >= 0 {
				return i, true
			}
		}
		if i := c.exactly(code); i != missing {
			return i, true
		}
		if i := c.exactly(title); i >= 0 && !looksLikeCode(c.all[i].ID) {
			return i, true
		}
		return missing, true
	}
	for _, part := range labelBreak.Split(text, 4) {
		if i := c.exactly(part); i >= 0 {
			return i, false
		}
	}
	return missing, true
}

var (
	codePattern = regexp.MustCompile(`\b(?:` +
		`[A-Z]{2,5} [A-Z]\d{3}|` + // CS F211
		`\d{2}[A-Z]{2,4}\d{2,3}[A-Z]?|` + // 21CS101
		`[A-Za-z]{2,8}[ -]?\d{3,6}[A-Za-z]{0,2}|` + // Math 120
		`[A-Z]{2,7}[ -]?\d{2}[A-Z]?|` + // EECS 16A
		`[A-Z]{1,4}\d{1,6}[A-Z]{0,2}|[a-z]{1,2}\d{1,6}` + // C1
		`)\b`)
	numericCode = regexp.MustCompile(`^(\d{1,3}[.-]\d{2,4}[A-Z]?|\d{3,7})(?:\s*[-–—:]\s*|\s+)(\pL.*)$`) // 6.006 Algorithms
	notACode    = regexp.MustCompile(`(?i)^(?:q\d{1,2}|qid\d+|id\d|(?:fall|spring|summer|autumn|winter|term|year|ay|in|of|for|to|top|room|level|out)[ -]?\d+\w?)$`)
)

// findCodes returns the start and end of everything in text that looks like a course code.
func findCodes(text string) [][]int {
	if !hasDigit(text) {
		return nil
	}
	text = strings.ReplaceAll(text, "_", " ")
	var codes [][]int
	for _, at := range codePattern.FindAllStringIndex(text, -1) {
		if !notACode.MatchString(text[at[0]:at[1]]) {
			codes = append(codes, at)
		}
	}
	return codes
}

func looksLikeCode(text string) bool { return len(text) < 200 && len(findCodes(text)) > 0 }

const labelPunctuation = " -–—:;,.|/_"

// splitLabel parts "CS210 - Logic" or "Logic (CS210)" into code and title.
// With no code, the title is the whole text.
func splitLabel(text string) (code, title string) {
	text = oneLine(text)
	codes := findCodes(text)
	if len(codes) == 0 {
		if m := numericCode.FindStringSubmatch(text); m != nil {
			return m[1], m[2]
		}
		return "", text
	}
	at := codes[0]
	if last := codes[len(codes)-1]; last[0] > 0 && text[last[0]-1] == '(' && at[0] > 0 {
		at = last
	}
	before := strings.TrimRight(text[:at[0]], labelPunctuation+"([")
	after := strings.TrimLeft(text[at[1]:], labelPunctuation+")]")
	if inner, ok := strings.CutPrefix(after, "("); ok && before == "" && strings.Index(inner, ")") == len(inner)-1 {
		after = strings.TrimSuffix(inner, ")")
	}
	return text[at[0]:at[1]], strings.TrimSpace(before + " " + after)
}
