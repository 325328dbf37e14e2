// Package steps reads and writes the steps of a refutation, which are sequences of unsigned
// LEB128 numbers. The format is defined in docs/refutations.md.
package steps

import (
	"encoding/binary"
	"errors"
	"slices"
)

// The number that starts each kind of step.
const (
	Lemma = iota
	Pair
	Hall
	Symmetry
	Kinds
)

// A Writer is the bytes written so far.
type Writer []byte

// Numbers writes each number.
func (w *Writer) Numbers(numbers ...int32) {
	for _, n := range numbers {
		*w = binary.AppendUvarint(*w, uint64(n))
	}
}

// Set writes rising numbers: how many there are, then how many are skipped before each.
func (w *Writer) Set(rising []int32) {
	w.Numbers(int32(len(rising)))
	next := int32(0)
	for _, n := range rising {
		w.Numbers(n - next)
		next = n + 1
	}
}

// Lemma writes the step at a position: its literals, which it sorts, and the positions of its hints.
func (w *Writer) Lemma(position int32, literals, hints []int32) {
	slices.Sort(literals)
	w.Numbers(Lemma)
	w.Set(literals)
	w.Numbers(int32(len(hints)))
	for _, hint := range hints {
		w.Numbers(position - 1 - hint)
	}
}

// A Reader reads what a Writer wrote. After the first error it returns only zeros and empty sets.
type Reader struct {
	Rest []byte
	Err  error
}

// Number reads a number that must be below limit.
func (r *Reader) Number(limit int) int32 {
	n, size := binary.Uvarint(r.Rest)
	switch {
	case r.Err != nil:
	case size <= 0:
		r.Err = errors.New("it is cut short or damaged")
	case n >= uint64(min(max(limit, 0), 1<<31-1)):
		r.Err = errors.New("a number is out of range")
	default:
		r.Rest = r.Rest[size:]
		return int32(n)
	}
	return 0
}

// Count reads the length of a list, which cannot exceed the bytes left.
func (r *Reader) Count() int32 { return r.Number(len(r.Rest)) }

// Set reads rising numbers below limit into the buffer.
func (r *Reader) Set(limit int, buffer []int32) []int32 {
	set, next := buffer[:0], int32(0)
	for range r.Count() {
		next += r.Number(limit-int(next)) + 1
		if r.Err != nil {
			return nil
		}
		set = append(set, next-1)
	}
	return set
}
