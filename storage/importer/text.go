package importer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// token is a word of some text, folded for comparison, and where it stood.
type token struct {
	word       string
	start, end int
}

// tokens splits text into words with no case or accents. A plus or hash sign
// stays with its word, as C, C++ and C# are different courses.
func tokens(text string) []token {
	var found []token
	start := -1
	flush := func(end int) {
		if start >= 0 {
			found = append(found, token{fold(text[start:end]), start, end})
		}
		start = -1
	}
	for i, r := range text {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if start < 0 {
				start = i
			}
		case start >= 0 && (unicode.IsMark(r) || r == '\'' || r == '’'):
		case start >= 0 && (r == '+' || r == '#') && !startsWithDigit(text[i+1:]):
		case r == '&':
			flush(i)
			found = append(found, token{"and", i, i + 1})
		default:
			flush(i)
		}
	}
	flush(len(text))
	return found
}

func fold(word string) string {
	if !strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf || r == '\'' }) {
		return strings.ToLower(word)
	}
	const firstAccent, lastAccent = 0x300, 0x36f // other marks are vowels, as in Devanagari
	return strings.ReplaceAll(strings.Map(func(r rune) rune {
		if r == '\'' || r == '’' || firstAccent <= r && r <= lastAccent {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(word)), "ß", "ss")
}

// keyOf is text with no case, accents, spaces or punctuation.
func keyOf(text string) string { return joinWords(tokens(text)) }

func joinWords(words []token) string {
	var key strings.Builder
	for _, t := range words {
		key.WriteString(t.word)
	}
	return key.String()
}

// phrase is a header or an answer as folded words, each between spaces.
type phrase string

var (
	camelHump   = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\p{Lu}{2})(\p{Lu}\p{Ll}{2})`)
	gluedNumber = regexp.MustCompile(`(\pL{4}|\bID)(\d)`)
)

// phraseOf reads "StudentID", "student_id" and "Student ID:" alike.
func phraseOf(text string) phrase {
	text = camelHump.ReplaceAllString(shorten(text, 600), "$1$3 $2$4")
	text = gluedNumber.ReplaceAllString(strings.ReplaceAll(text, "#", " no "), "$1 $2")
	var p strings.Builder
	p.WriteByte(' ')
	for _, t := range tokens(text) {
		p.WriteString(t.word)
		p.WriteByte(' ')
	}
	return phrase(p.String())
}

func (p phrase) words() []string { return strings.Fields(string(p)) }

// has reports whether p holds one of the wordings, which are separated by "|".
// A wording is whole words, except that a final "*" stands for any ending.
func (p phrase) has(wordings string) bool {
	text := string(p)
	for wording := range strings.SplitSeq(wordings, "|") {
		stem, open := strings.CutSuffix(wording, "*")
		for from := 1; from < len(text); {
			i := strings.Index(text[from:], stem)
			if i < 0 {
				break
			}
			i += from
			if text[i-1] == ' ' && (open || text[i+len(stem)] == ' ') {
				return true
			}
			from = i + 1
		}
	}
	return false
}

// is reports whether the whole of p is one of the wordings.
func (p phrase) is(wordings string) bool {
	text := strings.TrimSpace(string(p))
	for wording := range strings.SplitSeq(wordings, "|") {
		if text == wording {
			return true
		}
	}
	return false
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsWithDigit(text string) bool { return text != "" && isDigit(rune(text[0])) }

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isDigit(r) })
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, isDigit) }

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func isEmail(text string) bool {
	at := strings.IndexByte(text, '@')
	return at > 0 && at < len(text)-1 && !strings.ContainsAny(text, " \n")
}

// oneLine joins the lines and runs of spaces of a name or a header.
func oneLine(text string) string {
	if !strings.ContainsAny(text, "\n\r\t\u00a0") && !strings.Contains(text, "  ") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	for i := range text {
		if most--; most == 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// quote sets a user's text in a sentence.
func quote(text string) string { return "“" + shorten(oneLine(text), 80) + "”" }

// count returns "1 course" or "2 courses".
func count(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "sh"):
		return fmt.Sprintf("%d %ses", n, noun)
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func ordinal(n int) string {
	suffix := "th"
	if n%100/10 != 1 && 1 <= n%10 && n%10 <= 3 {
		suffix = [...]string{"st", "nd", "rd"}[n%10-1]
	}
	return fmt.Sprint(n, suffix)
}

// share is the part of the cells for which is holds, or 0 with no cells.
func share(cells []string, is func(string) bool) float64 {
	n := 0
	for _, cell := range cells {
		if is(cell) {
			n++
		}
	}
	return float64(n) / float64(max(len(cells), 1))
}

// most reports whether is holds for more than half of the cells.
func most(cells []string, is func(string) bool) bool { return share(cells, is) > 0.5 }
