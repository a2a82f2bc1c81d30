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
// returns the last row of any sheet that holds a value. Reading stops there, so
// a sheet that claims a million rows costs little. It also notices a sheet that
// is cut short, which excelize would read as far as it goes and call complete.
func surveyWorkbook(name string, data []byte) (lastRow int, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return 0, refuse(name, damaged)
	}
	var unpacked uint64
	for _, part := range archive.File {
		if unpacked += min(part.UncompressedSize64, MaxUnpackedBytes+1); unpacked > MaxUnpackedBytes {
			return 0, refuseSize(name, "it unpacks to more than 250 MB")
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(strings.ToLower(part.Name), "workbook.xml") }) {
		return 0, refuse(name, "it is not an Excel workbook; unpack it if it is a zip, or else save it as .xlsx or CSV")
	}
	var found survey
	for _, part := range archive.File {
		partName := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		isSheet := path.Base(path.Dir(partName)) == "worksheets" || strings.HasPrefix(path.Base(partName), "sheet") && path.Ext(partName) == ".xml"
		switch {
		case isSheet || strings.HasSuffix(partName, "sharedstrings.xml"):
			if err := found.scan(part); err != nil {
				return 0, refuse(name, damaged)
			}
			if found.values > MaxCells || found.strings > MaxCells {
				return 0, refuseSize(name, "it has more than 2 million filled cells")
			}
		case part.UncompressedSize64 > mostPartBytes && phraseOf(partName).has("styles|workbook|theme|calcchain|content types|rels"):
			return 0, refuseSize(name, "it holds too much formatting; copy the table to a new workbook")
		}
	}
	return found.lastRow, nil
}

type survey struct{ values, strings, lastRow int }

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
	rows, open, inText := 0, false, false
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
			case "v", "is":
				if tag[0] != '/' && !empty {
					s.values++
					if m := rowNumber.FindSubmatch(rowTag); m != nil {
						rows, _ = strconv.Atoi(string(m[1]))
					}
					s.lastRow, rowTag = max(s.lastRow, rows), rowTag[:0]
				}
			}
		}
		switch inText = errors.Is(err, bufio.ErrBufferFull); {
		case errors.Is(err, io.EOF) && open:
			return io.ErrUnexpectedEOF
		case errors.Is(err, io.EOF):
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
