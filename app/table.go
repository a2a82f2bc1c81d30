package app

import (
	"slices"

	"fairta/storage"
)

// A move is one reversible change of the project. It holds only the rows that
// are not in the project at present, so flip both undoes and redoes it.
type move interface {
	flip()
	file() storage.File
	// heldRows is the move's cost in memory.
	heldRows() int
}

// index lists, for each key, the rows that have it, in ascending order.
// A key with no rows is absent.
type index[T any] struct {
	key  func(*T) string
	rows map[string][]int32 // nil until it is next needed
}

// build counts first, so that all the lists fit one array with none to spare.
func (x *index[T]) build(rows []T) {
	var keys []string
	var sizes []int
	numbers, numberOf := map[string]int32{}, make([]int32, len(rows))
	for i := range rows {
		key := x.key(&rows[i])
		if i > 0 && key == keys[numberOf[i-1]] {
			numberOf[i] = numberOf[i-1]
		} else if number, known := numbers[key]; known {
			numberOf[i] = number
		} else {
			numberOf[i], numbers[key] = int32(len(keys)), int32(len(keys))
			keys, sizes = append(keys, key), append(sizes, 0)
		}
		sizes[numberOf[i]]++
	}
	lists, room := make([][]int32, len(keys)), make([]int32, len(rows))
	for number, size := range sizes {
		lists[number], room = room[:0:size], room[size:]
	}
	for i, number := range numberOf {
		lists[number] = append(lists[number], int32(i))
	}
	x.rows = make(map[string][]int32, len(keys))
	for number, key := range keys {
		x.rows[key] = lists[number]
	}
}

func (x *index[T]) add(row *T, at int) {
	if x.rows == nil {
		return
	}
	key := x.key(row)
	place, _ := slices.BinarySearch(x.rows[key], int32(at))
	x.rows[key] = slices.Insert(x.rows[key], place, int32(at))
}

func (x *index[T]) remove(row *T, at int) {
	if x.rows == nil {
		return
	}
	key := x.key(row)
	if len(x.rows[key]) == 1 {
		delete(x.rows, key)
		return
	}
	place, _ := slices.BinarySearch(x.rows[key], int32(at))
	x.rows[key] = slices.Delete(x.rows[key], place, place+1)
}

// table is one slice of the project with its indexes. Every change goes
// through it, which keeps the indexes true and tells the history.
type table[T comparable] struct {
	name    storage.File
	rows    *[]T
	indexes []*index[T]
	history *history
	readers *int // how many loans share the rows' array
}

func newTable[T comparable](h *history, name storage.File, rows *[]T) *table[T] {
	return &table[T]{name: name, rows: rows, history: h, readers: new(int)}
}

// own leaves a shared array to its readers. It comes before every change.
func (t *table[T]) own() {
	if *t.readers > 0 {
		*t.rows, t.readers = slices.Clone(*t.rows), new(int)
	}
}

func (t *table[T]) indexBy(key func(*T) string) *index[T] {
	x := &index[T]{key: key}
	t.indexes = append(t.indexes, x)
	return x
}

// lookup returns the rows with the key. The next change spoils the result.
func (t *table[T]) lookup(x *index[T], key string) []int32 {
	if x.rows == nil {
		x.build(*t.rows)
	}
	return x.rows[key]
}

func (t *table[T]) dropIndexes() {
	for _, x := range t.indexes {
		x.rows = nil
	}
}

func (t *table[T]) len() int     { return len(*t.rows) }
func (t *table[T]) at(row int) T { return (*t.rows)[row] }

func (t *table[T]) set(row int, value T) {
	if t.at(row) != value {
		t.splice(row, 1, []T{value})
	}
}

func (t *table[T]) add(value T) { t.splice(t.len(), 0, []T{value}) }

// replace makes the table equal to rows. It keeps, for undoing, only the
// stretch that differs.
func (t *table[T]) replace(rows []T) {
	old, start := *t.rows, 0
	for len(old) > 0 && len(rows) > 0 && old[0] == rows[0] {
		old, rows, start = old[1:], rows[1:], start+1
	}
	for len(old) > 0 && len(rows) > 0 && old[len(old)-1] == rows[len(rows)-1] {
		old, rows = old[:len(old)-1], rows[:len(rows)-1]
	}
	if len(old)+len(rows) > 0 {
		t.splice(start, len(old), rows)
	}
}

// remove deletes the rows and keeps the order of the rest.
func (t *table[T]) remove(rows []int) {
	if len(rows) == 0 {
		return
	}
	rows = slices.Compact(slices.Sorted(slices.Values(rows)))
	m := &sieve[T]{table: t, places: rows}
	m.flip()
	t.history.record(m)
}

// fewRows is the most rows for which mending the indexes beats rebuilding them.
const fewRows = 64

// removeUnordered deletes rows from a table whose order means nothing. Filling
// each gap from the end keeps clearing a cell independent of the table's size.
func (t *table[T]) removeUnordered(rows []int) {
	if len(rows) > fewRows {
		t.remove(rows)
		return
	}
	for _, row := range slices.Backward(slices.Compact(slices.Sorted(slices.Values(rows)))) {
		last := t.len() - 1
		t.set(row, t.at(last))
		t.splice(last, 1, nil)
	}
}

func (t *table[T]) splice(start, count int, rows []T) {
	m := &splice[T]{table: t, start: start, count: count, held: rows}
	m.flip()
	// A paste changes row after row; joined, they cost one move.
	if last, ok := t.history.lastMove().(*splice[T]); ok && last.table == t && last.start+last.count == start {
		last.count += m.count
		last.held = append(last.held, m.held...)
		return
	}
	t.history.record(m)
}

// splice exchanges the count rows from start for the held ones.
type splice[T comparable] struct {
	table        *table[T]
	start, count int
	held         []T
}

func (m *splice[T]) file() storage.File { return m.table.name }
func (m *splice[T]) heldRows() int      { return len(m.held) }

func (m *splice[T]) flip() {
	t, end := m.table, m.start+m.count
	t.own()
	leaving := slices.Clone((*t.rows)[m.start:end])
	laterRowsShift := m.count != len(m.held) && end < t.len()
	if laterRowsShift || max(m.count, len(m.held)) > fewRows {
		t.dropIndexes()
	}
	for _, x := range t.indexes {
		for i := range leaving {
			x.remove(&leaving[i], m.start+i)
		}
		for i := range m.held {
			x.add(&m.held[i], m.start+i)
		}
	}
	*t.rows = slices.Replace(*t.rows, m.start, end, m.held...)
	m.count, m.held = len(m.held), leaving
}

// sieve takes scattered rows out of a table, or puts them back.
type sieve[T comparable] struct {
	table  *table[T]
	places []int // ascending, in the table that has the rows
	held   []T   // nil while the table has them
}

func (m *sieve[T]) file() storage.File { return m.table.name }
func (m *sieve[T]) heldRows() int      { return len(m.held) }

func (m *sieve[T]) flip() {
	m.table.own()
	m.table.dropIndexes()
	if m.held == nil {
		m.takeOut()
	} else {
		m.putBack()
	}
}

func (m *sieve[T]) takeOut() {
	rows := *m.table.rows
	kept := rows[:0]
	for i, row := range rows {
		if next := len(m.held); next < len(m.places) && m.places[next] == i {
			m.held = append(m.held, row)
		} else {
			kept = append(kept, row)
		}
	}
	clear(rows[len(kept):])
	*m.table.rows = kept
}

func (m *sieve[T]) putBack() {
	rows := append(*m.table.rows, m.held...)
	waiting := len(m.held)
	for i := len(rows) - 1; waiting > 0; i-- {
		if m.places[waiting-1] == i {
			waiting--
			rows[i] = m.held[waiting]
		} else {
			rows[i] = rows[i-waiting]
		}
	}
	*m.table.rows, m.held = rows, nil
}

// exchange swaps a value that is not a table for the held one.
type exchange[T any] struct {
	about storage.File // the table that looks different for it, if any
	place *T
	held  T
}

func (m *exchange[T]) file() storage.File { return m.about }
func (m *exchange[T]) heldRows() int      { return 1 }
func (m *exchange[T]) flip()              { *m.place, m.held = m.held, *m.place }

func assign[T any](h *history, about storage.File, place *T, value T) {
	m := &exchange[T]{about: about, place: place, held: value}
	m.flip()
	h.record(m)
}
