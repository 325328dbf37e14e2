package cdcl

import (
	encoding "encoding/binary"
	"slices"
)

// The log holds each step as a record of varying length: the size of the rest in bytes, the kind,
// and then a list of numbers. That is the tag, the note, or a lemma's literals. A lemma goes on with
// its hints, each as the distance back to it, which is mostly small.

// A Step of a proof is an axiom or a lemma. With the lemma's literals false, each of its hints in
// turn implies a literal, until something is violated. Lemmas of one literal, at-most constraints
// and a theory's clauses with no note are taken as known and never cited.
type Step struct {
	Kind  Kind
	Tag   int32   // of an Axiom
	Note  []int32 // of a TheoryAxiom
	Lits  []Lit   // of a Lemma
	Hints []int32 // of a Lemma: positions of earlier steps
}

// A Kind says where the clause of a step comes from.
type Kind uint8

// The kinds of steps.
const (
	Lemma       Kind = iota
	Axiom            // given to AddAxiom
	TheoryAxiom      // given to Fail, or by Explain
)

// appendRecord appends the record of the step at a position, without its size.
func (step *Step) appendRecord(record []byte, position int32) []byte {
	record = append(record, byte(step.Kind))
	switch step.Kind {
	case Axiom:
		return appendNumber(record, step.Tag)
	case TheoryAxiom:
		return appendList(record, step.Note)
	}
	record = appendList(record, step.Lits)
	for _, hint := range step.Hints {
		record = appendNumber(record, position-hint)
	}
	return record
}

// readRecord undoes appendRecord. It reuses the step's lists.
func (step *Step) readRecord(record []byte, position int32) {
	*step = Step{Kind: Kind(record[0]), Note: step.Note[:0], Lits: step.Lits[:0], Hints: step.Hints[:0]}
	rest := numberReader(record[1:])
	switch step.Kind {
	case Axiom:
		step.Tag = rest.next()
	case TheoryAxiom:
		step.Note = readList(&rest, step.Note)
	case Lemma:
		step.Lits = readList(&rest, step.Lits)
		for len(rest) > 0 {
			step.Hints = append(step.Hints, position-rest.next())
		}
	}
}

// splitRecords appends the records that lie end to end in the data, without their sizes.
func splitRecords(records [][]byte, data []byte) [][]byte {
	for rest := numberReader(data); len(rest) > 0; {
		size := rest.next()
		records = append(records, rest[:size])
		rest = rest[size:]
	}
	return records
}

func appendNumber[N int32 | Lit](data []byte, n N) []byte {
	return encoding.AppendUvarint(data, uint64(uint32(n)))
}

func appendList[N int32 | Lit](data []byte, list []N) []byte {
	data = appendNumber(data, int32(len(list)))
	for _, n := range list {
		data = appendNumber(data, n)
	}
	return data
}

// A numberReader is the bytes that are left to read.
type numberReader []byte

func (r *numberReader) next() int32 {
	n, size := encoding.Uvarint(*r)
	*r = (*r)[size:]
	return int32(n)
}

func readList[N int32 | Lit](r *numberReader, list []N) []N {
	length := int(r.next())
	list = slices.Grow(list, length)
	for range length {
		list = append(list, N(r.next()))
	}
	return list
}
