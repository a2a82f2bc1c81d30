package views

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"fairta/views/look"
)

const noticeTime = 20 * time.Second

// statusBar shows a passing notice at the left, and a standing summary at the right.
type statusBar struct {
	content fyne.CanvasObject
	notice  *widget.Label
	summary *widget.Label
	expiry  *time.Timer
}

func newStatusBar(do func(func())) *statusBar {
	s := &statusBar{notice: &widget.Label{Truncation: fyne.TextTruncateEllipsis}, summary: look.Muted("")}
	s.expiry = time.AfterFunc(noticeTime, func() { do(func() { s.notice.SetText("") }) })
	row := container.New(layout.NewCustomPaddedLayout(-7, -3, 6, 6), container.NewBorder(nil, nil, nil, s.summary, s.notice))
	s.content = container.NewStack(look.NewFill(look.ColorSurface), container.NewVBox(widget.NewSeparator(), row))
	return s
}

func (s *statusBar) notify(text string) {
	s.notice.SetText(text)
	s.expiry.Reset(noticeTime)
}

func (s *statusBar) setSummary(text string) {
	if s.summary.Text != text {
		s.summary.Text = text
		s.content.Refresh()
	}
}
