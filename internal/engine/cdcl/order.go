package cdcl

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
)

const (
	// scoreDecay is what a conflict counts for beside the next one: CaDiCaL's default for scorefactor.
	// The increment grows instead of every score shrinking.
	scoreDecay = 0.95
	// At maxScore all scores are scaled down, far below the largest float64.
	maxScore = 1e150

	nowhere = -1
)

// order ranks the variables for decisions: by the time of their last conflict in focused mode, and
// by a decaying count of conflicts in stable mode.
type order struct {
	stable bool

	// Focused mode: a doubly linked queue.
	links  []link
	stamps []int64 // when each variable last moved to the front
	front  int32   // the variable with the latest stamp
	cursor int32   // all variables with later stamps are assigned
	clock  int64
	keys   []uint64 // scratch space

	// Stable mode: a binary heap, the highest score on top.
	scores    []float64
	heap      []int32
	slots     []int32 // each variable's place in the heap, or nowhere
	increment float64
}

type link struct{ earlier, later int32 }

func newOrder() order { return order{front: nowhere, cursor: nowhere, increment: 1} }

func (o *order) add(v int32) {
	o.links = append(o.links, link{})
	o.stamps = append(o.stamps, 0)
	o.scores = append(o.scores, 0)
	o.slots = append(o.slots, nowhere)
	o.enqueue(v)
	o.cursor = v
	if o.stable {
		o.push(v)
	}
}

func (o *order) enqueue(v int32) {
	o.links[v] = link{o.front, nowhere}
	if o.front != nowhere {
		o.links[o.front].later = v
	}
	o.clock++
	o.front = v
	o.stamps[v] = o.clock
}

func (o *order) moveToFront(v int32) {
	if v == o.front {
		return
	}
	l := o.links[v]
	o.links[l.later].earlier = l.earlier
	if l.earlier != nowhere {
		o.links[l.earlier].later = l.later
	}
	o.enqueue(v)
}

// release makes the variables of the literals available for decisions again.
func (o *order) release(lits []Lit) {
	if o.stable {
		for _, l := range lits {
			if o.slots[l.Var()] == nowhere {
				o.push(l.Var())
			}
		}
		return
	}
	latest := o.stamps[o.cursor]
	for _, l := range lits {
		if stamp := o.stamps[l.Var()]; stamp > latest {
			o.cursor, latest = l.Var(), stamp
		}
	}
}

func (o *order) stabilize() {
	o.stable = true
	for v := o.front; v != nowhere; v = o.links[v].earlier {
		o.push(v)
	}
}

func (o *order) push(v int32) {
	o.heap = append(o.heap, v)
	o.raise(v, int32(len(o.heap)-1))
}

// raise puts v at the given slot or above it.
func (o *order) raise(v, slot int32) {
	score := o.scores[v]
	for slot > 0 {
		parent := o.heap[(slot-1)>>1]
		if o.scores[parent] >= score {
			break
		}
		o.place(parent, slot)
		slot = (slot - 1) >> 1
	}
	o.place(v, slot)
}

func (o *order) place(v, slot int32) {
	o.heap[slot] = v
	o.slots[v] = slot
}

// pop removes the top of the heap, and lets the last variable sink from there.
func (o *order) pop() {
	o.slots[o.heap[0]] = nowhere
	size := int32(len(o.heap) - 1)
	v := o.heap[size]
	o.heap = o.heap[:size]
	if size == 0 {
		return
	}
	slot, score := int32(0), o.scores[v]
	for child := int32(1); child < size; child = 2*slot + 1 {
		if child+1 < size && o.scores[o.heap[child+1]] > o.scores[o.heap[child]] {
			child++
		}
		if o.scores[o.heap[child]] <= score {
			break
		}
		o.place(o.heap[child], slot)
		slot = child
	}
	o.place(v, slot)
}

// bump moves up the variables of a conflict, which are all assigned.
func (s *Solver) bump(vars []int32) {
	s.work += bumpWork * work.Units(len(vars))
	if s.order.stable {
		s.order.bumpScores(vars)
	} else {
		s.order.bumpToFront(vars)
	}
}

// bumpToFront keeps the order that the variables have among themselves.
func (o *order) bumpToFront(vars []int32) {
	// A key holds a stamp and its variable, since plain numbers sort fastest.
	n := uint64(len(o.stamps))
	o.keys = o.keys[:0]
	for _, v := range vars {
		o.keys = append(o.keys, uint64(o.stamps[v])*n+uint64(v))
	}
	slices.Sort(o.keys)
	for _, key := range o.keys {
		o.moveToFront(int32(key % n))
	}
	o.cursor = o.front
}

func (o *order) bumpScores(vars []int32) {
	for _, v := range vars {
		o.scores[v] += o.increment
		if o.slots[v] != nowhere {
			o.raise(v, o.slots[v])
		}
	}
	o.increment /= scoreDecay
	if o.increment > maxScore {
		for v := range o.scores {
			o.scores[v] /= maxScore
		}
		o.increment /= maxScore
	}
}

// nextVariable returns the best open variable. There must be one.
func (s *Solver) nextVariable() int32 {
	o := &s.order
	if o.stable {
		for s.values[Positive(o.heap[0])] != 0 {
			o.pop()
			s.work += heapPopWork
		}
		return o.heap[0]
	}
	skipped := 0
	for ; s.values[Positive(o.cursor)] != 0; skipped++ {
		o.cursor = o.links[o.cursor].earlier
	}
	s.work += queueWalkWork(skipped)
	return o.cursor
}

// outranks reports whether u would be decided before v.
func (o *order) outranks(u, v int32) bool {
	if o.stable {
		return o.scores[u] > o.scores[v]
	}
	return o.stamps[u] > o.stamps[v]
}
