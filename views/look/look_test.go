package look_test

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fairta/views/host/hosttest"
	"fairta/views/look"
)

func luminance(c color.Color) float64 {
	linear := func(channel uint32) float64 {
		v := float64(channel) / 0xffff
		if v <= 0.04045 {
			return v / 12.92
		}
		return math.Pow((v+0.055)/1.055, 2.4)
	}
	r, g, b, _ := c.RGBA()
	return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
}

func TestTextMeetsWCAGContrast(t *testing.T) {
	pairs := [][2]fyne.ThemeColorName{
		{theme.ColorNameForegroundOnPrimary, theme.ColorNamePrimary},
		{theme.ColorNameForegroundOnError, theme.ColorNameError},
		{theme.ColorNameForeground, theme.ColorNameButton},
		{look.ColorMuted, theme.ColorNameBackground},
		{look.ColorMuted, look.ColorSurface},
	}
	for _, tone := range []look.Tone{look.Info, look.Good, look.Warning, look.Bad} {
		pairs = append(pairs, [][2]fyne.ThemeColorName{
			{theme.ColorNameForeground, tone.Tint()}, {tone.Color(), tone.Tint()}, {tone.Color(), look.ColorSurface},
		}...)
	}
	for _, mode := range []look.Mode{look.Light, look.Dark} {
		for _, pair := range pairs {
			colors := look.Theme{Mode: mode}
			a, b := luminance(colors.Color(pair[0], 0))+0.05, luminance(colors.Color(pair[1], 0))+0.05
			if ratio := max(a, b) / min(a, b); ratio < 4.5 {
				t.Errorf("%s: %s on %s has contrast %.1f", mode, pair[0], pair[1], ratio)
			}
		}
	}
}

func TestDialogsAnswerTheKeyboard(t *testing.T) {
	for _, c := range []struct {
		name  string
		focus func() fyne.Focusable // nil leaves it on the main button
		keys  []fyne.KeyName
		want  string
	}{
		{"enter", nil, []fyne.KeyName{fyne.KeyReturn}, "Save"},
		{"escape", nil, []fyne.KeyName{fyne.KeyEscape}, "Cancel"},
		{"arrows", nil, []fyne.KeyName{fyne.KeyLeft, fyne.KeyLeft, fyne.KeySpace}, "Discard"},
		{"enter in an entry", func() fyne.Focusable { return look.NewEntry() }, []fyne.KeyName{fyne.KeyEnter}, "Save"},
		{"escape in a list", func() fyne.Focusable { return look.NewSelect([]string{"a"}, nil) }, []fyne.KeyName{fyne.KeyEscape}, "Cancel"},
		{"escape in a tick box", func() fyne.Focusable { return look.NewCheck("a", nil) }, []fyne.KeyName{fyne.KeyEscape}, "Cancel"},
	} {
		t.Run(c.name, func(t *testing.T) {
			window, got := hosttest.New(t).Window(), ""
			choice := func(label string, role look.Role) look.Choice {
				return look.Choice{Label: label, Role: role, Do: func() { got += label }}
			}
			body := container.NewVBox()
			look.NewDialog(window, "Title", body, choice("Discard", look.Destructive), choice("Cancel", look.Cancel), choice("Save", look.Main)).Open()
			if c.focus != nil {
				control := c.focus()
				body.Add(control.(fyne.CanvasObject))
				window.Canvas().Focus(control)
			}
			for _, key := range c.keys {
				window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
			}
			if got != c.want || window.Canvas().Overlays().Top() != nil {
				t.Errorf("pressed %q, want %q and the dialog closed", got, c.want)
			}
		})
	}
}

func TestHidingADialogLeavesThoseAboveIt(t *testing.T) {
	window := hosttest.New(t).Window()
	lower := look.Tell(window, "Lower", "")
	look.Tell(window, "Upper", "")
	lower.Hide()
	hosttest.Expect(t, window, "Upper")
	hosttest.Press(t, window, "OK")
	if window.Canvas().Overlays().Top() != nil {
		t.Error("a dialog is still open")
	}
}

func TestALongMessageLeavesTheButtonsInTheWindow(t *testing.T) {
	window := hosttest.New(t).Window()
	button := look.Tell(window, "Title", strings.Repeat("Many words. ", 900)).Button(look.Main)
	bottom := fyne.CurrentApp().Driver().AbsolutePositionForObject(button).Y + button.Size().Height
	if height := window.Canvas().Size().Height; bottom > height || bottom < height*0.8 {
		t.Errorf("the button ends at %v in a window %v high", bottom, height)
	}
}

func TestADialogScrollsToTheFocusedButton(t *testing.T) {
	window, rows := hosttest.New(t).Window(), container.NewVBox()
	var buttons []*look.Button
	for range 60 {
		buttons = append(buttons, look.NewButton("Go to it", nil, nil))
		rows.Add(container.NewCenter(buttons[len(buttons)-1]))
	}
	look.NewDialog(window, "A long list", rows, look.Choice{Label: "Close", Role: look.Cancel}).Open()
	for _, i := range []int{59, 30, 0} {
		window.Canvas().Focus(buttons[i])
		if y := fyne.CurrentApp().Driver().AbsolutePositionForObject(buttons[i]).Y; y <= 0 || y >= window.Canvas().Size().Height {
			t.Errorf("button %d is out of view, at %v", i, y)
		}
	}
}
