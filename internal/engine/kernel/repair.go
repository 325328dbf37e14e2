package kernel

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A repair removes the clashes from a map of a table in which each copy is taught like its model
// and all examples are usable. It is a local search: one of two clashing balls trades an example
// for one that separates them, and pairs that keep clashing grow heavier.
//
// That is the idea of local.Repair and of the repair in census/tiny too. This one stays apart because
// a move changes two balls at once and may use only some examples, which would slow the inner loops
// of the others. Its tables are small and its maps nearly right, so it keeps no list of clashes.
type repair struct {
	table    *table
	teaching [][]int32 // for each ball
	rng      *rand.Rand
	clashes  map[pair]int // how often each pair was found to clash: its weight, less one
	// Every clash involves a suspect or its counterpart.
	suspects  []int32
	suspected []bool

	// Scratch space.
	holders, candidates bitset.Set
	rest, choices       []int32
	weighted            []rival
}

// These were chosen by trial.
const (
	// maxClashes is how often a pair may clash before a repair gives up. It also gives up after as
	// many rounds of moves.
	maxClashes = 100
	// A round is leastRound moves, and one more for every ballsPerMove balls.
	leastRound, ballsPerMove = 16, 8
)

// A pair holds two balls, the lower first.
type pair [2]int32

func pairOf(c, d int32) pair { return pair{min(c, d), max(c, d)} }

// A rival of a ball is another whose teaching set fits it.
type rival struct {
	ball   int32
	weight int
}

// A move puts an example into a slot of a ball's teaching set, or after its last.
type move struct {
	ball, example int32
	slot          int
	cost          int // the change in the weight of all clashes
}

// impossible is the cost of no move at all.
const impossible = math.MaxInt

// newRepair starts from the teaching sets of the original balls.
func newRepair(t *table, teaching [][]int32, seed uint64) *repair {
	r := &repair{
		table:      t,
		teaching:   make([][]int32, len(t.balls)),
		rng:        rand.New(rand.NewPCG(seed, uint64(t.originals))),
		clashes:    map[pair]int{},
		suspected:  make([]bool, t.originals),
		holders:    bitset.New(len(t.balls)),
		candidates: bitset.New(t.examples()),
	}
	for c, examples := range teaching {
		r.teach(int32(c), examples)
	}
	return r
}

// teach gives an original ball its examples, and its counterpart theirs.
func (r *repair) teach(c int32, examples []int32) {
	r.teaching[c] = examples
	if d := r.table.balls[c].counterpart; d != c {
		r.teaching[d] = r.teaching[d][:0]
		for _, e := range examples {
			r.teaching[d] = append(r.teaching[d], r.table.counterpart(e))
		}
	}
	if !r.suspected[c] {
		r.suspected[c] = true
		r.suspects = append(r.suspects, c)
	}
}

// clearSuspect takes the suspect at a position off the list.
func (r *repair) clearSuspect(at int) {
	last := len(r.suspects) - 1
	r.suspected[r.suspects[at]] = false
	r.suspects[at] = r.suspects[last]
	r.suspects = r.suspects[:last]
}

// run reports whether it removed all clashes with teaching sets of at most k examples. It gives up
// once a pair has clashed more than limit times, or after as many rounds.
func (r *repair) run(ctx context.Context, k, limit int) bool {
	round := leastRound + int(r.table.originals)/ballsPerMove
	moves := 0
	for len(r.suspects) > 0 {
		if moves/round > limit || ctx.Err() != nil {
			return false
		}
		at := r.rng.IntN(len(r.suspects))
		c := r.suspects[at]
		clashing := r.weighRivals(c, r.teaching[c])
		if len(clashing) == 0 {
			r.clearSuspect(at)
			continue
		}
		d := clashing[r.rng.IntN(len(clashing))].ball
		r.clashes[pairOf(c, d)]++
		if r.clashes[pairOf(c, d)] > limit {
			return false
		}
		best := r.bestMoveOfEither(c, d, k)
		if best.cost == impossible {
			return false // k is 0
		}
		r.apply(best)
		moves++
	}
	return true
}

// runUnlimited only adds examples, and so succeeds unless the context ends: of two different balls one
// has a usable example that separates them, as the first two kept blocks can stand for all others.
func (r *repair) runUnlimited(ctx context.Context) bool { return r.run(ctx, math.MaxInt, math.MaxInt) }

func (r *repair) apply(m move) {
	examples := r.teaching[m.ball]
	if m.slot < len(examples) {
		examples[m.slot] = m.example
	} else {
		examples = append(examples, m.example)
	}
	r.teach(m.ball, examples)
}

// trim drops the examples that a map with no clash can do without. One pass is enough, since
// dropping an example only makes the others more needed.
func (r *repair) trim(ctx context.Context) {
	for c := int32(0); c < r.table.originals && ctx.Err() == nil; c++ {
		for slot := len(r.teaching[c]) - 1; slot >= 0; slot-- {
			if !r.fitsRival(c, r.without(c, slot)) {
				r.teach(c, slices.Delete(r.teaching[c], slot, slot+1))
			}
		}
	}
}

// without returns the examples of c less a slot, which may be empty. It is valid until the next call.
func (r *repair) without(c int32, slot int) []int32 {
	r.rest = append(r.rest[:0], r.teaching[c]...)
	return slices.Delete(r.rest, slot, min(slot+1, len(r.rest)))
}

// rivals yields the rivals of c that the examples fit: those that it would clash with if it taught them.
func (r *repair) rivals(c int32, examples []int32) iter.Seq[int32] {
	t := r.table
	return func(yield func(int32) bool) {
		r.holders.Fill(len(t.balls))
		for _, e := range examples {
			r.holders.And(r.holders, t.columns[e])
		}
		r.holders.Remove(c)
		for d := range r.holders.All() {
			// The counterpart's examples change with those of c, and fit c just when c's fit it.
			isRival := d == t.balls[c].counterpart || t.rows[c].HasAll(r.teaching[d])
			if isRival && !yield(d) {
				return
			}
		}
	}
}

// weighRivals lists those rivals with their weights. The result is valid until the next call.
func (r *repair) weighRivals(c int32, examples []int32) []rival {
	r.weighted = r.weighted[:0]
	for d := range r.rivals(c, examples) {
		r.weighted = append(r.weighted, rival{ball: d, weight: 1 + r.clashes[pairOf(c, d)]})
	}
	return r.weighted
}

func (r *repair) fitsRival(c int32, examples []int32) bool {
	for range r.rivals(c, examples) {
		return true
	}
	return false
}

// bestMoveOfEither returns the best move that ends the clash of the original ball c with d.
func (r *repair) bestMoveOfEither(c, d int32, k int) move {
	best := r.bestMove(c, d, k, move{cost: impossible})
	if d >= r.table.originals {
		// A copy's ball moves only with its model's, which has the like clash.
		c, d = r.table.balls[c].counterpart, r.table.balls[d].counterpart
	}
	return r.bestMove(d, c, k, best)
}

// bestMove returns the best move of c that separates it from d, unless the given one is better.
func (r *repair) bestMove(c, d int32, k int, best move) move {
	present := 0
	for _, clash := range r.weighRivals(c, r.teaching[c]) {
		present += clash.weight
	}
	size := len(r.teaching[c])
	slots := r.rng.Perm(size)
	if size < k {
		slots = []int{size}
	}
	for _, slot := range slots {
		r.table.usable(c, r.candidates)
		r.candidates.AndNot(r.candidates, r.table.rows[d])
		if r.candidates.First() < 0 {
			break
		}
		left := r.narrow(r.weighRivals(c, r.without(c, slot)))
		cost := left - present
		better := cost < best.cost
		if cost == best.cost {
			better = r.rng.IntN(2) == 0 // a coin breaks the tie
		}
		if better {
			r.choices = r.candidates.AppendTo(r.choices[:0])
			best = move{ball: c, example: r.choices[r.rng.IntN(len(r.choices))], slot: slot, cost: cost}
		}
	}
	return best
}

// narrow cuts the candidates down to those that exclude each rival in turn, heaviest first, as
// long as one is left. It returns the weight of the rivals that they do not exclude.
func (r *repair) narrow(rivals []rival) (weight int) {
	r.rng.Shuffle(len(rivals), func(i, j int) { rivals[i], rivals[j] = rivals[j], rivals[i] })
	slices.SortFunc(rivals, func(a, b rival) int { return b.weight - a.weight })
	for _, d := range rivals {
		if row := r.table.rows[d.ball]; r.candidates.SubsetOf(row) {
			weight += d.weight
		} else {
			r.candidates.AndNot(r.candidates, row)
		}
	}
	return weight
}
