package app

import (
	"slices"

	"fairta/storage"
)

// maxHeldRows bounds the memory of the history, at about 100 bytes a row.
// Beyond it the oldest steps are forgotten, though never the latest.
const maxHeldRows = 1_000_000

// version names a state of the project. Undo returns to the earlier version,
// and no number is used twice, so equal numbers mean equal content.
type version struct{ whole, input uint64 }

// step is what one Undo takes back.
type step struct {
	label         string
	moves         []move
	before, after version
	weight        int
}

func (s *step) change() Change {
	change := Change{Label: s.label, Input: s.before.input != s.after.input}
	for _, m := range s.moves {
		if file := m.file(); file != "" && !change.Touches(file) {
			change.Files = append(change.Files, file)
		}
	}
	change.Result = change.Touches(storage.AllocationFile, storage.ResultFile)
	return change
}

func (s *step) takeBack() {
	for _, m := range slices.Backward(s.moves) {
		m.flip()
	}
}

type history struct {
	done, undone []*step
	open         *step // the step being recorded, if any
	now          version
	issued       uint64 // the highest version number so far
	weight       int    // of the steps in done
}

func (h *history) record(m move) { h.open.moves = append(h.open.moves, m) }

func (h *history) lastMove() move {
	if len(h.open.moves) == 0 {
		return nil
	}
	return h.open.moves[len(h.open.moves)-1]
}

// run records edit as one step. It returns nil when nothing changed, or when
// the edit is part of a larger step. An edit that panics changes nothing.
func (h *history) run(label string, edit func()) *step {
	if h.open != nil {
		edit()
		return nil
	}
	s := &step{label: label, before: h.now, after: h.now}
	h.open = s
	finished := false
	defer func() {
		if h.open = nil; !finished {
			s.takeBack()
		}
	}()
	edit()
	finished = true
	if len(s.moves) == 0 {
		return nil
	}
	h.issued++
	s.after.whole = h.issued
	for _, m := range s.moves {
		s.weight += 1 + m.heldRows()
		if m.file() != storage.AllocationFile && m.file() != storage.ResultFile {
			s.after.input = h.issued
		}
	}
	h.undone = nil
	h.push(s)
	for h.weight > maxHeldRows && len(h.done) > 1 {
		h.weight -= h.done[0].weight
		h.done[0], h.done = nil, h.done[1:]
	}
	return s
}

func (h *history) push(s *step) {
	h.done, h.now = append(h.done, s), s.after
	h.weight += s.weight
}

func (h *history) undo() *step {
	s := pop(&h.done)
	if s != nil {
		s.takeBack()
		h.undone, h.now = append(h.undone, s), s.before
		h.weight -= s.weight
	}
	return s
}

func (h *history) redo() *step {
	s := pop(&h.undone)
	if s != nil {
		for _, m := range s.moves {
			m.flip()
		}
		h.push(s)
	}
	return s
}

func pop(steps *[]*step) *step {
	last := len(*steps) - 1
	if last < 0 {
		return nil
	}
	s := (*steps)[last]
	*steps = slices.Delete(*steps, last, last+1)
	return s
}

func lastLabel(steps []*step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].label
}
