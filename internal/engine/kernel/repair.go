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
type repair struct {
	*table
	lessons [][]int32 // for each ball
	rng     *rand.Rand
	weights map[[2]int32]int // of pairs, less one
	// Every clash involves a suspect or its mirror image.
	suspects  []int32
	suspected []bool

	holders       bitset.Set
	candidates    bitset.Set
	rest, choices []int32
	found         []rival
}

// A rival of a ball is another whose lesson fits it.
type rival struct {
	ball   int32
	weight int
}

// A move puts an example into a slot of a ball's lesson, or after its last.
type move struct {
	ball, example int32
	slot          int
	change        int // in the weight of all clashes
}

func newRepair(t *table, lessons [][]int32, seed uint64) *repair {
	r := &repair{
		table: t, lessons: make([][]int32, len(t.balls)), rng: rand.New(rand.NewPCG(seed, uint64(t.free))),
		weights: map[[2]int32]int{}, suspected: make([]bool, t.free), holders: bitset.New(len(t.balls)),
		candidates: slices.Clone(t.core),
	}
	for c, lesson := range lessons {
		r.teach(int32(c), lesson)
	}
	return r
}

// teach gives a free ball its lesson, and its mirror image the like.
func (r *repair) teach(c int32, lesson []int32) {
	r.lessons[c] = lesson
	if image := r.balls[c].mirror; image != c {
		r.lessons[image] = r.lessons[image][:0]
		for _, e := range lesson {
			r.lessons[image] = append(r.lessons[image], r.mirror(e))
		}
	}
	if !r.suspected[c] {
		r.suspected[c], r.suspects = true, append(r.suspects, c)
	}
}

// run reports whether it removed all clashes with lessons of at most k examples. It gives up once
// a pair has clashed more than patience times, or after as many rounds of moves on an eighth of the balls.
//
// With no limits it only adds examples, and so always succeeds: of two different balls one has
// a usable example that separates them, as the first two kept blocks can stand for all others.
func (r *repair) run(ctx context.Context, k, patience int) bool {
	for moves := 0; len(r.suspects) > 0; {
		if moves/(16+int(r.free)/8) > patience || ctx.Err() != nil {
			return false
		}
		i := r.rng.IntN(len(r.suspects))
		c := r.suspects[i]
		clashes := r.fitted(c, r.lessons[c])
		if len(clashes) == 0 {
			last := len(r.suspects) - 1
			r.suspects[i], r.suspects, r.suspected[c] = r.suspects[last], r.suspects[:last], false
			continue
		}
		d := clashes[r.rng.IntN(len(clashes))].ball
		if r.weights[pair(c, d)]++; r.weights[pair(c, d)] > patience {
			return false
		}
		best := r.bestMove(c, d, k, move{change: math.MaxInt})
		if d < r.free {
			best = r.bestMove(d, c, k, best)
		} else {
			best = r.bestMove(r.balls[d].mirror, r.balls[c].mirror, k, best)
		}
		if best.change == math.MaxInt {
			return false // k is 0
		}
		lesson := r.lessons[best.ball]
		r.teach(best.ball, slices.Replace(lesson, best.slot, min(best.slot+1, len(lesson)), best.example))
		moves++
	}
	return true
}

// trim drops the examples that a map with no clash can do without. One sweep is enough, since
// dropping an example only makes the others more needed.
func (r *repair) trim(ctx context.Context) {
	for c := int32(0); c < r.free && ctx.Err() == nil; c++ {
		for slot := len(r.lessons[c]) - 1; slot >= 0; slot-- {
			if !r.fitsRival(c, r.without(c, slot)) {
				r.teach(c, slices.Delete(r.lessons[c], slot, slot+1))
			}
		}
	}
}

// without returns the lesson of c less a slot, which may be empty. It is valid until the next call.
func (r *repair) without(c int32, slot int) []int32 {
	r.rest = append(r.rest[:0], r.lessons[c]...)
	return slices.Delete(r.rest, slot, min(slot+1, len(r.rest)))
}

func pair(c, d int32) [2]int32 { return [2]int32{min(c, d), max(c, d)} }

// rivals yields the rivals of c that the examples fit.
func (r *repair) rivals(c int32, examples []int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		r.holders.Fill(len(r.balls))
		for _, e := range examples {
			r.holders.And(r.holders, r.columns[e])
		}
		r.holders.Remove(c)
		for d := range r.holders.All() {
			// The mirror image's lesson changes with c's, and fits c just when c's fits the image.
			if (d == r.balls[c].mirror || r.rows[c].HasAll(r.lessons[d])) && !yield(d) {
				return
			}
		}
	}
}

// fitted lists those rivals with their weights. The result is valid until the next call.
func (r *repair) fitted(c int32, examples []int32) []rival {
	r.found = r.found[:0]
	for d := range r.rivals(c, examples) {
		r.found = append(r.found, rival{d, 1 + r.weights[pair(c, d)]})
	}
	return r.found
}

func (r *repair) fitsRival(c int32, examples []int32) bool {
	for range r.rivals(c, examples) {
		return true
	}
	return false
}

// bestMove returns the best move of c that separates it from d, unless the given one is better.
func (r *repair) bestMove(c, d int32, k int, best move) move {
	lesson := r.lessons[c]
	before := 0
	for _, clash := range r.fitted(c, lesson) {
		before += clash.weight
	}
	slots := r.rng.Perm(len(lesson))
	if len(lesson) < k {
		slots = []int{len(lesson)}
	}
	for _, slot := range slots {
		r.usable(c, r.candidates)
		if r.candidates.AndNot(r.candidates, r.rows[d]); r.candidates.First() < 0 {
			break
		}
		change := r.narrow(r.fitted(c, r.without(c, slot))) - before
		if change < best.change || change == best.change && r.rng.IntN(2) == 0 {
			r.choices = r.candidates.AppendTo(r.choices[:0])
			best = move{c, r.choices[r.rng.IntN(len(r.choices))], slot, change}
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
		if r.candidates.SubsetOf(r.rows[d.ball]) {
			weight += d.weight
		} else {
			r.candidates.AndNot(r.candidates, r.rows[d.ball])
		}
	}
	return weight
}
