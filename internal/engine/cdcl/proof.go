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
	noStep  = -1
	noChunk = -1
	// Lemmas are kept in chunks that double in size, so that none is ever copied. The sizes count
	// numbers: the first chunk takes 1 KiB, and the last leaves at most 4 MiB unused.
	firstChunk, maxChunk = 1 << 8, 1 << 20
)

// A proofLog records every step. A nil log records nothing.
type proofLog struct {
	entries     []entry
	chunks      [][]int32
	hints       []int32 // of the next lemma
	stack       []int32 // of prove
	provedFacts int     // the facts before this trail position have their steps
	last        int32   // the empty clause
}

// An entry locates a lemma's literals and then its hints. An axiom has no chunk, and its tag as start.
type entry struct{ chunk, start, lits, hints int32 }

func (e entry) isAxiom() bool { return e.chunk == noChunk }

// LogProof makes the solver keep what Proof needs. Call it before adding constraints.
func (s *Solver) LogProof() { s.log = &proofLog{chunks: [][]int32{nil}} }

func (p *proofLog) axiom(tag int32) int32 {
	if p == nil || tag == Implicit {
		return noStep
	}
	p.entries = append(p.entries, entry{chunk: noChunk, start: tag})
	return int32(len(p.entries) - 1)
}

// lemma records a clause with the gathered hints.
func (p *proofLog) lemma(lits []Lit) int32 {
	chunk := p.chunks[len(p.chunks)-1]
	if need := len(lits) + len(p.hints); len(chunk)+need > cap(chunk) {
		chunk = make([]int32, 0, max(need, min(2*cap(chunk)+firstChunk, maxChunk)))
		p.chunks = append(p.chunks, nil)
	}
	p.entries = append(p.entries, entry{
		chunk: int32(len(p.chunks) - 1),
		start: int32(len(chunk)),
		lits:  int32(len(lits)),
		hints: int32(len(p.hints)),
	})
	for _, l := range lits {
		chunk = append(chunk, int32(l))
	}
	p.chunks[len(p.chunks)-1] = append(chunk, p.hints...)
	return int32(len(p.entries) - 1)
}

func (p *proofLog) read(e entry) (lits, hints []int32) {
	if e.isAxiom() {
		return nil, nil
	}
	data := p.chunks[e.chunk][e.start:]
	return data[:e.lits], data[e.lits : e.lits+e.hints]
}

// proveFacts turns the implied facts into lemmas, so that their reasons may be forgotten.
func (s *Solver) proveFacts() {
	p, end := s.log, len(s.trail)
	if p == nil {
		return
	}
	if len(s.levels) > 0 {
		end = int(s.levels[0])
	}
	for ; p.provedFacts < end; p.provedFacts++ {
		v := s.trail[p.provedFacts].Var()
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
		s.vars[v].reason = decided
		s.vars[v].detail = p.lemma(s.trail[p.provedFacts : p.provedFacts+1])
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
	s.proveFacts()
	for _, l := range lemma {
		a.mark(l.Var(), proved)
	}
	// A depth-first walk cites each reason after those that it rests on. The stack holds variables
	// to visit, and ^step for a citation that waits for those above it.
	p.hints = p.hints[:0]
	stack := s.pushClause(p.stack[:0], violated, step)
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v < 0 {
			p.cite(^v)
			continue
		}
		if a.marks[v] != 0 {
			continue
		}
		a.mark(v, proved)
		if s.vars[v].level == 0 {
			p.cite(s.vars[v].detail)
			continue
		}
		lits, reasonStep := s.antecedent(v)
		if len(lits) == 0 {
			p.cite(reasonStep)
		} else {
			stack = s.pushClause(stack, lits, reasonStep)
		}
	}
	p.stack = stack
	a.clearMarks()
	return p.lemma(lemma)
}

// pushClause puts a clause's citation on the stack of prove, and above it the variables to visit.
func (s *Solver) pushClause(stack []int32, lits []Lit, step int32) []int32 {
	if step != noStep {
		stack = append(stack, ^step)
	}
	s.work += scanWork(len(lits))
	for _, l := range lits {
		if s.analysis.marks[l.Var()] == 0 {
			stack = append(stack, l.Var())
		}
	}
	return stack
}

// usedSteps reports for each step up to the empty clause whether that rests on it.
func (p *proofLog) usedSteps() []bool {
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
	return used
}

// Proof yields the steps that the empty clause rests on, ending with it. Each step is valid until
// the next. Call it after LogProof, once Solve has returned Unsatisfiable.
func (s *Solver) Proof(yield func(Step) bool) {
	p := s.log
	used := p.usedSteps()
	position := make([]int32, len(used)) // of each step among those yielded, or noStep if it is never cited
	next := int32(0)
	var step Step
	for i, e := range p.entries[:p.last+1] {
		if !used[i] {
			continue
		}
		lits, hints := p.read(e)
		step = Step{Axiom: e.isAxiom(), Tag: e.start, Lits: step.Lits[:0], Hints: step.Hints[:0]}
		for _, l := range lits {
			step.Lits = append(step.Lits, Lit(l))
		}
		for _, h := range hints {
			if position[h] != noStep {
				step.Hints = append(step.Hints, position[h])
			}
		}
		position[i] = next
		if len(lits) == 1 {
			position[i] = noStep
		}
		next++
		if !yield(step) {
			return
		}
	}
}
