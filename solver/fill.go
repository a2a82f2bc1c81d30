package solver

import "slices"

// deferredAcceptance lets TAs apply down their lists while each course keeps
// its highest applicants. The lottery breaks ties on both sides. The result
// has no higher-grade complaint, but may leave seats empty that could be filled.
func (m *market) deferredAcceptance() plan {
	held := m.emptyPlan()
	standing := make([]int32, len(m.options))
	for _, course := range m.courses {
		for i, o := range course.applicants {
			standing[o] = int32(i)
		}
	}
	size := make([]int32, len(m.courses))
	bar := make([]int32, len(m.courses)) // those who stand below it are turned away
	for ta := range m.tas {
		for o := m.first[ta]; ; {
			opt := &m.options[o]
			x := opt.course
			if x != m.nowhere() && standing[o] < bar[x] {
				o++
				continue
			}
			held[opt.ta] = o
			if x == m.nowhere() {
				break
			}
			course := &m.courses[x]
			if size[x] < course.open {
				size[x]++
				break
			}
			for o = course.applicants[bar[x]]; held[m.options[o].ta] != o; o = course.applicants[bar[x]] {
				bar[x]++
			}
			bar[x]++
		}
	}
	return held
}

// trim unplaces the lowest TAs of each over-full course.
func (m *market) trim(held plan) plan {
	held = slices.Clone(held)
	for _, course := range m.courses {
		room := course.open
		for _, o := range slices.Backward(course.applicants) {
			if ta := m.options[o].ta; held[ta] == o {
				if room--; room < 0 {
					held[ta] = m.unplaced(ta)
				}
			}
		}
	}
	return held
}

// fill fills, in place, as many seats as can be filled by options that clear
// the cutoffs (nil admits all). It returns the shortages: sets of courses that
// between them have more seats than applicants, and hold every empty seat.
func (m *market) fill(held plan, cutoffs []int32) (shortages [][]int32) {
	if cutoffs == nil {
		cutoffs = make([]int32, len(m.courses))
	}
	room := make([]int32, len(m.courses)+1)
	for x, course := range m.courses {
		room[x] = course.open
	}
	for _, o := range held {
		room[m.options[o].course]--
	}
	// A failed search leaves its courses marked: no later path can use them.
	const unseen, root = -1, -2
	leaves := slices.Repeat([]int32{unseen}, len(m.courses)) // the option by which a TA leaves the course
	var queue []int32
	augment := func(start int32) bool {
		queue, leaves[start] = append(queue[:0], start), root
		for i := 0; i < len(queue); i++ {
			for _, o := range slices.Backward(m.courses[queue[i]].from(cutoffs[queue[i]])) {
				from := m.options[held[m.options[o].ta]].course
				if from == m.nowhere() {
					for ; o != root; o = leaves[m.options[o].course] {
						held[m.options[o].ta] = o
					}
					for _, x := range queue {
						leaves[x] = unseen
					}
					return true
				}
				if leaves[from] == unseen {
					queue, leaves[from] = append(queue, from), o
				}
			}
		}
		return false
	}
	for x := range m.nowhere() {
		for ; room[x] > 0 && leaves[x] == unseen; room[x]-- {
			if !augment(x) {
				break
			}
		}
	}
	return m.groupByApplicants(cutoffs, func(x int32) bool { return leaves[x] != unseen })
}

// groupByApplicants splits the chosen courses into sets that share no
// applicant who clears the cutoffs.
func (m *market) groupByApplicants(cutoffs []int32, chosen func(x int32) bool) [][]int32 {
	links := newUnion(len(m.courses))
	seenAt := slices.Repeat([]int32{-1}, len(m.tas))
	var members []int32
	for x := range m.nowhere() {
		if !chosen(x) {
			continue
		}
		members = append(members, x)
		for _, o := range m.courses[x].from(cutoffs[x]) {
			ta := m.options[o].ta
			if seenAt[ta] >= 0 {
				links.join(seenAt[ta], x)
			}
			seenAt[ta] = x
		}
	}
	return links.group(members, func(x int32) int32 { return x })
}

// markShortages sets mayLack, given a plan that fills the most seats.
func (m *market) markShortages(full plan) {
	for _, x := range slices.Concat(m.fill(full, nil)...) {
		m.courses[x].mayLack = true
	}
}
