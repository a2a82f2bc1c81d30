package handout

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairta/app/analysis"
	"fairta/solver"
	layout "fairta/storage/handout"
)

func writeReport(w io.Writer, r *analysis.Result, about About) (notices []string, err error) {
	teams := r.Teams()
	report := layout.Report{
		Title:    "TA allocation",
		Subtitle: fmt.Sprintf("%s, %s. %s.", analysis.Count(len(teams), "course"), analysis.Count(len(r.Model.TAs), "TA"), r.Certainty()),
		Verdict:  r.Verdict(),
		Figures:  figures(r),
		Notes:    append(r.Notes(), choicesNote(r)),
		Footer:   "Confidential: this report shows students' grades. Made with " + about.program() + ".",
		StandIns: standIns(r.Model),
		Sections: slices.Concat(reasonSections(r), teamSections(r, teams), complaintSections(r), settingSections(r, about)),
	}
	if name := about.projectName(); name != "" {
		report.Title += ": " + name
	}
	if r.OutOfDate {
		report.Warning = outOfDate
	}
	if len(report.StandIns) > 0 {
		notices = []string{standInNotice(report.StandIns)}
		report.Notes = append(report.Notes, notices[0])
	}
	more, err := layout.WritePDF(w, report)
	return append(notices, more...), err
}

// standIns gives the ID for each name in a script that the report cannot print.
func standIns(m *analysis.Model) map[string]string {
	ids := map[string]string{}
	add := func(name, id string) {
		if !layout.CanPrint(name) && layout.CanPrint(id) {
			ids[name] = "[" + id + "]"
		}
	}
	for i, ta := range m.TAs {
		add(m.TAName(i), ta.ID)
	}
	for i, course := range m.Courses {
		add(m.CourseName(i), course.ID)
	}
	return ids
}

func standInNotice(standIns map[string]string) string {
	const shown = 5
	ids := slices.Sorted(maps.Values(standIns))
	list := strings.Join(ids[:min(len(ids), shown)], ", ")
	if len(ids) > shown {
		list += " and " + analysis.Count(len(ids)-shown, "other")
	}
	return fmt.Sprintf("The PDF report cannot print %s, and shows the ID instead: %s. The Excel workbook has every name.",
		analysis.Count(len(ids), "name"), list)
}

func figures(r *analysis.Result) (list []layout.Figure) {
	for _, figure := range r.Figures() {
		list = append(list, layout.Figure{Value: figure.Value, Label: figure.Name})
	}
	return list
}

func choicesNote(r *analysis.Result) string {
	const named = 3
	var parts []string
	lower := 0
	counts := r.ChoiceCounts()
	add := func(count int, what string) {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%s %d", what, count))
		}
	}
	for choice := 1; choice < len(counts); choice++ {
		if choice <= named {
			add(counts[choice], analysis.Ordinal(choice)+" choice:")
		} else {
			lower += counts[choice]
		}
	}
	add(lower, "a lower choice:")
	add(counts[0], "pinned without applying:")
	add(len(r.Unplaced()), "unplaced:")
	if len(parts) == 0 {
		return ""
	}
	return "What the TAs got. " + strings.Join(parts, "; ") + "."
}

// reasonSections is empty when the verdict has given the only reason.
func reasonSections(r *analysis.Result) []layout.Section {
	reasons := r.Reasons()
	if len(reasons) < 2 {
		return nil
	}
	return []layout.Section{sentences("Why no fully fair allocation exists", nil, reasons)}
}

func sentences(heading string, paragraphs, items []string) layout.Section {
	var group layout.Group
	for _, item := range items {
		group.Rows = append(group.Rows, []string{item})
	}
	return layout.Section{Heading: heading, Paragraphs: paragraphs, Columns: []layout.Column{text("", 1)}, Groups: []layout.Group{group}}
}

func approximately(n solver.Number) float64 { return float64(n) / float64(solver.One) }

func averageChart(r *analysis.Result, teams []analysis.Team) (chart layout.Chart) {
	goal, lowest := r.Model.Problem.Goal, r.Report.Score.MinAvgUtil
	if !goal.Best {
		chart.Mark, chart.MarkLabel = approximately(goal.Target), "Target "+analysis.Number(goal.Target)
	} else if lowest.Sum > 0 {
		chart.Mark, chart.MarkLabel = approximately(lowest.Floor()), "Lowest of a full course "+analysis.Average(lowest)
	}
	for _, team := range teams {
		// The ID comes first, as long names are cut short and may begin alike.
		label, id := r.Model.CourseName(team.Course), r.Model.Courses[team.Course].ID
		if label != id && layout.CanPrint(label) {
			label = id + " " + r.Model.Courses[team.Course].Name
		}
		bar := layout.Bar{Label: label, Value: approximately(team.Average.Floor()), Text: analysis.Average(team.Average)}
		if team.Empty > 0 {
			bar.Flag = analysis.Count(team.Empty, "empty seat")
		} else if team.BelowTarget {
			bar.Flag = "below target"
		}
		chart.Bars = append(chart.Bars, bar)
	}
	return chart
}

func teamGroup(m *analysis.Model, team analysis.Team) layout.Group {
	course := m.Courses[team.Course]
	group := layout.Group{
		Heading: m.CourseName(team.Course),
		Aside:   fmt.Sprintf("%s, average rating %s", analysis.Count(team.Seats, "seat"), analysis.Average(team.Average)),
	}
	if group.Heading == strings.Join(strings.Fields(course.Name), " ") && layout.CanPrint(course.Name) {
		group.Heading += " (" + course.ID + ")"
	}
	if course.Instructor != "" {
		group.Heading += " · " + course.Instructor
	}
	if team.BelowTarget {
		group.Aside += ", below target"
	}
	for _, member := range team.Members {
		choice := "none"
		if member.Choice > 0 {
			choice = analysis.Ordinal(member.Choice)
		}
		group.Rows = append(group.Rows, []string{
			m.TAName(member.TA), m.TAs[member.TA].ID, choice, cmp.Or(member.Grade, "none"), analysis.Number(member.Rating), pinNote(member),
		})
	}
	if team.Empty > 0 {
		group.Rows = append(group.Rows, []string{analysis.Count(team.Empty, "empty seat")})
	}
	return group
}

func teamSections(r *analysis.Result, teams []analysis.Team) (sections []layout.Section) {
	m := r.Model
	if len(teams) > 0 {
		table := layout.Section{Heading: "Teams", Columns: []layout.Column{
			text("TA", 38), text("ID", 24), text("Choice", 9), text("Grade", 11), text("Rating", 10), text("", 8),
		}}
		for _, team := range teams {
			table.Groups = append(table.Groups, teamGroup(m, team))
		}
		sections = append(sections, layout.Section{
			Heading:    "Average rating (AvgUtil) by course",
			Paragraphs: []string{"The instructor's ratings of the course's TAs, summed and divided by its seats."},
			Chart:      averageChart(r, teams),
		}, table)
	}
	var waiting layout.Group
	complaints := complaintsOfEach(r)
	for _, ta := range r.Unplaced() {
		applied, first := m.Applications(ta), ""
		if len(applied) > 0 {
			first = m.CourseName(applied[0])
		}
		waiting.Rows = append(waiting.Rows, []string{m.TAName(ta), m.TAs[ta].ID, first, strconv.Itoa(complaints[ta])})
	}
	if len(waiting.Rows) > 0 {
		sections = append(sections, layout.Section{Heading: "Unplaced TAs", Groups: []layout.Group{waiting}, Columns: []layout.Column{
			text("TA", 33), text("ID", 20), text("A first choice", 35), text("Complaints", 12),
		}})
	}
	return sections
}

const complaintMeaning = "A TA has a complaint when they wanted a course more than what they got, " +
	"and someone in it has a grade there that is lower than theirs (higher-grade) or the same (equal-grade)."

func complaintSections(r *analysis.Result) []layout.Section {
	section := layout.Section{Heading: "Complaints", Paragraphs: []string{complaintMeaning}, Columns: []layout.Column{text("", 1)}}
	for _, item := range r.ComplaintsByCourse() {
		first := item.Complaints[0]
		group := layout.Group{
			Heading: r.Model.CourseName(first.Course),
			Aside:   analysis.Count(len(item.Complaints), strings.ToLower(kindOfComplaint(first))+" complaint"),
		}
		for _, complaint := range item.Complaints {
			group.Rows = append(group.Rows, []string{r.ComplaintText(complaint)})
		}
		section.Groups = append(section.Groups, group)
	}
	if len(section.Groups) == 0 {
		section.Paragraphs = []string{"There are no complaints. " + complaintMeaning}
	}
	sections := []layout.Section{section}
	var envy []string
	for _, complaint := range r.PinEnvy() {
		envy = append(envy, complaint.Text)
	}
	if len(envy) > 0 {
		sections = append(sections, sentences("Envy caused by pins", []string{"These follow from the department's own decisions, and are not counted as complaints."}, envy))
	}
	return sections
}

func settingSections(r *analysis.Result, about About) (sections []layout.Section) {
	if rules := ruleRows(r.Model); len(rules) > 0 {
		sections = append(sections, layout.Section{Heading: "Pins and bans", Groups: []layout.Group{{Rows: rules}}, Columns: []layout.Column{
			text("Rule", 8), text("TA", 28), text("Course", 30), text("Note", 34),
		}})
	}
	var paragraphs []string
	if steps := r.Model.Project.Scale; len(steps) > 0 {
		values := make([]string, len(steps))
		for i, step := range steps {
			values[i] = step.Label + " = " + step.Value
		}
		paragraphs = append(paragraphs, "Grade scale: "+strings.Join(values, ", ")+".")
	}
	return append(sections, layout.Section{
		Heading:    "Settings, to reproduce this allocation",
		Paragraphs: paragraphs,
		Columns:    []layout.Column{text("Setting", 17), text("Value", 41), text("Meaning", 42)},
		Groups:     []layout.Group{{Rows: settingRows(r, about)}},
	})
}
