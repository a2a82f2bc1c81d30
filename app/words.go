package app

import (
	"strings"
	"unicode/utf8"

	"fairta/app/analysis"
	"fairta/storage"
)

// Noun returns the word for one row of the list of courses, TAs or grade labels.
func Noun(file storage.File) string {
	switch file {
	case storage.CoursesFile:
		return "course"
	case storage.TAsFile:
		return "TA"
	}
	return "letter grade"
}

// counted is analysis.Count as an item for a list that leaves out what there is none of.
func counted(n int, noun string) []string {
	if n == 0 {
		return nil
	}
	return []string{analysis.Count(n, noun)}
}

func joinAnd(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

func joinSentences(sentences []string) string { return strings.Join(sentences, " ") }

// reason turns the cause that a cell rule gives into a sentence.
func reason(err error) string {
	if err == nil {
		return ""
	}
	return Sentence(err.Error())
}

// Sentence gives a phrase its capital letter and full stop.
func Sentence(phrase string) string { return Capitalize(strings.TrimSuffix(phrase, ".")) + "." }

// Capitalize returns text with its first letter in upper case.
func Capitalize(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}
