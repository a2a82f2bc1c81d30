package allocation

import (
	"strings"

	"fyne.io/fyne/v2"
)

// ruler wraps text by the widths of its letters, each measured once. Shaping
// whole lines, as a Label does, is too slow for thousands of rows.
type ruler struct {
	size   float32
	style  fyne.TextStyle
	height float32 // of a line
	widths map[rune]float32
}

func newRuler(size float32, style fyne.TextStyle) *ruler {
	return &ruler{size, style, fyne.MeasureText("M", size, style).Height, make(map[rune]float32)}
}

func (r *ruler) width(text string) (width float32) {
	// A run of the letter hides the rounding of a single one.
	const run = 16
	for _, letter := range text {
		w, known := r.widths[letter]
		if !known {
			w = fyne.MeasureText(strings.Repeat(string(letter), run), r.size, r.style).Width / run
			r.widths[letter] = w
		}
		width += w
	}
	return width
}

// wrap calls line with each line of the text, none wider than limit unless it is one letter.
func (r *ruler) wrap(text string, limit float32, line func(string)) {
	// Letters set together can be a little wider than apart.
	limit *= 0.98
	for text != "" {
		end, lastSpace, width := len(text), 0, float32(0)
		for i, letter := range text {
			if letter == ' ' {
				lastSpace = i
			}
			if width += r.width(string(letter)); width > limit && i > 0 {
				if end = i; lastSpace > 0 {
					end = lastSpace
				}
				break
			}
		}
		line(text[:end])
		text = strings.TrimLeft(text[end:], " ")
	}
}

func (r *ruler) wrappedHeight(text string, limit float32) (height float32) {
	r.wrap(text, limit, func(string) { height += r.height })
	return height
}
