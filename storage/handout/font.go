package handout

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"codeberg.org/go-fonts/dejavu/dejavusanscondensedbold"
	"golang.org/x/image/font/sfnt"

	"fairta/storage/sheet"
)

// The report is set in DejaVu Sans Condensed, which covers Latin (Vietnamese
// included), Greek and Cyrillic. It is embedded, so the report looks the same everywhere.
var (
	regularFont = dejavusanscondensed.TTF
	boldFont    = dejavusanscondensedbold.TTF
)

var parsedFonts = sync.OnceValue(func() (fonts []*sfnt.Font) {
	for _, data := range [][]byte{regularFont, boldFont} {
		if font, err := sfnt.Parse(data); err == nil {
			fonts = append(fonts, font)
		}
	}
	return fonts
})

// missingLetter is printed in place of a letter that cannot be.
const missingLetter = '□'

func canPrint(r rune) bool {
	if r <= unicode.MaxASCII {
		return true
	}
	// The font has letters of these scripts, but they would come out unjoined
	// or in the wrong order. The PDF library stops at U+FFFF.
	if r > 0xFFFF || unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Nko, unicode.Lao) {
		return false
	}
	for _, font := range parsedFonts() {
		if glyph, err := font.GlyphIndex(nil, r); err != nil || glyph == 0 {
			return false
		}
	}
	return true
}

// oneLine composes accents, and turns line breaks and other controls into single spaces.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(sheet.Clean(text), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

// CanPrint reports whether a report can show the text properly.
func CanPrint(text string) bool {
	return !strings.ContainsFunc(oneLine(text), func(r rune) bool { return !canPrint(r) })
}
