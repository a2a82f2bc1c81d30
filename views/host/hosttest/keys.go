package hosttest

import (
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// Keys types into whatever has the focus, as the desktop driver would. Keys
// with no letter go in angle brackets, by Fyne's names: "4<Tab><Ctrl+Shift+Down>".
// Ctrl stands for the platform's shortcut key.
func Keys(window fyne.Window, keys string) {
	for keys != "" {
		if name, rest, found := strings.Cut(keys[1:], ">"); keys[0] == '<' && found {
			pressKey(window.Canvas(), name)
			keys = rest
			continue
		}
		letter, size := utf8.DecodeRuneInString(keys)
		window.Canvas().Focused().TypedRune(letter)
		keys = keys[size:]
	}
}

func pressKey(screen fyne.Canvas, combination string) {
	modifiers := map[string]fyne.KeyModifier{"Ctrl": fyne.KeyModifierShortcutDefault, "Shift": fyne.KeyModifierShift, "Alt": fyne.KeyModifierAlt}
	var held fyne.KeyModifier
	var key fyne.KeyName
	for part := range strings.SplitSeq(combination, "+") {
		held, key = held|modifiers[part], fyne.KeyName(part)
	}
	if held&^fyne.KeyModifierShift != 0 {
		if focused, ok := screen.Focused().(fyne.Shortcutable); ok {
			focused.TypedShortcut(shortcutFor(key, held))
		}
		return
	}
	shift := &fyne.KeyEvent{Name: desktop.KeyShiftLeft}
	if focused, ok := screen.Focused().(desktop.Keyable); ok && held != 0 {
		focused.KeyDown(shift)
		defer focused.KeyUp(shift)
	}
	tabbable, _ := screen.Focused().(fyne.Tabbable)
	switch leaves := key == fyne.KeyTab && (tabbable == nil || !tabbable.AcceptsTab()); {
	case leaves && held != 0:
		screen.FocusPrevious()
	case leaves:
		screen.FocusNext()
	default:
		screen.Focused().TypedKey(&fyne.KeyEvent{Name: key})
		if key == fyne.KeySpace {
			screen.Focused().TypedRune(' ')
		}
	}
}

func shortcutFor(key fyne.KeyName, held fyne.KeyModifier) fyne.Shortcut {
	clipboard := fyne.CurrentApp().Clipboard()
	standard := map[fyne.KeyName]fyne.Shortcut{
		fyne.KeyA: &fyne.ShortcutSelectAll{}, fyne.KeyZ: &fyne.ShortcutUndo{}, fyne.KeyY: &fyne.ShortcutRedo{},
		fyne.KeyC: &fyne.ShortcutCopy{Clipboard: clipboard}, fyne.KeyX: &fyne.ShortcutCut{Clipboard: clipboard},
		fyne.KeyV: &fyne.ShortcutPaste{Clipboard: clipboard},
	}
	if shortcut, ok := standard[key]; ok && held == fyne.KeyModifierShortcutDefault {
		return shortcut
	}
	return &desktop.CustomShortcut{KeyName: key, Modifier: held}
}
