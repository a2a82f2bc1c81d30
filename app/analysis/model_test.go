package analysis

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"fairta/app/analysis/analysistest"
	"fairta/solver"
	"fairta/storage"
)

func TestBlanksAndRulesBecomeTheRightNumbers(t *testing.T) {
	m := modelOf("course X 2", "course Y 1", "set unrated 2.5", "Ann X 1 - -", "Ann Y - 4 7", "Bob X 2 0 9", "ta Cy", "pin Cy X", "ban Ann Y")
	want := []solver.Pair{
		{TA: 0, Course: 0, Wish: solver.One, Rating: 5 * solver.One / 2},
		{TA: 0, Course: 1, Rating: 4 * solver.One, Grade: 7 * solver.One, Banned: true},
		{TA: 1, Course: 0, Wish: 2 * solver.One, Grade: 9 * solver.One},
		{TA: 2, Course: 0, Rating: 5 * solver.One / 2, Pinned: true},
	}
	if diff := cmp.Diff(want, m.Problem.Pairs); diff != "" {
		t.Error(diff)
	}
}

func TestBadCellsAndSettingsAreAllListed(t *testing.T) {
	_, err := NewModel(analysistest.Written("course X two", "Ann X 1 1 1", "set method guess", "set epsilon 1", "set time_limit soon"))
	var files []storage.File
	for _, finding := range InvalidFindings(err) {
		files = append(files, finding.Cell.File)
	}
	if want := []storage.File{storage.CoursesFile, storage.SettingsFile, storage.SettingsFile, storage.SettingsFile}; !slices.Equal(files, want) {
		t.Errorf("problems in %v, want %v", files, want)
	}
}

func TestIDsSortAsPeopleExpect(t *testing.T) {
	want := []string{"007", "7", "10", "C", "C2", "C2b", "C10", "D1", "É"}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, compareIDs); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestEqualWishesShareAChoice(t *testing.T) {
	m := modelOf("course A 1", "course B 1", "course C 1", "course D 1", "Ann A 3 1 1", "Ann B 3 0 1", "Ann C 1 1 1")
	if got := []int{m.Choice(0, 0), m.Choice(0, 1), m.Choice(0, 2), m.Choice(0, 3)}; !slices.Equal(got, []int{1, 1, 2, 0}) {
		t.Errorf("choices %v", got)
	}
}

func TestNamesakesAreToldApart(t *testing.T) {
	m := must(NewModel(&storage.Project{TAs: []storage.TA{{ID: "1", Name: "Sam Lee"}, {ID: "2", Name: "Sam Lee"}, {ID: "x3", Name: "Ann"}}}))
	expectText(t, m.TAName(1), "Sam Lee (2)")
	for _, text := range []string{"ann", "X3"} {
		if ta := must(m.FindTA(text)); ta != 2 {
			t.Errorf("%s is TA %d", text, ta)
		}
	}
	_, err := m.FindTA("sam lee")
	expectText(t, err.Error(), "More than one TA is called “sam lee”. Give the ID instead; theirs are 1 and 2.")
}

func shuffle[Row any](random *rand.Rand, rows []Row) {
	random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
}

func TestNothingDependsOnRowOrder(t *testing.T) {
	project := analysistest.Department(6, 1)
	shuffled, random := project.Clone(), rand.New(rand.NewPCG(1, 1))
	shuffle(random, shuffled.Courses)
	shuffle(random, shuffled.TAs)
	shuffle(random, shuffled.Preferences)
	shuffle(random, shuffled.Grades)
	a, b := solved(t, must(NewModel(project))).Project(), solved(t, must(NewModel(shuffled))).Project()
	if diff := cmp.Diff(a.Allocation, b.Allocation) + cmp.Diff(a.Result, b.Result); diff != "" {
		t.Error(diff)
	}
}

func TestNumbersInWords(t *testing.T) {
	for n, want := range map[int]string{1: "1st", 2: "2nd", 3: "3rd", 4: "4th", 11: "11th", 12: "12th", 21: "21st", 113: "113th"} {
		expectText(t, Ordinal(n), want)
	}
	justUnder := solver.Average{Sum: 9*solver.One - 1000, Count: 3}
	expectText(t, Average(justUnder), "2.99")
	expectText(t, Average(solver.Average{Sum: 14 * solver.One, Count: 3}), "4.67")
	expectText(t, Reached(solver.Average{Sum: 14 * solver.One, Count: 3}), "4.66")
	expectText(t, ExactAverage(justUnder), "2.999667")
	expectText(t, ExactAverage(solver.Average{Sum: 200 * solver.One, Count: 2}), "100")
	expectText(t, ExactAverage(solver.Average{}), "0")
}

func BenchmarkExplain(b *testing.B) {
	project := analysistest.Department(1500, 1)
	saved := must(Solve(b.Context(), must(NewModel(project)), Options{Effort: 0.001})).Project()
	for b.Loop() {
		r := must(Restore(saved))
		r.Model.CheckData()
		r.Teams()
		r.ComplaintsByCourse()
		b.ReportMetric(float64(len(r.Complaints())), "complaints")
	}
}
