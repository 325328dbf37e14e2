package proof

import (
	"errors"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A symmetry permutes the open concepts, so that whatever one candidate excludes of them, another
// excludes the images. Exchanging each further column of a solution for such an image gives another
// solution. So if no solution has one column of an orbit, none has any.

// dropDominatedCandidates leaves only those that exclude something that no other does as well. Any
// solution can be made of these, and a symmetry need not keep the rest.
func (a *analysis) dropDominatedCandidates() error {
	asGood := bitset.New(len(a.columns))
	for _, column := range a.candidates.AppendTo(nil) {
		if err := a.ctx.Err(); err != nil {
			return err
		}
		copy(asGood, a.candidates)
		asGood.Remove(column)
		isDominated := asGood.First() >= 0
		for d := 1; d < len(a.rows) && isDominated; d++ {
			if a.differences[d].Has(column) {
				isDominated = asGood.Retain(a.differences[d])
			}
		}
		if isDominated {
			a.candidates.Remove(column)
		}
	}
	return nil
}

// takeSymmetries confirms any symmetries, and gives the branch their orbits.
func (a *analysis) takeSymmetries(b *branch, symmetries [][]int32) error {
	if len(symmetries) == 0 {
		return nil
	}
	candidates := a.candidates.AppendTo(nil)
	excluded, err := a.excludedAmong(b.open, candidates)
	if err != nil {
		return err
	}
	forest := walk.NewForest(len(a.columns))
	for _, images := range symmetries {
		if !slices.Equal(slices.Sorted(slices.Values(images)), b.open) {
			return errors.New("a symmetry does not permute the open concepts")
		}
		excludedImages, err := a.excludedAmong(images, candidates)
		if err != nil {
			return err
		}
		numbers, first := bitset.Distinct(slices.Concat(excluded, excludedImages))
		for i, number := range numbers {
			like := int(first[number])
			if like >= len(candidates) {
				return errors.New("a symmetry turns an example into something that is none")
			}
			forest.Join(candidates[i%len(candidates)], candidates[like])
		}
	}
	b.orbits = make([]int32, len(a.columns))
	for column := range b.orbits {
		b.orbits[column] = forest.Root(int32(column))
	}
	a.forbidWholeOrbits(b)
	return nil
}

// excludedAmong returns for each of the columns the positions of the concepts that it excludes.
func (a *analysis) excludedAmong(concepts, columns []int32) ([]bitset.Set, error) {
	rows := make([]bitset.Set, len(concepts))
	for i, d := range concepts {
		rows[i] = a.differences[d]
	}
	all, err := a.transpose(rows, len(a.columns))
	excluded := make([]bitset.Set, len(columns))
	for i, column := range columns {
		excluded[i] = all[column]
	}
	return excluded, err
}

// forbidWholeOrbits forbids each orbit of which some candidate is forbidden.
func (a *analysis) forbidWholeOrbits(b *branch) {
	if b.orbits == nil {
		return
	}
	failed := bitset.New(len(a.columns))
	for column := range a.candidates.All() {
		if !b.allowed.Has(column) {
			failed.Add(b.orbits[column])
		}
	}
	for column := range a.candidates.All() {
		if failed.Has(b.orbits[column]) {
			b.allowed.Remove(column)
		}
	}
}
