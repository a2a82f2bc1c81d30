package solver

import "slices"

// Part is a piece of a department that shares no TA with the rest, so that a
// fair allocation of the whole is one of each part.
type Part struct {
	Problem      *Problem
	Courses, TAs []int // the index, in the whole, of each of Problem's own
}

// Components splits a valid problem into independent parts, ordered by their
// first course. A part holds only the pairs that can be used: pins, and allowed
// pairs of unpinned TAs with courses that have an unpinned seat. Courses with
// no seats, and TAs with no such pair, are in no part.
func Components(p *Problem) []Part {
	pins := p.PinsOnly()
	open := make([]int, len(p.Courses))
	var staffed []int32
	for x, course := range p.Courses {
		if open[x] = course.Seats; course.Seats > 0 {
			staffed = append(staffed, int32(x))
		}
	}
	for _, x := range pins {
		if x != Unplaced {
			open[x]--
		}
	}
	usable := func(pair Pair) bool {
		return pair.Pinned || pair.Allowed() && pins[pair.TA] == Unplaced && open[pair.Course] > 0
	}
	links := newUnion(len(p.Courses))
	home := slices.Repeat([]int{Unplaced}, len(p.TAs))
	for _, pair := range p.Pairs {
		if usable(pair) {
			if home[pair.TA] == Unplaced {
				home[pair.TA] = pair.Course
			}
			links.join(int32(home[pair.TA]), int32(pair.Course))
		}
	}

	groups := links.group(staffed, func(x int32) int32 { return x })
	parts := make([]Part, len(groups))
	partOf := make([]*Part, len(p.Courses))
	courseAt, taAt := make([]int, len(p.Courses)), make([]int, len(p.TAs))
	for i, group := range groups {
		part := &parts[i]
		part.Problem = &Problem{Goal: p.Goal, BreakTies: p.BreakTies, Seed: p.Seed}
		for at, x := range group {
			partOf[x], courseAt[x] = part, at
			part.Courses, part.Problem.Courses = append(part.Courses, int(x)), append(part.Problem.Courses, p.Courses[x])
		}
	}
	for ta, x := range home {
		if x != Unplaced {
			part := partOf[x]
			taAt[ta] = len(part.TAs)
			part.TAs, part.Problem.TAs = append(part.TAs, ta), append(part.Problem.TAs, p.TAs[ta])
		}
	}
	for _, pair := range p.Pairs {
		if usable(pair) {
			own := partOf[pair.Course].Problem
			pair.TA, pair.Course = taAt[pair.TA], courseAt[pair.Course]
			own.Pairs = append(own.Pairs, pair)
		}
	}
	return parts
}

// union is a disjoint-set forest.
type union []int32

func newUnion(n int) union {
	u := make(union, n)
	for i := range u {
		u[i] = int32(i)
	}
	return u
}

func (u union) find(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

func (u union) join(a, b int32) { u[u.find(b)] = u.find(a) }

// group sorts items by the set that each one's node is in, keeping their order.
func (u union) group(items []int32, node func(item int32) int32) (groups [][]int32) {
	number := make([]int32, len(u))
	for _, item := range items {
		root := u.find(node(item))
		if number[root] == 0 {
			groups = append(groups, nil)
			number[root] = int32(len(groups))
		}
		groups[number[root]-1] = append(groups[number[root]-1], item)
	}
	return groups
}
