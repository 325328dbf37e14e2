package proof

import (
	"errors"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/steps"
)

// An assignment holds the lemmas of one literal, and for a while the suppositions of another lemma.
type assignment struct {
	truth    []bool // by literal
	trail    []literal
	taught   [][]int32  // for each concept, its true variables
	teaching bitset.Set // the concepts that have one
	refuted  bool
}

func newAssignment(concepts, variables int) assignment {
	return assignment{truth: make([]bool, 2*variables), taught: make([][]int32, concepts), teaching: bitset.New(concepts)}
}

// checkLemma reads a clause, supposes that it is false, and follows the hints to a contradiction.
func (r *refutation) checkLemma(in *steps.Reader) ([]literal, error) {
	defer r.undo(len(r.trail))
	clause, contradicted := in.Set(len(r.truth), nil), false
	for i, l := range clause {
		if i > 0 && clause[i-1] == l^1 {
			return nil, errors.New("the lemma holds a literal and its negation")
		}
		contradicted = contradicted || !r.suppose(l^1)
	}
	for i := range in.Count() {
		step := int32(len(r.clauses)) - 1 - in.Number(len(r.clauses))
		if in.Err != nil {
			return nil, in.Err
		}
		if i&63 == 63 && r.ctx.Err() != nil {
			return nil, r.ctx.Err()
		}
		contradicted = contradicted || !r.follow(step)
	}
	if !contradicted {
		return nil, errors.New("the lemma does not follow from its hints")
	}
	return clause, nil
}

// follow makes a clause's only open literal true, if it has just one. It returns false if the whole
// clause is false.
func (r *refutation) follow(step int32) bool {
	last := literal(-1)
	for _, l := range r.clauses[step] {
		if r.truth[l^1] || r.excluded(l) {
			continue
		}
		if last >= 0 {
			return true
		}
		last = l
	}
	if r.tracer != nil {
		r.cite(step)
	}
	if last >= 0 {
		r.set(last)
	}
	return last >= 0
}

// accept records a lemma that follows. One of a single literal holds from now on.
func (r *refutation) accept(clause []literal) {
	if r.tracer != nil {
		r.lemma(clause)
	}
	r.refuted = len(clause) == 0
	if len(clause) != 1 {
		return
	}
	consistent := r.suppose(clause[0])
	if !consistent {
		if r.tracer != nil {
			r.cite(int32(len(r.clauses) - 1))
		}
		r.accept(nil)
	}
}

// suppose makes l true, or returns false if it is false.
func (r *refutation) suppose(l literal) bool {
	if r.truth[l^1] || r.excluded(l) {
		return false
	}
	r.set(l)
	return true
}

// excluded reports whether l is an open variable that the true ones rule out, and then makes it
// false. That is so when its concept has k examples already, and for k = 1 also when it would clash
// with the example of another concept.
func (r *refutation) excluded(l literal) bool {
	if l&1 != 0 || r.truth[l] {
		return false
	}
	v := l >> 1
	by := r.taught[r.owner[v]]
	if len(by) < r.k {
		by = r.clashing(v)
		if by == nil {
			return false
		}
	}
	if r.tracer != nil {
		r.exclude(v, by...)
	}
	r.set(l ^ 1)
	return true
}

// clashing returns, for k = 1, the true variable of a concept that would clash with v's, or nil.
func (r *refutation) clashing(v int32) []int32 {
	if r.k != 1 {
		return nil
	}
	for i, word := range r.columns[r.column(v)] {
		for word &= r.teaching[i]; word != 0; word &= word - 1 {
			if theirs := r.taught[i<<6+bits.TrailingZeros64(word)]; r.fits(theirs[0], r.owner[v]) {
				return theirs
			}
		}
	}
	return nil
}

func (r *refutation) set(l literal) {
	if r.truth[l] {
		return
	}
	r.truth[l] = true
	r.trail = append(r.trail, l)
	if l&1 == 0 {
		c := r.owner[l>>1]
		r.taught[c] = append(r.taught[c], l>>1)
		r.teaching.Add(c)
	}
}

// undo forgets the literals from the given position of the trail on.
func (r *refutation) undo(from int) {
	for _, l := range r.trail[from:] {
		r.truth[l] = false
		if l&1 != 0 {
			continue
		}
		c := r.owner[l>>1]
		r.taught[c] = r.taught[c][:len(r.taught[c])-1]
		if len(r.taught[c]) == 0 {
			r.teaching.Remove(c)
		}
	}
	r.trail = r.trail[:from]
}
