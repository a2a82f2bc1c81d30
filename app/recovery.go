package app

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"fairta/storage"
)

// Each window with unsaved work has a locker: a folder that holds a copy of
// the work, and a file that the window keeps locked. The system frees the lock
// however the process ends, so a copy whose lock is free was abandoned.
const (
	copyName = "unsaved" + storage.Extension
	lockName = "lock"
	// originName is a file inside the copy, so that the two are written as one.
	originName = "fairta-autosave.json"
)

// origin says which saved project a copy grew from.
type origin struct {
	Path  string        `json:"path"`
	Stamp storage.Stamp `json:"stamp"`
}

type locker struct {
	dir  string
	lock *flock.Flock
}

// takeLocker returns nil when a running window has the locker.
func takeLocker(dir string) *locker {
	l := &locker{dir, flock.New(filepath.Join(dir, lockName))}
	// Where locks do not work at all, offering a live copy beats hiding a lost one.
	if taken, err := l.lock.TryLock(); !taken && err == nil {
		return nil
	}
	return l
}

func (l *locker) release() { _ = l.lock.Unlock() } // it ends with the process at the latest

// destroy deletes the copy while it is locked, and the lock only afterwards,
// as Windows requires. What it cannot delete is offered or swept up later.
func (l *locker) destroy() {
	_ = os.Remove(filepath.Join(l.dir, copyName))
	l.release()
	entries, _ := os.ReadDir(l.dir) // os.RemoveAll fails under Wine
	for _, entry := range entries {
		_ = os.Remove(filepath.Join(l.dir, entry.Name()))
	}
	_ = os.Remove(l.dir)
}

// Recovery keeps copies of unsaved work, and finds those left by a crash.
type Recovery struct {
	dir   string
	delay time.Duration
}

// NewRecovery keeps its copies below dir, which is usually DataDir().
func NewRecovery(dir string) *Recovery {
	return &Recovery{dir: filepath.Join(dir, "unsaved"), delay: autosaveDelay}
}

func (r *Recovery) newLocker() (*locker, error) {
	if err := os.MkdirAll(r.dir, 0o700); err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp(r.dir, "")
	if err != nil {
		return nil, err
	}
	if l := takeLocker(dir); l != nil {
		return l, nil
	}
	return nil, errTaken
}

// Unsaved is work that a window left behind.
type Unsaved struct {
	Path string    // of the project, or empty if it was never saved
	Time time.Time // of the copy
	dir  string
}

// Abandoned lists the copies that no running window owns, newest first.
func (r *Recovery) Abandoned() []*Unsaved {
	entries, _ := os.ReadDir(r.dir) // no folder, no copies
	var found []*Unsaved
	for _, entry := range entries {
		dir := filepath.Join(r.dir, entry.Name())
		info, err := os.Stat(filepath.Join(dir, copyName))
		if err != nil {
			if errors.Is(err, os.ErrNotExist) {
				sweep(dir, entry)
			}
			continue
		}
		if l := takeLocker(dir); l != nil {
			found = append(found, &Unsaved{Path: readOrigin(dir).Path, Time: info.ModTime(), dir: dir})
			l.release()
		}
	}
	slices.SortFunc(found, func(a, b *Unsaved) int { return b.Time.Compare(a.Time) })
	return found
}

// sweep deletes a locker that never got its copy. A new one may be about to.
func sweep(dir string, entry os.DirEntry) {
	if info, err := entry.Info(); err == nil && info.IsDir() && time.Since(info.ModTime()) > time.Hour {
		if l := takeLocker(dir); l != nil {
			l.destroy()
		}
	}
}

// readOrigin takes a copy whose origin cannot be read for an untitled project.
func readOrigin(dir string) origin {
	bundle, err := zip.OpenReader(filepath.Join(dir, copyName))
	if err != nil {
		return origin{}
	}
	defer func() { _ = bundle.Close() }()
	var from origin
	if file, err := bundle.Open(originName); err != nil || json.NewDecoder(io.LimitReader(file, 1<<20)).Decode(&from) != nil {
		return origin{}
	}
	return from
}

// sentence is an error that is shown as it is.
type sentence string

func (s sentence) Error() string { return string(s) }

const errTaken = sentence("This work is already open in another window.")

// Open returns the work as a dirty document with its old Path. Save asks first
// if the project has changed since. The copy is kept until the document, once
// watched, is saved or closed.
func (u *Unsaved) Open() (*Document, error) {
	l := takeLocker(u.dir)
	if l == nil {
		return nil, errTaken
	}
	loaded, err := storage.Load(filepath.Join(u.dir, copyName))
	if err != nil {
		l.release()
		return nil, err
	}
	delete(loaded.Project.ExtraFiles, originName)
	d, from := NewDocument(loaded.Project), readOrigin(u.dir)
	d.path, d.stamp, d.saved, d.recoveredFrom = from.Path, from.Stamp, neverSaved, l
	return d, nil
}

// Discard deletes the work, unless another window has opened it meanwhile.
func (u *Unsaved) Discard() {
	if l := takeLocker(u.dir); l != nil {
		l.destroy()
	}
}
