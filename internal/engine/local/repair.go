package local

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A Repair is a local search for a map of dimension k. It keeps at most k examples for each
// concept and removes clashes by exchanging one example at a time. A pair that no exchange
// separates with profit grows heavier, until separating it is worth other clashes.
type Repair struct {
	// Teaching is the current map, which may have clashes.
	Teaching [][]int32

	space space.Space
	k     int
	rng   *rand.Rand
	near  neighborhood
	work  int64 // done beyond what was given, in operations of about 2 ns
	steps int64

	clashes  [][]int32 // for each concept, those it clashes with
	troubled []int32   // the concepts with a clash
	place    []int32   // one more than each concept's position in troubled
	changed  []change

	weights pairWeights
	scores  scores
	list    []int32
	own     bitset.Set
	other   bitset.Set
	pending []int32 // concepts whose clashes are not known yet
}

// A change is the latest exchange at a concept, which is not undone at once.
type change struct {
	step           int64
	added, removed int32
}

// A move puts an example into a slot of a concept's teaching set.
type move struct {
	concept, example int32
	slot             int
	cost             int64 // the change in the weight of all clashes
}

// tenure is the number of steps for which an exchange is not undone.
const tenure = 3

// NewRepair starts from a map with no clash, cut down to k examples a concept.
func NewRepair(s space.Space, start [][]int32, k int, seed uint64) *Repair {
	m := s.Concepts()
	r := &Repair{
		Teaching: make([][]int32, m), space: s, k: k, rng: rand.New(rand.NewPCG(seed, uint64(k))),
		clashes: make([][]int32, m), place: make([]int32, m), changed: make([]change, m),
		weights: newPairWeights(m), scores: newScores(s.Elements()),
		own: bitset.New(s.Elements()), other: bitset.New(s.Elements()),
	}
	store := make([]int32, m*k)
	for c, examples := range start {
		r.Teaching[c] = append(store[c*k:c*k:c*k+k], examples[:min(k, len(examples))]...)
		r.changed[c].step = -1 << 40
		if len(examples) > k {
			r.pending = append(r.pending, int32(c))
		}
	}
	r.near = newNeighborhood(s, r.Teaching, &r.work)
	return r
}

// Run goes on for about the given work, at a unit a nanosecond, and reports whether the map has
// no clash.
func (r *Repair) Run(ctx context.Context, budget work.Units) bool {
	for r.work -= int64(budget) / 2; len(r.pending) > 0 || len(r.troubled) > 0; r.steps++ {
		if r.work >= 0 || r.steps&15 == 0 && ctx.Err() != nil {
			return false
		}
		if last := len(r.pending) - 1; last >= 0 {
			r.recount(r.pending[last])
			r.pending = r.pending[:last]
			continue
		}
		r.step()
	}
	return true
}

// Adopt replaces the teaching sets of the concepts for which teaching has one.
func (r *Repair) Adopt(teaching [][]int32) {
	for c, examples := range teaching {
		if len(examples) > 0 && !slices.Equal(examples, r.Teaching[c]) {
			r.near.forget(int32(c))
			r.Teaching[c] = append(r.Teaching[c][:0], examples...)
			r.near.learn(int32(c))
			r.pending = append(r.pending, int32(c))
		}
	}
}

// Troubled returns the number of concepts that clash.
func (r *Repair) Troubled() int { return len(r.troubled) + len(r.pending) }

// EachClash calls visit with every pair that clashes now or has kept clashing, and its weight.
func (r *Repair) EachClash(visit func(a, b int32, weight int64)) {
	for _, c := range r.weights.heavy {
		for _, entry := range r.weights.extra[c] {
			if c < entry.other {
				visit(c, entry.other, 1+int64(entry.weight))
			}
		}
	}
	for _, c := range r.troubled {
		for _, d := range r.clashes[c] {
			if c < d && r.weights.find(c, d) < 0 {
				visit(c, d, 1)
			}
		}
	}
}

func (r *Repair) step() {
	a := r.troubled[r.rng.IntN(len(r.troubled))]
	b := r.clashes[a][r.rng.IntN(len(r.clashes[a]))]
	best := r.bestMove(a, b)
	if best.cost >= 0 {
		if other := r.bestMove(b, a); other.cost < best.cost {
			best = other
		}
	}
	if best.cost < 0 {
		r.apply(best)
	} else {
		r.weights.raise(a, b)
	}
}

const noMove = 1 << 60

// bestMove returns the cheapest exchange at c that excludes its partner in a clash.
func (r *Repair) bestMove(c, partner int32) move {
	best := move{cost: noMove}
	recent := r.steps-r.changed[c].step <= tenure
	r.own.AndNot(r.space.Row(c, r.own), r.space.Row(partner, r.other))
	if recent && r.changed[c].removed >= 0 {
		r.own.Remove(r.changed[c].removed)
	}
	r.work += 60 + 4*int64(len(r.own))
	if !r.scores.start(r.own) {
		return best
	}
	r.weights.spread(c)
	defer r.weights.gather(c)
	r.work += 2 * int64(len(r.weights.extra[c]))

	var now int64
	for _, d := range r.clashes[c] {
		now += r.weights.of(d)
		r.work += r.scores.add(r.space.Row(d, r.other), r.weights.of(d))
	}
	r.scores.save()
	size := len(r.Teaching[c])
	if size < r.k {
		cost, v := r.scores.least(r.rng)
		return move{c, v, size, cost - now}
	}
	for i, first := 0, r.rng.IntN(size); i < size && best.cost > -now; i++ {
		slot := (first + i) % size
		if recent && size > 1 && r.Teaching[c][slot] == r.changed[c].added {
			continue
		}
		r.scores.restore()
		r.list = r.near.critical(c, slot, r.list[:0])
		for _, d := range r.list {
			r.work += r.scores.add(r.space.Row(d, r.other), r.weights.of(d))
		}
		r.work += 40 + 12*int64(len(r.scores.words))
		if cost, v := r.scores.least(r.rng); cost-now < best.cost {
			best = move{c, v, slot, cost - now}
		}
	}
	return best
}

func (r *Repair) apply(m move) {
	c := m.concept
	r.near.forget(c)
	r.changed[c] = change{r.steps, m.example, -1}
	if m.slot < len(r.Teaching[c]) {
		r.changed[c].removed, r.Teaching[c][m.slot] = r.Teaching[c][m.slot], m.example
	} else {
		r.Teaching[c] = append(r.Teaching[c], m.example)
	}
	r.near.learn(c)
	r.recount(c)
}

// recount finds the clashes of c afresh.
func (r *Repair) recount(c int32) {
	for _, d := range r.clashes[c] {
		list := r.clashes[d]
		list[slices.Index(list, c)] = list[len(list)-1]
		r.clashes[d] = list[:len(list)-1]
		r.mark(d)
	}
	r.clashes[c] = r.near.clashing(c, r.clashes[c][:0])
	for _, d := range r.clashes[c] {
		r.clashes[d] = append(r.clashes[d], c)
		r.mark(d)
	}
	r.mark(c)
}

// mark keeps c in troubled exactly while it has a clash.
func (r *Repair) mark(c int32) {
	switch at := r.place[c]; {
	case at == 0 && len(r.clashes[c]) > 0:
		r.troubled = append(r.troubled, c)
		r.place[c] = int32(len(r.troubled))
	case at > 0 && len(r.clashes[c]) == 0:
		last := r.troubled[len(r.troubled)-1]
		r.troubled[at-1], r.place[last] = last, at
		r.troubled, r.place[c] = r.troubled[:len(r.troubled)-1], 0
	}
}
