package allocation

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fairta/views/look"
)

// flow sets objects in a line, and starts another when the window is narrow or the text large.
type flow struct {
	gap   float32
	width float32 // at the last layout
}

func newFlow(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(&flow{gap: gap}, objects...)
}

func (f *flow) arrange(objects []fyne.CanvasObject, place bool) (size fyne.Size) {
	var at fyne.Position
	for _, object := range objects {
		if !object.Visible() {
			continue
		}
		wanted := object.MinSize()
		if at.X > 0 && f.width > 0 && at.X+wanted.Width > f.width {
			at = fyne.NewPos(0, size.Height+theme.Padding())
		}
		if place {
			object.Move(at)
			object.Resize(wanted)
		}
		at.X += wanted.Width + f.gap
		size = size.Max(fyne.NewSize(wanted.Width, at.Y+wanted.Height))
	}
	return size
}

func (f *flow) Layout(objects []fyne.CanvasObject, space fyne.Size) {
	f.width = space.Width
	f.arrange(objects, true)
}

func (f *flow) MinSize(objects []fyne.CanvasObject) fyne.Size { return f.arrange(objects, false) }

// topDown stacks objects and gives the last all the height that is left. It
// sets each one's width before asking its height, which wrapped text needs.
type topDown struct{}

func (*topDown) Layout(objects []fyne.CanvasObject, space fyne.Size) {
	var y float32
	for i, object := range objects {
		if !object.Visible() {
			continue
		}
		height := space.Height - y
		if i < len(objects)-1 {
			object.Resize(fyne.NewSize(space.Width, object.Size().Height))
			height = object.MinSize().Height
		}
		object.Move(fyne.NewPos(0, y))
		object.Resize(fyne.NewSize(space.Width, height))
		y += height + theme.Padding()
	}
}

func (*topDown) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, object := range objects {
		if object.Visible() {
			size = fyne.NewSize(max(size.Width, object.MinSize().Width), size.Height+object.MinSize().Height+theme.Padding())
		}
	}
	return size
}

// underlined draws its second object as a line under its first.
type underlined struct{}

func (underlined) Layout(objects []fyne.CanvasObject, space fyne.Size) {
	const thickness = 3
	objects[0].Resize(space)
	objects[1].Move(fyne.NewPos(0, space.Height+theme.Padding()-thickness+1))
	objects[1].Resize(fyne.NewSize(space.Width, thickness))
}

func (underlined) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

// fixedWidth holds a control at a width that was chosen for normal text.
type fixedWidth float32

func withWidth(width float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(fixedWidth(width), object)
}

func (fixedWidth) Layout(objects []fyne.CanvasObject, space fyne.Size) { objects[0].Resize(space) }

func (w fixedWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(look.Scaled(float32(w)), objects[0].MinSize().Height)
}

// halves sets two objects side by side.
type halves struct{}

func (halves) Layout(objects []fyne.CanvasObject, space fyne.Size) {
	gap := 2 * theme.Padding()
	half := fyne.NewSize(float32(int(space.Width-gap)/2), space.Height)
	objects[0].Resize(half)
	objects[1].Resize(half)
	objects[1].Move(fyne.NewPos(space.Width-half.Width, 0))
}

// MinSize asks for little, so that large text cannot push the window off the screen.
func (halves) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(600, 60) }
