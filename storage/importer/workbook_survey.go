package importer

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// mostPartBytes bounds the parts that excelize decodes whole, at many times their size in memory.
const mostPartBytes = 20_000_000

// surveyWorkbook checks a workbook against the limits without decoding it, and
// finds each sheet's last row with a value. Reading stops at the last of those,
// so a sheet that claims a million rows costs little. They also expose a broken
// sheet, which excelize would read as far as it goes and call complete.
func surveyWorkbook(name string, data []byte) (*survey, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, refuse(name, damaged)
	}
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, MaxUnpackedBytes+1); unpacked > MaxUnpackedBytes {
			return nil, refuseSize(name, "it unpacks to more than 250 MB")
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return nil, refuse(name, "it is not an Excel workbook; unpack it if it is a zip, or else save it as .xlsx or CSV")
	}
	var found survey
	for _, part := range archive.File {
		partName := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		isSheet := path.Base(path.Dir(partName)) == "worksheets" || strings.HasPrefix(path.Base(partName), "sheet") && path.Ext(partName) == ".xml"
		switch {
		case isSheet || strings.HasSuffix(partName, "sharedstrings.xml"):
			if err := found.scan(part); err != nil {
				return nil, refuse(name, damaged)
			}
			if found.values > MaxCells || found.strings > MaxCells {
				return nil, refuseSize(name, "it has more than 2 million filled cells")
			}
		case part.UncompressedSize64 > mostPartBytes && phraseOf(partName).has("styles|workbook|theme|calcchain|content types|rels"):
			return nil, refuseSize(name, "it holds too much formatting; copy the table to a new workbook")
		}
	}
	slices.Sort(found.lastRows)
	return &found, nil
}

type survey struct {
	values, strings int
	uncalculated    int   // formulas that were saved with no result
	lastRows        []int // of the sheets that have values, in rising order
}

func (s *survey) lastRow() int { return slices.Max(append([]int{0}, s.lastRows...)) }

// reached reports whether reading got to the end of every sheet, given the rows read from each.
func (s *survey) reached(rowsRead []int) bool {
	slices.Sort(rowsRead)
	for i := 1; i <= min(len(rowsRead), len(s.lastRows)); i++ {
		if rowsRead[len(rowsRead)-i] < s.lastRows[len(s.lastRows)-i] {
			return false
		}
	}
	return true
}

var rowNumber = regexp.MustCompile(`\sr\s*=\s*["'](\d+)`)

// scan counts the tags of one part.
func (s *survey) scan(part *zip.File) error {
	stream, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = stream.Close() }()
	tags := bufio.NewReaderSize(stream, 1<<16)
	var rowTag []byte // of the current row, until one of its cells has a value
	var rows, lastRow int
	var open, inText, needsResult, isText bool
	for s.values <= MaxCells && s.strings <= MaxCells {
		tag, err := tags.ReadSlice('<')
		if !inText {
			switch name, empty := tagName(tag); string(name) {
			case "sheetData":
				open = !empty && tag[0] != '/'
			case "si":
				s.strings += weigh(tag[0] != '/')
			case "row":
				if tag[0] != '/' {
					rows, rowTag = rows+1, append(rowTag[:0], tag...)
				}
			case "f":
				needsResult = true
			case "c":
				s.uncalculated, needsResult = s.uncalculated+weigh(needsResult && !isText), false
				isText = bytes.Contains(tag, []byte(`"str"`)) // whose result may rightly be empty
			case "v", "is":
				if tag[0] != '/' && !empty && (string(name) == "is" || !bytes.HasSuffix(tag, []byte("><"))) {
					s.values, needsResult = s.values+1, false
					if m := rowNumber.FindSubmatch(rowTag); m != nil {
						rows, _ = strconv.Atoi(string(m[1]))
					}
					lastRow, rowTag = max(lastRow, rows), rowTag[:0]
				}
			}
		}
		switch inText = errors.Is(err, bufio.ErrBufferFull); {
		case errors.Is(err, io.EOF) && open:
			return io.ErrUnexpectedEOF
		case errors.Is(err, io.EOF):
			if lastRow > 0 {
				s.lastRows = append(s.lastRows, lastRow)
			}
			return nil
		case err != nil && !inText:
			return err
		}
	}
	return nil
}

// tagName returns the name, with no prefix, of the tag that text begins, and whether it closes itself.
func tagName(text []byte) (name []byte, empty bool) {
	end := bytes.IndexByte(text, '>')
	if end < 1 {
		return nil, false
	}
	name = bytes.TrimPrefix(text[:end], []byte("/"))
	for i, b := range name {
		if b <= ' ' || b == '/' {
			name = name[:i]
			break
		}
	}
	return name[bytes.IndexByte(name, ':')+1:], text[end-1] == '/'
}
