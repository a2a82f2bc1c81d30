package handout

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-pdf/fpdf"
)

// Lengths are in millimetres, on A4.
const (
	pageWidth  = 210.0
	margin     = 18.0
	textWidth  = pageWidth - 2*margin
	textBottom = 275.0
	footerLine = 285.0
)

type colour struct{ red, green, blue int }

func (c colour) hex() string { return fmt.Sprintf("%02X%02X%02X", c.red, c.green, c.blue) }

var (
	ink     = colour{28, 33, 41}
	muted   = colour{92, 101, 115}
	accent  = colour{36, 86, 150}
	warning = colour{176, 88, 10}
	tint    = colour{236, 241, 248}
	hair    = colour{212, 218, 227}
)

type style struct {
	points float64
	bold   bool
	colour colour
}

var (
	titleStyle   = style{20, true, ink}
	headingStyle = style{13, true, accent}
	verdictStyle = style{11.5, true, ink}
	bodyStyle    = style{10, false, ink}
	noteStyle    = style{9, false, muted}
	cellStyle    = style{9, false, ink}
	strongStyle  = style{9, true, ink}
	smallStyle   = style{8, false, muted}
)

const pointInMillimetres = 25.4 / 72

func (s style) lineHeight() float64 { return s.points * pointInMillimetres * 1.38 }

// page sets text down the pages of a report.
type page struct {
	pdf      *fpdf.Fpdf
	y        float64 // the top of the next line
	style    style
	standIns *strings.Replacer
	lost     bool // some letter could not be printed
}

const fontFamily = "text"

func newPage(standIns map[string]string) *page {
	pdf := fpdf.New("P", "mm", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetCatalogSort(true)
	// The library writes into the fonts that it is given.
	pdf.AddUTF8FontFromBytes(fontFamily, "", slices.Clone(regularFont))
	pdf.AddUTF8FontFromBytes(fontFamily, "B", slices.Clone(boldFont))
	// The longest first, as one name may begin with another.
	var pairs []string
	for _, name := range slices.SortedFunc(maps.Keys(standIns), func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }) {
		pairs = append(pairs, name, standIns[name])
	}
	return &page{pdf: pdf, standIns: strings.NewReplacer(pairs...)}
}

func (p *page) turn() {
	p.pdf.AddPage()
	p.y = margin
}

// need turns the page unless there is room for this height, and reports whether it did.
func (p *page) need(height float64) bool {
	if p.y+height <= textBottom {
		return false
	}
	p.turn()
	return true
}

func (p *page) use(s style) {
	if s != p.style {
		weight := ""
		if s.bold {
			weight = "B"
		}
		p.pdf.SetFont(fontFamily, weight, s.points)
		p.style = s
	}
	p.pdf.SetTextColor(s.colour.red, s.colour.green, s.colour.blue)
}

// printable is the text as it will be printed.
func (p *page) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if canPrint(r) {
			return r
		}
		p.lost = true
		return missingLetter
	}, oneLine(p.standIns.Replace(text)))
}

// wrap breaks text into printable lines, inside a word only if it is wider than a line.
func (p *page) wrap(s style, text string, width float64) (lines []string) {
	p.use(s)
	text = p.printable(text)
	for text != "" {
		end := p.fitting(text, width)
		if space := strings.LastIndexByte(text[:min(end+1, len(text))], ' '); end < len(text) && space > 0 {
			end = space
		} else if hyphen := strings.LastIndexAny(text[:end], "-@"); end < len(text) && hyphen > 0 {
			end = hyphen + 1
		}
		lines, text = append(lines, text[:end]), strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// fitting is the length in bytes of the start of text that fits, at least one letter.
func (p *page) fitting(text string, width float64) int {
	for at, r := range text {
		if width -= p.pdf.GetStringWidth(string(r)); width < 0 && at > 0 {
			return at
		}
	}
	return len(text)
}

// shorten gives one printable line, ending in … if the text had to be cut.
func (p *page) shorten(s style, text string, width float64) string {
	p.use(s)
	if text = p.printable(text); p.pdf.GetStringWidth(text) <= width {
		return text
	}
	return strings.TrimRight(text[:p.fitting(text, width-p.pdf.GetStringWidth("…"))], " ") + "…"
}

// put sets a printable line with its top at y.
func (p *page) put(s style, x, y float64, line string) {
	p.use(s)
	p.pdf.Text(x, y+0.74*s.lineHeight(), line)
}

func (p *page) width(s style, line string) float64 {
	p.use(s)
	return p.pdf.GetStringWidth(line)
}

func (p *page) fill(c colour, x, y, width, height float64) {
	p.pdf.SetFillColor(c.red, c.green, c.blue)
	p.pdf.Rect(x, y, width, height, "F")
}

func (p *page) line(c colour, thickness, x1, y1, x2, y2 float64) {
	p.pdf.SetDrawColor(c.red, c.green, c.blue)
	p.pdf.SetLineWidth(thickness)
	p.pdf.Line(x1, y1, x2, y2)
}

func (p *page) paragraph(s style, text string) {
	for _, line := range p.wrap(s, text, textWidth) {
		p.need(s.lineHeight())
		p.put(s, margin, p.y, line)
		p.y += s.lineHeight()
	}
	p.y += 1.2
}

// heading keeps room below it for the start of what it heads.
func (p *page) heading(text string) {
	if !p.need(48) {
		p.y += 5
	}
	p.paragraph(headingStyle, text)
}
