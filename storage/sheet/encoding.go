package sheet

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ByteOrderMark at the start of a file makes Excel read it as UTF-8.
const ByteOrderMark = "\ufeff"

const saveAdvice = `save it as "CSV UTF-8"`

// otherFormats are files that get named .csv by mistake, by their first bytes.
var otherFormats = []struct{ start, what string }{
	{"PK\x03\x04", "a workbook or a zip file"},
	{"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook"},
	{"%PDF-", "a PDF"},
	{"\x1f\x8b", "a compressed file"},
	{`{\rtf`, "a word-processor document"},
	{"<!DOCTYPE", "a web page"},
	{"<!doctype", "a web page"},
	{"<html", "a web page"},
	{"<?xml", "an XML file"},
}

// decode turns a file's bytes into UTF-8. The notice says what was assumed.
func decode(name, data string) (text, notice string, err error) {
	for _, format := range otherFormats {
		if strings.HasPrefix(data, format.start) {
			return "", "", &Error{Name: name, Cause: fmt.Sprintf("this is %s, not CSV text; open it and %s", format.what, saveAdvice)}
		}
	}
	notText := &Error{Name: name, Cause: "this is not CSV text, or it is damaged; open it in a spreadsheet and " + saveAdvice}
	if wide := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().String(data); err != nil {
			return "", "", notText
		}
	}
	// A crash can leave zeros at the end of a file, and DOS ended one with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimLeft(data, ByteOrderMark), "\x1a")
	if !strings.HasPrefix(data, ByteOrderMark) && strings.Contains(text, "\x00") || strings.HasSuffix(text, "\x00") {
		return "", "", notText
	}
	if utf8.ValidString(text) {
		return text, "", nil
	}
	text, example := decodeLegacy(text)
	return text, fmt.Sprintf("%s is not UTF-8, so it was read as Western European text (Windows-1252). If “%s” looks wrong, %s.",
		name, example, saveAdvice), nil
}

// wideEncoding recognises UTF-16 and UTF-32, or returns nil.
func wideEncoding(data string) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case strings.HasPrefix(data, ByteOrderMark):
		return nil
	case strings.HasPrefix(data, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(data, "\xff\xfe"):
		return little
	case strings.HasPrefix(data, "\xfe\xff"):
		return big
	}
	// With no mark, UTF-16 shows itself by a zero beside each digit and delimiter.
	sample := data[:min(len(data), 1024)]
	var zeros [2]int
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch enough := len(sample) / 10; {
	case zeros[1] > enough && zeros[1] > 8*zeros[0]:
		return little
	case zeros[0] > enough && zeros[0] > 8*zeros[1]:
		return big
	}
	return nil
}

// decodeLegacy reads as Windows-1252 what is not UTF-8, since text gets pasted
// together from several sources. The example is the first cell that was affected.
func decodeLegacy(data string) (text, example string) {
	// Legacy text is now and then UTF-8 by chance, so UTF-8 counts only where it prevails.
	balance := 0
	for run := range strings.FieldsFuncSeq(data, func(r rune) bool { return r < utf8.RuneSelf }) {
		if balance--; utf8.ValidString(run) {
			balance += 2
		}
	}
	var decoded strings.Builder
	decoded.Grow(len(data) + len(data)/16)
	first := -1
	for line := range strings.Lines(data) {
		if utf8.ValidString(line) {
			decoded.WriteString(line)
			continue
		}
		for line != "" {
			r, size := utf8.DecodeRuneInString(line)
			if line[0] >= utf8.RuneSelf && (size == 1 || balance <= 0) {
				r, size = charmap.Windows1252.DecodeByte(line[0]), 1
				if first < 0 {
					first = decoded.Len()
				}
			}
			decoded.WriteRune(r)
			line = line[size:]
		}
	}
	text = decoded.String()
	const breaks = delimiters + "\"\r\n"
	example = text[strings.LastIndexAny(text[:first], breaks)+1:]
	if end := strings.IndexAny(example, breaks); end >= 0 {
		example = example[:end]
	}
	return text, fmt.Sprintf("%.40s", example)
}
