package solver

const (
	neighbours = 60 // courses in the region around one fault
	// manyCourses is where a department becomes too large to anneal whole, time after time.
	manyCourses = 5 * neighbours
)

// regionAround returns the neighbourhoods of some courses that have a fault, so
// that a large department's few faults get all of a run.
func (s *search) regionAround(f fault) (region []int32) {
	m, held := s.m, s.lead
	goal := m.targetAim()
	if m.goal.Best {
		goal = m.risingAim(&s.best)
	}
	inside := make([]bool, len(m.courses)+1)
	inside[m.nowhere()] = true
	add := func(x int32) {
		if !inside[x] {
			inside[x], region = true, append(region, x)
		}
	}
	start := s.dice.below(len(m.courses))
	for i := 0; i < len(m.courses) && len(region) < len(m.courses)/3; i++ {
		x := int32((start + i) % len(m.courses))
		if faults, _ := m.courseFaults(x, held, goal); faults[f] == 0 || inside[x] || len(m.courses[x].applicants) == 0 {
			continue
		}
		first := len(region)
		add(x)
		// Grow towards where the applicants are, and where the members could go.
		for try := 0; try < 20*neighbours && len(region) < first+neighbours; try++ {
			applicants := m.courses[region[first+s.dice.below(len(region)-first)]].applicants
			o := applicants[s.dice.below(len(applicants))]
			ta := m.options[o].ta
			if o != held[ta] {
				add(m.options[held[ta]].course)
			} else {
				add(m.options[m.first[ta]+int32(s.dice.below(int(m.unplaced(ta)-m.first[ta])))].course)
			}
		}
	}
	s.spent += int64(len(m.options))
	return region
}
