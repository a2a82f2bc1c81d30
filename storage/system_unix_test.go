//go:build unix

package storage

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestSystemErrorsInPlainWords(t *testing.T) {
	for _, test := range []struct {
		errno syscall.Errno
		kind  error
		want  string
	}{
		{syscall.ENOSPC, ErrDiskFull, "the disk is full"},
		{syscall.EDQUOT, ErrDiskFull, "the disk is full"},
		{syscall.EACCES, ErrReadOnly, "read-only"},
		{syscall.EROFS, ErrReadOnly, "read-only"},
		{syscall.EBUSY, ErrLocked, "“grades.csv” is open in another program, such as Excel"},
	} {
		broken := disk{func(string) error { return &fs.PathError{Op: "write", Path: "/mnt/grades.csv", Err: test.errno} }}
		err := writeFailure("Autumn", errorOf(broken.save(t.TempDir(), version(1))))
		wantText(t, err, "“Autumn” could not be saved", test.want)
		if !errors.Is(err, test.kind) || strings.Contains(err.Error(), "mnt") {
			t.Errorf("%v: %v", test.errno, err)
		}
	}
}

func TestReadOnlyFilesAreLeftWhole(t *testing.T) {
	if os.Geteuid() == 0 {
		t.Skip("nothing is read-only to root")
	}
	for form, protected := range map[string][]string{"p.fairta": {"p.fairta", "."}, "folder": {"folder/grades.csv", "folder"}} {
		for _, name := range protected {
			folder := t.TempDir()
			path := filepath.Join(folder, form)
			must(Save(path, version(1)))
			check(t, os.Chmod(filepath.Join(folder, name), 0o555))
			if _, err := Save(path, version(2)); !errors.Is(err, ErrReadOnly) {
				t.Errorf("%s: %v", name, err)
			}
			wantVersion(t, path, 1, name)
			check(t, os.Chmod(filepath.Join(folder, name), 0o755))
		}
	}
}

func TestPermissionsAndLinksAreKept(t *testing.T) {
	folder := t.TempDir()
	path, link, private := filepath.Join(folder, "p.fairta"), filepath.Join(folder, "link.fairta"), filepath.Join(folder, "auto.fairta")
	must(Save(path, version(1)))
	check(t, os.Chmod(path, 0o640))
	check(t, os.Symlink(path, link))
	must(Save(link, version(2)))
	wantVersion(t, path, 2, "through a link")
	check(t, SavePrivate(private, version(3)))
	wantVersion(t, private, 3, "private")
	for name, want := range map[string]fs.FileMode{path: 0o640, previousZip(link): 0o640, private: 0o600} {
		if got := must(os.Stat(name)).Mode(); got != want {
			t.Errorf("%s: mode %v, want %v", name, got, want)
		}
	}
}

func TestNothingIsWrittenThroughALink(t *testing.T) {
	project, outside := t.TempDir(), t.TempDir()
	check(t, os.Symlink(outside, filepath.Join(project, "notes")))
	wantText(t, errorOf(Save(project, version(1))), "cannot be put inside it")
	if found := filesIn(t, outside); len(found) > 0 {
		t.Error(found)
	}
}

func TestAPipeIsWrittenToAndNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o600))
	read := make(chan []byte)
	go func() { read <- must(os.ReadFile(path)) }()
	check(t, WriteFile(path, contents([]byte("rows"))))
	if got := string(<-read); got != "rows" || must(os.Stat(path)).Mode().IsRegular() {
		t.Errorf("read %q", got)
	}
}

func TestWhatAKilledSaveLeftIsRemovedLater(t *testing.T) {
	folder := t.TempDir()
	old, fresh := temporaryIn(folder), temporaryIn(folder)
	check(t, errors.Join(os.WriteFile(old, nil, 0o600), os.WriteFile(fresh, nil, 0o600), os.Chtimes(old, time.Time{}, time.Now().Add(-2*time.Hour))))
	must(Save(filepath.Join(folder, "p.fairta"), version(1)))
	if errorOf(os.Stat(old)) == nil || errorOf(os.Stat(fresh)) != nil {
		t.Error(filesIn(t, folder))
	}
}
