package importer

import (
	"fmt"
	"time"
)

// response is the row that gave a TA's wishes.
type response struct {
	table string
	at    time.Time
}

const supersededText = "These answers were replaced by a later one."

// supersede returns the rows that another row with the same key replaces: the
// latest finished one wins, or with no times the last in the table. Rows with a
// blank key have no rivals. In a course list with no times, the first is kept instead.
func (r *reader) supersede(key, describe func(row int) string) map[int]bool {
	if r.layout == rowPerCourse && !r.isForm() {
		return nil
	}
	rivals, order := map[string][]int{}, []string{}
	for i := range r.rows {
		if k := key(i); k != "" {
			if rivals[k] = append(rivals[k], i); len(rivals[k]) == 2 {
				order = append(order, k)
			}
		}
	}
	r.readStamps()
	var contested [][]int
	for _, k := range order {
		contested = append(contested, rivals[k])
	}
	r.decideDates(contested)
	superseded := map[int]bool{}
	for _, rows := range contested {
		winner := r.latest(rows, r.dateOrder)
		for _, i := range rows {
			if i == winner {
				continue
			}
			superseded[i] = true
			detail := fmt.Sprintf("%s, by row %d", describe(i), r.rows[winner].Number)
			switch {
			case r.unfinished(i) && !r.unfinished(winner):
				r.notes.tell("These unfinished responses were replaced by a finished one.", detail, r.rows[i].Number)
			case r.timed(rows):
				r.notes.tell(supersededText, detail, r.rows[i].Number)
			default:
				r.notes.warn("These are listed twice with no time to say which is later, so the row further down replaced them.", detail, r.rows[i].Number)
			}
		}
	}
	for i, row := range r.rows {
		if r.unfinished(i) && !superseded[i] && key(i) != "" {
			r.notes.warn("These responses were not finished. What they hold was imported.", describe(i), row.Number)
		}
	}
	return superseded
}

func (r *reader) readStamps() {
	c := r.the(submitted)
	if c == nil {
		return
	}
	r.stamps = make([]stamp, len(r.rows))
	for i, row := range r.rows {
		r.stamps[i] = parseStamp(c.cell(row))
	}
	r.dateOrder = dateOrder(r.stamps)
}

// decideDates asks which comes first, day or month, only if that changes who wins.
func (r *reader) decideDates(contested [][]int) {
	if r.dateOrder != "" || r.stamps == nil {
		return
	}
	for _, rows := range contested {
		byDay, byMonth := r.latest(rows, DayFirst), r.latest(rows, MonthFirst)
		if byDay == byMonth {
			continue
		}
		c := r.the(submitted)
		r.dateOrder = r.decide(Decision{
			Topic: DatesTopic,
			Prompt: fmt.Sprintf("Rows %d and %d are from one person, dated %s and %s. Which is later depends on how dates are written here. What comes first?",
				r.rows[byDay].Number, r.rows[byMonth].Number, quote(c.cell(r.rows[byDay])), quote(c.cell(r.rows[byMonth]))),
			Options: []Option{{DayFirst, "The day: 03/04 is 3 April"}, {MonthFirst, "The month: 03/04 is March 4"}},
		})
		return
	}
}

func (r *reader) unfinished(row int) bool {
	c := r.the(finished)
	return c != nil && phraseOf(c.cell(r.rows[row])).is("false|0|no|falsch|faux")
}

func (r *reader) timed(rows []int) bool {
	for _, i := range rows {
		if r.stamps == nil || !r.stamps[i].valid() {
			return false
		}
	}
	return true
}

func (r *reader) latest(rows []int, order string) int {
	timed := r.timed(rows)
	winner := rows[0]
	for _, i := range rows[1:] {
		switch {
		case r.unfinished(i) != r.unfinished(winner):
			if r.unfinished(winner) {
				winner = i
			}
		case !timed || !r.timeOf(i, order).Before(r.timeOf(winner, order)):
			winner = i
		}
	}
	return winner
}

// timeOf reads a row's time in the order, or the only way that it can be read.
func (r *reader) timeOf(row int, order string) time.Time {
	s := r.stamps[row]
	for _, moment := range []time.Time{s.in(order), s.dayFirst} {
		if !moment.IsZero() {
			return moment
		}
	}
	return s.monthFirst
}

// supersedeAcrossTables keeps an answer from another export of the same form if it is the later one.
func (r *reader) supersedeAcrossTables(tas []int, superseded map[int]bool) {
	if r.stamps == nil || !r.givesWishes() {
		return
	}
	for i, ta := range tas {
		s := r.stamps[i]
		if ta < 0 || superseded[i] || !s.valid() || r.dateOrder == "" && !s.dayFirst.Equal(s.monthFirst) {
			continue
		}
		p, at := r.draft.tas.all[ta], r.timeOf(i, r.dateOrder)
		if p.lastForm != nil && p.lastForm.at.After(at) && r.overlaps(p) {
			superseded[i] = true
			r.notes.tell(supersededText, p.label()+", by one in "+p.lastForm.table, r.rows[i].Number)
		} else {
			p.lastForm = &response{r.Table.Name, at}
		}
	}
}

// overlaps reports whether the table asks about a course that another has already given the TA's wish for.
func (r *reader) overlaps(p *person) bool {
	if r.has(role.listsCourses) {
		return true
	}
	for _, c := range r.with(wishValue) {
		course := r.findCourse(c.about, 0)
		for _, l := range p.links {
			if l.course == course && l.setBy[wishSlot] != nil {
				return true
			}
		}
	}
	return false
}
