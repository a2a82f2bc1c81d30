package views

import (
	_ "embed"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"fairta/views/look"
)

//go:embed guide.md
var guide string

func (w *Window) showGuide() {
	text := widget.NewRichTextFromMarkdown(guide)
	text.Wrapping = fyne.TextWrapWord
	dialog := look.NewDialog(w.window, "How FairTA works", text, look.Choice{Label: "Close", Role: look.Main})
	dialog.Wanted.Width = 780
	dialog.Open()
}

func (w *Window) showAbout() {
	look.Tell(w.window, programName+" "+w.options.Version,
		"FairTA assigns teaching assistants to courses. It works offline, and your students' data stays on this computer.\n\n"+
			"Its idea of fairness is from “Fairness and Efficiency in Two-Sided Matching Markets” by Jain, Jha and Solanki (FSTTCS 2025).\n\n"+
			"The licences of the software and fonts that it includes are in THIRD-PARTY-NOTICES.txt, which comes with each package.")
}
