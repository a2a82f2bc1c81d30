package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"fairta/storage/sheet"
)

const (
	headerSearchRows = 30
	sampleSize       = 200
)

func filledCells(row sheet.Row) []string {
	return slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
}

func rowText(row sheet.Row) string { return oneLine(strings.Join(filledCells(row), ", ")) }

// holdsData reports whether a row has what no header has: an e-mail or a time.
func holdsData(row sheet.Row) bool {
	cells := filledCells(row)
	emails := share(cells, isEmail) // a row of nothing but e-mails heads a matrix
	return 0 < emails && (emails < 0.5 || len(cells) < 3 && !isHeading(cells[0])) ||
		slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, ":") && parseStamp(cell).valid() })
}

func isHeading(cell string) bool {
	if isEmail(cell) || len(cell) > 600 || !hasLetter(cell) {
		return false
	}
	p := phraseOf(cell)
	guess := guessRole(p)
	return guess.role != undecided || measureOf(p) != undecided || placeOf(p) > 0
}

// headerScore counts the cells of a row that could head a column.
func (r *reader) headerScore(row sheet.Row) int {
	if holdsData(row) {
		return 0
	}
	score := 0
	cells := filledCells(row)
	for i, cell := range cells[:min(len(cells), 40)] {
		if isHeading(cell) || i > 0 && hasLetter(cell) && r.namesCourse(cell) || i > 0 && len(cell) > 2 && r.draft.tas.knows(cell) {
			score++
		}
	}
	return score
}

var questionID = regexp.MustCompile(`^(?:Q|QID)\d+[\w.#]*$|^(?:StartDate|EndDate|ResponseId|RecordedDate)$`)

func isQuestionIDs(row sheet.Row) bool { return share(filledCells(row), questionID.MatchString) >= 0.3 }

func isImportIDs(row sheet.Row) bool {
	return most(filledCells(row), func(cell string) bool { return strings.Contains(cell, "ImportId") })
}

// findHeader returns the index of the header row, or -1 if the table has none.
func (r *reader) findHeader() int {
	rows := r.Table.Rows[:min(len(r.Table.Rows), headerSearchRows)]
	if i := slices.IndexFunc(rows, isImportIDs); i > 0 {
		return i - 1
	}
	widths, scores := make([]int, len(rows)), make([]int, len(rows))
	for i, row := range rows {
		widths[i], scores[i] = len(filledCells(row)), r.headerScore(row)
	}
	widest, best := slices.Max(widths), slices.Max(scores)
	firstWide := slices.IndexFunc(widths, func(width int) bool { return width*2 > widest })
	at := firstWide
	for i, score := range scores {
		isDetail := widths[i] <= 2 && widest > 2 // "Course:, CS101" above the table
		if score > 0 && score*5 >= best*3 && !isDetail && widths[i] >= min(widest, 2) {
			at = i
			break
		}
	}
	if at > firstWide && best == 1 {
		at = firstWide // one chance word in the data
	}
	if at+1 < len(rows) && !holdsData(rows[at+1]) && continuesHeader(rows[at], rows[at+1], scores[at+1]) {
		return at + 1
	}
	if at == 0 && r.looksLikeData(rows) {
		return -1
	}
	return at
}

// continuesHeader reports whether lower is the second line of a header.
func continuesHeader(upper, lower sheet.Row, lowerScore int) bool {
	if isQuestionIDs(upper) {
		return lowerScore >= 2
	}
	width := len(filledCells(lower))
	under := 0 // cells under a heading that spans several columns
	for i, cell := range lower.Cells {
		if cell != "" && (i >= len(upper.Cells) || upper.Cells[i] == "") {
			under++
		}
	}
	return under > 0 && lowerScore >= 2 && lowerScore*2 > width && (under > 1 || lowerScore == width || lower.Cells[0] == "")
}

// looksLikeData reports whether the first row is like those below it, and no header.
func (r *reader) looksLikeData(rows []sheet.Row) bool {
	if holdsData(rows[0]) {
		return true
	}
	cells := filledCells(rows[0])
	if isHeading(cells[0]) && !looksLikeCode(withoutExample(cells[0])) || most(cells, isHeading) {
		return false
	}
	for i, cell := range rows[0].Cells {
		c := column{index: i}
		if r.namesCourse(cell) && hasLetter(cell) && len(rows) > 1 && r.namesCourse(c.cell(rows[1])) && hasLetter(c.cell(rows[1])) &&
			(i > 0 || !most(cells[1:], looksLikeCode)) {
			return true
		}
	}
	return false
}

// frame parts the table into titles, header and rows, and makes the columns.
func (r *reader) frame() {
	all := r.Table.Rows
	at := r.decideHeader(r.findHeader())
	var header, upper sheet.Row
	r.rows = all[at+1:]
	if at >= 0 {
		header, r.titles = all[at], all[:at]
	}
	if at > 0 {
		above := all[at-1]
		spans := above.Number == header.Number-1 && (len(filledCells(above)) > 1 || above.Cells[0] == "" && header.Cells[0] != "")
		if isQuestionIDs(above) {
			r.titles = all[:at-1]
		} else if spans && !strings.HasSuffix(filledCells(above)[0], ":") {
			upper, r.titles = above, all[:at-1]
		}
	}
	r.dropNonData(header)
	r.makeColumns(header, upper)
}

func (r *reader) decideHeader(found int) int {
	rows := r.Table.Rows
	d := Decision{Topic: HeaderTopic, Prompt: "Which row holds the column names?", Value: "0", Options: []Option{{"0", "None"}}}
	for i, row := range rows[:min(len(rows), max(found+3, 6))] {
		number := strconv.Itoa(row.Number)
		d.Options = append(d.Options, Option{number, "Row " + number + ": " + shorten(rowText(row), 36)})
		if i == found {
			d.Value = number
		}
	}
	number, _ := strconv.Atoi(r.decide(d))
	at := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Number == number })
	if at < 0 && number != 0 {
		r.Fault = fmt.Sprintf("Row %d is empty, so it cannot hold the column names.", number)
	}
	return at
}

// dropNonData sets aside the rows under the header that are not records.
func (r *reader) dropNonData(header sheet.Row) {
	kept := make([]sheet.Row, 0, len(r.rows))
	isAside := r.asides(header)
	for i, row := range r.rows {
		nearEnd := i >= len(r.rows)-3
		switch {
		case i == 0 && isImportIDs(row):
		case slices.Equal(row.Cells, header.Cells):
			r.notes.tell("Rows that repeat the column names were passed over.", shorten(rowText(row), 60), row.Number)
		case nearEnd && phraseOf(filledCells(row)[0]).is("total|totals|grand total|sum|average|mean|count|summe|gesamt"):
			r.notes.tell("A row of totals was passed over.", shorten(rowText(row), 60), row.Number)
		case i == 0 && !slices.ContainsFunc(filledCells(row), func(cell string) bool { return !isRemark(cell) }):
			r.notes.tell("A row of remarks under the column names was passed over.", shorten(rowText(row), 60), row.Number)
		case isAside(row):
			r.notes.warn("Rows with only a heading or a note were passed over.", shorten(rowText(row), 60), row.Number)
		case slices.Contains(row.Cells, "Survey Preview"):
			r.notes.warn("Trial responses made in the survey’s preview were set aside.", "a preview", row.Number)
		default:
			kept = append(kept, row)
		}
	}
	r.rows = kept
}

// asides returns a test for a row such as "Autumn term" or "Note: ...": a lone
// cell of words in a first column that otherwise holds codes, numbers or times.
func (r *reader) asides(header sheet.Row) func(sheet.Row) bool {
	first := slices.IndexFunc(header.Cells, func(cell string) bool { return cell != "" })
	coded := 0
	for _, row := range r.rows {
		coded += weigh(first >= 0 && hasDigit(row.Cell(first)))
	}
	applies := coded*2 >= len(r.rows) && len(filledCells(header)) > 1
	return func(row sheet.Row) bool {
		if !applies || len(row.Cells) != first+1 || len(filledCells(row)) != 1 {
			return false
		}
		cell := row.Cell(first)
		return !hasDigit(cell) && !isEmail(cell) || strings.Count(cell, " ") > 1 && !looksLikeCode(cell) && parseIdentity(cell).name == ""
	}
}

func isRemark(cell string) bool {
	return strings.HasPrefix(cell, "(") && strings.HasSuffix(cell, ")") || strings.HasPrefix(cell, "[") && strings.HasSuffix(cell, "]")
}

func (r *reader) makeColumns(header, upper sheet.Row) {
	filled := make([]int, len(header.Cells))
	for _, row := range r.rows {
		if len(row.Cells) > len(filled) {
			filled = append(filled, make([]int, len(row.Cells)-len(filled))...)
		}
		for i, cell := range row.Cells {
			if cell != "" {
				filled[i]++
			}
		}
	}
	above := ""
	for i, n := range filled {
		c := &column{index: i, filled: n}
		above = firstOf(c.cell(upper), above)
		c.header, c.above = oneLine(c.cell(header)), oneLine(above)
		if c.header == "" || phraseOf(c.header).is("response|open ended response") {
			c.header, c.above = oneLine(c.cell(upper)), ""
		}
		if c.header == "" && n == 0 {
			continue
		}
		c.words = phraseOf(withoutExample(c.header))
		c.takeSample(r.rows)
		r.columns = append(r.columns, c)
	}
}

var example = regexp.MustCompile(`(?i)\(?\b(?:e\.\s?g\b|eg\b|for example|example:|such as)[^)\[]*\)?`)

// withoutExample drops "(e.g. CS101)" from a header, where it names no course.
func withoutExample(header string) string {
	return strings.TrimSpace(example.ReplaceAllString(header, " "))
}

func (c *column) takeSample(rows []sheet.Row) {
	step, seen := c.filled/sampleSize+1, 0
	for _, row := range rows {
		if cell := c.cell(row); cell != "" {
			if seen%step == 0 && !isNoAnswer(cell) {
				c.sample = append(c.sample, cell)
			}
			seen++
		}
	}
}
