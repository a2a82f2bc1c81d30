package app

import (
	"os"
	"path/filepath"
	"slices"

	"fairta/storage"
)

// IsInputOf reports whether a file is a table of the project folder that an
// export must not replace.
func IsInputOf(project, file string) bool {
	target, err := os.Stat(file)
	if err != nil || project == "" {
		return false
	}
	inputs := []storage.File{
		storage.CoursesFile, storage.TAsFile, storage.PreferencesFile, storage.GradesFile,
		storage.ScaleFile, storage.RulesFile, storage.SettingsFile,
	}
	return slices.ContainsFunc(inputs, func(input storage.File) bool {
		table, err := os.Stat(filepath.Join(project, string(input)))
		return err == nil && os.SameFile(table, target)
	})
}
