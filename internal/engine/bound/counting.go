package bound

import (
	"context"
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/proof"
)

// A Counting seeks weights on groups of concepts that k examples a concept cannot carry.
//
// Relax the map to fractions: each concept spreads k units over its elements, and a group of q
// concepts must get q-1 units outside its common part. Counting minimises the squared shortfalls
// by accelerated projected gradient descent. If they cannot all be 0, then at the minimum the
// shortfalls themselves are weights that prove it (Farkas' lemma). Groups enter as the
// fractions violate them. Floating point only proposes: the weights are rounded and counted exactly.
type Counting struct {
	part  *space.Part
	table *space.Table
	k     int
	work  int64 // done beyond what was given

	members int64 // the concepts' sizes, summed

	groups []group
	// A group is dropped once at most, or pricing could go round in circles.
	known, dropped map[uint64]bool
	// share[c][v] is the fraction of element v in the teaching set of c, as of the last pricing.
	share [][]float32

	program *program
	stage   int // rounds of pricing so far
	steps   int // of descent since the last pricing
	stalled bool
}

// A group lists its members in increasing order.
type group struct {
	members []int32
	idle    int // pricings in a row at which it had slack
}

const (
	maxCells   = 1 << 24 // concepts × elements
	maxPairing = 1 << 31 // concepts² × words in a row
	maxStages  = 100
	maxTerms   = 1 << 22 // of the linear program
)

// NewCounting returns a search for weights against dimension k, or nil if the part is too large.
func NewCounting(part *space.Part, k int) *Counting {
	table, ok := part.Space.(*space.Table)
	m, n := int64(part.Concepts()), part.Elements()
	if !ok || m*int64(n) > maxCells || m*m*int64(bitset.Words(n)) > maxPairing {
		return nil
	}
	s := &Counting{part: part, table: table, k: k, known: map[uint64]bool{}, dropped: map[uint64]bool{}}
	for c := range int32(m) {
		s.members += int64(table.Size(c))
	}
	if s.members > maxTerms {
		return nil
	}
	return s
}

// Stalled reports that fractions satisfy all groups, or nearly, so more work is of no use.
func (s *Counting) Stalled() bool { return s.stalled }

// Run goes on for about the given work, at a unit a nanosecond, and returns a certificate of a
// bound above k, or nil. A long step waits until earlier calls have paid for it.
func (s *Counting) Run(ctx context.Context, budget work.Units) *proof.Certificate {
	for s.work -= int64(budget); s.work < 0 && !s.stalled && ctx.Err() == nil; {
		if s.program == nil {
			if -s.work < siblingWork*s.members {
				break
			}
			if cert := s.start(); cert != nil {
				return cert
			}
			continue
		}
		if s.priceNow() {
			if -s.work < s.pricingWork() {
				break
			}
			s.reprice(ctx)
			continue
		}
		const burst = 10
		s.program.descend(burst, float32(s.k))
		s.steps += burst
		s.work += (burst + 1) * s.program.work()
		if cert := s.certify(s.program.shortfalls()); cert != nil {
			return cert
		}
	}
	return nil
}

// start tries the degree bound: weight 1 on every group of nearest neighbours.
func (s *Counting) start() *proof.Certificate {
	m, n := s.table.Concepts(), s.table.Elements()
	cells := make([]float32, m*n)
	for c := range m {
		s.share = append(s.share, cells[c*n:(c+1)*n])
	}
	s.addSiblings()
	s.program = s.compile()
	return s.certify(slices.Repeat([]float32{1}, len(s.groups)))
}

// priceNow reports whether descent has had its turn: it has met the present groups, or has had
// as much work as pricing takes and a number of steps that grows with each stage.
func (s *Counting) priceNow() bool {
	return len(s.groups) == 0 || s.steps >= 20 && s.program.worst < tolerance/2 ||
		s.steps >= 30+10*s.stage && int64(s.steps)*s.program.work() >= s.pricingWork()
}

// tolerance is the shortfall that counts as none.
const tolerance = 1e-3

func (s *Counting) reprice(ctx context.Context) {
	met := s.program.worst < tolerance
	s.program.store(s.share)
	kept := s.groups[:0]
	for i, g := range s.groups {
		if g.idle++; s.program.slack[i] < 0.1 {
			g.idle = 0
		}
		if key := keyOf(g.members); g.idle < 3 || s.dropped[key] {
			kept = append(kept, g)
		} else {
			s.known[key], s.dropped[key] = false, true
		}
	}
	s.groups = kept
	before := len(s.groups)
	if s.stage == 0 {
		s.addNearest(ctx)
	} else if len(s.program.terms) < maxTerms {
		s.addWidened()
		s.addViolated(ctx)
	}
	s.stalled = met && s.stage > 0 && len(s.groups) == before || s.stage > maxStages
	s.program = s.compile()
	s.stage, s.steps = s.stage+1, 0
	s.work += s.pricingWork()
}

// certify returns a certificate if some rounding of the weights proves more than k.
func (s *Counting) certify(weights []float32) *proof.Certificate {
	if len(weights) == 0 || slices.Max(weights) <= 0 {
		return nil
	}
	rounded, top := make([]int64, len(weights)), float64(slices.Max(weights))
	try := func(scale float64) int {
		for i, w := range weights {
			rounded[i] = int64(math.Round(float64(w) / top * scale))
		}
		return s.program.proves(rounded, s.k)
	}
	bound := try(1 << 20)
	if bound <= s.k {
		return nil
	}
	// Small weights make a short certificate, which people can follow.
	for scale := 1.0; try(scale) < bound; {
		scale *= 4
	}
	cert := &proof.Certificate{Kind: proof.Counting, Bound: bound}
	position := map[int32]int32{}
	for i, g := range s.groups {
		if rounded[i] == 0 {
			continue
		}
		members := make([]int32, len(g.members))
		for j, c := range g.members {
			if _, ok := position[c]; !ok {
				position[c] = int32(len(cert.Concepts))
				cert.Concepts = append(cert.Concepts, s.part.Name(c))
			}
			members[j] = position[c]
		}
		cert.Groups = append(cert.Groups, proof.Group{Concepts: members, Weight: rounded[i]})
	}
	return cert
}
