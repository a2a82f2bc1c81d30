package storage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// FirstRow is the row number of a table's first record, below its header.
const FirstRow = 2

// Problem is something wrong in a project, and where.
type Problem struct {
	File File
	// Row is the row as a spreadsheet shows it, or 0 for the file as a whole.
	// Load counts in the file that it read; Validate counts in the file as it
	// would be saved, so that the record's index is Row - FirstRow.
	Row    int
	Column string
	// TA and Course are the IDs in that row, if it has any.
	TA, Course string
	Cause      string
}

func (p Problem) String() string {
	place := string(p.File)
	if p.Row > 0 {
		place += fmt.Sprintf(", row %d", p.Row)
	}
	if p.Column != "" {
		place += ", column " + p.Column
	}
	if place == "" {
		return p.Cause
	}
	return place + ": " + p.Cause
}

// Problems is an error that lists every problem, one a line.
type Problems []Problem

func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, problem := range ps {
		lines[i] = problem.String()
	}
	return strings.Join(lines, "\n")
}

func (ps Problems) orNil() error {
	if len(ps) == 0 {
		return nil
	}
	return ps
}

// maxProblems bounds the memory that a thoroughly wrong project can take.
const maxProblems = 10_000

func (ps Problems) full() bool { return len(ps) > maxProblems }

func (ps *Problems) add(problem Problem) {
	switch {
	case len(*ps) < maxProblems:
		*ps = append(*ps, problem)
	case len(*ps) == maxProblems:
		*ps = append(*ps, Problem{Cause: fmt.Sprintf("there are more problems; only %d are listed", maxProblems)})
	}
}

// sort orders problems by file and row.
func (ps Problems) sort() {
	rank := func(file File) int {
		if i := slices.IndexFunc(tables, func(t table) bool { return t.layout().file == file }); i >= 0 {
			return i
		}
		return len(tables)
	}
	slices.SortStableFunc(ps, func(a, b Problem) int {
		return cmp.Or(rank(a.File)-rank(b.File), a.Row-b.Row)
	})
}
