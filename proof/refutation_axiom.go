package proof

import (
	"errors"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/steps"
)

// pairClause says that one of two concepts teaches an example that excludes the other.
func (r *refutation) pairClause(in *steps.Reader) ([]literal, error) {
	c, d := in.Number(len(r.rows)), in.Number(len(r.rows))
	if in.Err != nil || c == d {
		return nil, errors.New("a pair needs two concepts")
	}
	var clause []literal
	for range 2 {
		r.partners[c] = append(r.partners[c], d)
		for v := r.first[c]; v < r.first[c+1]; v++ {
			if !r.fits(v, d) {
				clause = append(clause, 2*v)
			}
		}
		c, d = d, c
	}
	return clause, nil
}

// hallClause says, for k = 1, that if some concepts outnumber some examples, one of them teaches
// another example. A variable may join the count as one more concept that is known to teach one of
// the examples.
func (r *refutation) hallClause(in *steps.Reader) ([]literal, error) {
	concepts, examples := in.Set(len(r.rows), nil), in.Set(len(r.examples), nil)
	joined := in.Number(len(r.owner)+1) - 1
	among := func(set []int32, n int32) bool { _, ok := slices.BinarySearch(set, n); return ok }
	var clause []literal
	if joined >= 0 {
		if among(concepts, r.owner[joined]) || !among(examples, r.example[joined]) {
			return nil, errors.New("the variable does not join the Hall set from outside")
		}
		clause = append(clause, 2*joined+1)
	}
	if r.k != 1 || len(concepts)+len(clause) <= len(examples) {
		return nil, errors.New("a Hall set needs k = 1 and more concepts than examples")
	}
	for _, c := range concepts {
		if r.first[c] == r.first[c+1] {
			return nil, errors.New("a concept with no choices may teach nothing")
		}
		for v := r.first[c]; v < r.first[c+1]; v++ {
			if !among(examples, r.example[v]) {
				clause = append(clause, 2*v)
			}
		}
	}
	return clause, nil
}

// symmetryClause reads swaps of concepts that map columns to columns, and so maps to maps. Of a map
// and its image, keep the one whose anchor teaches the earlier choices: if it teaches the image of
// the first choice that moves, it also teaches that choice.
func (r *refutation) symmetryClause(in *steps.Reader) ([]literal, error) {
	if r.near > 0 { // the image of a map may leave the columns that twins confine it to
		return nil, errors.New("a symmetry cannot be combined with twins")
	}
	anchor := in.Number(len(r.rows))
	if in.Err != nil || r.anchor >= 0 && r.anchor != anchor {
		return nil, errors.New("all symmetries need the same anchor")
	}
	r.anchor = anchor
	swapped, used := slices.Clone(r.rows), bitset.New(len(r.rows))
	used.Add(anchor)
	for range in.Count() {
		c, d := in.Number(len(r.rows)), in.Number(len(r.rows))
		if used.Has(c) || used.Has(d) || c == d {
			return nil, errors.New("the swaps overlap or move the anchor")
		}
		used.Add(c)
		used.Add(d)
		swapped[c], swapped[d] = swapped[d], swapped[c]
	}
	n := len(r.columns)
	images, err := r.transpose(swapped, n)
	if err != nil {
		return nil, err
	}
	number, distinct := bitset.Distinct(slices.Concat(r.columns, images))
	if len(distinct) != n {
		return nil, errors.New("the swaps are no symmetry of the concepts")
	}
	image := number[n:]
	choiceOf := map[int32]int32{}
	for v := r.first[anchor]; v < r.first[anchor+1]; v++ {
		choiceOf[r.column(v)] = v
	}
	var clause []literal
	for v := r.first[anchor]; v < r.first[anchor+1]; v++ {
		w, ok := choiceOf[image[r.column(v)]]
		if !ok || choiceOf[r.column(v)] != v {
			return nil, errors.New("the symmetry does not permute the anchor's choices")
		}
		if clause == nil && w != v {
			clause = []literal{2 * v, 2*w + 1}
		}
	}
	if clause == nil {
		return nil, errors.New("the symmetry moves none of the anchor's choices")
	}
	return clause, nil
}
