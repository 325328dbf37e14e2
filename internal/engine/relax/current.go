package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A currentMap is the map under repair. Each of its clashes is a pair of the relaxation, or involves
// a concept in one of its queues. So once the relaxation is solved and the queues are empty, it has
// no clash.
type currentMap struct {
	finder space.Finder
	meter  *work.Meter

	teaching  [][]int32
	changed   queue // by a solution
	unchecked queue // as they came from the hints

	holderBuffer []int32
	rowBuffer    bitset.Set
}

func newCurrentMap(part *space.Part, k int, m *work.Meter) *currentMap {
	n := part.Concepts()
	current := &currentMap{
		finder:    part.NewFinder(),
		meter:     m,
		teaching:  make([][]int32, n),
		changed:   newQueue(n),
		unchecked: newQueue(n),
		rowBuffer: bitset.New(part.Elements()),
	}
	store := make([]int32, n*k)
	for c := range n {
		current.teaching[c] = store[c*k : c*k : (c+1)*k]
		current.unchecked.push(int32(c))
	}
	return current
}

// teach gives c new examples, and puts it into the queue if they differ from the old.
func (m *currentMap) teach(c int32, examples []int32, q *queue) {
	old := m.teaching[c]
	isNew := func(e int32) bool { return !slices.Contains(old, e) }
	if len(old) != len(examples) || slices.ContainsFunc(examples, isNew) {
		m.teaching[c] = append(old[:0], examples...)
		q.push(c)
	}
}

// holders returns the concepts that hold the examples. The list is valid until the next call.
func (m *currentMap) holders(examples []int32) []int32 {
	holders := m.holderBuffer[:0]
	concepts := int32(len(m.teaching))
	if len(examples) == 0 {
		for c := range concepts {
			holders = append(holders, c)
		}
	} else {
		holders = m.finder.Holders(examples, concepts, holders)
	}
	m.holderBuffer = holders
	m.meter.Charge(holdersWork(int(concepts), len(examples), len(holders)))
	return holders
}

// clashes returns the concepts that clash with c, whose row is given.
func (m *currentMap) clashes(c int32, row bitset.Set) []int32 {
	isNoRival := func(d int32) bool { return d == c || !row.HasAll(m.teaching[d]) }
	return slices.DeleteFunc(m.holders(m.teaching[c]), isNoRival)
}

// A queue holds each concept at most once.
type queue struct {
	items  []int32
	queued bitset.Set
}

func newQueue(concepts int) queue { return queue{queued: bitset.New(concepts)} }

func (q *queue) size() int { return len(q.items) }

func (q *queue) push(c int32) {
	if !q.queued.Has(c) {
		q.queued.Add(c)
		q.items = append(q.items, c)
	}
}

func (q *queue) pop() int32 {
	c := q.items[0]
	q.items = q.items[1:]
	q.queued.Remove(c)
	return c
}
