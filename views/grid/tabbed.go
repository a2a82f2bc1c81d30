package grid

import (
	"strconv"
	"strings"
)

// Spreadsheets exchange blocks as lines of cells with tabs between. A cell that
// holds a tab or a line break is quoted. encoding/csv does not fit: it drops
// blank lines, which are blank cells here, and Excel leaves other quotes bare.

type tabbedWriter struct{ strings.Builder }

func (w *tabbedWriter) cell(text string, endsLine bool) {
	if looksLikeFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, "\t\r\n") || strings.HasPrefix(text, `"`) {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	w.WriteString(text)
	if endsLine {
		w.WriteByte('\n')
	} else {
		w.WriteByte('\t')
	}
}

// looksLikeFormula reports whether a spreadsheet would run the text once any
// leading apostrophes were gone. Such text is copied with one more apostrophe,
// and pasted with one fewer.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	if len(text) < 2 || !strings.ContainsAny(text[:1], "=+-@") {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return err != nil
}

func parseTabbed(text string) (lines [][]string) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	var line []string
	for text != "" {
		cell, end := quotedCell(text)
		if end == 0 {
			end = strings.IndexAny(text, "\t\n")
			cell = text[:end]
		}
		if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
			cell = cell[1:]
		}
		if line = append(line, cell); text[end] == '\n' {
			lines, line = append(lines, line), nil
		}
		text = text[end+1:]
	}
	return lines
}

// quotedCell reads a cell that needed its quotes from the start of text, which
// ends in a line break. It returns where the cell ends, or 0 if there is none.
func quotedCell(text string) (cell string, end int) {
	if text[0] != '"' {
		return "", 0
	}
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case text[i+1] == '"':
			i++
		case (text[i+1] == '\t' || text[i+1] == '\n') && strings.ContainsAny(text[1:i], "\t\n\""):
			return strings.ReplaceAll(text[1:i], `""`, `"`), i + 1
		default:
			return "", 0
		}
	}
	return "", 0
}
