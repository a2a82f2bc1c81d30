package views

import (
	_ "embed"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"fairta/views/look"
)

//go:embed guide.md
var guide string

func (w *Window) showGuide() {
	// Fyne leaves no space above a heading, so each section is a text of its own.
	sections := container.NewVBox()
	for _, section := range strings.Split(guide, "## ")[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		text := widget.NewRichTextFromMarkdown(body)
		text.Wrapping = fyne.TextWrapWord
		sections.Add(look.Inset(2, 8, look.Card(look.Lines(look.Strong(heading), text))))
	}
	dialog := look.NewDialog(w.window, "How FairTA works", sections, look.Choice{Label: "Close", Role: look.Main})
	dialog.Wanted.Width = 860
	dialog.Open()
}

func (w *Window) showAbout() {
	look.Tell(w.window, programName+" "+w.options.Version,
		"FairTA assigns teaching assistants to courses. It works offline, and your students' data stays on this computer.\n\n"+
			"Its idea of fairness is from “Fairness and Efficiency in Two-Sided Matching Markets” by Jain, Jha and Solanki (FSTTCS 2025).\n\n"+
			"The licences of the software and fonts that it includes are in THIRD-PARTY-NOTICES.txt, which comes with each package.")
}
