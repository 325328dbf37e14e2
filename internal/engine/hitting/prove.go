package hitting

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// Prove is Exact for a caller that asks many questions, most of them with the answer yes. It decides without a
// proof, and then proves the core alone, so the proof is short and always has Sets. Once that has failed it
// turns to BranchAndCut, until the problem is reset.
func (p *Problem) Prove(ctx context.Context, k int, budget work.Units) (Verdict, []int32, *Proof) {
	end := p.Work + budget
	if !p.isHard {
		verdict, chosen, core := p.Decide(ctx, k, min(budget, PlainWork))
		if verdict == Found {
			return verdict, chosen, nil
		}
		if verdict == Impossible {
			if proof := p.proveCore(ctx, k, core); proof != nil {
				return verdict, nil, proof
			}
		}
		if p.Work >= end {
			return GaveUp, nil, nil
		}
		p.isHard = true
	}
	return p.BranchAndCut(ctx, k, end-p.Work)
}

// IsHard reports whether Prove has turned to BranchAndCut.
func (p *Problem) IsHard() bool { return p.isHard }

// proveCore returns nil if the proof is much harder than the decision was.
func (p *Problem) proveCore(ctx context.Context, k int, core bitset.Set) *Proof {
	const provingEffort = 4
	numbers := core.AppendTo(nil)
	part := &Problem{elements: p.elements, sets: make([]bitset.Set, len(numbers))}
	for i, set := range numbers {
		part.sets[i] = p.sets[set]
	}
	_, _, proof := part.Exact(ctx, k, provingEffort*PlainWork)
	p.Work += part.Work
	if proof != nil {
		proof.Sets = numbers
	}
	return proof
}
