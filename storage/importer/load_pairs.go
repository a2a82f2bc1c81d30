package importer

import "fmt"

// loadPairs loads a long list, with a TA and a course in each row.
func (r *reader) loadPairs() {
	who, ids := r.identities()
	r.fillDown(who)
	f := r.newFinder(ids)
	keys, tas := make([]pair, len(r.rows)), make([]int, len(r.rows))
	found := map[identity]int{}
	covered := map[int]bool{}
	for i, row := range r.rows {
		keys[i], tas[i] = pair{missing, missing}, missing
		text := r.courseText(row)
		if text == "" || who[i] == (identity{}) {
			r.notes.warn("Rows that lack a TA or a course were set aside.", shorten(rowText(row), 60), row.Number)
			continue
		}
		ta, seen := found[who[i]]
		if !seen || ta < 0 && r.givesWishes() {
			if ta = f.findTA(who[i], row.Number); ta >= 0 {
				f.update(ta, who[i], row)
			}
			found[who[i]] = ta
		}
		if title := r.the(courseTitle).cell(row); title != "" && title != text && looksLikeCode(text) {
			text += " - " + title
		}
		if ta >= 0 {
			keys[i], tas[i] = pair{ta, r.findCourse(text, row.Number)}, ta
			covered[keys[i].course] = true
		}
	}
	var superseded map[int]bool
	if r.isForm() {
		superseded = r.supersede(func(i int) string {
			if keys[i].course < 0 {
				return ""
			}
			return fmt.Sprint(keys[i].ta, " ", keys[i].course)
		}, func(i int) string { return r.draft.describe(keys[i]) })
	}
	if len(covered) > 1 {
		covered = nil
	}
	if r.givesWishes() {
		r.clearWishes(tas, covered)
	}
	r.collectPairs(keys, superseded)
	r.storeGroups()
}

// fillDown reads a list that names each TA only in the first of their rows, as merged cells do.
func (r *reader) fillDown(who []identity) {
	blank := 0
	for _, w := range who {
		blank += weigh(w == identity{})
	}
	if blank*4 < len(who) || blank < 2 {
		return
	}
	for i := 1; i < len(who); i++ {
		if who[i] == (identity{}) && r.rows[i].Number == r.rows[i-1].Number+1 {
			who[i] = who[i-1]
			r.notes.tell("Many rows name no TA, so each was taken to belong to the TA above it.", "", 0)
		}
	}
}
