package allocation

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fairta/views/look"
)

// meter is a progress bar. Fyne's own tints its whole track, and so looks full when it is empty.
type meter struct {
	*fyne.Container
	layout meterLayout
}

type meterLayout struct{ done float32 }

func newMeter() *meter {
	track, bar := look.NewFill(theme.ColorNameInputBorder), look.NewFill(theme.ColorNamePrimary)
	track.Radius, bar.Radius = gaugeHeight/2, gaugeHeight/2
	m := &meter{}
	m.Container = container.New(&m.layout, track, bar)
	return m
}

func (m *meter) set(done float64) {
	m.layout.done = float32(min(done, 1))
	m.Refresh()
}

func (l *meterLayout) Layout(objects []fyne.CanvasObject, space fyne.Size) {
	length := space.Width - 2*rowMargin
	for i, width := range []float32{length, max(length*l.done, gaugeHeight)} {
		objects[i].Move(fyne.NewPos(rowMargin, (space.Height-gaugeHeight)/2))
		objects[i].Resize(fyne.NewSize(width, gaugeHeight))
	}
}

func (*meterLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 2*gaugeHeight) }
