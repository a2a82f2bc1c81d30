package sheet

import (
	"slices"
	"strings"
)

// delimiters lists the likeliest first.
const delimiters = ",;\t|"

// sampleRows is how far the reader looks for the delimiter and the header.
const sampleRows = 60

// readDeclaredDelimiter obeys Excel's "sep=;" line, which Excel does not show as a row.
func (r *Reader) readDeclaredDelimiter() bool {
	end := strings.IndexAny(r.rest[:min(len(r.rest), 10)], "\r\n")
	if end < 0 {
		return false
	}
	declared, found := strings.CutPrefix(strings.ToLower(strings.Trim(r.rest[:end], `"`)), "sep=")
	if !found || len(declared) != 1 || declared[0] >= 0x80 {
		return false
	}
	r.delimiter, r.rest = declared[0], r.rest[end:]
	r.skipLineEnd()
	return true
}

func (r *Reader) guessDelimiter() byte {
	best, bestFit := delimiters[0], []int{0}
	for _, delimiter := range []byte(delimiters) {
		if fit := r.fork(delimiter).fit(); fit[0] > 0 && slices.Compare(fit, bestFit) > 0 {
			best, bestFit = delimiter, fit
		}
	}
	return best
}

// fit says how much the first rows look like a table; greater is better. The
// true delimiter splits the header too, where a decimal comma or a list in a
// cell splits only the rows below it. Between two that do, the more regular
// wins, and then the one that gives more columns.
func (r *Reader) fit() []int {
	rows, split, commonest := 0, 0, 0
	rowsOfWidth := map[int]int{}
	for ; rows < sampleRows; rows++ {
		row, err := r.Next()
		if err != nil {
			// One bad quotation mark should be reported, not taken for another delimiter.
			break
		}
		if r.Width() < 2 || r.cutsQuotedText(row) {
			continue
		}
		split++
		if rowsOfWidth[r.Width()]++; rowsOfWidth[r.Width()] > rowsOfWidth[commonest] {
			commonest = r.Width()
		}
	}
	// A list in one column may have a semicolon here and there.
	if split*3 <= rows {
		return []int{0}
	}
	// Shares, not counts: a wrong delimiter sees each line of a long cell as a row.
	return []int{1000 * split / rows, 1000 * rowsOfWidth[commonest] / rows, commonest}
}

// cutsQuotedText reports whether a cell holds another delimiter followed by an
// opening quotation mark, as when a;"b, c" is split at the comma.
func (r *Reader) cutsQuotedText(row Row) bool {
	for i, cell := range row.Cells {
		at := strings.LastIndexByte(cell, '"')
		if at > 0 && !r.quoted[i] && strings.Count(cell, `"`)%2 == 1 && strings.IndexByte(delimiters, cell[at-1]) >= 0 {
			return true
		}
	}
	return false
}

// SeekHeader reads up to and including the header: the first of the early rows
// that names the most of the columns the caller knows. Knowing the names
// settles the delimiter too. It returns the number of filled rows above the
// header, and io.EOF for an empty file.
func (r *Reader) SeekHeader(known func(cells []string) int) (header Row, above int, err error) {
	best, bestCount := r.delimiter, 0
	for _, delimiter := range append([]byte{r.delimiter}, delimiters...) {
		ahead := r.fork(delimiter)
		for skipped := range sampleRows {
			row, err := ahead.Next()
			if err != nil {
				break
			}
			if count := known(row.Cells); count > bestCount {
				best, bestCount, above = delimiter, count, skipped
			}
		}
	}
	r.delimiter = best
	for range above + 1 {
		if header, err = r.Next(); err != nil {
			return Row{}, 0, err
		}
	}
	header.Cells = slices.Clone(header.Cells)
	return header, above, nil
}
