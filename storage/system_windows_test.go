package storage

import (
	"errors"
	"path/filepath"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileThatExcelHolds(t *testing.T) {
	for form, held := range map[string]string{"p.fairta": "p.fairta", "folder": `folder\grades.csv`} {
		folder := t.TempDir()
		path := filepath.Join(folder, form)
		must(Save(path, version(1)))
		// Excel lets others read the file, and nothing else.
		name := must(windows.UTF16PtrFromString(filepath.Join(folder, held)))
		handle := must(windows.CreateFile(name, windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ, nil, windows.OPEN_EXISTING, 0, 0))
		_, err := Save(path, version(2))
		if !errors.Is(err, ErrLocked) {
			t.Errorf("%s: %v", form, err)
		}
		wantText(t, err, "is open in another program, such as Excel")
		wantVersion(t, path, 1, form)
		check(t, windows.CloseHandle(handle))
		must(Save(path, version(2)))
	}
}
