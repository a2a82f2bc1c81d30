package tables

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"fairta/app"
	"fairta/storage"
	"fairta/views/grid"
	"fairta/views/look"
)

// usualLetters is a start for an empty scale. Only the order of grades matters
// to an allocation.
var usualLetters = [][2]string{
	{"A+", "4.3"}, {"A", "4"}, {"A-", "3.7"}, {"B+", "3.3"}, {"B", "3"}, {"B-", "2.7"},
	{"C+", "2.3"}, {"C", "2"}, {"C-", "1.7"}, {"D+", "1.3"}, {"D", "1"}, {"D-", "0.7"}, {"F", "0"},
}

// scalePanel edits the grade scale, in place of the Grades tab's side lists.
type scalePanel struct {
	doc     *app.Document
	content *fyne.Container
	grid    *grid.Grid
	usual   *look.Button
	button  *look.Button // shows and hides the panel
}

func newScalePanel(t *Tabs) *scalePanel {
	s := &scalePanel{doc: t.doc, grid: list{scaleList, t}.newGrid(grid.Options{Grows: true})}
	s.usual = look.NewButton("Fill in A+ to F", nil, func() {
		s.grid.Commit()
		var edits []app.CellEdit
		for i, step := range usualLetters {
			row := t.doc.Rows(storage.ScaleFile) + i
			edits = append(edits, app.CellEdit{Row: row, Column: app.ColumnLabel, Text: step[0]}, app.CellEdit{Row: row, Column: app.ColumnValue, Text: step[1]})
		}
		t.doc.SetCells("Fill in the grade scale", storage.ScaleFile, edits)
		s.grid.Focus()
	})
	help := caption("What each letter is worth. Higher is better. Grades that are numbers need no scale.")
	help.Wrapping = fyne.TextWrapWord
	s.content = container.NewBorder(look.Inset(-4, 0, look.Lines(look.Strong("Grade scale"), help)), s.usual, nil, nil, s.grid)
	s.content.Hide()
	s.reload()
	return s
}

func (s *scalePanel) reload() {
	s.grid.Reload()
	if setVisible(s.usual, s.doc.Rows(storage.ScaleFile) == 0) {
		s.content.Refresh()
	}
}
