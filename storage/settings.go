package storage

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fairta/storage/sheet"
)

// The settings that FairTA knows.
const (
	FormatSetting    = "format"
	TargetSetting    = "target"
	PrioritySetting  = "priority"
	UnratedSetting   = "unrated"
	BreakTiesSetting = "break_ties"
	SeedSetting      = "seed"
)

// currentFormat is the format that this release writes, and the newest it reads.
const currentFormat = 1

var defaultSettings = map[string]string{
	FormatSetting:    strconv.Itoa(currentFormat),
	TargetSetting:    "best",
	PrioritySetting:  "merit",
	UnratedSetting:   "1",
	BreakTiesSetting: "no",
	SeedSetting:      "1",
}

// Settings are a project's settings, read and checked.
type Settings struct {
	Best         bool    // the target is "best"
	Target       Decimal // 0 when Best
	CoursesFirst bool    // the priority is "courses", not "merit"
	Unrated      Decimal
	BreakTies    bool
	Seed         int64
}

// Rating reads a rating cell, in which blank counts as Unrated.
func (s Settings) Rating(text string) (Decimal, error) {
	if isBlank(text) {
		return s.Unrated, nil
	}
	return ParseRating(text)
}

// Setting returns a setting as it was typed, or its default when it is absent or blank.
func (p *Project) Setting(name string) string {
	for _, setting := range p.Settings {
		if setting.Name == name && !isBlank(setting.Value) {
			return setting.Value
		}
	}
	return defaultSettings[name]
}

// SetSetting changes or adds a setting.
func (p *Project) SetSetting(name, value string) {
	settingsTable.put(p, map[string]string{"setting": name, "value": value})
}

// ParseSettings reads the settings. The error, of type Problems, lists the bad
// ones; each of those is returned at its default.
func ParseSettings(p *Project) (Settings, error) {
	v := validator{project: p}
	settings := v.settings()
	return settings, v.problems.orNil()
}

// CleanSetting checks a value, and returns it as it is saved: "Yes" becomes
// "yes", and blank the default. An unknown setting may hold anything.
func CleanSetting(name, value string) (string, error) {
	fallback, known := defaultSettings[name]
	switch {
	case !known:
		return value, nil
	case isBlank(value):
		return fallback, nil
	}
	word := foldText(value)
	switch name {
	case TargetSetting:
		if word == "best" {
			return word, nil
		}
		if !strings.ContainsAny(word, digits) {
			return "", fmt.Errorf("the target is a number or “best”, not %s", quote(value))
		}
		return cleanAmount(value, "the target")
	case UnratedSetting:
		return cleanAmount(value, "the rating of an unrated TA")
	case PrioritySetting:
		if word == "merit" || word == "courses" {
			return word, nil
		}
		return "", fmt.Errorf("the priority is “merit” or “courses”, not %s", quote(value))
	case BreakTiesSetting:
		if slices.Contains([]string{"yes", "y", "true", "on", "1"}, word) {
			return "yes", nil
		}
		if slices.Contains([]string{"no", "n", "false", "off", "0"}, word) {
			return "no", nil
		}
		return "", fmt.Errorf("break_ties is “yes” or “no”, not %s", quote(value))
	case SeedSetting:
		if number, err := ParseDecimal(word); err == nil {
			word = number.String()
		}
		seed, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return "", fmt.Errorf("the seed must be a whole number of up to 18 digits, not %s", quote(value))
		}
		return strconv.FormatInt(seed, 10), nil
	default:
		if format, err := ParseDecimal(value); err != nil || format != currentFormat*One {
			return "", fmt.Errorf("the format should be %d, not %s", currentFormat, quote(value))
		}
		return fallback, nil
	}
}

func cleanAmount(text, what string) (string, error) {
	if _, err := parseAmount(text, what); err != nil {
		return "", err
	}
	return cleanNumber(sheet.Trim(text)), nil
}

// set takes a value that CleanSetting returned.
func (s *Settings) set(name, clean string) {
	switch name {
	case TargetSetting:
		s.Best = clean == "best"
		s.Target, _ = parsePlain(clean)
	case PrioritySetting:
		s.CoursesFirst = clean == "courses"
	case UnratedSetting:
		s.Unrated, _ = parsePlain(clean)
	case BreakTiesSetting:
		s.BreakTies = clean == "yes"
	case SeedSetting:
		s.Seed, _ = strconv.ParseInt(clean, 10, 64)
	}
}
