package hitting

import "github.com/nonclash/nonclash/proof"

// A Proof is the heart of a nested certificate. Its examples are the problem's elements, and concept
// i+1 is its set i.
type Proof struct {
	Sets  []int32 // the problem's number for each, or nil if they are the same
	Cuts  []proof.Cut
	Cases []proof.Case
}

// conceptOf returns a set's number in a nested certificate, whose concept 0 is the one to be taught.
func conceptOf(set int32) int32 { return set + 1 }

func conceptsOf(sets []int32) []int32 {
	concepts := make([]int32, len(sets))
	for i, set := range sets {
		concepts[i] = conceptOf(set)
	}
	return concepts
}

// cite adds a set to the core. Each case cites the sets that its argument reads, at least one. Fewer
// open sets make no element less dominated, so the same cases refute the core alone.
func (s *search) cite(set int32) {
	if !s.proving {
		s.core.Add(set)
	}
}

func (s *search) recordDisjoint(sets []int32) {
	if !s.proving {
		for _, set := range sets {
			s.cite(set)
		}
		return
	}
	s.cases = append(s.cases, proof.Case{Apart: conceptsOf(sets)})
}

// recordSplit returns the position of the new case, for recordTry.
func (s *search) recordSplit(set int32) int {
	s.cite(set)
	if s.proving {
		s.cases = append(s.cases, proof.Case{Split: conceptOf(set)})
	}
	return len(s.cases) - 1
}

func (s *search) recordTry(split int, v int32) {
	if s.proving {
		s.cases[split].Try = append(s.cases[split].Try, s.elements[v])
	}
}
