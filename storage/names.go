package storage

import (
	"strings"

	"fairta/storage/sheet"
)

// names finds the row that an ID or a label refers to, even when a person or
// a spreadsheet has respelled it.
type names struct {
	spellings []string
	exact     map[string]int // to the first row
	folded    map[string]int // to the only row, or to several
	fold      func(string) string
}

const several = -1

func newNames[R any](rows []R, name func(R) string, fold func(string) string) *names {
	n := &names{exact: make(map[string]int, len(rows)), folded: make(map[string]int, len(rows)), fold: fold}
	for i, row := range rows {
		spelling := name(row)
		n.spellings = append(n.spellings, spelling)
		if _, repeated := n.exact[spelling]; repeated || isBlank(spelling) {
			continue
		}
		n.exact[spelling] = i
		key := fold(spelling)
		if _, taken := n.folded[key]; taken {
			n.folded[key] = several
		} else {
			n.folded[key] = i
		}
	}
	return n
}

func (p *Project) taIDs() *names {
	return newNames(p.TAs, func(ta TA) string { return ta.ID }, foldID)
}

func (p *Project) courseIDs() *names {
	return newNames(p.Courses, func(course Course) string { return course.ID }, foldID)
}

// find prefers the exact spelling, and accepts another only if it fits one row alone.
func (n *names) find(text string) (row int, found bool) {
	if row, found = n.exact[text]; found {
		return row, true
	}
	if row, found = n.folded[n.fold(text)]; found && row != several {
		return row, true
	}
	return 0, false
}

var dashes = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-")

// foldText removes differences of letter case, spacing and kind of dash.
func foldText(text string) string {
	return strings.ToLower(strings.Join(strings.Fields(dashes.Replace(sheet.Clean(text))), " "))
}

// foldID also removes what a spreadsheet does to an ID made of digits: 041
// loses its zero, 41 gains ".0", and '041 may keep its apostrophe.
func foldID(id string) string {
	id = foldLabel(id)
	if number, _ := cutZeroFraction(strings.TrimPrefix(id, "'")); allDigits(number) {
		return "0" + strings.TrimLeft(number, "0")
	}
	return id
}

// cutZeroFraction turns 41.0, 41,0 and 41.00 into 41, and leaves other text alone.
func cutZeroFraction(id string) (number string, found bool) {
	if !strings.HasSuffix(id, "0") {
		return id, false
	}
	rest := strings.TrimRight(id, "0")
	if last := len(rest) - 1; last > 0 && (rest[last] == '.' || rest[last] == ',') && allDigits(rest[:last]) {
		return rest[:last], true
	}
	return id, false
}
