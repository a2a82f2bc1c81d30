package handout

import (
	"math"
	"strconv"
)

// Chart is a bar for each item, against a line.
type Chart struct {
	Bars      []Bar
	Mark      float64
	MarkLabel string // no line is drawn without one
}

// Bar is a value, which is not negative.
type Bar struct {
	Label string
	Value float64
	Text  string // the value as it is to be read
	// Flag says in words what is wrong, and gives the bar the warning colour.
	Flag string
}

const (
	barLabelWidth = 68.0
	plotLeft      = margin + barLabelWidth
	plotWidth     = textWidth - barLabelWidth - 36
	barPitch      = 5.2
	axisHeight    = 10.0
)

// axisStep is a round step that covers the largest value in at most five.
func axisStep(largest float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(largest/5)))
	for _, factor := range []float64{1, 2, 5} {
		if 5*factor*power >= largest {
			return factor * power
		}
	}
	return 10 * power
}

// chart runs on over as many pages as it needs, with the axis on each.
func (p *page) chart(chart Chart) {
	largest := chart.Mark
	for _, bar := range chart.Bars {
		largest = max(largest, bar.Value)
	}
	if largest <= 0 {
		largest = 1
	}
	step := axisStep(largest)
	steps := int(math.Ceil(largest/step - 1e-9))
	xOf := func(value float64) float64 { return plotLeft + plotWidth*value/(step*float64(steps)) }

	for bars := chart.Bars; len(bars) > 0; {
		p.need(axisHeight + barPitch*float64(min(len(bars), 4)))
		count := min(len(bars), int((textBottom-p.y-axisHeight)/barPitch+1e-9))
		top := p.y + axisHeight
		bottom := top + barPitch*float64(count)
		for i := range steps + 1 {
			value := step * float64(i)
			label := strconv.FormatFloat(value, 'f', -1, 32)
			p.put(smallStyle, xOf(value)-p.width(smallStyle, label)/2, top-smallStyle.lineHeight()-0.5, label)
			p.line(hair, 0.15, xOf(value), top, xOf(value), bottom)
		}
		for i, bar := range bars[:count] {
			p.bar(bar, top+barPitch*float64(i), xOf(bar.Value)-plotLeft)
		}
		if chart.MarkLabel != "" {
			markStyle := style{8, true, ink}
			label := p.shorten(markStyle, chart.MarkLabel, barLabelWidth)
			p.put(markStyle, xOf(chart.Mark)-p.width(markStyle, label)/2, p.y+1, label)
			p.pdf.SetDashPattern([]float64{1.2, 0.8}, 0)
			p.line(ink, 0.4, xOf(chart.Mark), top-0.5, xOf(chart.Mark), bottom+1)
			p.pdf.SetDashPattern(nil, 0)
		}
		p.y, bars = bottom+1, bars[count:]
	}
}

func (p *page) bar(bar Bar, y, length float64) {
	fill, text, textStyle := colour{98, 146, 206}, bar.Text, cellStyle
	if bar.Flag != "" {
		fill, text, textStyle = colour{232, 156, 72}, text+" ("+bar.Flag+")", style{9, false, warning}
	}
	p.put(cellStyle, margin, y+0.4, p.shorten(cellStyle, bar.Label, barLabelWidth-2))
	p.fill(fill, plotLeft, y+0.9, length, barPitch-1.8)
	p.put(textStyle, plotLeft+plotWidth+3, y+0.4, p.shorten(textStyle, text, 38))
}
