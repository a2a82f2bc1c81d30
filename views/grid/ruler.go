package grid

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
)

// ruler measures text of one size and style by adding up its letters. Shaping
// whole strings is exact, but far too slow for every row of a long list.
type ruler struct {
	size   float32
	style  fyne.TextStyle
	height float32
	ascii  [unicode.MaxASCII + 1]float32
	others map[rune]float32
}

type rulerKey struct {
	size float32
	bold bool
}

// rulers is used only on the window's goroutine.
var rulers = map[rulerKey]*ruler{}

func rulerFor(size float32, bold bool) *ruler {
	key := rulerKey{size, bold}
	if rulers[key] == nil {
		style := fyne.TextStyle{Bold: bold}
		rulers[key] = &ruler{size: size, style: style, height: fyne.MeasureText("M", size, style).Height, others: map[rune]float32{}}
	}
	return rulers[key]
}

func (r *ruler) advance(letter rune) float32 {
	if letter <= unicode.MaxASCII {
		if r.ascii[letter] == 0 {
			r.ascii[letter] = fyne.MeasureText(string(letter), r.size, r.style).Width
		}
		return r.ascii[letter]
	}
	width, ok := r.others[letter]
	if !ok {
		switch {
		case unicode.Is(unicode.Mn, letter): // sits on another letter
		case unicode.In(letter, unicode.Han, unicode.Hangul):
			width = r.size
		default:
			width = fyne.MeasureText(string(letter), r.size, r.style).Width
		}
		r.others[letter] = width
	}
	return width
}

// width measures text, but stops counting beyond limit.
func (r *ruler) width(text string, limit float32) (width float32) {
	for _, letter := range text {
		if width += r.advance(letter); width > limit {
			break
		}
	}
	return width
}

// shorten returns text on one line, cut with an ellipsis if it is wider than room.
func (r *ruler) shorten(text string, room float32) string {
	text = oneLine(text)
	if r.width(text, room) <= room {
		return text
	}
	room -= r.advance('…')
	for i, letter := range text {
		if room -= r.advance(letter); room < 0 {
			return strings.TrimRight(text[:i], " ") + "…"
		}
	}
	return text
}

// wrap breaks text into lines no wider than room.
func (r *ruler) wrap(text string, room float32) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && r.width(lines[last]+" "+word, room) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, r.shorten(word, room))
		}
	}
	return lines
}

func oneLine(text string) string {
	return strings.Map(func(letter rune) rune {
		if unicode.IsControl(letter) {
			return ' '
		}
		return letter
	}, text)
}
