// Package hosttest stands in for the window in tests, and reads and presses
// what is on screen as a user would: by its words.
package hosttest

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"fairta/views/host"
	"fairta/views/look"
)

// patience only keeps a broken test from hanging; nothing is timed against it.
const patience = 2 * time.Minute

// Queue holds work for the window's goroutine, which in a test is the test's
// own. Fyne's test driver would run it on the caller's goroutine, and so race.
type Queue chan func()

// NewQueue returns an empty queue.
func NewQueue() Queue { return make(Queue, 1<<14) }

// Do queues f.
func (q Queue) Do(f func()) { q <- f }

// Drain runs what is queued now, and what that queues.
func (q Queue) Drain() {
	for len(q) > 0 {
		(<-q)()
	}
}

// WaitFor runs queued work until done reports true.
func (q Queue) WaitFor(t testing.TB, what string, done func() bool) {
	t.Helper()
	giveUp := time.After(patience)
	for q.Drain(); !done(); {
		select {
		case f := <-q:
			f()
		case <-time.After(20 * time.Millisecond):
		case <-giveUp:
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// Host is a host.Host that records what is asked of it.
type Host struct {
	Queue
	window fyne.Window

	// Paths answers the file dialogs, in order. With none left they are cancelled.
	Paths []string
	// OnCommit, if set, is called by CommitEdits.
	OnCommit func()

	Tab         host.Tab
	Revealed    []host.Cell
	Errors      []string // each "title: message"
	Notices     []string
	Requests    []host.FileRequest
	Imports     int
	Rounds      int
	Allocations int
}

var _ host.Host = (*Host)(nil)

// New starts a test app with FairTA's theme and one empty window.
func New(t testing.TB) *Host {
	t.Helper()
	test.NewTempApp(t).Settings().SetTheme(look.Theme{Mode: look.Light})
	window := test.NewTempWindow(t, nil)
	window.Resize(fyne.NewSize(1280, 640))
	return &Host{Queue: NewQueue(), window: window}
}

// Show makes content the window's content, keeping the window's size.
func (h *Host) Show(content fyne.CanvasObject) {
	size := h.window.Canvas().Size()
	h.window.SetContent(content)
	h.window.Resize(size)
}

// Window returns the test window.
func (h *Host) Window() fyne.Window { return h.window }

// CommitEdits calls OnCommit.
func (h *Host) CommitEdits() {
	if h.OnCommit != nil {
		h.OnCommit()
	}
}

// ShowTab records the tab.
func (h *Host) ShowTab(tab host.Tab) { h.Tab = tab }

// Reveal records the cell.
func (h *Host) Reveal(cell host.Cell) { h.Revealed = append(h.Revealed, cell) }

// ShowError records the error.
func (h *Host) ShowError(title string, err error) {
	h.Errors = append(h.Errors, title+": "+err.Error())
}

// Notify records the text.
func (h *Host) Notify(text string) { h.Notices = append(h.Notices, text) }

// ChooseOpen queues the answer from Paths.
func (h *Host) ChooseOpen(request host.FileRequest, chosen func(string)) {
	h.Requests = append(h.Requests, request)
	if len(h.Paths) > 0 {
		path := h.Paths[0]
		h.Paths = h.Paths[1:]
		h.Do(func() { chosen(path) })
	}
}

// ChooseSave queues the answer from Paths.
func (h *Host) ChooseSave(request host.FileRequest, chosen func(string)) {
	h.ChooseOpen(request, chosen)
}

// ChooseFolder queues the answer from Paths.
func (h *Host) ChooseFolder(title string, chosen func(string)) {
	h.ChooseOpen(host.FileRequest{Title: title}, chosen)
}

// StartImport counts the call.
func (h *Host) StartImport() { h.Imports++ }

// StartRatingRound counts the call.
func (h *Host) StartRatingRound() { h.Rounds++ }

// Allocate counts the call.
func (h *Host) Allocate() { h.Allocations++ }
