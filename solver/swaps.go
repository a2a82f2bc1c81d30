package solver

import "slices"

// swapper is simulated annealing over short chains of TAs who take each other's
// seats. It moves cutoffs far less well than the annealer, but it sees each
// course's true shortfall where the flow sees only a rate, so it does better
// when many courses are near their target.
type swapper struct {
	m       *market
	meter   *meter
	dice    dice
	weights weights
	aim     aim

	held   plan
	teams  [][]int32 // by course: the options held
	cutoff []int32   // by course: its lowest level held
	points []Number
	short  []int64 // by course, weighted
	own    []int64 // by option
	total  int64   // the weighted faults; only its changes mean anything

	// pressure multiplies each course's shortfall, in shares.
	pressure []int64
	steps    int

	chain, left []int32
}

const longestChain = 4

func newSwapper(m *market, meter *meter, seed dice) *swapper {
	return &swapper{m: m, meter: meter, dice: seed}
}

func (s *swapper) begin(c cooling, k *keeper) bool {
	m, n := s.m, len(s.m.courses)
	s.weights, s.aim, s.held, s.cutoff = c.weights, k.aim, slices.Clone(k.held), m.lowestLevels(k.held)
	s.teams, s.points, s.short, s.own = make([][]int32, n), make([]Number, n), make([]int64, n), make([]int64, len(m.options))
	s.pressure = slices.Repeat([]int64{whole}, n)
	for o := range s.own {
		s.own[o] = s.weights.own(m, int32(o))
	}
	for _, o := range s.held {
		if opt := &m.options[o]; opt.course != m.nowhere() {
			s.teams[opt.course] = append(s.teams[opt.course], o)
			s.points[opt.course] += opt.rating
		}
	}
	for x := range m.nowhere() {
		s.countShortfall(x)
	}
	s.meter.work += 3 * int64(len(m.options))
	return len(m.tas) > 0 && n > 0
}

func (s *swapper) current() plan { return s.held }

func (s *swapper) step(heat int64) {
	if s.steps++; s.steps%(10*len(s.pressure)) == 0 {
		s.press()
	}
	if s.meter.work += 15; !s.drawChain() {
		return
	}
	limit := s.total + s.dice.exponential(heat)
	s.left = s.left[:0]
	for _, o := range s.chain {
		s.left = append(s.left, s.held[s.m.options[o].ta])
	}
	if s.apply(s.chain, s.left); s.total > limit {
		s.apply(s.left, s.chain)
	}
}

// press makes a shortfall weigh more the longer it lasts. That passes it from
// course to course, until it reaches one that can be rid of it.
func (s *swapper) press() {
	for x := range s.m.nowhere() {
		if s.short[x] > 0 {
			s.pressure[x] += whole / 10
		}
		s.pressure[x] -= (s.pressure[x] - whole) / 32
		s.countShortfall(x)
	}
}

// drawChain draws options whose TAs displace one another, and that fill as many
// seats as before. It reports false if the chain does not close.
func (s *swapper) drawChain() bool {
	m := s.m
	ta := int32(s.dice.below(len(m.tas)))
	origin := m.options[s.held[ta]].course
	s.chain = s.chain[:0]
	for {
		o := s.drawOption(ta, origin)
		if o == noOption {
			return false
		}
		s.chain = append(s.chain, o)
		switch x := m.options[o].course; {
		case x == origin:
			return true
		case x == m.nowhere():
			return s.refill(origin)
		case len(s.teams[x]) < int(m.courses[x].open) && s.dice.percent(50):
			return !slices.ContainsFunc(s.chain[:len(s.chain)-1], func(o int32) bool { return m.options[o].course == x })
		case len(s.teams[x]) == 0 || len(s.chain) == longestChain:
			return false
		default:
			if ta = m.options[s.teams[x][s.dice.below(len(s.teams[x]))]].ta; s.inChain(ta) {
				return false
			}
		}
	}
}

func (s *swapper) inChain(ta int32) bool {
	return slices.ContainsFunc(s.chain, func(o int32) bool { return s.m.options[o].ta == ta })
}

// drawOption likes an option that closes the chain. It often passes over those
// that would lower a cutoff or raise a higher-grade complaint.
func (s *swapper) drawOption(ta, origin int32) int32 {
	m := s.m
	chosen, seen, end := int32(noOption), 0, m.first[ta+1]
	lowers, envies := s.dice.percent(80), s.dice.percent(35)
	for o := m.first[ta]; o < end; o++ {
		opt := &m.options[o]
		s.meter.work += 2
		margin := int32(0)
		if opt.course != m.nowhere() {
			margin = opt.level - s.cutoff[opt.course]
		}
		if o == s.held[ta] || margin < 0 && !lowers {
			continue
		}
		if margin > 0 && !envies {
			end = min(end, max(opt.worse, m.options[s.held[ta]].worse))
		}
		if opt.course == origin && s.dice.percent(80) {
			return o
		}
		if seen++; s.dice.below(seen) == 0 {
			chosen = o
		}
	}
	return chosen
}

// refill ends a chain by bringing an unplaced TA into the seat left first.
func (s *swapper) refill(x int32) bool {
	m := s.m
	applicants := m.courses[x].from(max(0, s.cutoff[x]-int32(s.dice.below(2))))
	start := s.dice.below(len(applicants))
	for i := range applicants {
		s.meter.work++
		if o := applicants[(start+i)%len(applicants)]; s.held[m.options[o].ta] == m.unplaced(m.options[o].ta) {
			s.chain = append(s.chain, o)
			return true
		}
	}
	return false
}

// apply moves each TA from one option to another.
func (s *swapper) apply(to, from []int32) {
	m := s.m
	for i, o := range to {
		was, now := &m.options[from[i]], &m.options[o]
		s.held[now.ta] = o
		s.total += s.own[o] - s.own[from[i]]
		var envy int64
		for between := min(was.tier, now.tier); between < max(was.tier, now.tier); between++ {
			envy += s.weights.complaint(&m.options[between], s.cutoff[m.options[between].course])
		}
		if now.tier < was.tier {
			envy = -envy
		}
		s.total += envy
		if x := was.course; x != m.nowhere() {
			team := s.teams[x]
			team[slices.Index(team, from[i])] = team[len(team)-1]
			s.teams[x], s.points[x] = team[:len(team)-1], s.points[x]-was.rating
		}
		if x := now.course; x != m.nowhere() {
			s.teams[x], s.points[x] = append(s.teams[x], o), s.points[x]+now.rating
		}
		s.meter.work += 16 + int64(max(was.tier-now.tier, now.tier-was.tier))
	}
	for i, o := range to {
		s.review(m.options[o].course)
		s.review(m.options[from[i]].course)
	}
}

// review brings a course's cutoff and shortfall up to date with its team.
func (s *swapper) review(x int32) {
	m := s.m
	if x == m.nowhere() {
		return
	}
	s.countShortfall(x)
	was, cutoff := s.cutoff[x], m.courses[x].levels()
	for _, o := range s.teams[x] {
		cutoff = min(cutoff, m.options[o].level)
	}
	if s.meter.work += 4 + int64(len(s.teams[x])); cutoff == was {
		return
	}
	s.cutoff[x] = cutoff
	for _, o := range m.courses[x].between(min(was, cutoff), max(was, cutoff)+1) {
		if opt := &m.options[o]; s.held[opt.ta] >= opt.worse {
			s.total += s.weights.complaint(opt, cutoff) - s.weights.complaint(opt, was)
		}
		s.meter.work += 2
	}
}

func (s *swapper) countShortfall(x int32) {
	short := s.weights.shortfall(s.aim.shortfall(x, s.points[x], len(s.teams[x]) == int(s.m.courses[x].open)))
	short = short * s.pressure[x] / whole
	s.total += short - s.short[x]
	s.short[x] = short
}
