package storage

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"testing"
)

func inventedDepartment(tas, courses, pairsEach int) *Project {
	random := rand.New(rand.NewPCG(1, 0))
	numbers := make([]string, 100)
	for i := range numbers {
		numbers[i] = fmt.Sprint(i + 1)
	}
	p := &Project{}
	for i := range courses {
		p.Courses = append(p.Courses, Course{ID: fmt.Sprint("CS", 1000+i), Name: fmt.Sprint("Course ", i), Seats: "3"})
	}
	for i := range tas {
		id := fmt.Sprint("S", 2400000+i)
		p.TAs = append(p.TAs, TA{ID: id, Name: fmt.Sprint("Student ", i), Email: id + "@example.edu"})
		first := random.IntN(courses)
		for n := range pairsEach {
			course := p.Courses[(first+n*7)%courses].ID
			p.Preferences = append(p.Preferences, Preference{TA: id, Course: course, Wish: numbers[random.IntN(9)], Rating: numbers[random.IntN(5)]})
			p.Grades = append(p.Grades, Grade{TA: id, Course: course, Grade: numbers[random.IntN(100)]})
		}
	}
	return p
}

func eachSize(b *testing.B, run func(b *testing.B, path string, p *Project)) {
	for _, size := range [][3]int{{2000, 500, 10}, {2000, 500, 500}, {20_000, 5000, 10}, {20_000, 5000, 100}} {
		b.Run(fmt.Sprintf("tas=%d/courses=%d/pairs=%d", size[0], size[1], size[0]*size[2]), func(b *testing.B) {
			run(b, filepath.Join(b.TempDir(), "p.fairta"), inventedDepartment(size[0], size[1], size[2]))
		})
	}
}

// BenchmarkLoad also reports the memory that the open project holds.
func BenchmarkLoad(b *testing.B) {
	eachSize(b, func(b *testing.B, path string, p *Project) {
		must(Save(path, p))
		b.ReportAllocs()
		var loaded *Loaded
		for b.Loop() {
			if loaded = must(Load(path)); len(loaded.Problems) > 0 {
				b.Fatal(loaded.Problems[0])
			}
		}
		var with, without runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&with)
		*loaded = Loaded{}
		runtime.GC()
		runtime.ReadMemStats(&without)
		b.ReportMetric(float64(with.HeapAlloc-without.HeapAlloc)/1e6, "MB-held")
	})
}

func BenchmarkSave(b *testing.B) {
	eachSize(b, func(b *testing.B, path string, p *Project) {
		for b.Loop() {
			must(Save(path, p))
		}
	})
}

func BenchmarkValidate(b *testing.B) {
	eachSize(b, func(b *testing.B, _ string, p *Project) {
		for b.Loop() {
			check(b, Validate(p).orNil())
		}
	})
}
