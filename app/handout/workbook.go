package handout

import (
	"strconv"

	"fairta/app/analysis"
	"fairta/solver"
	"fairta/storage"
	layout "fairta/storage/handout"
)

func text(title string, width float64) layout.Column {
	return layout.Column{Title: title, Width: width}
}

func numeric(title string, width float64) layout.Column {
	return layout.Column{Title: title, Width: width, Numeric: true}
}

func workbook(r *analysis.Result, about About) []layout.Table {
	return []layout.Table{byCourse(r), byTA(r), complaintSheet(r), settingsSheet(r, about)}
}

// choiceCell is blank for a TA who was pinned without having applied.
func choiceCell(choice int) string {
	if choice == 0 {
		return ""
	}
	return strconv.Itoa(choice)
}

func pinNote(member analysis.Member) string {
	if member.Pinned {
		return "Pinned"
	}
	return ""
}

const (
	emptySeat = "Empty seat"
	unplaced  = "Unplaced"
)

func byCourse(r *analysis.Result) layout.Table {
	table := layout.Table{Name: "By course", Columns: []layout.Column{
		text("Course", 12), text("Course name", 34), text("Instructor", 22), numeric("Seats", 9), numeric("Average rating", 17),
		text("TA", 14), text("TA name", 28), text("Email", 32), numeric("Choice", 10), numeric("Grade", 10), numeric("Rating", 10), text("Note", 14),
	}}
	for _, team := range r.Teams() {
		course := r.Model.Courses[team.Course]
		add := func(cells ...string) {
			start := []string{course.ID, course.Name, course.Instructor, strconv.Itoa(team.Seats), analysis.ExactAverage(team.Average)}
			table.Rows = append(table.Rows, append(start, cells...))
		}
		for _, member := range team.Members {
			ta := r.Model.TAs[member.TA]
			add(ta.ID, ta.Name, ta.Email, choiceCell(member.Choice), member.Grade, analysis.Number(member.Rating), pinNote(member))
		}
		for range team.Empty {
			add("", "", "", "", "", "", emptySeat)
		}
	}
	return table
}

func complaintsOfEach(r *analysis.Result) []int {
	counts := make([]int, len(r.Model.TAs))
	for _, complaint := range r.Report.Complaints {
		counts[complaint.TA]++
	}
	return counts
}

func byTA(r *analysis.Result) layout.Table {
	table := layout.Table{Name: "By TA", Columns: []layout.Column{
		text("TA", 14), text("TA name", 28), text("Email", 32), text("Course", 12), text("Course name", 34),
		numeric("Choice", 10), numeric("Grade", 10), numeric("Rating", 10), numeric("Complaints", 14), text("Note", 14),
	}}
	members := make([]analysis.Member, len(r.Model.TAs))
	for _, team := range r.Teams() {
		for _, member := range team.Members {
			members[member.TA] = member
		}
	}
	complaints := complaintsOfEach(r)
	for i, ta := range r.Model.TAs {
		row, count := []string{ta.ID, ta.Name, ta.Email}, strconv.Itoa(complaints[i])
		if r.Allocation[i] == solver.Unplaced {
			row = append(row, "", "", "", "", "", count, unplaced)
		} else {
			course, member := r.Model.Courses[r.Allocation[i]], members[i]
			row = append(row, course.ID, course.Name, choiceCell(member.Choice), member.Grade, analysis.Number(member.Rating), count, pinNote(member))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func kindOfComplaint(complaint solver.Complaint) string {
	if complaint.Higher {
		return "Higher-grade"
	}
	return "Equal-grade"
}

func complaintSheet(r *analysis.Result) layout.Table {
	table := layout.Table{Name: "Complaints", Columns: []layout.Column{
		text("Kind", 16), text("Course", 12), text("Course name", 30), text("TA", 14), text("TA name", 26), text("Complaint", 100),
	}}
	add := func(kind string, complaint analysis.Complaint) {
		course, ta := r.Model.Courses[complaint.Course], r.Model.TAs[complaint.TA]
		table.Rows = append(table.Rows, []string{kind, course.ID, course.Name, ta.ID, ta.Name, complaint.Text})
	}
	for _, complaint := range r.Complaints() {
		add(kindOfComplaint(complaint.Complaint), complaint)
	}
	for _, envy := range r.PinEnvy() {
		add("Caused by a pin", envy)
	}
	return table
}

var settingMeanings = map[string]string{
	storage.TargetSetting:    "The average rating that every course should reach; “best” is as high as possible.",
	storage.PrioritySetting:  "What counts for more: higher-grade complaints (merit) or reaching the target (courses).",
	storage.BreakTiesSetting: "Whether equal grades are ordered by the TAs' tie-break values.",
	storage.UnratedSetting:   "The rating of a TA whom the instructor did not rate.",
	storage.SeedSetting:      "Draws the lottery among equally good allocations.",
	analysis.MethodSetting:   "How the allocation is searched for.",
	analysis.EpsilonSetting:  "The share by which the approximate method may miss the target.",
}

// settingRows are what it takes to get the result again: name, value and meaning.
func settingRows(r *analysis.Result, about About) (rows [][]string) {
	for _, setting := range r.Model.Settings() {
		rows = append(rows, []string{setting.Name, setting.Value, settingMeanings[setting.Name]})
	}
	if r.Effort != 0 && r.Effort != 1 {
		rows = append(rows, []string{"effort", strconv.FormatFloat(r.Effort, 'f', -1, 64), "The length of the last search; the standard one is 1."})
	}
	if about.Version != "" {
		rows = append(rows, []string{"FairTA version", about.Version, "Another version may choose another allocation."})
	}
	_, facts := r.Records()
	for _, fact := range facts {
		if fact.Name == "input" {
			rows = append(rows, []string{"data fingerprint", fact.Value, "The same for the same data and settings, in any order of rows."})
		}
	}
	return rows
}

// ruleRows are the pins and bans: rule, TA, course and note.
func ruleRows(m *analysis.Model) (rows [][]string) {
	for _, rule := range m.Project.Rules {
		kind, _ := storage.ParseRule(rule.Rule)
		ta, noTA := m.FindTA(rule.TA)
		course, noCourse := m.FindCourse(rule.Course)
		if kind != "" && noTA == nil && noCourse == nil {
			rows = append(rows, []string{kind, m.TAName(ta), m.CourseName(course), rule.Note})
		}
	}
	return rows
}

func settingsSheet(r *analysis.Result, about About) layout.Table {
	table := layout.Table{Name: "Settings", Columns: []layout.Column{text("Setting", 20), text("Value", 44), text("Meaning", 100)}}
	table.Rows = append(table.Rows, []string{"result", r.Certainty(), r.Verdict()})
	for _, note := range r.Notes() {
		table.Rows = append(table.Rows, []string{"note", "", note})
	}
	table.Rows = append(table.Rows, settingRows(r, about)...)
	for _, rule := range ruleRows(r.Model) {
		table.Rows = append(table.Rows, []string{rule[0], rule[1] + ", " + rule[2], rule[3]})
	}
	for _, step := range r.Model.Project.Scale {
		table.Rows = append(table.Rows, []string{"grade scale", step.Label, "Counts as " + step.Value + "."})
	}
	return table
}
