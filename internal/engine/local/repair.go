package local

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A Repair is a local search for a map of dimension k. It keeps at most k examples for each
// concept and removes clashes by exchanging one example at a time. A pair that no exchange
// separates with profit grows heavier, until separating it is worth other clashes.
//
// Two other searches have this idea, and stay apart because their inner loops differ. That of package
// kernel changes two twin-blocks with each move, and may use only some examples. That of census/tiny
// has one machine word for a concept, and must cost next to nothing to set up. This one is built for
// long runs on any space: it keeps every clash listed, and scores all candidates exactly.
//
// Under a group (orbits.go) the concepts that it teaches are the leaders, and those that they clash with
// are copies.
type Repair struct {
	// Teaching is the current map, which may have clashes.
	Teaching [][]int32

	k      int
	orbits *orbits
	rng    *rand.Rand
	meter  work.Meter
	steps  int64

	neighborhood neighborhood
	clashes      clashGraph
	pending      []int32  // concepts whose clashes are not known yet
	lastChange   []change // for each concept
	weights      pairWeights

	// Scratch space of bestMove.
	scores      scores
	critical    []int32
	justRemoved [1]int32
	view        space.View
	candidates  bitset.Set // positions of the view
	ownCopyRow  bitset.Set
}

// A change is the latest exchange at a concept, which is not undone at once.
type change struct {
	step           int64
	added, removed int32 // the latter is none if the teaching set grew
}

// A move puts an example into a slot of a concept's teaching set, or after its last.
type move struct {
	concept, example int32
	slot             int
	cost             int64 // the change in the weight of all clashes
}

const (
	none = -1
	// impossible is the cost of no move at all.
	impossible = math.MaxInt64
	// tenure is the number of steps for which an exchange is not undone. It was chosen by trial.
	tenure = 3
	// stepsPerLook spaces the looks at the context, which cost a good part of a step.
	stepsPerLook = 16
)

// NewRepair starts from a map with no clash, cut down to k examples a concept. It returns nil if the
// context ends first.
func NewRepair(ctx context.Context, s space.Space, start [][]int32, k int, seed uint64) *Repair {
	r := newRepair(s, &orbits{}, start, k, seed)
	for c, examples := range start {
		if len(examples) > k {
			r.pending = append(r.pending, int32(c))
		}
	}
	r.neighborhood = newNeighborhood(ctx, s, r.Teaching, &r.meter)
	if r.neighborhood == nil {
		return nil
	}
	return r
}

// newRepairOfOrbits is NewRepair for the leaders alone.
func newRepairOfOrbits(ctx context.Context, s space.Space, o *orbits, start [][]int32, k int, seed uint64) *Repair {
	leaders := make([][]int32, o.leaders)
	for c := range leaders {
		leaders[c] = start[o.conceptOf[c]]
	}
	r := newRepair(s, o, leaders, k, seed)
	for c := range o.leaders {
		r.pending = append(r.pending, c)
	}
	r.neighborhood = newCopyTable(ctx, s, o, r.Teaching, &r.meter)
	if r.neighborhood == nil {
		return nil
	}
	return r
}

func newRepair(s space.Space, o *orbits, start [][]int32, k int, seed uint64) *Repair {
	concepts := len(start)
	r := &Repair{
		Teaching:   make([][]int32, concepts),
		k:          k,
		orbits:     o,
		rng:        rand.New(rand.NewPCG(seed, uint64(k))),
		clashes:    newClashGraph(concepts, o),
		lastChange: make([]change, concepts),
		weights:    newPairWeights(concepts, o),
		view:       space.NewView(s),
	}
	room := min(k, maxUnasked) // a large k is due to a few concepts, whose sets get their own memory
	store := make([]int32, concepts*room)
	for c, examples := range start {
		own := store[c*room : c*room : (c+1)*room]
		r.Teaching[c] = append(own, examples[:min(k, len(examples))]...)
		r.lastChange[c].step = -tenure - 1 // long enough ago
	}
	return r
}

// Run goes on for about the given work, and reports whether the map has no clash.
func (r *Repair) Run(ctx context.Context, budget work.Units) bool {
	r.meter.Grant(budget.Truncate(operation))
	for r.Clashing() > 0 {
		cancelled := r.steps%stepsPerLook == 0 && ctx.Err() != nil
		if r.meter.Exhausted() || cancelled {
			return false
		}
		if last := len(r.pending) - 1; last >= 0 {
			r.findClashes(r.pending[last])
			r.pending = r.pending[:last]
		} else {
			r.step()
		}
		r.steps++
	}
	return true
}

// Adopt replaces the teaching sets of the concepts for which teaching has one.
func (r *Repair) Adopt(teaching [][]int32) {
	for c, examples := range teaching {
		if len(examples) > 0 && !slices.Equal(examples, r.Teaching[c]) {
			r.neighborhood.beforeChange(int32(c))
			r.Teaching[c] = append(r.Teaching[c][:0], examples...)
			r.neighborhood.afterChange(int32(c))
			r.pending = append(r.pending, int32(c))
		}
	}
}

// Clashing returns the number of concepts that clash, counting those that are yet to be looked at.
func (r *Repair) Clashing() int { return len(r.clashes.clashing) + len(r.pending) }

// EachClash calls visit with every pair that clashes now or has kept clashing, and its weight.
func (r *Repair) EachClash(visit func(a, b int32, weight int64)) {
	for _, c := range r.weights.heavy {
		for _, entry := range r.weights.extra[c] {
			if c < entry.other {
				visit(c, entry.other, 1+int64(entry.weight))
			}
		}
	}
	for _, c := range r.clashes.clashing {
		for _, d := range r.clashes.of[c] {
			if c < d && r.weights.find(c, d) < 0 {
				visit(c, d, 1)
			}
		}
	}
}

// step picks a clash, and ends it if a move at either concept gains. Otherwise the pair grows heavier.
func (r *Repair) step() {
	c, d := r.clashes.pick(r.rng)
	best := r.bestMove(c, d)
	if best.cost >= 0 {
		best = r.bestMove(r.orbits.reverse(c, d))
	}
	if best.cost < 0 {
		r.apply(best)
	} else {
		r.weights.raise(c, d)
	}
}

// bestMove returns the cheapest move at c that excludes its partner in a clash.
func (r *Repair) bestMove(c, partner int32) move {
	r.startScores(c, partner)
	if !r.scores.hasCandidate() {
		return move{cost: impossible}
	}
	r.weights.focus(c)
	defer r.weights.unfocus(c)
	r.meter.Charge(focusWork(len(r.weights.extra[c])))

	present := r.addToScores(c, r.clashes.of[c])
	if size := len(r.Teaching[c]); size < r.k {
		left, position := r.scores.least(r.rng)
		return move{concept: c, example: r.view.Example(position), slot: size, cost: left - present}
	}
	return r.bestExchange(c, present)
}

// startScores takes as candidates the examples of c against its partner, but for one just removed.
func (r *Repair) startScores(c, partner int32) {
	var justRemoved []int32
	if removed := r.lastChange[c].removed; removed != none && r.changedLately(c) {
		r.justRemoved[0] = removed
		justRemoved = r.justRemoved[:]
	}
	r.view.Focus(r.orbits.concept(c), justRemoved)
	r.candidates = r.candidates.Resized(r.view.Width())
	r.candidates.AndNot(r.view.Own(), r.keepingClash(c, partner))
	for _, example := range justRemoved {
		r.candidates.Remove(r.view.Position(example))
	}
	r.meter.Charge(candidatesWork(len(r.candidates)))
	r.scores.start(r.candidates)
}

func (r *Repair) changedLately(c int32) bool { return r.steps-r.lastChange[c].step <= tenure }

// keepingClash returns the examples with which c would go on clashing with d. The next call may change them.
func (r *Repair) keepingClash(c, d int32) bitset.Set {
	row := r.view.Row(r.orbits.concept(d))
	if !r.orbits.isOwnCopy(c, d) {
		return row
	}
	// The copy would take the image of the example, and that must fit c too.
	_, opposite := r.orbits.reverse(c, d)
	r.ownCopyRow = append(r.ownCopyRow[:0], row...)
	r.ownCopyRow.And(r.ownCopyRow, r.view.Row(r.orbits.concept(opposite)))
	return r.ownCopyRow
}

// addToScores charges each candidate with those of the concepts that it fails to exclude. It
// returns the weight of all their pairs with c, which is in focus.
func (r *Repair) addToScores(c int32, concepts []int32) (total int64) {
	for _, d := range concepts {
		weight := r.weights.weightWith(d)
		total += weight
		r.meter.Charge(r.scores.add(r.keepingClash(c, d), weight))
	}
	return total
}

// bestExchange tries the slots of c, from a random one on, until a move leaves no clash. The scores
// hold its present clashes, which have the given weight. Emptying a slot adds those that only the
// example there prevents.
func (r *Repair) bestExchange(c int32, present int64) move {
	examples := r.Teaching[c]
	keepsLatest := r.changedLately(c) && len(examples) > 1
	r.scores.save()
	best := move{cost: impossible}
	first := r.rng.IntN(len(examples))
	for i := 0; i < len(examples) && best.cost > -present; i++ {
		slot := (first + i) % len(examples)
		if keepsLatest && examples[slot] == r.lastChange[c].added {
			continue
		}
		r.scores.restore()
		r.critical = r.neighborhood.critical(c, slot, r.critical[:0])
		r.addToScores(c, r.critical)
		r.meter.Charge(slotWork(len(r.scores.words)))
		left, position := r.scores.least(r.rng)
		if cost := left - present; cost < best.cost {
			best = move{concept: c, example: r.view.Example(position), slot: slot, cost: cost}
		}
	}
	return best
}

func (r *Repair) apply(m move) {
	c := m.concept
	r.neighborhood.beforeChange(c)
	removed := int32(none)
	if m.slot < len(r.Teaching[c]) {
		removed = r.Teaching[c][m.slot]
		r.Teaching[c][m.slot] = m.example
	} else {
		r.Teaching[c] = append(r.Teaching[c], m.example)
	}
	r.lastChange[c] = change{step: r.steps, added: m.example, removed: removed}
	r.neighborhood.afterChange(c)
	r.findClashes(c)
}

// findClashes finds the clashes of c afresh.
func (r *Repair) findClashes(c int32) {
	emptied := r.clashes.detach(c)
	r.clashes.attach(c, r.neighborhood.clashing(c, emptied))
}
