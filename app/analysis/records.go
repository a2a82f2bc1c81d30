package analysis

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strconv"
	"strings"

	"fairta/solver"
	"fairta/storage"
)

// The keys of result.csv.
const (
	keyInput      = "input"
	keyAllocation = "allocation"
	keyOrigin     = "origin"
	keyFairExists = "fair_exists"
	keyProvenBest = "proven_best"
	keyStopped    = "stopped_early"
	keyMethod     = "method"
	keyDecidedBy  = "decided_by"
	keyEffort     = "effort"
	keySpent      = "percent_spent"
	keyComplaints = "at_least_complaints"
	keyHigher     = "at_least_higher_grade"
	keyEqual      = "at_least_equal_grade"
	keyShortfall  = "at_least_shortfall"
	keyReason     = "reason_" // and a number from 1
)

// Records returns what a project keeps of a result: its Allocation and its
// Result. The facts carry fingerprints of the input and the allocation, so that
// Restore never takes them for true of any other.
func (r *Result) Records() ([]storage.Placement, []storage.Setting) {
	var facts []storage.Setting
	add := func(key, value string) { facts = append(facts, storage.Setting{Name: key, Value: value}) }
	var decidedBy []string
	for _, method := range r.DecidedBy {
		decidedBy = append(decidedBy, string(method))
	}
	add(keyInput, r.Model.fingerprint())
	add(keyAllocation, allocationDigest(r.Allocation))
	add(keyOrigin, string(r.Origin))
	add(keyFairExists, r.FairExists.String())
	add(keyProvenBest, strconv.FormatBool(r.ProvenBest))
	add(keyStopped, strconv.FormatBool(r.StoppedEarly))
	add(keyMethod, string(r.Method))
	add(keyDecidedBy, strings.Join(decidedBy, " "))
	add(keyEffort, strconv.FormatFloat(r.Effort, 'f', -1, 64))
	add(keySpent, strconv.Itoa(r.percentSpent))
	add(keyComplaints, strconv.Itoa(r.Bound.Complaints))
	add(keyHigher, strconv.Itoa(r.Bound.HigherGrade))
	add(keyEqual, strconv.Itoa(r.Bound.EqualGrade))
	add(keyShortfall, Number(r.Bound.Shortfall))
	for i, reason := range r.reasons {
		add(keyReason+strconv.Itoa(i+1), reason)
	}
	return r.Placements(), facts
}

// Project returns a copy of the result's project that holds the result.
func (r *Result) Project() *storage.Project {
	project := r.Model.Project.Clone()
	project.Allocation, project.Result = r.Records()
	return project
}

// Restore returns the result that a project holds, or nil if it holds none.
// Its error is that of NewModel.
func Restore(project *storage.Project) (*Result, error) {
	m, err := NewModel(project)
	if err != nil {
		return nil, err
	}
	return m.Saved()
}

// Saved returns the result that the model's project holds, or nil if it holds none.
func (m *Model) Saved() (*Result, error) {
	if len(m.Project.Allocation) == 0 && len(m.Project.Result) == 0 {
		return nil, nil
	}
	saved := make(map[string]string)
	for _, row := range m.Project.Result {
		saved[row.Name] = row.Value
	}
	allocation, misfits := m.fit(m.Project.Allocation, nil)
	outOfDate := len(misfits) > 0 || saved[keyInput] != "" && saved[keyInput] != m.fingerprint()
	facts := Facts{Origin: Loaded, Method: methodGiven}
	if !outOfDate && saved[keyInput] != "" && saved[keyAllocation] == allocationDigest(allocation) {
		facts = savedFacts(saved)
	}
	r, err := newResult(m, allocation, facts)
	if err != nil {
		return nil, err
	}
	r.OutOfDate, r.Misfits, r.given = outOfDate, misfits, m.Project.Allocation
	return r, nil
}

// savedFacts reads a value that it cannot parse as the one that claims nothing.
func savedFacts(saved map[string]string) Facts {
	whole := func(key string) int { n, _ := strconv.Atoi(saved[key]); return n }
	shortfall, _ := storage.ParseDecimal(saved[keyShortfall])
	effort, _ := storage.ParseDecimal(saved[keyEffort])
	facts := Facts{
		Origin:       Origin(saved[keyOrigin]),
		FairExists:   map[string]solver.Answer{solver.Yes.String(): solver.Yes, solver.No.String(): solver.No}[saved[keyFairExists]],
		ProvenBest:   strings.EqualFold(saved[keyProvenBest], "true"),
		StoppedEarly: strings.EqualFold(saved[keyStopped], "true"),
		Method:       solver.Method(saved[keyMethod]),
		Effort:       float64(effort) / float64(solver.One),
		percentSpent: whole(keySpent),
		Bound: solver.Bound{
			Complaints:  whole(keyComplaints),
			HigherGrade: whole(keyHigher),
			EqualGrade:  whole(keyEqual),
			Shortfall:   solver.Number(shortfall),
		},
	}
	for method := range strings.FieldsSeq(saved[keyDecidedBy]) {
		facts.DecidedBy = append(facts.DecidedBy, solver.Method(method))
	}
	for i := 1; saved[keyReason+strconv.Itoa(i)] != ""; i++ {
		facts.reasons = append(facts.reasons, saved[keyReason+strconv.Itoa(i)])
	}
	return facts
}

// digester gathers values for a fingerprint. Changing what goes into one marks
// every saved result out of date.
type digester []byte

func (d *digester) numbers(values ...solver.Number) {
	for _, value := range values {
		*d = binary.AppendVarint(*d, int64(value))
	}
}

func (d *digester) flags(values ...bool) {
	for _, value := range values {
		*d = strconv.AppendBool(*d, value)
	}
}

// texts ignores the spaces that saving and reading again may tidy away.
func (d *digester) texts(values ...string) {
	for _, value := range values {
		for word := range strings.FieldsSeq(value) {
			*d = append(append(*d, word...), ' ')
		}
		*d = append(*d, 0)
	}
}

func (d *digester) sum() string {
	sum := sha256.Sum256(*d)
	return "sha256:" + hex.EncodeToString(sum[:16])
}

// digest fingerprints the data and the settings, whatever the order of the rows.
func (m *Model) digest() string {
	var d digester
	p := m.Problem
	d.flags(p.Goal.Best, p.Goal.Priority == solver.CoursesFirst, p.BreakTies)
	d.numbers(p.Goal.Target)
	d.texts(string(m.search.method))
	d.numbers(solver.Number(p.Seed), m.unrated, m.search.epsilon, solver.Number(len(m.Courses)), solver.Number(len(m.TAs)))
	for i, course := range m.Courses {
		d.texts(course.ID, course.Name, course.Instructor, course.Email)
		d.numbers(solver.Number(m.seats(i)))
	}
	for i, ta := range m.TAs {
		d.texts(ta.ID, ta.Name, ta.Email)
		d.numbers(p.TAs[i].Tiebreak)
	}
	for _, pair := range p.Pairs {
		if pair.Wish > 0 || pair.Pinned || pair.Banned || pair.Rating != m.unrated {
			d.numbers(solver.Number(pair.TA), solver.Number(pair.Course), pair.Wish, pair.Rating, pair.Grade)
			d.flags(pair.Pinned, pair.Banned)
		}
	}
	return d.sum()
}

func allocationDigest(allocation solver.Allocation) string {
	var d digester
	for _, course := range allocation {
		d.numbers(solver.Number(course))
	}
	return d.sum()
}
