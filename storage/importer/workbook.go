package importer

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"fairta/storage/sheet"
)

const (
	damaged = "the workbook is damaged" + saveAgain
	// mostSlots bounds the cells that are held, the blank ones between filled ones included.
	mostSlots = 10 * MaxCells
)

// readWorkbook reads each sheet as a stream, after a survey has shown that it is within the limits.
func readWorkbook(name string, data []byte) (tables []*Table, err error) {
	lastRow, err := surveyWorkbook(name, data)
	if err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts some of a workbook's own indexes
			tables, err = nil, refuse(name, damaged)
		}
	}()
	// Keeping every part in memory keeps students' grades out of the temporary folder.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpackedBytes, UnzipXMLSizeLimit: MaxUnpackedBytes})
	if err != nil {
		return nil, refuse(name, damaged)
	}
	defer func() { _ = book.Close() }()
	if err := keepMeaningfulFormats(book); err != nil {
		return nil, refuse(name, damaged)
	}
	room := mostSlots
	for _, sheetName := range book.GetSheetList() {
		rows, err := readSheet(book, sheetName, lastRow, &room)
		if room < 0 {
			return nil, refuseSize(name, "its cells are spread over too wide an area; copy the table to a new workbook")
		}
		if err != nil {
			return nil, refuse(name, damaged)
		}
		if visible, _ := book.GetSheetVisible(sheetName); len(rows) > 0 {
			tables = append(tables, &Table{Name: name + " › " + sheetName, File: name, Sheet: sheetName, Rows: rows, Hidden: !visible})
		}
	}
	switch len(tables) {
	case 0:
		return nil, refuse(name, "the workbook is empty")
	case 1:
		tables[0].Name, tables[0].Alone = name, true
	}
	return tables, nil
}

func readSheet(book *excelize.File, name string, lastRow int, room *int) ([]sheet.Row, error) {
	stream, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = stream.Close() }()
	var rows []sheet.Row
	for number := 1; number <= lastRow && *room >= 0 && stream.Next(); number++ {
		cells, err := stream.Columns()
		if err != nil {
			return nil, err
		}
		width := 0
		for i, cell := range cells {
			if cells[i] = sheet.Clean(cell); cells[i] != "" {
				width = i + 1
			}
		}
		if *room -= len(cells); width > 0 {
			rows = append(rows, sheet.Row{Number: number, Cells: slices.Clone(cells[:width])})
		}
	}
	return rows, stream.Error()
}

var (
	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	paddedFormat   = regexp.MustCompile(`^0{2,}$`)
)

// keepMeaningfulFormats makes cells read as what they hold and not as what they
// show: 8.25 shown as 8.3 stays 8.25, and a date comes in one unambiguous form.
// Percentages and the leading zeros of IDs are part of the meaning, and stay.
func keepMeaningfulFormats(book *excelize.File) error {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	custom := map[int]string{}
	if formats := book.Styles.NumFmts; formats != nil {
		for _, format := range formats.NumFmt {
			custom[format.NumFmtID] = format.FormatCode
		}
	}
	styles := len(book.Styles.CellXfs.Xf)
	formatIDs := map[string]*int{}
	for _, code := range []string{"yyyy-mm-dd hh:mm:ss", "0.0000000%"} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		if err != nil {
			return err
		}
		formatIDs[code] = book.Styles.CellXfs.Xf[style].NumFmtID
	}
	unformatted := -1
	for i := range styles {
		style := &book.Styles.CellXfs.Xf[i]
		id := 0
		if style.NumFmtID != nil {
			id = *style.NumFmtID
		}
		code := strings.ToLower(formatLiterals.ReplaceAllString(custom[id], ""))
		switch {
		case paddedFormat.MatchString(code):
		case id == 9 || id == 10 || strings.Contains(code, "%"):
			style.NumFmtID = formatIDs["0.0000000%"]
		case 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || strings.ContainsAny(code, "yd"):
			style.NumFmtID = formatIDs["yyyy-mm-dd hh:mm:ss"]
		default:
			style.NumFmtID = &unformatted
		}
	}
	return nil
}
