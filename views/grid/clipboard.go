package grid

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
)

// maxCells bounds one copy, paste or clearing, so that none freezes the window for long.
const maxCells = 2_000_000

func (g *Grid) tooLarge(b block) bool {
	large := b.height()*b.width() > maxCells
	if large {
		g.window.Notify(fmt.Sprintf("That is more than %d million cells. Take a smaller part at a time.", maxCells/1_000_000))
	}
	return large
}

func (g *Grid) copy(clipboard fyne.Clipboard, headings bool) bool {
	b := g.selection()
	if g.tooLarge(b) {
		return false
	}
	var out tabbedWriter
	if headings {
		for col := b.first.col; col <= b.last.col; col++ {
			out.cell(g.model.Column(g.cols[col]).Title, col == b.last.col)
		}
	}
	for row := b.first.row; row <= b.last.row; row++ {
		for col := b.first.col; col <= b.last.col; col++ {
			out.cell(g.text(spot{row, col}), col == b.last.col)
		}
	}
	text := out.String()
	if b.first == b.last && !headings && text != "\n" {
		text = strings.TrimSuffix(text, "\n") // as it may be pasted into a line of text
	}
	clipboard.SetContent(text)
	return true
}

func (g *Grid) cut(clipboard fyne.Clipboard) {
	if g.copy(clipboard, false) {
		g.clear(Cut)
	}
}

func (g *Grid) clear(action Action) {
	if b := g.selection(); !g.tooLarge(b) {
		g.put(action, b, func(spot) (string, bool) { return "", true })
	}
}

func (g *Grid) fillDown() {
	b := g.selection()
	if b.height() > 1 {
		b.first.row++
	}
	if source := b.first.row - 1; source >= 0 && !g.tooLarge(b) {
		g.put(Fill, b, func(at spot) (string, bool) { return g.text(spot{source, at.col}), true })
	}
}

// put writes to each cell of the block the text that source has for it, and
// returns how many cells could not be changed.
func (g *Grid) put(action Action, b block, source func(spot) (text string, ok bool)) (refused int) {
	var edits []Edit
	for row := b.first.row; row <= b.last.row; row++ {
		for col := b.first.col; col <= b.last.col; col++ {
			cell := g.cell(spot{row, col})
			switch text, ok := source(spot{row, col}); {
			case !ok || text == g.model.Text(cell):
			case g.model.Style(cell).ReadOnly:
				refused++
			default:
				edits = append(edits, Edit{cell, text})
			}
		}
	}
	g.write(action, edits)
	return refused
}

// paste puts the clipboard's block at the selection's corner. As in Excel, a
// selection that holds the block a whole number of times is filled with it.
func (g *Grid) paste(clipboard fyne.Clipboard) {
	b := g.selection()
	lines := parseTabbed(clipboard.Content())
	if len(lines) > 0 && g.OnPaste != nil {
		lines = g.OnPaste(g.cell(b.first), lines)
	}
	if len(lines) == 0 {
		return
	}
	height, width := len(lines), len(slices.MaxFunc(lines, func(a, b []string) int { return len(a) - len(b) }))
	if b.height()%height != 0 || b.width()%width != 0 {
		b.last = b.first.plus(spot{height - 1, width - 1})
	}
	b.last.col = min(b.last.col, len(g.cols)-1)
	if !g.options.Grows {
		b.last.row = min(b.last.row, len(g.rows)-1)
	}
	if g.tooLarge(b) {
		return
	}
	leftOut := g.put(Paste, b, func(at spot) (string, bool) {
		line, col := lines[(at.row-b.first.row)%height], (at.col-b.first.col)%width
		if col >= len(line) {
			return "", false
		}
		return line[col], true
	})
	for row, line := range lines {
		for col, text := range line {
			if text != "" && (row >= b.height() || col >= b.width()) {
				leftOut++
			}
		}
	}
	g.selectBlock(b.first, b.last)
	if leftOut > 0 {
		g.window.Notify(fmt.Sprintf("Pasted all but %d of the values. Those fell outside the table, or on cells that cannot be changed here.", leftOut))
	}
}
