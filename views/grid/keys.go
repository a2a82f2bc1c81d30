package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fairta/views/look"
)

var arrows = map[fyne.KeyName]spot{fyne.KeyUp: {-1, 0}, fyne.KeyDown: {1, 0}, fyne.KeyLeft: {0, -1}, fyne.KeyRight: {0, 1}}

func (s spot) plus(step spot) spot { return spot{s.row + step.row, s.col + step.col} }

// AcceptsTab implements fyne.Tabbable: Tab moves between cells, and F6 leaves.
func (g *Grid) AcceptsTab() bool { return !g.empty() }

// FocusGained implements fyne.Focusable.
func (g *Grid) FocusGained() {
	g.focused = true
	g.moved()
}

// FocusLost implements fyne.Focusable.
func (g *Grid) FocusLost() {
	g.focused = false
	g.Refresh()
}

// KeyDown implements desktop.Keyable.
func (g *Grid) KeyDown(event *fyne.KeyEvent) { g.shift = g.shift || isShift(event) }

// KeyUp implements desktop.Keyable.
func (g *Grid) KeyUp(event *fyne.KeyEvent) { g.shift = g.shift && !isShift(event) }

func isShift(event *fyne.KeyEvent) bool {
	return event.Name == desktop.KeyShiftLeft || event.Name == desktop.KeyShiftRight
}

// shiftHeld prefers the driver's word, which is right even when Shift was
// pressed or released while another widget had the focus.
func (g *Grid) shiftHeld() bool {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
	}
	return g.shift
}

// TypedRune implements fyne.Focusable. Typing replaces the active cell.
func (g *Grid) TypedRune(letter rune) {
	switch {
	case g.empty():
	case g.editor.open:
		g.editor.TypedRune(letter)
	case letter == ' ' && g.shiftHeld():
		g.selectRows(g.active.row, g.far.row)
	case letter == ' ': // a stray space must not wipe a cell
		g.editor.amend()
	default:
		g.editor.replace(string(letter))
	}
}

// TypedKey implements fyne.Focusable.
func (g *Grid) TypedKey(event *fyne.KeyEvent) {
	shift := g.shiftHeld()
	switch {
	case g.editor.open:
		g.editor.TypedKey(event)
		return
	case event.Name == fyne.KeyF6:
		g.leave(shift)
		return
	case g.empty():
		return
	}
	g.justWritten, g.pointer.over = nowhere, nowhere
	switch event.Name {
	case fyne.KeyF2:
		g.editor.amend()
	case fyne.KeyBackspace:
		if g.far == g.active {
			g.editor.replace("")
		} else {
			g.pressDelete()
		}
	case fyne.KeyDelete:
		g.pressDelete()
	case fyne.KeyEscape:
		if !look.DialogKey(g.screen(), event) {
			g.moveTo(g.active, false)
		}
	case fyne.KeyInsert:
		if g.options.Grows {
			g.moveTo(spot{len(g.rows) - 1, 0}, false)
		}
	case fyne.KeyF10, desktop.KeyMenu:
		g.showMenu(fyne.NewPos(g.left(g.active.col), g.top(g.active.row+1)))
	default:
		g.navigate(event.Name, shift)
	}
}

// pressDelete clears the selection or, when that is whole rows, deletes them.
func (g *Grid) pressDelete() {
	if g.OnDeleteRows != nil && g.selection().width() == len(g.cols) {
		g.deleteRows()
	} else {
		g.clear(Clear)
	}
}

func (g *Grid) navigate(key fyne.KeyName, shift bool) {
	g.measure()
	from := g.corner(shift)
	switch key {
	case fyne.KeyUp, fyne.KeyDown, fyne.KeyLeft, fyne.KeyRight:
		g.moveTo(from.plus(arrows[key]), shift)
	case fyne.KeyHome:
		g.scrollX = 0
		g.moveTo(spot{from.row, g.homeColumn(from.col)}, shift)
	case fyne.KeyEnd:
		g.moveTo(spot{from.row, len(g.cols) - 1}, shift)
	case fyne.KeyPageUp:
		g.page(from, -g.pageRows(), shift)
	case fyne.KeyPageDown:
		g.page(from, g.pageRows(), shift)
	case fyne.KeyTab:
		g.tab(shift)
	case fyne.KeyReturn, fyne.KeyEnter:
		g.enter(shift)
	}
}

// corner returns the spot that a movement key moves.
func (g *Grid) corner(extend bool) spot {
	if extend {
		return g.far
	}
	return g.active
}

// firstEntryColumn passes over a matrix's row labels.
func (g *Grid) firstEntryColumn() int {
	if g.options.Matrix {
		return min(g.options.Frozen, len(g.cols)-1)
	}
	return 0
}

func (g *Grid) homeColumn(from int) int {
	if from > g.firstEntryColumn() {
		return g.firstEntryColumn()
	}
	return 0
}

func (g *Grid) page(from spot, rows int, extend bool) {
	g.scrollY += float64(rows) * float64(g.rowHeight)
	g.moveTo(from.plus(spot{rows, 0}), extend)
}

// tab moves along the row and on to the next, and out of the grid at either end.
func (g *Grid) tab(backwards bool) {
	at, start, last := g.active, g.tabStart, g.clamp(spot{len(g.rows), len(g.cols)})
	if start < 0 {
		start = at.col
	}
	switch {
	case backwards && at.col > g.firstEntryColumn():
		at.col--
	case backwards && at.row > 0:
		at, start = spot{at.row - 1, last.col}, -1
	case !backwards && at.col < last.col:
		at.col++
	case !backwards && at.row < last.row:
		at, start = spot{at.row + 1, g.firstEntryColumn()}, -1
	default:
		g.leave(backwards)
		return
	}
	g.moveTo(at, false)
	g.tabStart = start
}

// enter moves down, to below where a run of Tabs began.
func (g *Grid) enter(backwards bool) {
	switch {
	case backwards:
		g.moveTo(g.active.plus(spot{-1, 0}), false)
	case g.tabStart >= 0:
		g.moveTo(spot{g.active.row + 1, g.tabStart}, false)
	default:
		g.moveTo(g.active.plus(spot{1, 0}), false)
	}
}

func (g *Grid) leave(backwards bool) {
	if backwards {
		g.screen().FocusPrevious()
	} else {
		g.screen().FocusNext()
	}
}

func (g *Grid) selectRows(from, to int) { g.selectBlock(spot{from, 0}, spot{to, len(g.cols) - 1}) }

func (g *Grid) selectAll() { g.selectRows(0, len(g.dataRows())-1) }

// TypedShortcut implements fyne.Shortcutable. Shortcuts that the grid has no
// use for go on to the window.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	if g.editor.open {
		g.editor.TypedShortcut(shortcut)
		return
	}
	if g.useShortcut(shortcut) {
		return
	}
	if screen, ok := g.screen().(fyne.Shortcutable); ok {
		screen.TypedShortcut(shortcut)
	}
}

func (g *Grid) useShortcut(shortcut fyne.Shortcut) bool {
	custom, _ := shortcut.(*desktop.CustomShortcut)
	if custom != nil && custom.KeyName == fyne.KeyTab {
		g.leave(custom.Modifier&fyne.KeyModifierShift != 0)
		return true
	}
	if g.empty() {
		return false
	}
	switch s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		g.copy(s.Clipboard, false)
	case *fyne.ShortcutCut:
		g.cut(s.Clipboard)
	case *fyne.ShortcutPaste:
		g.paste(s.Clipboard)
	case *fyne.ShortcutSelectAll:
		g.selectAll()
	default:
		return custom != nil && g.useCombination(custom.KeyName, custom.Modifier)
	}
	return true
}

func (g *Grid) useCombination(key fyne.KeyName, modifier fyne.KeyModifier) bool {
	shift := modifier&fyne.KeyModifierShift != 0
	step, isArrow := arrows[key]
	switch modifier &^= fyne.KeyModifierShift; {
	case modifier == fyne.KeyModifierAlt && step.row != 0:
		g.toggleSort(Direction(-step.row))
	case modifier != fyne.KeyModifierShortcutDefault && modifier != fyne.KeyModifierControl:
		return false
	case isArrow:
		g.moveTo(g.jump(g.corner(shift), step), shift)
	case key == fyne.KeyHome:
		g.moveTo(spot{0, g.firstEntryColumn()}, shift)
	case key == fyne.KeyEnd:
		g.moveTo(spot{len(g.dataRows()) - 1, len(g.cols) - 1}, shift)
	case key == fyne.KeySpace:
		g.selectBlock(spot{0, g.active.col}, spot{len(g.dataRows()) - 1, g.far.col})
	case key == fyne.KeyDelete || key == fyne.KeyBackspace:
		g.deleteRows()
	case key == fyne.KeyD && !shift:
		g.fillDown()
	case key == fyne.KeyC && shift:
		g.copy(fyne.CurrentApp().Clipboard(), true)
	default:
		return false
	}
	return true
}

func (g *Grid) toggleSort(direction Direction) {
	col := g.cols[g.active.col]
	if g.order == (order{col, direction}) {
		direction = Unsorted
	}
	g.Sort(col, direction)
}

// jump finds the end of the run of filled cells, or else the next filled cell,
// or else the edge.
func (g *Grid) jump(from, step spot) spot {
	at := g.clamp(from.plus(step))
	inRun := g.text(from) != "" && g.text(at) != ""
	for next := at.plus(step); next == g.clamp(next); at, next = next, next.plus(step) {
		if inRun && g.text(next) == "" || !inRun && g.text(at) != "" {
			break
		}
	}
	return at
}
