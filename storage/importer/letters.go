package importer

import (
	"maps"
	"slices"
	"strings"

	"fairta/storage"
)

type usualGrade struct {
	labels string
	value  string
}

// usualScale gives the letters in common use a value out of about 10, best first.
var usualScale = []usualGrade{
	{"O|A*|A++|EX|AP", "12"}, {"A+", "11"}, {"A|AA|HD|H1|HIGH DISTINCTION|FIRST CLASS", "10"}, {"A-|AB|BA|DISTINCTION|DN|DI|H2A", "9"},
	{"B+", "8.5"}, {"B|BB|2:1|H2B|MERIT", "8"}, {"B-|BC|CB|CREDIT|CR", "7"}, {"C+", "6.5"}, {"C|CC|2:2|H3", "6"}, {"C-|CD|DC|THIRD CLASS", "5"},
	{"D+", "4.5"}, {"D|DD", "4"}, {"D-|P|PASS", "3"}, {"E", "2"}, {"FX", "1"}, {"F|FF|FAIL|U|NP|NC", "0"},
}

// usualValue is a letter's place on the usual scale. Beside HD, the letters D
// and C are Distinction and Credit.
func usualValue(letter string, used map[string]string) (storage.Decimal, bool) {
	letter = strings.ToUpper(letter)
	_, hasHD := used["HD"]
	if renamed, ok := map[string]string{"D": "DN", "C": "CR"}[letter]; ok && hasHD {
		letter = renamed
	}
	for _, usual := range usualScale {
		if phrase(letter).is(usual.labels) {
			return parseNumber(usual.value)
		}
	}
	return 0, false
}

func (d *draft) scaleStep(label string) int {
	return slices.IndexFunc(d.rest.Scale, func(step storage.ScaleStep) bool {
		return strings.EqualFold(plainLetter(dashes.Replace(step.Label)), plainLetter(dashes.Replace(label)))
	})
}

// worth orders stored values, letters included.
func (d *draft) worth(value string) storage.Decimal {
	if i := d.scaleStep(value); i >= 0 {
		value = d.rest.Scale[i].Value
	}
	if n, ok := parseNumber(firstOf(d.letters[value], value)); ok {
		return n
	}
	n, _ := usualValue(value, d.letters)
	return n
}

// completeScale gives every stored letter a value, keeping those that the
// project or the files gave and fitting the others between them.
func (d *draft) completeScale() {
	type anchor struct{ usual, value storage.Decimal }
	var anchors []anchor
	addAnchor := func(label, value string) {
		usual, isUsual := usualValue(plainLetter(label), d.letters)
		if n, ok := parseNumber(value); ok && isUsual {
			anchors = append(anchors, anchor{usual, n})
		}
	}
	for _, step := range d.rest.Scale {
		addAnchor(step.Label, step.Value)
	}
	letters := slices.Sorted(maps.Keys(d.letters))
	for _, letter := range letters {
		addAnchor(letter, d.letters[letter])
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int { return int(a.usual - b.usual) })
	anchors = slices.CompactFunc(anchors, func(a, b anchor) bool { return a.usual == b.usual })
	fit := func(usual storage.Decimal) storage.Decimal {
		if len(anchors) < 2 {
			anchors := append(anchors, anchor{})
			return usual + anchors[0].value - anchors[0].usual
		}
		at, _ := slices.BinarySearchFunc(anchors, usual, func(a anchor, usual storage.Decimal) int { return int(a.usual - usual) })
		at = min(max(at, 1), len(anchors)-1)
		low, high := anchors[at-1], anchors[at]
		slope := float64(high.value-low.value) / float64(high.usual-low.usual)
		const thousandth = storage.One / 1000
		return (low.value + storage.Decimal(slope*float64(usual-low.usual)) + thousandth/2) / thousandth * thousandth
	}
	var added []storage.ScaleStep
	for _, letter := range letters {
		if d.scaleStep(letter) < 0 {
			usual, _ := usualValue(letter, d.letters)
			added = append(added, storage.ScaleStep{Label: letter, Value: firstOf(d.letters[letter], fit(usual).String())})
		}
	}
	slices.SortStableFunc(added, func(a, b storage.ScaleStep) int { return int(d.worth(b.Value) - d.worth(a.Value)) })
	d.rest.Scale = append(d.rest.Scale, added...)
	var shown []string
	for _, step := range added {
		shown = append(shown, step.Label+" = "+step.Value)
	}
	if len(added) > 0 {
		d.notes.tell("Letter grades count as "+strings.Join(shown, ", ")+". You can change this grade scale in the Grades tab.", "", 0)
	}
}
