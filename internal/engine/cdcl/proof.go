package cdcl

import "slices"

// A Step of a proof is an axiom, known by its tag, or a lemma. With the lemma's literals false,
// each of its hints in turn implies a literal, until something is violated. Lemmas of one literal,
// at-most constraints and a theory's Implicit clauses are taken as known and never cited.
type Step struct {
	Axiom bool
	Tag   int32
	Lits  []Lit
	Hints []int32 // positions of earlier steps
}

const (
	noStep   = -1
	maxChunk = 1 << 20
)

// A proofLog records every step. A nil log records nothing.
type proofLog struct {
	entries []entry
	chunks  [][]int32
	hints   []int32
	stack   []int32
	settled int   // the values of level 0 before this trail position have their steps
	last    int32 // the empty clause
}

// An entry locates a lemma's literals and then its hints. An axiom has no chunk, and its tag as start.
type entry struct{ chunk, start, lits, hints int32 }

// LogProof makes the solver keep what Proof needs. Call it before adding constraints.
func (s *Solver) LogProof() { s.log = &proofLog{chunks: [][]int32{nil}} }

func (p *proofLog) axiom(tag int32) int32 {
	if p == nil || tag == Implicit {
		return noStep
	}
	p.entries = append(p.entries, entry{chunk: -1, start: tag})
	return int32(len(p.entries) - 1)
}

// lemma records a clause with the gathered hints.
func (p *proofLog) lemma(lits []Lit) int32 {
	chunk := p.chunks[len(p.chunks)-1]
	if need := len(lits) + len(p.hints); len(chunk)+need > cap(chunk) {
		chunk = make([]int32, 0, max(need, min(2*cap(chunk)+256, maxChunk)))
		p.chunks = append(p.chunks, nil)
	}
	p.entries = append(p.entries, entry{int32(len(p.chunks) - 1), int32(len(chunk)), int32(len(lits)), int32(len(p.hints))})
	for _, l := range lits {
		chunk = append(chunk, int32(l))
	}
	p.chunks[len(p.chunks)-1] = append(chunk, p.hints...)
	return int32(len(p.entries) - 1)
}

func (p *proofLog) read(e entry) (lits, hints []int32) {
	if e.chunk < 0 {
		return nil, nil
	}
	data := p.chunks[e.chunk][e.start:]
	return data[:e.lits], data[e.lits : e.lits+e.hints]
}

// settle turns the implied values of level 0 into lemmas, so that their reasons may be forgotten.
func (s *Solver) settle() {
	p, end := s.log, len(s.trail)
	if p == nil {
		return
	}
	if len(s.levels) > 0 {
		end = int(s.levels[0])
	}
	for ; p.settled < end; p.settled++ {
		v := s.trail[p.settled].Var()
		if s.vars[v].reason == decided {
			continue
		}
		lits, step := s.antecedent(v)
		p.hints = p.hints[:0]
		for _, l := range lits {
			if l.Var() != v {
				p.hints = append(p.hints, s.vars[l.Var()].detail)
			}
		}
		p.cite(step)
		s.vars[v].reason, s.vars[v].detail = decided, p.lemma(s.trail[p.settled:p.settled+1])
	}
}

func (p *proofLog) cite(step int32) {
	if step != noStep {
		p.hints = append(p.hints, step)
	}
}

// prove logs a lemma whose negation leads, by the reasons on the trail, to the violation of the
// clause of the given step. It returns the lemma's step.
func (s *Solver) prove(lemma, violated []Lit, step int32) int32 {
	p, a := s.log, &s.analysis
	if p == nil {
		return noStep
	}
	s.settle()
	for _, l := range lemma {
		a.mark(l.Var(), proved)
	}
	// A depth-first walk cites each reason after those that it rests on. ^step on the stack
	// stands for a citation that waits.
	p.hints = p.hints[:0]
	stack := p.stack[:0]
	for lits := violated; ; {
		if step != noStep {
			stack = append(stack, ^step)
		}
		s.work += 1 + int64(len(lits)>>2)
		for _, l := range lits {
			if a.marks[l.Var()] == 0 {
				stack = append(stack, l.Var())
			}
		}
		for lits = nil; lits == nil; stack = stack[:len(stack)-1] {
			if len(stack) == 0 {
				p.stack = stack
				a.clearMarks()
				return p.lemma(lemma)
			}
			switch v := stack[len(stack)-1]; {
			case v < 0:
				p.cite(^v)
			case a.marks[v] != 0:
			case s.vars[v].level == 0:
				a.mark(v, proved)
				p.cite(s.vars[v].detail)
			default:
				a.mark(v, proved)
				if lits, step = s.antecedent(v); len(lits) == 0 {
					p.cite(step)
					lits = nil
				}
			}
		}
	}
}

// Proof yields the steps that the empty clause rests on, ending with it. Each step is valid until
// the next. Call it after LogProof, once Solve has returned Unsatisfiable.
func (s *Solver) Proof(yield func(Step) bool) {
	p := s.log
	used := make([]bool, p.last+1)
	used[p.last] = true
	for i, e := range slices.Backward(p.entries[:p.last+1]) {
		if used[i] {
			_, hints := p.read(e)
			for _, h := range hints {
				used[h] = true
			}
		}
	}
	var step Step
	position, next := make([]int32, len(used)), int32(0)
	for i, e := range p.entries[:p.last+1] {
		if !used[i] {
			continue
		}
		lits, hints := p.read(e)
		step = Step{Axiom: e.chunk < 0, Tag: e.start, Lits: step.Lits[:0], Hints: step.Hints[:0]}
		for _, l := range lits {
			step.Lits = append(step.Lits, Lit(l))
		}
		for _, h := range hints {
			if position[h] != noStep {
				step.Hints = append(step.Hints, position[h])
			}
		}
		if position[i] = next; len(lits) == 1 {
			position[i] = noStep
		}
		next++
		if !yield(step) {
			return
		}
	}
}
