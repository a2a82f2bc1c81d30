package handout

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestTextStaysTextInAWorkbook(t *testing.T) {
	texts := []string{"=1+1", "007", "1e5", "+44 20", "3/4", " a\nb ", "_x0041_", "<&>", "12345678901234567", "TRUE"}
	table := Table{Name: "S", Columns: []Column{{"text", 9, false}, {"number", 9, true}}}
	for _, text := range texts {
		table.Rows = append(table.Rows, []string{text, text})
	}
	table.Rows = append(table.Rows, []string{"-2.5", "-2.5"}, []string{strings.Repeat("x", 40_000)})
	var data bytes.Buffer
	notices, err := WriteWorkbook(&data, table)
	if err != nil || len(notices) != 1 || !strings.Contains(notices[0], "row 13") {
		t.Fatal(notices, err)
	}
	book, err := excelize.OpenReader(&data)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for row, cells := range table.Rows[:len(texts)+1] {
		for column, want := range cells {
			name, _ := excelize.CoordinatesToCellName(column+1, row+2)
			got, _ := book.GetCellValue("S", name)
			kind, _ := book.GetCellType("S", name)
			formula, _ := book.GetCellFormula("S", name)
			if isText := kind == excelize.CellTypeInlineString; got != want || formula != "" || isText == (name == "B12") {
				t.Errorf("%s: got %q of type %v, formula %q; want %q", name, got, kind, formula, want)
			}
		}
	}
}

func TestCanPrint(t *testing.T) {
	for text, want := range map[string]bool{
		"Zoë Łukasz Şahin Ștefan": true, "Nguyễn Thị Ánh": true, "Zoe\u0308\n": true, "Ἀθηνᾶ Παπαδοπούλου": true, "Жанна Їжак Ђорђе Әлия": true,
		"张伟": false, "अनिल": false, "محمد": false, "שרה": false, "😀": false,
	} {
		if CanPrint(text) != want {
			t.Errorf("CanPrint(%q) is not %v", text, want)
		}
	}
}

func TestWrappingLosesNothingAndFits(t *testing.T) {
	p := newPage(nil)
	p.turn()
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", " ", "-", "Ж", "WWWWWWWWWW", "ễ", "@"}
	for range 500 {
		text := ""
		for range random.IntN(40) {
			text += pieces[random.IntN(len(pieces))]
		}
		width := 4 + 40*random.Float64()
		lines := p.wrap(cellStyle, text, width)
		for _, line := range lines {
			if p.width(cellStyle, line) > width+1e-6 {
				t.Fatalf("%q is wider than %v", line, width)
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("%q became %q", text, lines)
		}
	}
}

func TestAReportSaysWhenLettersAreLost(t *testing.T) {
	report := Report{Verdict: "张伟明 and 张伟", StandIns: map[string]string{"张伟": "[1]", "张伟明": "[2]"}}
	if notices, err := WritePDF(io.Discard, report); err != nil || len(notices) != 0 {
		t.Error(notices, err)
	}
	report.Title = "😀 अनिल"
	if notices, err := WritePDF(io.Discard, report); err != nil || len(notices) != 1 {
		t.Error(notices, err)
	}
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestWriteErrorsAreReturned(t *testing.T) {
	table := Table{Name: "S", Columns: []Column{{Title: "a", Width: 5}}}
	_, pdf := WritePDF(brokenWriter{}, Report{})
	_, workbook := WriteWorkbook(brokenWriter{}, table)
	for _, err := range []error{pdf, workbook, WriteCSV(brokenWriter{}, table)} {
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v", err)
		}
	}
}
