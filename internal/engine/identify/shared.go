package identify

import (
	"context"
	"maps"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/identified"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/proof"
)

const (
	// Of the pairs that an attempt misses, about so many are measured, and the nearest so many written down. Both
	// were tuned on the tables of the benchmark.
	measuredPairs = 1 << 15
	pairsAtOnce   = 256
	// pairWork is that of looking at one pair, or of placing one row in its group.
	pairWork work.Units = 10
)

// A separator looks for features on which all rows differ. The elements of its problem are the features.
type separator struct {
	*matrix
	ctx         context.Context
	problem     *hitting.Problem
	pairs       [][2]int32 // written down
	inseparable map[[2]int32]bool
	isSure      []bool // by feature: every cell is known, and has one value at most

	elements bitset.Set
}

// A nearPair is two rows, with the size of their difference.
type nearPair struct {
	rows [2]int32
	size int
}

func (o Options) separateAll(ctx context.Context, m *matrix, claim *identified.Claim) error {
	s := &separator{
		matrix: m, ctx: ctx, problem: hitting.NewProblem(len(m.Features)),
		inseparable: map[[2]int32]bool{}, elements: bitset.New(m.width()),
	}
	for feature, hasSeveral := range m.hasSeveral {
		s.isSure = append(s.isSure, !hasSeveral && len(m.Features[feature].Unknown) == 0)
	}
	o.report("finding first features", claim.Lower, claim.Upper)
	first, err := s.greedy()
	if err != nil {
		return err
	}
	search := least{problem: s.problem, writeDownMissed: s.writeDownMissed, best: first, shrinksFirst: true}
	for budget := firstBudget; search.isOpen() && ctx.Err() == nil; budget = grown(budget) {
		o.report("searching", search.lower, len(search.best))
		search.improve(ctx, budget)
	}
	claim.Features = append([]int32{}, slices.Sorted(slices.Values(search.best))...)
	claim.Lower, claim.Upper = search.lower, len(search.best)
	claim.IsOptimal = !search.isOpen()
	claim.Inseparable = append(claim.Inseparable, m.named(slices.Collect(maps.Keys(s.inseparable)))...)
	if search.proof != nil {
		claim.Certificate = s.certificate(search.lower, search.proof)
	}
	return nil
}

// greedy adds the features that separate most of the pairs just written down, until no pair is left. Its last look
// at the pairs is whole, and meets all that nothing separates.
func (s *separator) greedy() (chosen []int32, err error) {
	for known := 0; s.writeDownMissed(chosen); known = len(s.pairs) {
		var open []bitset.Set
		for _, pair := range s.pairs[known:] {
			open = append(open, s.separating(bitset.New(len(s.Features)), pair))
		}
		for len(open) > 0 && s.ctx.Err() == nil {
			counts := make([]int32, len(s.Features))
			for _, set := range open {
				for feature := range set.All() {
					counts[feature]++
				}
			}
			best := int32(slices.Index(counts, slices.Max(counts)))
			chosen = append(chosen, best)
			open = slices.DeleteFunc(open, func(set bitset.Set) bool { return set.Has(best) })
		}
	}
	if len(s.inseparable) > maxInseparable {
		return nil, errTooManyInseparable
	}
	return chosen, s.ctx.Err()
}

// separating makes out the features that separate a pair, and returns it.
func (s *separator) separating(out bitset.Set, pair [2]int32) bitset.Set {
	clear(out)
	s.difference(s.elements, pair[0], pair[1], s.lacks[pair[0]])
	for v := range s.elements.All() {
		out.Add(s.FeatureOf[v])
	}
	return out
}

func (s *separator) writeDownMissed(features []int32) bool {
	missed := s.missed(features)
	slices.SortStableFunc(missed, func(a, b nearPair) int { return a.size - b.size })
	set, end := bitset.New(len(s.Features)), len(s.pairs)+pairsAtOnce
	// Near pairs often differ in the same features, so more are looked at than are kept.
	const looksPerPair = 8
	for _, pair := range missed[:min(len(missed), looksPerPair*pairsAtOnce)] {
		if len(s.pairs) < end && !s.problem.Implies(s.separating(set, pair.rows)) {
			s.pairs = append(s.pairs, pair.rows)
			copy(s.problem.Add(), set)
		}
	}
	return len(missed) > 0 && s.ctx.Err() == nil
}

// missed returns pairs that some feature separates but none of these, and one if there is one. Rows can be such a
// pair only within a group that agrees on the sure features. Those that stand near each other there come first.
func (s *separator) missed(features []int32) (missed []nearPair) {
	var unsure []int32 // the elements of the other features
	for _, feature := range features {
		if !s.isSure[feature] {
			unsure = append(unsure, s.Features[feature].Elements...)
		}
	}
	groups, isSeparated := s.groups(features), s.separation(unsure)
	for gap := 1; len(groups) > 0 && len(missed) < measuredPairs; gap++ {
		if s.ctx.Err() != nil || len(s.inseparable) > maxInseparable {
			return nil
		}
		groups = slices.DeleteFunc(groups, func(group []int32) bool { return len(group) <= gap })
		for _, group := range groups {
			s.problem.Work += pairWork * work.Units(len(group))
			for i, d := range group[gap:] {
				pair := [2]int32{group[i], d}
				if isSeparated(pair) {
					continue
				}
				if size := s.difference(s.elements, pair[0], d, s.lacks[pair[0]]); size > 0 {
					missed = append(missed, nearPair{pair, size})
				} else {
					s.inseparable[pair] = true
				}
			}
		}
	}
	return missed
}

// separation returns a test of whether the features of some elements separate a pair.
func (s *separator) separation(elements []int32) func(pair [2]int32) bool {
	among := bitset.New(s.width())
	for _, v := range elements {
		among.Add(v)
	}
	var words []int
	for w, word := range among {
		if word != 0 {
			words = append(words, w)
		}
	}
	return func(pair [2]int32) bool {
		c, d := pair[0], pair[1]
		for _, w := range words {
			if (s.holds[c][w]&s.lacks[d][w]|s.lacks[c][w]&s.holds[d][w])&among[w] == 0 {
				continue
			}
			if len(s.several) > 0 { // the cells may share a value all the same
				s.difference(s.elements, c, d, s.lacks[c])
				return s.elements.Meets(among)
			}
			return true
		}
		return false
	}
}

// groups returns the rows that agree on those of the features that are sure, each group in increasing order.
func (s *separator) groups(features []int32) (groups [][]int32) {
	among := bitset.New(s.width())
	for _, feature := range features {
		for _, v := range s.Features[feature].Elements {
			if s.isSure[feature] {
				among.Add(v)
			}
		}
	}
	traces := bitset.NewMatrix(len(s.ids), s.width())
	for row, trace := range traces {
		trace.And(s.holds[row], among)
	}
	s.problem.Work += work.Units(len(traces)) * (pairWork + work.Units(len(among)))
	numbers, _ := bitset.Distinct(traces)
	order, start := make([]int32, len(numbers)), int32(0)
	for _, end := range bucket.Sort(order, numbers) {
		groups = append(groups, order[start:end])
		start = end
	}
	return groups
}

func (s *separator) certificate(bound int, found *hitting.Proof) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Separating, Bound: bound}
	sets := found.WriteInto(cert, func(feature int32) proof.Example {
		return proof.Example{Element: s.Features[feature].Name}
	})
	position := map[int32]int32{}
	listed := func(row int32) int32 {
		if _, isListed := position[row]; !isListed {
			position[row] = int32(len(cert.Concepts))
			cert.Concepts = append(cert.Concepts, s.Class.Name(s.ids[row]))
		}
		return position[row]
	}
	for _, set := range sets {
		cert.Pairs = append(cert.Pairs, []int32{listed(s.pairs[set][0]), listed(s.pairs[set][1])})
	}
	return cert
}
