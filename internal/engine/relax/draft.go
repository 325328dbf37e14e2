package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A draft is the map under repair. Each of its clashes is a pair of the relaxation, or involves a
// concept in one of its queues.
type draft struct {
	part   *space.Part
	finder space.Finder
	meter  *meter

	sets      [][]int32
	changed   queue // by the search
	unchecked queue // as they came from the hints

	holders []int32
	buffer  bitset.Set
}

func newDraft(part *space.Part, k int, m *meter) *draft {
	n := part.Concepts()
	d := &draft{
		part: part, finder: part.NewFinder(), meter: m,
		sets: make([][]int32, n), changed: newQueue(n), unchecked: newQueue(n), buffer: bitset.New(part.Elements()),
	}
	slab := make([]int32, n*k)
	for c := range d.sets {
		d.sets[c] = slab[c*k : c*k : (c+1)*k]
		d.unchecked.push(int32(c))
	}
	return d
}

// teach gives c new examples, and puts it into the queue if they differ from the old.
func (d *draft) teach(c int32, examples []int32, q *queue) {
	old := d.sets[c]
	if len(old) != len(examples) || slices.ContainsFunc(examples, func(e int32) bool { return !slices.Contains(old, e) }) {
		d.sets[c] = append(old[:0], examples...)
		q.push(c)
	}
}

// holding returns the concepts that hold the examples. The list is valid until the next call.
func (d *draft) holding(examples []int32) []int32 {
	if len(examples) == 0 {
		d.holders = d.holders[:0]
		for other := range d.sets {
			d.holders = append(d.holders, int32(other))
		}
	} else {
		d.holders = d.finder.Holders(examples, int32(len(d.sets)), d.holders[:0])
	}
	d.meter.charge(10 + len(d.holders) + len(d.sets)*len(examples)>>7)
	return d.holders
}

// clashes returns the concepts that clash with c, whose row is given.
func (d *draft) clashes(c int32, row bitset.Set) []int32 {
	return slices.DeleteFunc(d.holding(d.sets[c]), func(other int32) bool { return other == c || !row.HasAll(d.sets[other]) })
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
