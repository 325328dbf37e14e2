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
//
// It goes in stages. Each finds groups (pricing.go), writes them as a linear program (program.go),
// and descends on that (descent.go).
type Counting struct {
	part  *space.Part
	table *space.Table
	k     int
	meter work.Meter

	totalSize int // of all concepts

	groups []group
	// Both hold keys of groups. A group is dropped once at most, or pricing could go round in circles.
	known, dropped map[uint64]bool
	// share[c][v] is the fraction of element v in the teaching set of c, as of the last pricing.
	share [][]float32

	program *program
	stage   int // the pricings so far
	steps   int // of descent in this stage
	stalled bool

	isGrowing  bool  // pairs and their widenings have once been satisfied
	nextToGrow int32 // the concept around which groups are grown next
}

// A group lists its members in increasing order.
type group struct {
	members    []int32
	idleStages int // in a row, at whose end it had slack
}

// Limits on the size of a part.
const (
	maxShares  = 1 << 24 // concepts × elements: 64 MiB
	maxPairing = 1 << 31 // concepts² × words in a row: about a second for each pricing
	maxTerms   = 1 << 22 // of the linear program: 16 MiB, and some 10 ms for each step
)

// The schedule of descent and pricing. These were chosen by trial.
const (
	// tolerance is the shortfall that counts as none.
	tolerance = 1e-3
	// stepsPerCheck is the number of steps between two attempts at a certificate.
	stepsPerCheck = 10
	// A stage whose groups are all satisfied ends after leastSteps. Any other takes at least
	// firstStageSteps, and stageGrowth more than the one before.
	leastSteps      = 20
	firstStageSteps = 30
	stageGrowth     = 10
	maxStages       = 100
	// A group is idle while it gets idleSlack more than it demands, and is dropped after maxIdleStages.
	idleSlack     = 0.1
	maxIdleStages = 3
)

// NewCounting returns a search for weights against dimension k, or nil if the part is too large.
func NewCounting(part *space.Part, k int) *Counting {
	table, ok := part.Space.(*space.Table)
	if !ok {
		return nil
	}
	concepts := int64(table.Concepts())
	shares := concepts * int64(table.Elements())
	pairing := concepts * concepts * int64(bitset.Words(table.Elements()))
	if shares > maxShares || pairing > maxPairing {
		return nil
	}
	s := &Counting{part: part, table: table, k: k, known: map[uint64]bool{}, dropped: map[uint64]bool{}}
	for c := range int32(concepts) {
		s.totalSize += table.Size(c)
	}
	if s.totalSize > maxTerms {
		return nil
	}
	return s
}

// Stalled reports that fractions satisfy all groups, or nearly, so more work is of no use.
func (s *Counting) Stalled() bool { return s.stalled }

// Bytes estimates the memory that the search holds.
func (s *Counting) Bytes() int64 {
	if s.program == nil {
		return 0
	}
	const numberBytes, variableBytes, groupBytes, keyBytes = 4, 24, 64, 24
	numbers := s.table.Concepts()*s.table.Elements() + len(s.program.terms)
	keys := len(s.known) + len(s.dropped)
	return int64(numberBytes*numbers + variableBytes*len(s.program.x) + groupBytes*len(s.groups) + keyBytes*keys)
}

// Run goes on for about the given work, and returns a certificate of a bound above k, or nil.
// A long step waits until earlier calls have paid for it. If the context ends within a step, the
// search may be left stalled.
func (s *Counting) Run(ctx context.Context, budget work.Units) *proof.Certificate {
	s.meter.Grant(budget)
	var cert *proof.Certificate
	for cert == nil && s.canGoOn() && ctx.Err() == nil {
		switch {
		case s.program == nil:
			cert = s.start(ctx)
		case s.stageIsOver():
			s.nextStage(ctx)
		default:
			cert = s.descend(ctx)
		}
	}
	return cert
}

// canGoOn reports whether there is a next step, and the credit for it.
func (s *Counting) canGoOn() bool {
	switch {
	case s.stalled || s.meter.Exhausted():
		return false
	case s.program == nil:
		return s.meter.Credit() >= siblingWork*work.Units(s.totalSize)
	case s.stageIsOver():
		return s.meter.Credit() >= s.pricingWork()
	default:
		return true
	}
}

// start tries the degree bound: weight 1 on every group of nearest neighbours.
func (s *Counting) start(ctx context.Context) *proof.Certificate {
	concepts, elements := s.table.Concepts(), s.table.Elements()
	store := make([]float32, concepts*elements)
	for c := range concepts {
		s.share = append(s.share, store[c*elements:(c+1)*elements])
	}
	s.addSiblings()
	s.compile(ctx)
	if s.stalled {
		return nil
	}
	return s.certify(ctx, slices.Repeat([]float32{1}, len(s.groups)))
}

// descend takes a few steps, and tries the shortfalls as weights, which costs about one step more.
func (s *Counting) descend(ctx context.Context) *proof.Certificate {
	for range stepsPerCheck {
		if ctx.Err() != nil {
			return nil
		}
		s.program.step(float32(s.k))
	}
	s.steps += stepsPerCheck
	s.meter.Charge((stepsPerCheck + 1) * s.program.stepWork())
	s.program.measure()
	return s.certify(ctx, s.program.weights)
}

// stageIsOver reports whether descent has had its turn: it has satisfied the present groups, or has
// had its steps and as much work as pricing takes.
func (s *Counting) stageIsOver() bool {
	satisfied := s.steps >= leastSteps && s.program.worstShortfall < tolerance/2
	hadSteps := s.steps >= firstStageSteps+stageGrowth*s.stage
	hadWork := work.Units(s.steps)*s.program.stepWork() >= s.pricingWork()
	return len(s.groups) == 0 || satisfied || hadSteps && hadWork
}

// nextStage exchanges idle groups for violated ones.
func (s *Counting) nextStage(ctx context.Context) {
	satisfied := s.program.worstShortfall < tolerance
	s.program.store(s.share)
	s.dropIdleGroups()
	before := len(s.groups)
	if s.stage == 0 {
		s.addNearest(ctx)
	} else if len(s.program.terms) < maxTerms {
		s.addWidened(ctx)
		s.addViolated(ctx)
		if satisfied && len(s.groups) == before || s.isGrowing {
			s.isGrowing = true
			s.addGrown(ctx)
		}
	}
	noneViolated := s.stage > 0 && len(s.groups) == before
	s.stalled = satisfied && noneViolated || s.stage > maxStages
	s.meter.Charge(s.pricingWork())
	s.compile(ctx)
	s.stage++
	s.steps = 0
}

func (s *Counting) dropIdleGroups() {
	kept := s.groups[:0]
	for i, g := range s.groups {
		if s.program.slack[i] < idleSlack {
			g.idleStages = 0
		} else {
			g.idleStages++
		}
		key := keyOf(g.members)
		if g.idleStages < maxIdleStages || s.dropped[key] {
			kept = append(kept, g)
		} else {
			s.known[key] = false
			s.dropped[key] = true
		}
	}
	s.groups = kept
}

// Weights are rounded so that the largest becomes a power of scaleGrowth.
const (
	// finestScale keeps six digits, about all that a float32 has.
	finestScale = 1 << 20
	scaleGrowth = 4
)

// certify returns a certificate if some rounding of the weights proves more than k.
func (s *Counting) certify(ctx context.Context, weights []float32) *proof.Certificate {
	if len(weights) == 0 || slices.Max(weights) <= 0 {
		return nil
	}
	rounded := make([]int64, len(weights))
	round(rounded, weights, finestScale)
	bound := s.program.proves(rounded, s.k)
	if bound <= s.k {
		return nil
	}
	// Small weights make a short certificate, which people can follow.
	for scale := 1.0; ctx.Err() == nil; scale *= scaleGrowth {
		round(rounded, weights, scale)
		if s.program.proves(rounded, s.k) >= bound {
			return s.certificate(rounded, bound)
		}
	}
	return nil
}

// round scales the weights so that the largest is the given one, and rounds them.
func round(rounded []int64, weights []float32, scale float64) {
	largest := float64(slices.Max(weights))
	for i, w := range weights {
		rounded[i] = int64(math.Round(float64(w) / largest * scale))
	}
}

// certificate lists the groups that have any weight.
func (s *Counting) certificate(weights []int64, bound int) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Counting, Bound: bound}
	position := map[int32]int32{}
	for i, g := range s.groups {
		if weights[i] == 0 {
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
		cert.Groups = append(cert.Groups, proof.Group{Concepts: members, Weight: weights[i]})
	}
	return cert
}
