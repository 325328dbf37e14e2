package teachset

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// Where plain branch and bound fails on the concepts inside, branch and cut takes over. That starts afresh
// whenever a rival is added, and sees a symmetry only if the image of each rival is there too. So first all
// the rivals that lie inside no other are written down.

// maxRivals ends the writing down, since a problem with more is beyond a linear program anyway. The rest are
// then found as before, when an attempt misses them.
const maxRivals = 1 << 13

// A hardCase is the state of that writing down.
type hardCase struct {
	next    int32      // the concept to look at; they are taken largest first
	implied bitset.Set // balls inside a larger rival around the same centre
}

// IsHardAt reports whether the search is on concept c, and has found it hard.
func (s *Search) IsHardAt(c int32) bool { return s.hard != nil && s.concept == c }

// Bytes estimates the memory that the search has gathered on a hard concept.
func (s *Search) Bytes() int64 { return s.problem.Bytes() }

// EasyBound returns a number of examples that a hard concept can be shown to need with little work.
func (s *Search) EasyBound() int { return s.problem.EasyBound() }

func (s *Search) hasAllRivals() bool { return s.hard != nil && s.hard.next < 0 }

// solveExactly decides whether k examples exclude the rivals written down, until the work reaches end.
func (s *Search) solveExactly(ctx context.Context, k int, end work.Units) (hitting.Verdict, []int32, *hitting.Proof) {
	if s.teaching != nil { // the greedy pass has no work to spare
		return s.problem.Exact(ctx, k, end-s.Work())
	}
	if s.hard == nil {
		verdict, chosen, proof := s.problem.Exact(ctx, k, min(end-s.Work(), hitting.PlainWork))
		if verdict != hitting.GaveUp || s.Work() >= end {
			return verdict, chosen, proof
		}
		s.hard = &hardCase{next: s.concept - 1, implied: bitset.New(int(s.concept))}
	}
	s.writeDownLargest(ctx, end)
	if s.Work() >= end {
		return hitting.GaveUp, nil, nil
	}
	return s.problem.BranchAndCut(ctx, k, end-s.Work())
}

func (s *Search) writeDownLargest(ctx context.Context, end work.Units) {
	h := s.hard
	geometry, _ := s.space.(space.Geometry)
	difference := bitset.New(s.view.Width())
	for ; h.next >= 0 && len(s.Rivals) < maxRivals && s.Work() < end; h.next-- {
		d := h.next
		if d%conceptsPerLook == 0 && ctx.Err() != nil {
			return
		}
		s.problem.Work += holderWork
		if !h.implied.Has(d) {
			if !s.isRival(d) {
				continue
			}
			difference.AndNot(s.view.Own(), s.view.Row(d))
			if !s.problem.Implies(difference) {
				s.writeDown(d)
			}
		}
		if geometry != nil && geometry.Inner(d) >= 0 {
			h.implied.Add(geometry.Inner(d))
		}
	}
}

// conceptsPerLook spaces the looks at the context. Most concepts take nanoseconds, and a few a millisecond.
const conceptsPerLook = 64
