package solver

import "slices"

// keeper holds the best plan seen, in the exact order of faults. From a plan
// that is worse as a whole it still takes each independent piece that is no
// worse, so a large department need not be lucky everywhere at once.
type keeper struct {
	m      *market
	meter  *meter
	aim    aim
	order  order
	held   plan
	faults tally
	shares []tally // by course

	touched []int32
	saved   []tally
	stamp   []int
	epoch   int
}

func newKeeper(m *market, meter *meter, start plan, goal aim, order order) *keeper {
	k := &keeper{
		m: m, meter: meter, aim: goal, order: order, held: slices.Clone(start),
		shares: make([]tally, len(m.courses)), stamp: make([]int, len(m.courses)),
	}
	for x := range k.shares {
		k.shares[x], _ = m.courseFaults(int32(x), start, goal)
		k.faults.add(&k.shares[x], 1)
	}
	for _, o := range start {
		k.countUnplaced(&k.faults, o, 1)
	}
	meter.work += 2 * int64(len(m.options))
	return k
}

func (k *keeper) countUnplaced(faults *tally, o int32, times int64) {
	if k.m.options[o].course == k.m.nowhere() {
		k.m.ownFaults(faults, o, times)
	}
}

// offer takes what is good in another plan.
func (k *keeper) offer(other plan) {
	m := k.m
	var movers []int32
	links := newUnion(len(m.courses))
	for ta, o := range other {
		if was := k.held[ta]; was != o {
			movers = append(movers, int32(ta))
			if from, to := m.options[was].course, m.options[o].course; max(from, to) != m.nowhere() {
				links.join(from, to)
			}
		}
	}
	k.meter.work += int64(len(other) + 4*len(movers))
	if len(movers) == 0 {
		return
	}
	courseOf := func(ta int32) int32 { return min(m.options[k.held[ta]].course, m.options[other[ta]].course) }
	pieces := links.group(movers, courseOf)

	// A piece that moves a cutoff belongs with those that change who envies it.
	mine, theirs := m.lowestLevels(k.held), m.lowestLevels(other)
	for _, ta := range movers {
		a, b := m.options[k.held[ta]].tier, m.options[other[ta]].tier
		for _, opt := range m.options[min(a, b):max(a, b)] {
			x := opt.course
			if mine[x] != theirs[x] && min(mine[x], theirs[x]) <= opt.level && opt.level <= max(mine[x], theirs[x]) {
				links.join(courseOf(ta), x)
			}
		}
	}
	clusters := links.group(movers, courseOf)
	for _, cluster := range clusters {
		k.try(cluster, other)
	}
	if len(pieces) > len(clusters) {
		for _, piece := range pieces {
			k.try(piece, other)
		}
	}
}

// try moves some TAs to where another plan has them, if that is no worse.
func (k *keeper) try(movers []int32, other plan) {
	m := k.m
	if k.held[movers[0]] == other[movers[0]] {
		return
	}
	k.epoch++
	k.touched, k.saved = k.touched[:0], k.saved[:0]
	faults, left := k.faults, make([]int32, len(movers))
	for i, ta := range movers {
		was, o := k.held[ta], other[ta]
		left[i], k.held[ta] = was, o
		k.countUnplaced(&faults, was, -1)
		k.countUnplaced(&faults, o, 1)
		for _, opt := range m.options[m.options[min(was, o)].tier : max(was, o)+1] {
			if x := opt.course; x != m.nowhere() && k.stamp[x] != k.epoch {
				k.stamp[x], k.touched = k.epoch, append(k.touched, x)
			}
		}
	}
	for _, x := range k.touched {
		share, _ := m.courseFaults(x, k.held, k.aim)
		k.saved = append(k.saved, share)
		faults.add(&k.shares[x], -1)
		faults.add(&share, 1)
		k.meter.work += 2*int64(len(m.courses[x].applicants)) + 10
	}
	if k.order.compare(&faults, &k.faults) > 0 {
		for i, ta := range movers {
			k.held[ta] = left[i]
		}
		return
	}
	k.faults = faults
	for i, x := range k.touched {
		k.shares[x] = k.saved[i]
	}
}
