package hitting

import "github.com/nonclash/nonclash/proof"

// A Proof is the heart of a nested certificate. Its examples are the problem's elements, and concept
// i+1 is its set i.
type Proof struct {
	Sets  []int32 // the problem's number for each, or nil if they are the same
	Cuts  []proof.Cut
	Cases []proof.Case
}

// WriteInto gives a certificate the cases and cuts of a proof that has Sets, and lists the examples that they try. It
// returns the sets that the certificate must list, in order. The proof is used up.
func (p *Proof) WriteInto(cert *proof.Certificate, example func(element int32) proof.Example) (sets []int32) {
	cert.Cases, cert.Cuts = p.Cases, p.Cuts
	if first := cert.Cases[0]; first.Apart != nil && first.Symmetries == nil {
		// The whole argument is these few sets, which people can read.
		for i, position := range first.Apart {
			sets = append(sets, p.Sets[position-1])
			first.Apart[i] = conceptOf(int32(i))
		}
		return sets
	}
	position := map[int32]int32{}
	for _, step := range cert.Cases {
		for j, v := range step.Try {
			if _, isListed := position[v]; !isListed {
				position[v] = int32(len(cert.Examples))
				cert.Examples = append(cert.Examples, example(v))
			}
			step.Try[j] = position[v]
		}
	}
	return p.Sets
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
