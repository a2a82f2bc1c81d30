package handout

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"fairta/app/analysis"
	"fairta/solver"
	"fairta/storage"
	layout "fairta/storage/handout"
)

// message is a row of the mail-merge sheet. No message holds a grade, a rating
// or an average, since any of them may be forwarded.
type message struct {
	role, id, name, email string
	courses               []storage.Course
	subject, body         string
}

func (m message) row() []string {
	var ids, names []string
	for _, course := range m.courses {
		ids, names = append(ids, course.ID), append(names, cmp.Or(course.Name, course.ID))
	}
	greeting := "Hello,"
	if m.name != "" {
		greeting = "Dear " + m.name + ","
	}
	return []string{m.role, m.id, m.name, m.email, strings.Join(ids, "; "), strings.Join(names, "; "), m.subject, greeting + "\n\n" + m.body}
}

func writeMessages(w io.Writer, r *analysis.Result, asCSV bool) (notices []string, err error) {
	table := layout.Table{Name: "Messages", Columns: []layout.Column{
		text("role", 12), text("ta", 14), text("name", 26), text("email", 32),
		text("course", 12), text("course_name", 30), text("subject", 40), text("message", 90),
	}}
	withoutEmail := 0
	for _, message := range append(taMessages(r), instructorMessages(r)...) {
		table.Rows = append(table.Rows, message.row())
		if message.email == "" {
			withoutEmail++
		}
	}
	longestFirst(table.Rows)
	if asCSV {
		err = layout.WriteCSV(w, table)
	} else {
		notices, err = layout.WriteWorkbook(w, table)
	}
	if withoutEmail > 0 {
		notices = append(notices, fmt.Sprintf("The e-mail address is missing for %d of %s. Add the addresses on the TAs and Courses tabs, or in the sheet.",
			withoutEmail, analysis.Count(len(table.Rows), "message")))
	}
	return notices, err
}

// longestFirst moves a long message to the top. Word's mail merge cuts a column
// at 255 characters unless one of its first rows is longer than that.
func longestFirst(rows [][]string) {
	const wordsLimit = 255
	longest, length := 0, wordsLimit
	for i, row := range rows {
		if n := utf8.RuneCountInString(row[len(row)-1]); n > length {
			longest, length = i, n
		}
	}
	for i := longest; i > 0; i-- {
		rows[i-1], rows[i] = rows[i], rows[i-1]
	}
}

// withDetail writes "name (detail)", or whichever of the two there is.
func withDetail(name, detail string) string {
	if name == "" || detail == "" || name == detail {
		return cmp.Or(name, detail)
	}
	return name + " (" + detail + ")"
}

func taMessages(r *analysis.Result) (messages []message) {
	for i, ta := range r.Model.TAs {
		m := message{role: "TA", id: ta.ID, name: ta.Name, email: ta.Email, subject: "Your TA application"}
		switch at := r.Allocation[i]; {
		case at != solver.Unplaced:
			course := r.Model.Courses[at]
			m.courses, m.subject = []storage.Course{course}, "Your TA assignment: "+cmp.Or(course.Name, course.ID)
			m.body = placedMessage(course, r.Model.Choice(i, at))
		case len(r.Model.Applications(i)) == 0:
			m.body = "We have no course choices on record for you, so you have not been assigned to a course this time."
		default:
			m.body = "Thank you for applying to be a teaching assistant. We are sorry that we cannot offer you a course this time."
		}
		messages = append(messages, m)
	}
	return messages
}

func placedMessage(course storage.Course, choice int) string {
	body := "You have been assigned as a teaching assistant to " + withDetail(course.Name, course.ID)
	if choice > 0 {
		body += ", your " + analysis.Ordinal(choice) + " choice"
	}
	body += "."
	if instructor := withDetail(course.Instructor, course.Email); instructor != "" {
		body += "\n\nInstructor: " + instructor
	}
	return body
}

// instructorMessages gives one message to each instructor, whatever the number
// of their courses. An instructor is known by e-mail address, else by name; a
// course with neither gets a message of its own.
func instructorMessages(r *analysis.Result) (messages []message) {
	teams := r.Teams()
	emailOf := emailsByName(r.Model.Courses)
	messageOf := map[string]int{}
	for _, team := range teams {
		course := r.Model.Courses[team.Course]
		email := cmp.Or(course.Email, emailOf[fold(course.Instructor)])
		key := fold(cmp.Or(email, course.Instructor))
		at, known := messageOf[key]
		if !known || key == "" {
			at, messageOf[key] = len(messages), len(messages)
			messages = append(messages, message{role: "Instructor", email: email, subject: "Your TAs for " + cmp.Or(course.Name, course.ID)})
		}
		m := &messages[at]
		if len(m.courses) > 0 {
			m.subject, m.body = "The TAs for your courses", m.body+"\n\n"
		}
		m.name, m.courses, m.body = cmp.Or(m.name, course.Instructor), append(m.courses, course), m.body+teamList(r.Model, team)
	}
	return messages
}

func fold(text string) string { return strings.ToLower(strings.Join(strings.Fields(text), " ")) }

// emailsByName gives the address of each instructor's name that has exactly one.
func emailsByName(courses []storage.Course) map[string]string {
	emails := map[string]string{}
	for _, course := range courses {
		name := fold(course.Instructor)
		if name == "" || course.Email == "" {
			continue
		}
		if other, seen := emails[name]; !seen {
			emails[name] = course.Email
		} else if fold(other) != fold(course.Email) {
			emails[name] = ""
		}
	}
	return emails
}

func teamList(m *analysis.Model, team analysis.Team) string {
	course := m.Courses[team.Course]
	lines := []string{"The teaching assistants for " + withDetail(course.Name, course.ID) + ":"}
	for _, member := range team.Members {
		lines = append(lines, "• "+withDetail(m.TAName(member.TA), m.TAs[member.TA].Email))
	}
	if team.Empty > 0 {
		lines = append(lines, "• "+analysis.Count(team.Empty, "seat")+" still to be filled")
	}
	return strings.Join(lines, "\n")
}
