package tables

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"fairta/app"
	"fairta/storage"
	"fairta/views/grid"
	"fairta/views/host"
)

// department is an invented one, in which each TA has a wish, a rating and a
// grade in some number of courses.
type department struct{ tas, courses, each int }

var departments = []department{{2_000, 500, 10}, {20_000, 5_000, 10}, {2_000, 500, 500}}

func (size department) project() *storage.Project {
	r, p := rand.New(rand.NewPCG(1, 1)), &storage.Project{}
	for i := range size.courses {
		p.Courses = append(p.Courses, storage.Course{ID: fmt.Sprint("CS", 1000+i), Name: fmt.Sprint("Topics in Computing ", i), Seats: "3"})
	}
	for i := range size.tas {
		ta := storage.TA{ID: fmt.Sprint(240000 + i), Name: fmt.Sprint("Applicant Number ", i), Email: fmt.Sprint(i, "@example.org")}
		p.TAs = append(p.TAs, ta)
		for _, course := range r.Perm(size.courses)[:size.each] {
			id := p.Courses[course].ID
			p.Preferences = append(p.Preferences, storage.Preference{TA: ta.ID, Course: id, Wish: strconv.Itoa(1 + r.IntN(10)), Rating: strconv.Itoa(1 + r.IntN(5))})
			p.Grades = append(p.Grades, storage.Grade{TA: ta.ID, Course: id, Grade: strconv.Itoa(40 + r.IntN(61))})
		}
	}
	return p
}

// BenchmarkEditing measures FairTA's own work, from an event to the laid-out
// cells, in a window that is not painted. With FAIRTA_KEEP set to a folder, it
// leaves its projects there to be opened in the real window.
func BenchmarkEditing(b *testing.B) {
	newDesk(b, app.NewDocument(smallProject()), host.PreferencesTab) // loads the fonts, as starting the program does
	for _, size := range departments {
		name := fmt.Sprintf("%dx%d-%d-each", size.tas, size.courses, size.each)
		b.Run(name, func(b *testing.B) {
			dir := os.Getenv("FAIRTA_KEEP")
			if dir == "" {
				dir = b.TempDir()
			}
			path := filepath.Join(dir, name+storage.Extension)
			if _, err := storage.Save(path, size.project()); err != nil {
				b.Fatal(err)
			}
			benchmarkProject(b, path)
		})
	}
}

func liveMegabytes() float64 {
	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	return float64(memory.HeapAlloc) / 1e6
}

func openDesk(b *testing.B, path string, tab host.Tab) *desk {
	doc, err := app.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	return newDesk(b, doc, tab)
}

func benchmarkProject(b *testing.B, path string) {
	measure := func(name string, tab host.Tab, step func(d *desk, i int)) {
		b.Run(name, func(b *testing.B) {
			before := liveMegabytes()
			opening := time.Now()
			d := openDesk(b, path, tab)
			opened := time.Since(opening)
			d.awaitReview()
			var times []time.Duration
			for i := 0; b.Loop(); i++ {
				start := time.Now()
				step(d, i)
				times = append(times, time.Since(start))
			}
			slices.Sort(times)
			b.ReportMetric(opened.Seconds()*1000, "open-ms")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(liveMegabytes()-before, "live-MB")
			runtime.KeepAlive(d)
		})
	}
	backAndForth := func(forth, back string) func(*desk, int) {
		return func(d *desk, i int) { d.keys([]string{forth, back}[i/400%2]) }
	}
	measure("arrow-down", host.PreferencesTab, backAndForth("<Down>", "<Up>"))
	measure("arrow-right", host.PreferencesTab, backAndForth("<Right>", "<Left>"))
	measure("type-and-enter", host.PreferencesTab, func(d *desk, i int) { d.keys(fmt.Sprint(1+i%7, "<Return>")) })
	measure("type-during-autosave", host.PreferencesTab, func(d *desk, i int) {
		_, giveBack := d.tabs.doc.Lend()
		defer giveBack()
		d.keys(fmt.Sprint(1+i%7, "<Return>"))
	})
	measure("type-name-and-enter", host.TAsTab, func(d *desk, i int) {
		d.tabs.tas.grid.Select(grid.Cell{Row: i % 1000, Col: 1})
		d.keys(fmt.Sprint(i%7, "<Return>"))
	})
	measure("scroll", host.PreferencesTab, func(d *desk, i int) {
		d.tabs.preferences.grid.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(0, float32(50*(i/900%2)-25))})
	})
	measure("search", host.PreferencesTab, func(d *desk, i int) { d.tabs.preferences.search.SetText(fmt.Sprint("number ", 1+i%9)) })
	measure("sort", host.PreferencesTab, func(d *desk, i int) { d.tabs.preferences.grid.Sort(1+i%2, grid.Descending) })
}
