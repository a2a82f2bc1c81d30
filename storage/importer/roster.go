package importer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairta/storage"
)

// person is a TA of the project that is being built.
type person struct {
	storage.TA
	before storage.TA // zero when the import adds them
	// unlisted marks someone whom only grades or ratings have named, who may
	// turn out not to be an applicant.
	unlisted bool
	removed  bool
	links    []*link
	// lastForm is the response that gave their wishes in this import, if any.
	lastForm *response
}

func (p *person) label() string {
	if p.Name == "" || strings.HasPrefix(p.ID, p.Name) {
		return p.ID
	}
	return p.Name + " (" + p.ID + ")"
}

// hasNumber reports whether the ID is a student number, not a stand-in for one.
func (p *person) hasNumber() bool {
	return !isEmail(p.ID) && (p.Name == "" || !strings.HasPrefix(p.ID, p.Name))
}

// identity is what a row or a header says of a person. Any part may be blank.
type identity struct{ id, name, email string }

func (who identity) String() string {
	if who.name != "" && who.id != "" {
		return who.name + " (" + who.id + ")"
	}
	return firstOf(who.id, who.name, who.email)
}

func firstOf(texts ...string) string {
	for _, text := range texts {
		if text != "" {
			return text
		}
	}
	return ""
}

// roster finds TAs by ID, e-mail or name.
type roster struct {
	all                             []*person
	byID, byNumber, byEmail, byName index
}

func (r *roster) reindex() {
	r.byID, r.byNumber, r.byEmail, r.byName = index{}, index{}, index{}, index{}
	for i, p := range r.all {
		if !p.removed {
			r.enter(i)
		}
	}
}

func (r *roster) add(p *person) int {
	r.all = append(r.all, p)
	r.enter(len(r.all) - 1)
	return len(r.all) - 1
}

func (r *roster) enter(i int) {
	p := r.all[i]
	r.byID.add(strings.ToLower(p.ID), i)
	r.byNumber.add(numberKey(p.ID), i)
	r.byEmail.add(strings.ToLower(p.Email), i)
	r.byName.add(nameKey(p.Name), i)
	if isEmail(p.ID) {
		r.byEmail.add(strings.ToLower(p.ID), i)
	}
}

func (r *roster) listed() bool {
	return slices.ContainsFunc(r.all, func(p *person) bool { return !p.unlisted && !p.removed })
}

// numberKey is the same for 041 and for the 41 that a spreadsheet makes of it.
func numberKey(id string) string {
	if allDigits(id) {
		return "#" + strings.TrimLeft(id, "0")
	}
	return keyOf(id)
}

// nameKey is the same for "Ravi Menon" and "MENON, Ravi".
func nameKey(name string) string {
	var words []string
	for _, t := range tokens(name) {
		words = append(words, t.word)
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// namesClash reports whether two names are given and share no word.
func namesClash(a, b string) bool {
	if a == "" || b == "" || a == b {
		return false
	}
	other := strings.Fields(nameKey(b))
	return !slices.ContainsFunc(strings.Fields(nameKey(a)), func(word string) bool { return slices.Contains(other, word) })
}

// find finds the person. A weaker mark never overrules a stronger one: two
// student numbers are two people whatever their e-mail, and two e-mails are two
// people whatever their name. idsHere holds the IDs of who's own table, in
// lower case: where that has both 7 and 007, they are not one.
func (r *roster) find(who identity, idsHere map[string]bool) int {
	if who.id != "" {
		if i := r.byID.find(strings.ToLower(who.id)); i != missing {
			return i
		}
		if i := r.byNumber.find(numberKey(who.id)); i >= 0 && !isEmail(who.id) {
			p := r.all[i]
			sameName := who.name != "" && nameKey(who.name) == nameKey(p.Name)
			if sameName || !idsHere[strings.ToLower(p.ID)] && !namesClash(who.name, p.Name) {
				return i
			}
		}
	}
	if who == (identity{id: who.id}) && !hasDigit(who.id) { // one word may be a whole name
		return r.byName.find(nameKey(who.id))
	}
	if i := r.byEmail.find(strings.ToLower(who.email)); i >= 0 && (who.id == "" || !r.all[i].hasNumber()) {
		return i
	}
	i := r.byName.find(nameKey(who.name))
	if i < 0 {
		if who.id == "" && who.email == "" && who.name != "" {
			if byID := r.byID.find(strings.ToLower(who.name)); i == missing {
				return byID
			}
			return ambiguous
		}
		return missing
	}
	if p := r.all[i]; who.id != "" && p.hasNumber() || who.email != "" && p.Email != "" {
		return missing
	}
	return i
}

var (
	wholeWithPoint = regexp.MustCompile(`^(\d+)[.,]0{1,2}$`)
	groupedDigits  = regexp.MustCompile(`^\d{1,3}(?:[, \x{a0}\x{202f}]\d{3})+$`)
	scientific     = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[eE]\+(\d{1,2})$`)
	nameThenID     = regexp.MustCompile(`^(.*\pL.*?)\s*(?:[(<\[]([^\s()<>]+)[)>\]]|\s[-–—]\s+(\S+))$`)
	idThenName     = regexp.MustCompile(`^(\S*\d[^\s:]*)(?:\s*[:–—]\s*|\s+-\s+|\s+)\(?(\pL[^\d()]+)\)?$`)
)

// plainID undoes what a spreadsheet does to an ID that it takes for a number.
// One that it rounded, such as 2.02E+09, is returned as it is.
func plainID(id string) string {
	if !startsWithDigit(id) || allDigits(id) {
		return oneLine(id)
	}
	if m := wholeWithPoint.FindStringSubmatch(id); m != nil {
		return m[1]
	}
	if groupedDigits.MatchString(id) && !strings.Contains(id, " ") {
		return keyOf(id)
	}
	if m := scientific.FindStringSubmatch(id); m != nil {
		if exponent, _ := strconv.Atoi(m[3]); exponent <= len(m[2]) && strings.Trim(m[2][exponent:], "0") == "" {
			return m[1] + m[2][:exponent]
		}
	}
	return oneLine(id)
}

// parseIdentity reads a cell or a header that names a person in any way:
// "041", "Ravi Menon", "Ravi Menon (041)", "041 - Ravi Menon" or an e-mail.
func parseIdentity(text string) identity {
	text = plainID(text)
	if isEmail(text) {
		return identity{email: text}
	}
	if !strings.Contains(text, " ") || !hasLetter(text) {
		return identity{id: text}
	}
	if m := nameThenID.FindStringSubmatch(text); m != nil {
		switch mark := m[2] + m[3]; {
		case isEmail(mark):
			return identity{name: m[1], email: mark}
		case hasDigit(mark):
			return identity{id: mark, name: m[1]}
		}
	}
	if m := idThenName.FindStringSubmatch(text); m != nil && len(m[2]) > 3 {
		return identity{id: m[1], name: m[2]}
	}
	if hasDigit(text) {
		return identity{id: text}
	}
	return identity{name: text}
}

// knows reports whether text names someone on the roster.
func (r *roster) knows(text string) bool {
	return len(r.all) > 0 && len(text) < 200 && r.find(parseIdentity(text), nil) != missing
}
