// Package host is what a tab may ask of the window around it. Tabs depend on
// this interface alone, so they know nothing of each other and can be tested
// without a display (see package hosttest).
package host

import (
	"fyne.io/fyne/v2"

	"fairta/storage"
)

// Tab names one of the window's tabs, in the order in which they stand.
type Tab int

// The tabs.
const (
	CoursesTab Tab = iota
	TAsTab
	GradesTab
	PreferencesTab
	AllocationTab
)

// String returns the tab's title.
func (t Tab) String() string {
	return [...]string{"Courses", "TAs", "Grades", "Preferences", "Allocation"}[t]
}

// Cell points at a place in the project. Fields that do not apply are blank.
type Cell struct {
	File   storage.File
	TA     string
	Course string
	Column string // as named in the file, such as "seats"
}

// FileRequest describes a native file dialog.
type FileRequest struct {
	Title string
	// Kind describes the files shown, such as "CSV files".
	Kind string
	// Extensions have no dot. A save dialog adds the first to a name that has none of them.
	Extensions []string
	// Name is the file name that a save dialog suggests.
	Name string
}

// Host is the window. Call its methods on the window's goroutine only, except Do.
type Host interface {
	Window() fyne.Window
	// Do runs f on the window's goroutine, later. Any goroutine may call it.
	Do(f func())

	// CommitEdits writes a cell that is still being edited into the project.
	CommitEdits()
	ShowTab(Tab)
	// Reveal shows the tab that holds the cell, and selects the cell.
	Reveal(Cell)

	// ShowError shows err, which must speak plain words, under a title that says what failed.
	ShowError(title string, err error)
	// Notify shows a passing line in the status bar, such as "Exported to allocation.csv".
	Notify(text string)

	// The Choose methods return at once. Later they call chosen on the window's
	// goroutine with an absolute path, unless the user cancels. ChooseSave has
	// by then asked about replacing an existing file.
	ChooseOpen(request FileRequest, chosen func(path string))
	ChooseSave(request FileRequest, chosen func(path string))
	ChooseFolder(title string, chosen func(path string))

	// StartImport does what the Import button does.
	StartImport()
	// StartRatingRound shows the instructors' rating sheets, to send out and read back.
	StartRatingRound()
	// Allocate does what the Allocate button does.
	Allocate()
}
