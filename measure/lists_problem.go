package measure

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// differences says how the problem of a focus in lists is written. Its elements are positions: first
// the members of the focus, then the elements of rivals as they turn up, and last a wildcard.
//
// A hub is a rival of each of its neighbours, and cannot be written out for all of them. So a rival
// brings in only its commonest elements, and if it has more, it holds the wildcard. An element without a
// position excludes only such rivals, and the wildcard excludes them all, so what is impossible with the
// wildcard is impossible with every element on offer. A solution that uses it is none, and then the
// rivals bring in more, in the end all.
type differences struct {
	positions *selection
	perRival  int    // the most elements that a rival brings in
	cutShort  []bool // by rival written down
}

const (
	// firstPerRival writes out in full all but the hubs of most sparse classes.
	firstPerRival = 24
	// perRivalGrowth makes the tries with fewer elements together cost a third of the last.
	perRivalGrowth = 4
)

func (r *listRivals) refocus() {
	r.problem.Reset(0)
	r.differences.perRival = firstPerRival
}

func (r *listRivals) decide(k int, budget work.Units) (hitting.Verdict, []int32, bitset.Set) {
	end := r.problem.Work + budget
	if r.problem.Len() < len(r.writtenDown) {
		r.writeProblem()
	}
	for !r.ended {
		verdict, chosen, core := r.problem.Decide(r.ctx, k, end-r.problem.Work)
		if verdict != hitting.Found {
			return verdict, nil, core
		}
		elements := r.differences.positions.elements
		wildcard := int32(len(elements))
		if !slices.Contains(chosen, wildcard) {
			for i, position := range chosen {
				chosen[i] = elements[position]
			}
			return hitting.Found, chosen, nil
		}
		r.differences.perRival *= perRivalGrowth
		r.writeProblem()
	}
	return hitting.GaveUp, nil, nil
}

// writeProblem starts afresh, as an element of a new rival may be in an earlier one that was cut short.
func (r *listRivals) writeProblem() {
	r.givePositions()
	positions := r.differences.positions
	wildcard := int32(len(positions.elements))
	r.admitProblem(len(r.writtenDown), int(wildcard)+1)
	r.problem.Reset(int(wildcard) + 1)
	members := int32(r.Size(r.focus))
	for i, d := range r.writtenDown {
		if r.ended {
			return
		}
		difference := r.problem.Add()
		difference.Fill(int(members))
		r.spend(len(difference))
		positions.heldBy(d, func(position int32) bool {
			if position < members {
				difference.Remove(position)
			} else {
				difference.Add(position)
			}
			return true
		})
		if r.differences.cutShort[i] {
			difference.Add(wildcard)
		}
	}
}

func (r *listRivals) givePositions() {
	w := &r.differences
	w.positions.clear()
	for _, v := range r.Members(r.focus) {
		w.positions.add(v)
	}
	w.cutShort = w.cutShort[:0]
	for _, d := range r.writtenDown {
		// No more of a rival's elements than the focus has can be members.
		theirs := r.Members(d)
		omitted := max(len(theirs)-r.Size(r.focus)-w.perRival, 0)
		for _, v := range theirs[omitted:] {
			w.positions.add(v)
		}
		w.cutShort = append(w.cutShort, omitted > 0)
		r.spend(fetchWork + len(theirs) - omitted)
		if r.ended {
			return
		}
	}
}

// admitProblem ends the work if a problem of this size will not fit in memory.
func (r *listRivals) admitProblem(sets, elements int) {
	const copies = 4 // the sets, their transpose, and two bit sets for each level of the search
	need := copies * float64(sets) * float64(elements) / 8
	if err := memory.Admit(need, r.memoryLimit); err != nil {
		r.refuse(err)
	}
}
