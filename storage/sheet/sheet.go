// Package sheet reads delimited text as people really save it: in any of the
// usual encodings, with any of the usual delimiters, and with blank rows,
// ragged rows and stray spaces. Rows keep the numbers that a spreadsheet shows.
package sheet

import (
	"errors"
	"fmt"
	"io"
)

// Sheet is the filled part of a table.
type Sheet struct {
	Name string
	// Rows leaves out blank rows, and the blank cells at the end of each row.
	Rows      []Row
	Delimiter byte
	// Notices tell the user what had to be assumed.
	Notices []string
}

// Row is a row with something in it.
type Row struct {
	Number int // as a spreadsheet shows it, from 1
	Cells  []string
}

// Cell returns the cell in a column, counted from 0, or "" outside the row.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Limits bound the work that a file can cause. Zero means no limit.
type Limits struct {
	Bytes int
	Cells int // filled cells
}

// ErrTooLarge is the cause of an Error about a limit.
var ErrTooLarge = errors.New("too large")

// Error says in plain words why a file cannot be read.
type Error struct {
	Name     string
	Row      int // 0 for the file as a whole
	Cause    string
	TooLarge bool
}

func (e *Error) Error() string {
	if e.Row == 0 {
		return fmt.Sprintf("%s: %s", e.Name, e.Cause)
	}
	return fmt.Sprintf("%s, row %d: %s", e.Name, e.Row, e.Cause)
}

// Is matches ErrTooLarge.
func (e *Error) Is(target error) bool { return e.TooLarge && target == ErrTooLarge }

func tooLarge(name string, row int, why string) *Error {
	return &Error{Name: name, Row: row, Cause: "the file is too large: " + why, TooLarge: true}
}

// blanksPerCell bounds the blank cells that are stored between filled ones, as
// a multiple of Limits.Cells. A sparse matrix is mostly such blanks.
const blanksPerCell = 10

// ReadText reads a whole file, and passes every cell through Clean. Its errors
// are of type *Error.
func ReadText(name string, data []byte, limits Limits) (*Sheet, error) {
	if limits.Bytes > 0 && len(data) > limits.Bytes {
		return nil, tooLarge(name, 0, fmt.Sprintf("the limit is %g MB", float64(limits.Bytes/100_000)/10))
	}
	reader, err := NewReader(name, string(data))
	if err != nil {
		return nil, err
	}
	sheet := &Sheet{Name: name, Delimiter: reader.Delimiter(), Notices: reader.Notices()}
	filled, stored := 0, 0
	for {
		row, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		}
		if err != nil {
			return nil, err
		}
		cells := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			if cells[i] = Clean(cell); cells[i] != "" {
				filled++
			}
		}
		stored += len(cells)
		if limits.Cells > 0 && filled > limits.Cells {
			return nil, tooLarge(name, 0, fmt.Sprintf("it has more than %d filled cells", limits.Cells))
		}
		if limits.Cells > 0 && stored > limits.Cells*blanksPerCell {
			return nil, tooLarge(name, 0, fmt.Sprintf("its rows span more than %d cells", limits.Cells*blanksPerCell))
		}
		sheet.Rows = append(sheet.Rows, Row{row.Number, cells})
	}
}

// ColumnLetters names a column, counted from 0, as a spreadsheet does.
func ColumnLetters(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return ColumnLetters(column/26-1) + ColumnLetters(column%26)
}
