package solver

import (
	"math/bits"
	"slices"
)

// teamList holds the teams that one course of the subset search may take.
type teamList struct {
	meter *meter
	teams []team
	// A TA outside the team is sure to envy the course if they are in ifUsed
	// and an earlier course took them, or in ifFree and none did.
	ifUsed, ifFree taSet
	// By the team's cutoff: the envious TAs whose complaint is higher-grade, and
	// those who have any complaint, beyond what the options' costs count.
	newHigher, newAny []taSet
	higherAt, equalAt int // places in a cost
}

type team struct {
	members taSet
	cutoff  int32
	cost    cost
}

func (s *subsetSearch) teamsAt(stage int, options []cost) *teamList {
	m, x := s.m, s.courses[stage]
	course, hi := &m.courses[x], s.hi[x]
	list := &teamList{
		meter: s.meter, newHigher: make([]taSet, hi+1), newAny: make([]taSet, hi+1),
		higherAt: slices.Index(s.order, faultHigher), equalAt: slices.Index(s.order, faultEqual),
	}
	for _, o := range course.from(s.lo[x]) {
		opt := &m.options[o]
		ta := taSet(1) << opt.ta
		earlier, later := s.contentElsewhere(stage, o)
		if !earlier {
			list.ifUsed |= ta
		}
		if !later {
			list.ifFree |= ta
		}
		for cutoff := s.lo[x]; cutoff <= min(hi, opt.level); cutoff++ {
			var beyond tally
			if opt.countBeyond(&beyond, cutoff, hi); beyond[faultHigher] > 0 {
				list.newHigher[cutoff] |= ta
			}
			if beyond[faultHigher]+beyond[faultEqual] > 0 {
				list.newAny[cutoff] |= ta
			}
		}
	}

	var grow func(t team, candidates []int32, room int32, points Number)
	grow = func(t team, candidates []int32, room int32, points Number) {
		if t.cutoff <= hi {
			own := s.costOf(&tally{faultEmpty: int64(room), faultShort: int64(s.aim.shortfall(x, points, room == 0))})
			list.teams = append(list.teams, team{t.members, t.cutoff, own.plus(&t.cost)})
		}
		for i := 0; i < len(candidates) && room > 0; i++ {
			opt := &m.options[candidates[i]]
			larger := team{t.members | 1<<opt.ta, min(t.cutoff, opt.level), t.cost.plus(&options[candidates[i]])}
			grow(larger, candidates[i+1:], room-1, points+opt.rating)
		}
	}
	grow(team{cutoff: course.levels()}, course.from(s.lo[x]), course.open, 0)
	s.meter.work += 20*int64(len(list.teams)) + 4*int64(len(m.options))
	return list
}

// contentElsewhere reports whether an earlier, and a later, course could give an
// option's TA something that they wish for as much.
func (s *subsetSearch) contentElsewhere(stage int, o int32) (earlier, later bool) {
	m := s.m
	for _, other := range m.options[m.first[m.options[o].ta]:m.options[o].worse] {
		if other.level >= s.lo[other.course] {
			at := s.stageOf[other.course]
			earlier, later = earlier || at < stage, later || at > stage
		}
	}
	return earlier, later
}

// sureToEnvy reports whether the bound knows that a TA envies an option under this plan.
func (s *subsetSearch) sureToEnvy(stage int, o int32, held plan) bool {
	earlier, later := s.contentElsewhere(stage, o)
	if x := s.m.options[held[s.m.options[o].ta]].course; x != s.m.nowhere() && s.stageOf[x] < stage {
		return !earlier
	}
	return !later
}

// each visits the teams that are free, with their costs.
func (l *teamList) each(used taSet, visit func(members taSet, own cost)) {
	envious := l.ifUsed&used | l.ifFree&^used
	l.meter.work += int64(len(l.teams))/4 + 1
	for i := range l.teams {
		t := &l.teams[i]
		if t.members&used != 0 {
			continue
		}
		own, outside := t.cost, envious&^t.members
		higher := int64(bits.OnesCount16(uint16(outside & l.newHigher[t.cutoff])))
		own[l.higherAt] += higher
		own[l.equalAt] += int64(bits.OnesCount16(uint16(outside&l.newAny[t.cutoff]))) - higher
		l.meter.work += 6
		visit(t.members, own)
	}
}
