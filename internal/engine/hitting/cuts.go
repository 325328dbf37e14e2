package hitting

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/simplex"
	"github.com/nonclash/nonclash/proof"
)

// Add up some constraints that the fractions meet exactly. If the needs sum to an odd number and each
// element in use gets an even load, then half of the sum, rounded up, asks for half an element more than
// the fractions give. Gaussian elimination modulo 2 finds such sums (Caprara and Fischetti's zero-half cuts).

// These were chosen by trial.
const (
	// maxOddFraction bounds the fractions with an odd load. At 1 the cut would not be violated.
	maxOddFraction = 0.5
	// A round adds up to leastCutsPerRound, and one more for so many sets.
	leastCutsPerRound = 16
	setsPerCut        = 4
	// maxThinnings bounds the passes that make the sums shorter.
	maxThinnings = 8
	// maxCutNeed stays far within what the checker accepts. A cut's loads are never much above its need.
	maxCutNeed = 1 << 16
)

// A parity is a sum of tight constraints, modulo 2.
type parity struct {
	terms     bitset.Set // by position among the tight constraints
	oddLoads  bitset.Set // by position among the elements in use
	isOddNeed bool
}

func (p *parity) add(other *parity) {
	p.terms.Xor(p.terms, other.terms)
	p.oddLoads.Xor(p.oddLoads, other.oddLoads)
	p.isOddNeed = p.isOddNeed != other.isOddNeed
}

// A separation is the search for cuts against one solution.
type separation struct {
	tight     []int32   // constraints, in random order
	fractions []float64 // of the elements in use, largest first
	sums      []*parity
	work      work.Units
}

// findCuts appends constraints that the program's solution violates, the shortest first.
func (r *relaxation) findCuts(ctx context.Context) work.Units {
	s := r.newSeparation()
	violated := s.eliminate(ctx)
	s.thin(ctx)
	violated = append(violated, slices.DeleteFunc(s.sums, func(p *parity) bool { return !p.isOddNeed })...)
	slices.SortStableFunc(violated, func(a, b *parity) int { return a.terms.Count() - b.terms.Count() })
	room := (maxCells - r.program.Cells()) / r.width
	for _, sum := range violated[:max(min(len(violated), leastCutsPerRound+r.sets()/setsPerCut, room), 0)] {
		var terms []int32
		for i := range sum.terms.All() {
			terms = append(terms, s.tight[i])
		}
		slices.Sort(terms)
		s.work += r.addHalfOf(terms)
	}
	return s.work
}

func (r *relaxation) newSeparation() *separation {
	s := &separation{}
	fractions, surpluses := r.solution()
	for i, surplus := range surpluses {
		if surplus < simplex.Tolerance {
			s.tight = append(s.tight, int32(i))
		}
	}
	rand.New(rand.NewPCG(uint64(r.rounds), 0)).Shuffle(len(s.tight), func(i, j int) {
		s.tight[i], s.tight[j] = s.tight[j], s.tight[i]
	})
	var used []int32
	for v, fraction := range fractions {
		if fraction > simplex.Tolerance {
			used = append(used, int32(v))
		}
	}
	slices.SortStableFunc(used, func(u, v int32) int { return cmp.Compare(fractions[v], fractions[u]) })
	position := slices.Repeat([]int32{none}, r.width)
	for i, v := range used {
		position[v] = int32(i)
		s.fractions = append(s.fractions, fractions[v])
	}
	for i, number := range s.tight {
		c := &r.constraints[number]
		sum := &parity{terms: bitset.New(len(s.tight)), oddLoads: bitset.New(len(used)), isOddNeed: c.need%2 == 1}
		sum.terms.Add(int32(i))
		for j, v := range c.elements {
			if position[v] != none && c.load(j)%2 == 1 {
				sum.oddLoads.Add(position[v])
			}
		}
		s.sums = append(s.sums, sum)
		s.work += work.Units(len(c.elements))
	}
	return s
}

// eliminate leaves only sums with no odd load. It returns those set aside on the way that give a cut too.
func (s *separation) eliminate(ctx context.Context) (violated []*parity) {
	for v := int32(0); int(v) < len(s.fractions) && ctx.Err() == nil; v++ {
		var odd []*parity
		for _, sum := range s.sums {
			if sum.oddLoads.Has(v) {
				odd = append(odd, sum)
			}
		}
		if len(odd) == 0 {
			continue
		}
		pivot := slices.MinFunc(odd, func(a, b *parity) int { return a.terms.Count() - b.terms.Count() })
		for _, sum := range odd {
			if sum != pivot {
				sum.add(pivot)
			}
		}
		s.sums = slices.DeleteFunc(s.sums, func(sum *parity) bool { return sum == pivot })
		s.work += work.Units(2*len(s.sums) + 4*len(odd)*len(pivot.terms))
		if pivot.isOddNeed && s.oddFraction(pivot) < maxOddFraction {
			violated = append(violated, pivot)
		}
	}
	return violated
}

func (s *separation) oddFraction(sum *parity) (total float64) {
	for v := range sum.oddLoads.All() {
		total += s.fractions[v]
	}
	return total
}

// thin adds sums to one another while that leaves fewer terms. Of two cuts that are violated by a half,
// the shorter is the stronger.
func (s *separation) thin(ctx context.Context) {
	const maxSums = 512 // each pass compares all pairs
	slices.SortStableFunc(s.sums, func(a, b *parity) int { return a.terms.Count() - b.terms.Count() })
	s.sums = s.sums[:min(len(s.sums), maxSums)]
	for pass, changed := 0, true; changed && pass < maxThinnings && ctx.Err() == nil; pass++ {
		changed = false
		for _, sum := range s.sums {
			size := sum.terms.Count()
			for _, other := range s.sums {
				if distance := sum.terms.Distance(other.terms); other != sum && distance < size {
					sum.add(other)
					size, changed = distance, true
				}
			}
			s.work += work.Units(2 * len(s.sums) * len(sum.terms))
		}
	}
}

// addHalfOf adds the cut that is half the sum of some constraints, rounded up.
func (r *relaxation) addHalfOf(terms []int32) (done work.Units) {
	const divisor = 2
	cut := proof.Cut{Divisor: divisor}
	loads, need := make([]int64, r.width), int64(0)
	for _, term := range terms {
		r.constraints[term].addTo(loads, 1)
		need += r.constraints[term].need
		cut.Demands = append(cut.Demands, conceptOf(term))
		cut.Weights = append(cut.Weights, 1)
		done += work.Units(len(r.constraints[term].elements))
	}
	half := constraint{need: (need + 1) / divisor}
	for v, load := range loads {
		if load > 0 {
			half.elements = append(half.elements, int32(v))
			half.loads = append(half.loads, (load+1)/divisor)
		}
	}
	if max(half.need, slices.Max(half.loads)) <= maxCutNeed {
		r.constraints = append(r.constraints, half)
		r.cuts = append(r.cuts, cut)
	}
	return done + work.Units(r.width)
}
