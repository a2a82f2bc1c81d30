package importing

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fairta/app/analysis"
	"fairta/app/importing"
	"fairta/storage/importer"
	"fairta/views/look"
)

// overview is the first page: whatever stands in the way, then each file in brief, then the changes.
func (p *preview) overview() []fyne.CanvasObject {
	if len(p.files) == 0 {
		return []fyne.CanvasObject{look.Inset(90, 0, look.EmptyState(theme.UploadIcon(), "Drop your files here",
			"Start with the course list and the export of the application form, as Excel or CSV files, just as they are. "+
				"Grades and returned rating sheets can come now or later.",
			look.NewPrimaryButton("Choose a file…", theme.FolderOpenIcon(), p.chooseFile),
			look.NewButton("Save a blank template…", theme.DocumentIcon(), func() { WriteTemplates(p.host) })))}
	}
	page := p.obstacles()
	if p.plan == nil {
		return page
	}
	page = append(page, p.questions()...)
	page = append(page, p.advice()...)
	for _, reading := range p.plan.Readings {
		page = append(page, p.brief(reading))
	}
	if !p.ready() {
		return page
	}
	if len(p.plan.Notices) > 0 {
		page = append(page, section("Good to know", p.notices("", p.plan.Notices)...))
	}
	if slices.ContainsFunc(p.plan.Changes, func(n *importer.Notice) bool { return len(n.Details) > 0 }) {
		page = append(page, section("What will change in the project", p.notices("changes", p.plan.Changes)...))
	}
	return page
}

func (p *preview) obstacles() []fyne.CanvasObject {
	var banners []fyne.CanvasObject
	if p.failure != nil {
		banners = append(banners, look.NewBanner(look.Bad, p.failure.Error()))
	}
	for _, file := range p.files {
		if file.Err != nil {
			banners = append(banners, look.NewBanner(look.Bad, file.Err.Error(), p.removeButton(file.Path)))
		}
	}
	for _, reading := range p.readings() {
		if reading.Fault != "" {
			banners = append(banners, look.NewBanner(look.Bad, reading.Table.Name+": "+reading.Fault,
				look.NewButton("Correct it", nil, func() { p.open(reading.Table.Name) }),
				look.NewButton("Leave it out", nil, func() {
					p.answer(importer.Answer{Topic: importer.SkipTopic, Table: reading.Table.Name, Value: importer.Yes})
				})))
		}
	}
	if p.plan != nil && len(p.plan.Readings) > 0 {
		for _, fault := range p.plan.Faults {
			banners = append(banners, look.NewBanner(look.Bad, fault))
		}
	}
	return banners
}

func (p *preview) removeButton(path string) fyne.CanvasObject {
	return look.NewButton("Remove this file", nil, func() { p.remove(path) })
}

func (p *preview) questions() []fyne.CanvasObject {
	var cards []fyne.CanvasObject
	for _, reading := range p.plan.Readings {
		decisions := slices.Clone(reading.Decisions)
		for _, column := range reading.Columns {
			decisions = append(decisions, column.Role)
		}
		var rows []fyne.CanvasObject
		for _, d := range decisions {
			if key := d.Answer(""); d.Open || p.asked[key] && d.Answered {
				p.asked[key] = true
				rows = append(rows, p.decisionRow(d))
			}
		}
		if len(rows) > 0 {
			cards = append(cards, section("Please look at "+reading.Table.Name, append(rows, sampleGrid(reading.Excerpt))...))
		}
	}
	return cards
}

// advice says what is missing before an allocation, and offers to start afresh.
func (p *preview) advice() []fyne.CanvasObject {
	var items []fyne.CanvasObject
	more := func(text string) {
		items = append(items, look.NewBanner(look.Info, text, look.NewButton("Add a file…", theme.ContentAddIcon(), p.chooseFile)))
	}
	switch after := p.plan.Project; {
	case !p.ready():
	case importer.LacksCourseList(after):
		more("Do you have a course list with the number of TAs for each course? Add it now or later.")
	case len(after.Preferences) == 0:
		more("There are no applications yet. Add the form’s export now or later.")
	case importing.StillWaiting(after) != "":
		items = append(items, look.NewBanner(look.Info, importing.StillWaiting(after)))
	}
	if before := p.doc.Project(); len(before.Courses)+len(before.TAs) > 0 {
		check := look.NewCheck(fmt.Sprintf("Start afresh: drop the %s and %s that the project has now",
			analysis.Count(len(before.Courses), "course"), analysis.Count(len(before.TAs), "TA")), func(afresh bool) {
			p.afresh = afresh
			p.replan()
		})
		check.Checked = p.afresh
		items = append(items, check)
	}
	return items
}

// brief is a table's card on the overview: what it is, its scales and its notices.
func (p *preview) brief(reading *importer.Reading) fyne.CanvasObject {
	lines := []fyne.CanvasObject{clipped(look.Strong(reading.Table.Name)), look.Paragraph(reading.Summary)}
	for _, scale := range reading.Scales {
		lines = append(lines, wrapped(look.Muted(scale)))
	}
	const fewTables = 4
	shown := slices.DeleteFunc(slices.Clone(reading.Notices), func(n *importer.Notice) bool { return !n.Warning && len(p.plan.Readings) > fewTables })
	if others := len(reading.Notices) - len(shown); others > 0 && !reading.LeftOut {
		lines = append(lines, look.Muted(analysis.Count(others, "note")+" on its page."))
	}
	check := look.NewButton("Check or correct", nil, func() { p.open(reading.Table.Name) })
	head := container.NewBorder(nil, nil, nil, container.NewVBox(look.Inset(4, 0, check)), look.Lines(lines...))
	return look.Card(container.NewVBox(append([]fyne.CanvasObject{head}, p.notices(reading.Table.Name, shown)...)...))
}

// tablePage shows all that was concluded of one table, each with the means to correct it.
func (p *preview) tablePage(reading *importer.Reading) []fyne.CanvasObject {
	name := reading.Table.Name
	file := p.files[slices.IndexFunc(p.files, func(f importing.File) bool { return slices.Contains(f.Tables, reading.Table) })]
	page := []fyne.CanvasObject{container.NewBorder(nil, nil, nil, container.NewCenter(p.removeButton(file.Path)),
		look.Lines(clipped(look.Strong(name)), look.Paragraph(reading.Summary)))}
	if reading.Fault != "" {
		page = append(page, look.NewBanner(look.Bad, reading.Fault))
	}
	if len(reading.Sample) > 0 {
		page = append(page, section("The first rows, as they will be stored", sampleGrid(reading.Sample)))
	} else if len(reading.Excerpt) > 0 {
		page = append(page, section("The first rows, as the file has them", sampleGrid(reading.Excerpt)))
	}
	var meanings, basics []fyne.CanvasObject
	for _, d := range reading.Decisions {
		if d.Topic == importer.SkipTopic || d.Topic == importer.HeaderTopic {
			basics = append(basics, p.decisionRow(d))
		} else {
			meanings = append(meanings, p.decisionRow(d))
		}
	}
	for _, part := range []struct {
		title string
		rows  []fyne.CanvasObject
	}{
		{"What the values mean", meanings}, {"What each column was taken for", p.columnRows(reading)},
		{"Notes", p.notices(name, reading.Notices)}, {"The table as a whole", basics},
	} {
		if len(part.rows) > 0 {
			page = append(page, section(part.title, part.rows...))
		}
	}
	return page
}

const columnsAtOnce = 40

func (p *preview) columnRows(reading *importer.Reading) []fyne.CanvasObject {
	var rows []fyne.CanvasObject
	for i, column := range reading.Columns {
		if key := fmt.Sprint("columns ", i, reading.Table.Name); i > 0 && i%columnsAtOnce == 0 && !p.expanded[key] {
			return append(rows, p.moreButton(key, "Show more columns"))
		}
		example := column.Example
		if column.About != "" && column.About != column.Header {
			example = "for " + column.About + ": " + example
		}
		text := container.NewGridWithColumns(2, look.Paragraph(column.Letters+": "+tail(column.Header, 120)), wrapped(look.Muted(example)))
		rows = append(rows, p.controlRow(text, column.Role))
	}
	return rows
}
