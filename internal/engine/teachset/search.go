// Package teachset finds few examples that tell one concept from its rivals.
//
// That is a hitting-set problem over the differences between the concept and each rival.
// Rivals may number hundreds of thousands, so only those that some attempt failed to exclude
// are written down.
package teachset

import (
	"context"
	"slices"
	"sort"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

const (
	// sampleSize is the number of rivals written down at once, the largest of those left. Fewer
	// steer the next example badly, and more cost a row each. It was chosen by trial.
	sampleSize = 6
	// costlySearch is the work of one branch and bound, about two milliseconds, that calls for widen.
	costlySearch work.Units = 1 << 21
	// maxSurplus bounds the examples that local search drops one by one, each after a look at all
	// rivals. Any further ones are cut off unseen.
	maxSurplus = 128
	// stepsPerLook spaces the looks at the context, which cost as much as an easy round or example.
	stepsPerLook = 8
)

// Estimates of work.
const (
	holderWork    work.Units = 8  // of listing and sampling one holder
	rivalTestWork work.Units = 20 // of widen, for each earlier concept
)

// An Effort bounds an attempt.
type Effort struct {
	Rounds int        // of finding new rivals
	Swaps  int        // of local search in each round
	Work   work.Units // in all; with 0 there is no branch and bound, and nothing is proved impossible
}

// A Search works on one concept at a time, in one goroutine. Once the context has ended, Best and the
// verdict Found mean nothing.
type Search struct {
	// Best is the smallest set of examples found that excludes every rival.
	Best []int32
	// Rivals lists the concepts written down. After the verdict Impossible, Proof shows it.
	Rivals []int32
	Proof  *hitting.Proof
	// Scatters makes a geometry choose examples far from one another, and not near the rim.
	Scatters bool
	// Among, unless nil, stands for the earlier concepts in all that follows. It needs a table, an Effort
	// with no Work, and no concept in it that holds all of the one taught.
	Among bitset.Set

	space   space.Space
	finder  space.Finder
	view    space.View
	problem *hitting.Problem // over the positions of the view

	concept  int32
	teaching [][]int32 // nil when the rivals are the concepts inside
	trial    []int32   // the examples being tried
	hard     *hardCase // nil until plain branch and bound has failed on the concepts inside

	positions         []int32
	holders           []int32
	holdersAmong      bitset.Set
	narrowed          int     // holders tested against a new example, over the whole life
	sample            []int32 // the largest rivals that hold the trial, largest first
	sets, earlierSets []int32 // the problem's numbers for the sample, now and one example ago
}

// NewSearch returns a search for the concepts of s.
func NewSearch(s space.Space) *Search {
	search := &Search{
		space:   s,
		finder:  s.NewFinder(),
		view:    space.NewView(s),
		problem: hitting.NewProblem(0),
	}
	if geometry, ok := s.(space.Geometry); ok {
		search.problem.Choose = func(set int, candidates bitset.Set) int32 {
			if search.Scatters {
				return geometry.Loneliest(search.trial, candidates)
			}
			return geometry.Farthest(search.concept, search.Rivals[set], candidates)
		}
	}
	return search
}

// Work returns the work done so far.
func (s *Search) Work() work.Units { return s.problem.Work }

// TotalWork also counts testing the holders again for each new example. Budgets leave that out, so that a
// concept with many holders gets as many rounds as another.
func (s *Search) TotalWork() work.Units { return s.Work() + holderWork*work.Units(s.narrowed) }

// Start is Try and then Complete.
func (s *Search) Start(ctx context.Context, c int32, teaching [][]int32, guess []int32) int {
	holders := s.Try(c, teaching, guess)
	s.Complete(ctx)
	return holders
}

// Try turns to concept c, and returns the number of earlier concepts that the guess fits. The rivals are
// the earlier concepts whose teaching sets fit c, or are still nil. With no teaching they are the
// concepts inside c.
func (s *Search) Try(c int32, teaching [][]int32, guess []int32) int {
	s.concept = c
	s.teaching = teaching
	s.hard = nil
	s.view.Focus(c, guess)
	s.problem.Reset(s.view.Width())
	s.Rivals = s.Rivals[:0]
	s.trial = append(s.trial[:0], guess...)
	if sparse, ok := s.space.(*space.Sparse); ok {
		s.demandRareExample(sparse)
	}
	s.findHolders()
	return len(s.holders)
}

// Complete extends the guess to Best.
func (s *Search) Complete(ctx context.Context) {
	s.excludeHolders(ctx)
	s.Best = append(s.Best[:0], s.trial...)
}

// distantRivals stands in Rivals for all the concepts that hold no rare element of the one taught.
const distantRivals = -1

// An element is rare enough with so few holders, or so many times those of the concept's rarest.
// Both were chosen by trial.
const (
	fewHolders  = 64
	rarityRatio = 2
)

// demandRareExample keeps a rare member of the concept in every trial. In a sparse space a query reads
// all holders of the rarest positive example, and a common one has up to millions. A proof must allow
// every example, so against the concepts inside only the first trial is given a rare one.
func (s *Search) demandRareExample(sparse *space.Sparse) {
	s.trial = sparse.Pad(s.concept, s.trial, 1)
	members := sparse.Members(s.concept)
	if s.teaching == nil || len(members) == 0 {
		return
	}
	most := max(fewHolders, rarityRatio*len(sparse.Holders(members[0])))
	rare := sort.Search(len(members), func(i int) bool { return len(sparse.Holders(members[i])) > most })
	if rare < s.view.Width() {
		s.Rivals = append(s.Rivals, distantRivals)
		s.problem.Add().Fill(rare)
	}
}

// Reach tries to bring Best down to k examples. Each round excludes the rivals written down with
// k examples, and then writes down some that those examples miss.
func (s *Search) Reach(ctx context.Context, k int, effort Effort) hitting.Verdict {
	s.trial = append(s.trial[:0], s.Best...)
	end := s.Work() + effort.Work
	for round := 0; len(s.Best) > k; round++ {
		outOfWork := effort.Work > 0 && s.Work() > end
		cancelled := (round+1)%stepsPerLook == 0 && ctx.Err() != nil
		if round == effort.Rounds || outOfWork || cancelled {
			return hitting.GaveUp
		}
		verdict, costly := s.excludeKnownRivals(ctx, k, effort, end)
		if verdict != hitting.Found {
			return verdict
		}
		s.findHolders()
		s.excludeHolders(ctx)
		if len(s.trial) < len(s.Best) {
			s.Best = append(s.Best[:0], s.trial...)
		}
		if costly && len(s.Best) > k && !s.hasAllRivals() {
			s.widen()
		}
	}
	return hitting.Found
}

// excludeKnownRivals makes the trial k examples that exclude the rivals written down: by local
// search, or else by branch and bound until the work reaches end. It reports whether that was costly.
func (s *Search) excludeKnownRivals(
	ctx context.Context, k int, effort Effort, end work.Units,
) (verdict hitting.Verdict, costly bool) {
	if k > 0 && s.hard == nil {
		s.trial = s.trial[:min(len(s.trial), k+maxSurplus)]
		s.positions = space.AppendPositions(s.positions[:0], s.view, s.trial)
		shrunk, ok := s.problem.Shrink(ctx, s.positions, k, effort.Swaps)
		s.trial = space.AppendExamples(s.trial[:0], s.view, shrunk)
		if ok {
			return hitting.Found, false
		}
	}
	if effort.Work <= 0 {
		return hitting.GaveUp, false
	}
	before := s.Work()
	verdict, chosen, proof := s.solveExactly(ctx, k, end)
	if verdict == hitting.Impossible {
		for _, step := range proof.Cases {
			space.AppendExamples(step.Try[:0], s.view, step.Try)
		}
		s.Proof = proof
	}
	if verdict != hitting.Found {
		return verdict, false
	}
	s.trial = space.AppendExamples(s.trial[:0], s.view, chosen)
	return hitting.Found, s.Work()-before > costlySearch+rivalTestWork*work.Units(s.concept)
}

func (s *Search) findHolders() {
	limit := s.concept
	if s.Among == nil {
		s.holders = s.finder.Holders(s.trial, limit, s.holders[:0])
	} else {
		limit = int32(s.space.Concepts())
		s.holdersAmong = append(s.holdersAmong[:0], s.Among...)
		s.space.(*space.Table).KeepHolders(s.holdersAmong, s.trial)
		s.holders = s.holdersAmong.AppendTo(s.holders[:0])
	}
	s.problem.Work += s.space.QueryWork(limit) + holderWork*work.Units(len(s.holders))
}

// excludeHolders adds examples to the trial until no rival holds them all.
func (s *Search) excludeHolders(ctx context.Context) {
	s.sets = s.sets[:0]
	rivals := s.takeSample(s.holders)
	for added := 1; len(s.sample) > 0; added++ {
		if added%stepsPerLook == 0 && ctx.Err() != nil {
			return
		}
		s.sets, s.earlierSets = s.earlierSets[:0], s.sets
		for _, rival := range s.sample {
			s.sets = append(s.sets, s.setOf(rival))
		}
		v := s.view.Example(s.problem.Cover(s.sets))
		s.trial = append(s.trial, v)
		s.narrowed += len(rivals)
		rivals = s.takeSample(s.finder.Narrow(rivals, v))
	}
}

// setOf returns the problem's set for a rival of the sample, and writes the rival down if it is new.
// One that the last example missed is in the sample again.
func (s *Search) setOf(rival int32) int32 {
	for _, set := range s.earlierSets {
		if s.Rivals[set] == rival {
			return set
		}
	}
	s.writeDown(rival)
	return int32(len(s.Rivals) - 1)
}

func (s *Search) writeDown(rival int32) {
	s.Rivals = append(s.Rivals, rival)
	s.problem.Add().AndNot(s.view.Own(), s.view.Row(rival))
}

// widen doubles the rivals written down, largest first. Once branch and bound is costly, it
// must not be repeated for every few new rivals.
func (s *Search) widen() {
	known := slices.Sorted(slices.Values(s.Rivals))
	for d := s.concept - 1; d >= 0 && len(s.Rivals) < 2*len(known); d-- {
		_, isKnown := slices.BinarySearch(known, d)
		if !isKnown && s.isRival(d) {
			s.writeDown(d)
		}
	}
}

// takeSample makes the sample the largest rivals among the holders. It returns the holders, less
// those that it found to be no rivals. Concepts are numbered by size, and the test for a rival is
// dear, so it tests only those that would enter the sample.
func (s *Search) takeSample(holders []int32) []int32 {
	sample, kept := s.sample[:0], len(holders)
	for i := len(holders) - 1; i >= 0; i-- {
		d := holders[i]
		if len(sample) < sampleSize || d > sample[len(sample)-1] {
			if !s.isRival(d) {
				continue
			}
			sample = insertDescending(sample[:min(len(sample), sampleSize-1)], d)
		}
		kept--
		holders[kept] = d
	}
	s.sample = sample
	return holders[kept:]
}

func insertDescending(list []int32, d int32) []int32 {
	list = append(list, d)
	for at := len(list) - 1; at > 0 && list[at-1] < d; at-- {
		list[at], list[at-1] = list[at-1], d
	}
	return list
}

func (s *Search) isRival(d int32) bool {
	if s.teaching == nil {
		s.problem.Work += work.Units(bitset.Words(s.view.Width()) / 2) // on average the test stops halfway
		return s.finder.Inside(d, s.concept)
	}
	return s.teaching[d] == nil || s.space.Fits(s.concept, s.teaching[d])
}
