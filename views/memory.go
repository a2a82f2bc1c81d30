package views

import (
	"slices"

	"fyne.io/fyne/v2"

	"fairta/views/look"
)

const maxRecent = 6

// The default size fits a screen of 1366 by 768 with its title bar and task bar.
const (
	defaultWidth, defaultHeight = 1280, 680
	leastWidth, leastHeight     = 640, 400
)

// textScales are the sizes of text that the View menu steps through.
var textScales = []float32{0.9, 1, 1.15, 1.3, 1.5}

// memory is what the window remembers from one run to the next.
type memory struct{ store fyne.Preferences }

func (m memory) size() fyne.Size {
	width, height := m.store.IntWithFallback("width", defaultWidth), m.store.IntWithFallback("height", defaultHeight)
	return fyne.NewSize(float32(max(width, leastWidth)), float32(max(height, leastHeight)))
}

func (m memory) setSize(size fyne.Size) {
	m.store.SetInt("width", int(size.Width))
	m.store.SetInt("height", int(size.Height))
}

func (m memory) theme() look.Theme {
	theme := look.Theme{Mode: look.Mode(m.store.String("colours")), TextScale: float32(m.store.Float("textScale"))}
	if !slices.Contains(textScales, theme.TextScale) {
		theme.TextScale = 1
	}
	return theme
}

func (m memory) setTheme(theme look.Theme) {
	m.store.SetString("colours", string(theme.Mode))
	m.store.SetFloat("textScale", float64(theme.TextScale))
}

// folder is where the last file dialog ended, and the next begins.
func (m memory) folder() string { return m.store.String("folder") }

func (m memory) setFolder(folder string) { m.store.SetString("folder", folder) }

// recent lists the projects last opened or saved, the latest first.
func (m memory) recent() []string { return m.store.StringList("recent") }

func (m memory) addRecent(path string) {
	recent := slices.Insert(m.recentWithout(path), 0, path)
	m.store.SetStringList("recent", recent[:min(len(recent), maxRecent)])
}

func (m memory) forgetRecent(path string) { m.store.SetStringList("recent", m.recentWithout(path)) }

func (m memory) recentWithout(path string) []string {
	return slices.DeleteFunc(slices.Clone(m.recent()), func(other string) bool { return other == path })
}
