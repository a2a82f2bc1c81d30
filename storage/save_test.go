package storage

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// version gives projects that differ in every table, and in which tables they have.
func version(n int) *Project {
	ta, course := fmt.Sprint("T", n), fmt.Sprint("C", n)
	p := &Project{
		Courses:     []Course{{ID: course, Seats: "1"}},
		TAs:         []TA{{ID: ta}},
		Preferences: []Preference{{TA: ta, Course: course, Wish: "1"}},
		Grades:      []Grade{{TA: ta, Course: course, Grade: "9"}},
		Settings:    []Setting{{Name: "format", Value: "1"}, {Name: "seed", Value: fmt.Sprint(n)}},
		ExtraFiles:  map[string][]byte{"notes/a.txt": []byte("kept")},
	}
	if n%2 == 0 {
		p.Rules = []Rule{{TA: ta, Course: course, Rule: Pin}}
	} else {
		p.Allocation = []Placement{{TA: ta, Course: course}}
	}
	return p
}

func wantVersion(t *testing.T, path string, n int, when string) {
	t.Helper()
	loaded, err := Load(path)
	if err != nil {
		t.Fatalf("%s: %v", when, err)
	}
	want := version(n)
	if filepath.Base(path) == previousFolder {
		want.ExtraFiles = nil // they are never overwritten
	}
	if diff := difference(want, loaded.Project); diff != "" {
		t.Fatalf("%s: not version %d: %s", when, n, diff)
	}
}

// filesIn returns what other programs find in a folder, but for previous versions.
func filesIn(t *testing.T, folder string) files {
	found := files{}
	check(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, item fs.DirEntry, err error) error {
		if err == nil && !item.IsDir() && !strings.Contains(name, "previous") {
			found[name] = string(must(os.ReadFile(filepath.Join(folder, name))))
		}
		return err
	}))
	return found
}

var errInjected = errors.New("injected fault")

// failing fails step number at, and if asked every later one too.
func failing(at int, staysBroken bool) disk {
	step := -1
	return disk{func(string) error {
		if step++; step == at || staysBroken && step > at {
			return errInjected
		}
		return nil
	}}
}

func TestAFailureAtEveryStepLeavesTheOldProject(t *testing.T) {
	for _, form := range bothForms {
		for _, staysBroken := range []bool{false, true} {
			for at := 0; ; at++ {
				folder := t.TempDir()
				path, when := filepath.Join(folder, form), fmt.Sprintf("%s, step %d, stays broken %v", form, at, staysBroken)
				must(Save(path, version(0)))
				stamp := must(Save(path, version(1)))
				before := filesIn(t, folder)
				if _, err := failing(at, staysBroken).save(path, version(2)); err == nil {
					if wantVersion(t, path, 2, when); at < 10 {
						t.Fatalf("%s: too few steps", when)
					}
					break
				}
				wantVersion(t, path, 1, when)
				if must(StampOf(path)) != stamp {
					t.Fatalf("%s: a failed save looks like a change on disk", when)
				}
				if diff := cmp.Diff(before, filesIn(t, folder)); diff != "" && !staysBroken {
					t.Fatalf("%s: %s", when, diff)
				}
				must(Save(path, version(4)))
				wantVersion(t, path, 4, when+", saved again")
				wantVersion(t, previousOf(path), 1, when+", previous version")
			}
		}
	}
}

func TestAFailedFirstSaveLeavesNothing(t *testing.T) {
	for _, form := range bothForms {
		for at := 0; ; at++ {
			folder := t.TempDir()
			if _, err := failing(at, false).save(filepath.Join(folder, form), version(1)); err == nil {
				break
			}
			if left := must(os.ReadDir(folder)); len(left) > 0 {
				t.Fatalf("%s, step %d left %v", form, at, left)
			}
		}
	}
}

func TestAFailedExportLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out.csv")
	check(t, WriteFile(path, contents([]byte("old"))))
	half := func(w io.Writer) error { must(w.Write(make([]byte, 1<<17))); return errInjected }
	for at, err := 0, WriteFile(path, half); err != nil; at++ {
		if diff := cmp.Diff(files{"out.csv": "old"}, filesIn(t, folder)); diff != "" {
			t.Fatalf("before step %d: %s", at, diff)
		}
		err = failing(at, false).replace(path, access{}, contents([]byte("new")))
	}
	if diff := cmp.Diff(files{"out.csv": "new"}, filesIn(t, folder)); diff != "" {
		t.Error(diff)
	}
	wantText(t, WriteFile(filepath.Join(folder, "gone", "out.csv"), half), "“out.csv” could not be saved: its folder does not exist")
	wantText(t, WriteFile(folder, half), "a folder has that name")
}

func previousOf(path string) string {
	if isZip(path) {
		return previousZip(path)
	}
	return filepath.Join(path, previousFolder)
}

func TestThePreviousVersionIsKept(t *testing.T) {
	for _, form := range bothForms {
		path := filepath.Join(t.TempDir(), form)
		stamps := map[Stamp]bool{}
		for _, n := range []int{1, 2, 3, 3} {
			stamps[must(Save(path, version(n)))] = true
		}
		wantVersion(t, previousOf(path), 2, form)
		if len(stamps) != 3 {
			t.Errorf("%s: %d stamps for 3 versions", form, len(stamps))
		}
	}
}

func TestSavingAFolderLeavesOtherFilesAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "folder")
	stamp := must(Save(path, version(1)))
	check(t, os.WriteFile(filepath.Join(path, "notes", "a.txt"), []byte("edited since"), 0o600))
	check(t, os.WriteFile(filepath.Join(path, "report.pdf"), []byte("exported since"), 0o600))
	if must(StampOf(path)) != stamp {
		t.Error("other files changed the stamp")
	}
	must(Save(path, version(2)))
	if found := filesIn(t, path); found["notes/a.txt"] != "edited since" || found["report.pdf"] != "exported since" {
		t.Error(found)
	}
	unlock := must(lockFolder(path))
	defer unlock()
	if _, err := Save(path, version(3)); !errors.Is(err, ErrLocked) {
		t.Errorf("two saves at once: %v", err)
	}
}

func TestSaveRefusesWhatCouldNotBeOpened(t *testing.T) {
	folder := t.TempDir()
	for _, form := range bothForms {
		path := filepath.Join(folder, form)
		wantText(t, errorOf(Save(path, &Project{Courses: make([]Course, MaxCourses+1)})), "too large")
		wantText(t, errorOf(Save(path, &Project{ExtraFiles: map[string][]byte{"../out.txt": nil}})), "points outside")
	}
	if found := filesIn(t, folder); len(found) > 0 {
		t.Error(found)
	}
}

const saverVariable = "FAIRTA_TEST_SAVE_FOR_EVER"

// TestMain doubles as the process that gets killed. It prints each version once it is saved.
func TestMain(m *testing.M) {
	if path := os.Getenv(saverVariable); path != "" {
		for n, start := versionAt(path)+1, time.Now(); time.Since(start) < time.Minute; n++ {
			must(Save(path, version(n)))
			fmt.Println(n)
		}
		return
	}
	os.Exit(m.Run())
}

func versionAt(path string) int { return int(must(ParseSettings(must(Load(path)).Project)).Seed) }

func TestKilledAtRandomMomentsOfSaving(t *testing.T) {
	kills := 200
	if testing.Short() {
		kills = 20
	}
	for _, form := range bothForms {
		t.Run(form, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(7, 0))
			path := filepath.Join(t.TempDir(), form)
			must(Save(path, version(0)))
			start := time.Now()
			must(Save(path, version(1)))
			oneSave := min(time.Since(start), 50*time.Millisecond)
			for kill := range kills {
				saver := exec.Command(must(os.Executable()))
				saver.Env, saver.Stderr = append(os.Environ(), saverVariable+"="+path), os.Stderr
				output := bufio.NewScanner(must(saver.StdoutPipe()))
				check(t, saver.Start())
				if !output.Scan() {
					t.Fatalf("after kill %d the project could not be saved: %v", kill, saver.Wait())
				}
				time.Sleep(time.Duration(random.Int64N(int64(2*oneSave) + 1)))
				check(t, saver.Process.Kill())
				last := output.Text()
				for output.Scan() {
					last = output.Text()
				}
				_ = saver.Wait()
				n := versionAt(path)
				if last != fmt.Sprint(n) && last != fmt.Sprint(n-1) {
					t.Fatalf("kill %d: found version %d, but %s was the last saved", kill, n, last)
				}
				wantVersion(t, path, n, fmt.Sprint("kill ", kill))
			}
		})
	}
}
