package views

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"fairta/storage"
	"fairta/views/host"
	"fairta/views/host/hosttest"
)

// answers stands in for the system's dialogs. With no answer left, it cancels.
type answers chan string

func (a answers) Open(host.FileRequest, string) (string, error) {
	select {
	case path := <-a:
		return path, nil
	default:
		return "", nil
	}
}

func (a answers) Save(r host.FileRequest, folder string) (string, error) { return a.Open(r, folder) }

func (a answers) Folder(r host.FileRequest, folder string) (string, error) { return a.Open(r, folder) }

// session is the whole window under Fyne's test driver.
type session struct {
	*Window
	t       *testing.T
	queue   hosttest.Queue
	answers answers
	folder  string
}

func newSession(t *testing.T) *session {
	t.Helper()
	t.Setenv("FAIRTA_DATA_DIR", t.TempDir())
	return startSession(t, test.NewTempApp(t), t.TempDir(), t.TempDir())
}

func startSession(t *testing.T, program fyne.App, folder, dataDir string) *session {
	t.Helper()
	s := &session{t: t, queue: hosttest.NewQueue(), answers: make(answers, 8), folder: folder}
	s.Window = New(program, Options{Version: "1.2.3", DataDir: dataDir, Files: s.answers, Do: s.queue.Do})
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%s shows:\n%s", s.window.Title(), hosttest.Text(hosttest.Front(s.window)))
		}
		s.closeWorkspace()
	})
	s.Start(nil)
	return s
}

// restart starts the program again for the same user.
func (s *session) restart() *session {
	return startSession(s.t, s.program, s.folder, s.options.DataDir)
}

func (s *session) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *session) path(name string) string { return filepath.Join(s.folder, name) }

func (s *session) writeFile(name, text string) string {
	s.t.Helper()
	s.must(os.WriteFile(s.path(name), []byte(text), 0o600))
	return s.path(name)
}

// smallProject saves a department that has exactly one fair allocation.
func (s *session) smallProject(name string) string {
	s.t.Helper()
	_, err := storage.Save(s.path(name), &storage.Project{
		Courses: []storage.Course{{ID: "C1", Name: "Algorithms", Seats: "1"}, {ID: "C2", Name: "Databases", Seats: "1"}},
		TAs:     []storage.TA{{ID: "T1", Name: "Ada"}, {ID: "T2", Name: "Ben"}},
		Preferences: []storage.Preference{
			{TA: "T1", Course: "C1", Wish: "2"}, {TA: "T1", Course: "C2", Wish: "1"},
			{TA: "T2", Course: "C1", Wish: "2"}, {TA: "T2", Course: "C2", Wish: "1"},
		},
		Grades: []storage.Grade{{TA: "T1", Course: "C1", Grade: "9"}, {TA: "T2", Course: "C1", Grade: "8"}},
	})
	s.must(err)
	return s.path(name)
}

// openSmall opens the small project as an argument would.
func (s *session) openSmall() string {
	s.t.Helper()
	path := s.smallProject("Spring.fairta")
	s.open([]string{path})
	s.awaitTitle("Spring", false)
	return path
}

// savedCourseName reads the first course's name from disk.
func (s *session) savedCourseName(path string) string {
	s.t.Helper()
	loaded, err := storage.Load(path)
	s.must(err)
	return loaded.Project.Courses[0].Name
}

func (s *session) see(text string) {
	s.t.Helper()
	s.queue.WaitFor(s.t, "“"+text+"”", func() bool { return strings.Contains(hosttest.Text(hosttest.Front(s.window)), text) })
}

func (s *session) awaitTitle(name string, unsaved bool) {
	s.t.Helper()
	want := title(name, unsaved)
	s.queue.WaitFor(s.t, "the title "+want, func() bool { return s.window.Title() == want && !s.busy() })
}

func (s *session) click(label string) {
	s.t.Helper()
	s.queue.WaitFor(s.t, "the button "+label, func() bool { return hosttest.Button(hosttest.Front(s.window), label) != nil })
	hosttest.Press(s.t, s.window, label)
}

func (s *session) press(keys ...fyne.KeyName) {
	for _, name := range keys {
		s.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
	}
}

func (s *session) typeText(text string) {
	for _, letter := range text {
		s.window.Canvas().Focused().TypedRune(letter)
	}
}

// renameCourse types over the first course's name, and leaves the cell open.
func (s *session) renameCourse(name string) {
	s.Reveal(host.Cell{File: storage.CoursesFile, Course: "C1", Column: "name"})
	s.typeText(name)
}

// shortcut fires a shortcut of the main menu, which the test driver does not do.
func (s *session) shortcut(shortcut fyne.Shortcut) {
	s.t.Helper()
	for _, menu := range s.window.MainMenu().Items {
		for _, item := range menu.Items {
			if item.Shortcut != nil && item.Shortcut.ShortcutName() == shortcut.ShortcutName() {
				item.Action()
				return
			}
		}
	}
	s.t.Fatalf("no menu has %s", shortcut.ShortcutName())
}
