package app

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func savedDocument(t *testing.T, name string) *Document {
	t.Helper()
	d := NewDocument(smallProject())
	succeed(t, d.SaveAs(filepath.Join(t.TempDir(), name)))
	return d
}

func reopen(t *testing.T, path string) *Document {
	t.Helper()
	d, err := Open(path)
	succeed(t, err)
	return d
}

var annsWish = PairCell{"T1", "C1", ColumnWish}

func setAnnsWish(d *Document, text string) { d.SetPairs("Typing", []PairEdit{{annsWish, text}}) }

func TestSaveNeverOverwritesAnotherWindowsWork(t *testing.T) {
	for _, name := range []string{"term.fairta", "folder"} {
		mine := savedDocument(t, name)
		theirs := reopen(t, mine.Path())
		setAnnsWish(theirs, "8")
		expectEqual(t, "ChangedOnDisk", mine.ChangedOnDisk(), false)
		succeed(t, theirs.Save())
		expectEqual(t, "ChangedOnDisk", mine.ChangedOnDisk(), true)

		setAnnsWish(mine, "not a number")
		for _, err := range []error{mine.Save(), mine.SaveAs(mine.Path())} {
			if !errors.As(err, new(*ChangedOnDiskError)) {
				t.Fatalf("saving gave %v", err)
			}
		}
		expectEqual(t, "the wish on disk", reopen(t, mine.Path()).Pair(annsWish), "8")
		expectEqual(t, "Dirty", mine.Dirty(), true)
		succeed(t, mine.Overwrite())
		expectEqual(t, "the wish on disk", reopen(t, mine.Path()).Pair(annsWish), "not a number")
		expectEqual(t, "Dirty", mine.Dirty(), false)

		succeed(t, os.RemoveAll(mine.Path()))
		succeed(t, mine.Save())
		mine.Undo()
		expectEqual(t, "Dirty after undoing past a save", mine.Dirty(), true)
	}
}

func TestAFailedSaveKeepsPathAndUnsavedMark(t *testing.T) {
	d := savedDocument(t, "term.fairta")
	path := d.Path()
	setAnnsWish(d, "4")
	if d.SaveAs(filepath.Join(path, "below a file.fairta")) == nil {
		t.Fatal("saving succeeded")
	}
	expectEqual(t, "Path", d.Path(), path)
	expectEqual(t, "Dirty", d.Dirty(), true)
}

// watched is a document with its autosave, on the test's goroutine.
type watched struct {
	*Autosave
	queue  chan func()
	errors []error
}

func watch(dir string, d *Document) *watched {
	r := NewRecovery(dir)
	r.delay = time.Millisecond
	w := &watched{queue: make(chan func(), 16)}
	w.Autosave = r.Watch(d, func(f func()) { w.queue <- f }, func(err error) { w.errors = append(w.errors, err) })
	return w
}

func (w *watched) settle() {
	for w.timer != nil {
		(<-w.queue)()
	}
}

// TestEditUntilKilled is the other process of the test below.
func TestEditUntilKilled(t *testing.T) {
	dir, path := os.Getenv("FAIRTA_TEST_DIR"), os.Getenv("FAIRTA_TEST_PROJECT")
	if dir == "" {
		t.Skip("runs only as a child of TestWorkComesBackAfterAKill")
	}
	d := reopen(t, path)
	w := watch(dir, d)
	setAnnsWish(d, "7")
	(<-w.queue)()
	setAnnsWish(d, "9") // while the first copy is being written
	w.settle()
	fmt.Println("autosaved")
	_, err := os.Stdin.Read(make([]byte, 1))
	t.Fatalf("not killed: %v, %v", err, w.errors)
}

func TestWorkComesBackAfterAKill(t *testing.T) {
	dir, path := t.TempDir(), savedDocument(t, "term.fairta").Path()
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestEditUntilKilled$")
	child.Env = append(os.Environ(), "FAIRTA_TEST_DIR="+dir, "FAIRTA_TEST_PROJECT="+path)
	_, err := child.StdinPipe()
	succeed(t, err)
	output, err := child.StdoutPipe()
	succeed(t, err)
	succeed(t, child.Start())
	line, _ := bufio.NewReader(output).ReadString('\n')
	expectEqual(t, "the child's report", line, "autosaved\n")

	r := NewRecovery(dir)
	expectEqual(t, "the copies offered while their window runs", len(r.Abandoned()), 0)
	expectPrivate(t, r.dir)
	succeed(t, child.Process.Kill())
	_ = child.Wait() // it reports the kill

	found := r.Abandoned()
	expectEqual(t, "the copies offered after the kill", len(found), 1)
	expectEqual(t, "the path", found[0].Path, path)
	d, err := found[0].Open()
	succeed(t, err)
	want := reopen(t, path)
	setAnnsWish(want, "9")
	expectProject(t, "once recovered", d.Project(), want.Project())
	expectEqual(t, "Dirty", d.Dirty(), true)
	if _, err := found[0].Open(); !errors.Is(err, errTaken) {
		t.Fatalf("recovering twice gave %v", err)
	}

	w := watch(dir, d)
	succeed(t, d.Save())
	expectNoCopies(t, dir)
	w.Close()
	expectEqual(t, "the wish on disk", reopen(t, path).Pair(annsWish), "9")
}

func expectPrivate(t *testing.T, dir string) {
	t.Helper()
	succeed(t, filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
		info, err := os.Stat(path)
		if err == nil && runtime.GOOS != "windows" && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		return err
	}))
}

func expectNoCopies(t *testing.T, dir string) {
	t.Helper()
	entries, err := os.ReadDir(NewRecovery(dir).dir)
	succeed(t, err)
	expectEqual(t, "the number of copies", len(entries), 0)
}

// crash leaves a flushed copy behind, as a process that ended would.
func crash(t *testing.T, dir string, d *Document) *Unsaved {
	t.Helper()
	w := watch(dir, d)
	succeed(t, w.Flush())
	w.locker.release()
	return NewRecovery(dir).Abandoned()[0]
}

func TestRecoveredWorkStillNoticesAChangeOnDisk(t *testing.T) {
	d := savedDocument(t, "term.fairta")
	setAnnsWish(d, "5")
	left := crash(t, t.TempDir(), d)
	other := reopen(t, d.Path())
	setAnnsWish(other, "6")
	succeed(t, other.Save())
	recovered, err := left.Open()
	succeed(t, err)
	defer recovered.recoveredFrom.release()
	expectEqual(t, "whether Save asks", errors.As(recovered.Save(), new(*ChangedOnDiskError)), true)
}

func TestCopiesGoWhenNoWorkIsUnsaved(t *testing.T) {
	dir, d := t.TempDir(), NewDocument(smallProject())
	w := watch(dir, d)
	for _, end := range []func(){d.Undo, w.Close} {
		setAnnsWish(d, "5")
		w.settle()
		_, err := os.Stat(filepath.Join(w.locker.dir, copyName))
		succeed(t, err)
		end()
		expectNoCopies(t, dir)
	}
	left := crash(t, dir, d)
	expectEqual(t, "an untitled project's path", left.Path, "")
	left.Discard()
	expectNoCopies(t, dir)
}

func TestAutosaveReportsAFailureOnceAndTriesAgain(t *testing.T) {
	dir, d := filepath.Join(t.TempDir(), "data"), NewDocument(smallProject())
	succeed(t, os.WriteFile(dir, nil, 0o600))
	w := watch(dir, d)
	defer w.Close()
	setAnnsWish(d, "5")
	for range 6 {
		(<-w.queue)()
	}
	succeed(t, os.Remove(dir))
	w.settle()
	expectEqual(t, "the number of errors", len(w.errors), 1)
	expectEqual(t, "the wish in the copy", reopen(t, filepath.Join(w.locker.dir, copyName)).Pair(annsWish), "5")
}

func TestGuardLogsWhereButNotWhat(t *testing.T) {
	t.Setenv("FAIRTA_DATA_DIR", filepath.Join(t.TempDir(), "data"))
	var fault *PanicError
	for _, work := range []func() error{
		func() error { panic("Maria Secret has grade D") },
		func() error { panic(errors.New("no TA Maria Secret")) },
		func() error { return errors.New(smallProject().TAs[7].Name) },
	} {
		if err := Guard("allocating", work); !errors.As(err, &fault) {
			t.Fatalf("got %v", err)
		}
	}
	log, err := os.ReadFile(fault.Log)
	succeed(t, err)
	expectContains(t, string(log), "while allocating", "TestGuardLogsWhereButNotWhat", "recovery_test.go:", "index out of range")
	expectEqual(t, "whether a name got out", strings.Contains(string(log)+fault.Error(), "Secret"), false)
	expectPrivate(t, DataDir())
	expectEqual(t, "an ordinary error", Guard("allocating", func() error { return fs.ErrClosed }), fs.ErrClosed)
}
