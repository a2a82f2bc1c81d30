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
	found, err := surveyWorkbook(name, data)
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
	room, lastRow := mostSlots, found.lastRow()
	var rowsRead []int
	for _, sheetName := range book.GetSheetList() {
		rows, reached, err := readSheet(book, sheetName, lastRow, &room)
		rowsRead = append(rowsRead, reached)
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
	switch {
	case !found.reached(rowsRead):
		return nil, refuse(name, damaged)
	case len(tables) == 0:
		return nil, refuse(name, "the workbook is empty")
	case len(tables) == 1:
		tables[0].Name, tables[0].Alone = name, true
	}
	if found.uncalculated > 0 {
		tables[0].Notices = []string{name + " has " + count(found.uncalculated, "formula") + " with no result, read as blank. If they matter, open it in Excel and save it."}
	}
	return tables, nil
}

// readSheet returns the filled rows up to lastRow, and the number of the last row that it came to.
func readSheet(book *excelize.File, name string, lastRow int, room *int) (rows []sheet.Row, reached int, err error) {
	stream, err := book.Rows(name)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = stream.Close() }()
	for reached < lastRow && *room >= 0 && stream.Next() {
		reached++
		cells, err := stream.Columns()
		if err != nil {
			return nil, 0, err
		}
		width := 0
		for i, cell := range cells {
			if cells[i] = plainPercentage(sheet.Clean(cell)); cells[i] != "" {
				width = i + 1
			}
		}
		if *room -= len(cells); width > 0 {
			rows = append(rows, sheet.Row{Number: reached, Cells: slices.Clone(cells[:width])})
		}
	}
	return rows, reached, stream.Error()
}

// plainPercentage drops the zeros that percentFormat pads with.
func plainPercentage(cell string) string {
	if number, found := strings.CutSuffix(cell, "0%"); found && strings.Contains(number, ".") && isNumber(number) {
		return strings.TrimSuffix(strings.TrimRight(number, "0"), ".") + "%"
	}
	return cell
}

const dateFormat, percentFormat = "yyyy-mm-dd hh:mm:ss", "0.0000000%"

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
	for _, code := range []string{dateFormat, percentFormat} {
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
			style.NumFmtID = formatIDs[percentFormat]
		case 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || strings.ContainsAny(code, "yd"):
			style.NumFmtID = formatIDs[dateFormat]
		default:
			style.NumFmtID = &unformatted
		}
	}
	return nil
}
