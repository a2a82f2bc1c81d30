// Package importing is the window's side of importing: the preview, in which
// the user checks and corrects what the files were taken for, and the
// instructors' round.
package importing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fairta/app"
	"fairta/app/analysis"
	"fairta/app/importing"
	"fairta/storage"
	"fairta/storage/importer"
	"fairta/views/host"
	"fairta/views/look"
)

// dropTargets holds, for each window with one of this package's dialogs open, what takes dropped files.
var dropTargets = map[fyne.Window]func(paths []string){}

// Drop gives dropped files to the preview or the instructors' round, and
// reports whether either was open to take them.
func Drop(window fyne.Window, paths []string) bool {
	take := dropTargets[window]
	if take != nil {
		take(paths)
	}
	return take != nil
}

// preview is the import dialog. Reading and planning run in the background, one
// job at a time; until the plan for the latest change is on screen, nothing can be stored.
type preview struct {
	host host.Host
	doc  *app.Document

	files   []importing.File
	answers []importer.Answer
	afresh  bool
	plan    *importer.Plan
	failure error
	// revision is the document's when the plan was begun.
	revision uint64

	toRead              []string
	busy, stale, closed bool

	// shown is the table whose page is open, or "" for the overview.
	shown string
	// asked holds the questions that were put, which stay on the overview once answered.
	asked map[importer.Answer]bool
	// expanded holds the long lists that the user has opened.
	expanded map[string]bool
	// controls are the drop-downs on the page, so that one can keep the focus when the page is rebuilt.
	controls      map[importer.Answer]*look.Select
	firstQuestion *look.Select

	dialog *look.Dialog
	status *look.Banner
	pages  *fyne.Container
	page   *container.Scroll
}

// Start opens the preview for the files, or for none yet. Accepting it is one undo step.
func Start(h host.Host, doc *app.Document, paths []string) {
	p := &preview{
		host: h, doc: doc, asked: map[importer.Answer]bool{}, expanded: map[string]bool{},
		status: look.NewBanner(look.Info, ""), pages: container.NewVBox(), page: container.NewVScroll(widget.NewLabel("")),
	}
	side := container.NewBorder(nil, look.NewButton("Add a file…", theme.ContentAddIcon(), p.chooseFile), nil, nil, container.NewVScroll(p.pages))
	body := container.NewBorder(look.Inset(4, 6, p.status), nil, container.New(fixedWidth(250), look.Inset(0, 6, side)), nil, p.page)
	p.dialog = look.NewDialog(h.Window(), "Import", body,
		look.Choice{Label: "Cancel", Role: look.Cancel},
		look.Choice{Label: "Import", Role: look.Main, Do: p.store, Stay: true})
	p.dialog.Wanted = fyne.NewSize(1180, 700)
	p.dialog.OnClosed = func() {
		p.closed = true
		delete(dropTargets, h.Window())
	}
	dropTargets[h.Window()] = p.add
	p.show()
	p.dialog.Open()
	if len(paths) > 0 {
		p.add(paths)
	} else {
		p.chooseFile()
	}
}

func (p *preview) chooseFile() {
	request := host.FileRequest{Title: "Choose a file to import", Kind: "Spreadsheets", Extensions: importing.Extensions}
	p.host.ChooseOpen(request, func(path string) { p.add([]string{path}) })
}

func (p *preview) add(paths []string) {
	p.toRead, p.shown = append(p.toRead, paths...), ""
	p.replan()
}

func (p *preview) remove(path string) {
	if p.busy {
		return
	}
	for _, file := range p.files {
		for _, table := range file.Tables {
			if file.Path == path {
				p.answers = slices.DeleteFunc(p.answers, func(a importer.Answer) bool { return a.Table == table.Name })
			}
		}
	}
	p.files, p.shown = slices.DeleteFunc(p.files, func(file importing.File) bool { return file.Path == path }), ""
	p.replan()
}

func (p *preview) answer(a importer.Answer) {
	p.answers = append(p.answers, a)
	p.replan()
}

func (p *preview) replan() {
	if p.stale = p.busy; p.busy || p.closed {
		return
	}
	p.busy, p.revision = true, p.doc.InputRevision()
	p.showStatus()
	base, files, paths, answers := p.doc.Snapshot(), p.files, p.toRead, slices.Clone(p.answers)
	if p.toRead = nil; p.afresh {
		base = &storage.Project{}
	}
	go func() {
		files := importing.Add(files, paths)
		plan, err := importing.Prepare(base, files, answers)
		p.host.Do(func() {
			p.busy, p.files, p.plan, p.failure = false, files, plan, err
			switch {
			case p.closed:
			case p.stale:
				p.replan()
			default:
				p.show()
			}
		})
	}()
}

func (p *preview) ready() bool {
	return !p.busy && p.failure == nil && p.plan != nil && p.plan.Ready() && importing.Unreadable(p.files) == nil
}

func (p *preview) store() {
	if !p.ready() {
		return
	}
	if p.doc.InputRevision() != p.revision {
		p.replan()
		return
	}
	p.dialog.Hide()
	if len(p.plan.Changes) == 0 {
		p.host.Notify(importing.Outcome(p.plan))
		return
	}
	p.doc.Replace("Import", p.plan.Project)
	p.host.Notify("Imported: " + importing.Outcome(p.plan))
	if len(p.plan.Project.Preferences) > 0 {
		p.host.ShowTab(host.AllocationTab)
	}
}

// show rebuilds the dialog from the plan.
func (p *preview) show() {
	p.showStatus()
	canvas := p.host.Window().Canvas()
	var focused importer.Answer
	for key, control := range p.controls {
		if canvas.Focused() == control {
			focused = key
		}
	}
	p.controls, p.firstQuestion = map[importer.Answer]*look.Select{}, nil
	content := p.overview
	p.pages.Objects = []fyne.CanvasObject{p.pageButton("", "Overview", theme.ListIcon())}
	for _, reading := range p.readings() {
		p.pages.Objects = append(p.pages.Objects, p.pageButton(reading.Table.Name, shortName(reading.Table), iconOf(reading)))
		if reading.Table.Name == p.shown {
			content = func() []fyne.CanvasObject { return p.tablePage(reading) }
		}
	}
	p.pages.Refresh()
	p.page.Content = look.Inset(0, 10, container.NewVBox(content()...))
	// Wrapped text learns its height from the first layout, and is placed by the second.
	p.page.Content.Resize(p.page.Size())
	p.page.Refresh()
	switch {
	case canvas.Overlays().Top() != p.dialog:
	case p.controls[focused] != nil:
		canvas.Focus(p.controls[focused])
	case p.firstQuestion != nil:
		canvas.Focus(p.firstQuestion)
	case p.ready():
		canvas.Focus(p.dialog.Button(look.Main))
	default:
		canvas.Focus(p.dialog.Button(look.Cancel))
	}
}

func (p *preview) readings() []*importer.Reading {
	if p.plan == nil {
		return nil
	}
	return p.plan.Readings
}

func (p *preview) open(name string) {
	p.shown = name
	p.show()
	p.page.ScrollToTop()
	at := 1 + slices.IndexFunc(p.readings(), func(r *importer.Reading) bool { return r.Table.Name == name })
	if button, ok := p.pages.Objects[at].(*look.Button); ok {
		p.host.Window().Canvas().Focus(button)
	}
}

func (p *preview) pageButton(name, label string, icon fyne.Resource) fyne.CanvasObject {
	button := look.NewQuietButton(label, icon, func() { p.open(name) })
	button.Alignment = widget.ButtonAlignLeading
	if name == p.shown {
		button.Importance = widget.MediumImportance
	}
	return button
}

func (p *preview) showStatus() {
	questions, faults := 0, 0
	for _, reading := range p.readings() {
		questions += len(reading.Questions())
		if reading.Fault != "" {
			faults++
		}
	}
	switch {
	case p.busy:
		p.status.Set(look.Info, "Reading…")
	case len(p.files) == 0:
		p.status.Set(look.Info, "Nothing in the project changes until you press Import.")
	case p.ready():
		p.status.Set(look.Good, "Ready to import. "+importing.Outcome(p.plan))
	case questions > 0 && faults == 0 && importing.Unreadable(p.files) == nil:
		p.status.Set(look.Warning, "FairTA has "+analysis.Count(questions, "question")+" for you before it can import.")
	default:
		p.status.Set(look.Bad, "This cannot be imported yet. The Overview page says why.")
	}
	if button := p.dialog.Button(look.Main); p.ready() {
		button.Enable()
	} else {
		button.Disable()
	}
}
