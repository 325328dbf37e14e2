package cdcl

import (
	"context"
	"fmt"
	"os"
	"slices"
)

// A store holds the steps of a proof in order, as blocks of records. The older blocks may lie in a
// temporary file. Nothing in memory grows with the steps there but one entry for each block.
type store struct {
	blockBytes int // a block ends with the first record that takes it past this size

	file    *os.File // nil until a block is spilled
	spilled []spilledBlock
	held    []heldBlock // in memory; they follow the spilled ones

	steps     int32
	heldBytes int
	record    []byte // scratch space
}

type heldBlock struct {
	first int32 // the position of its first step
	data  []byte
}

type spilledBlock struct {
	first      int32
	start, end int64 // in the file
}

// add appends a step, and returns its position.
func (s *store) add(step *Step) int32 {
	if len(s.held) == 0 {
		s.held = append(s.held, heldBlock{first: s.steps}) // it grows as needed, as most proofs are tiny
	}
	if full := s.held[len(s.held)-1].data; len(full) >= s.blockBytes {
		const overshootShare = 16 // leaves room for the last record
		room := make([]byte, 0, s.blockBytes+s.blockBytes/overshootShare)
		s.held = append(s.held, heldBlock{first: s.steps, data: room})
	}
	s.record = step.appendRecord(s.record[:0], s.steps)
	block := &s.held[len(s.held)-1]
	before := len(block.data)
	block.data = appendNumber(block.data, int32(len(s.record)))
	block.data = append(block.data, s.record...)
	s.heldBytes += len(block.data) - before
	s.steps++
	return s.steps - 1
}

func (s *store) blocks() int { return len(s.spilled) + len(s.held) }

// firstOf returns the position of the first step from the given block on.
func (s *store) firstOf(block int) int32 {
	switch {
	case block < len(s.spilled):
		return s.spilled[block].first
	case block < s.blocks():
		return s.held[block-len(s.spilled)].first
	}
	return s.steps
}

func (s *store) fileBytes() int64 {
	if len(s.spilled) == 0 {
		return 0
	}
	return s.spilled[len(s.spilled)-1].end
}

// spill moves the held blocks to the file. Those that cannot be written stay where they are.
func (s *store) spill(create func() (*os.File, error)) error {
	if s.file == nil {
		file, err := create()
		if err != nil {
			return err
		}
		s.file = file
	}
	for len(s.held) > 0 {
		block, start := s.held[0], s.fileBytes()
		_, err := s.file.WriteAt(block.data, start)
		if err != nil {
			return err
		}
		s.spilled = append(s.spilled, spilledBlock{first: block.first, start: start, end: start + int64(len(block.data))})
		s.held = slices.Delete(s.held, 0, 1)
		s.heldBytes -= len(block.data)
	}
	return nil
}

// close gives the file's space back. The file has no contents that an error could lose.
func (s *store) close() {
	if s.file != nil {
		_ = s.file.Close()
	}
}

// A blockReader reads the blocks of a store.
type blockReader struct {
	store   *store
	buffer  []byte
	records [][]byte
}

// read returns the records of a block, which are valid until the next call. It fails if the context
// has ended.
func (r *blockReader) read(ctx context.Context, block int) ([][]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := r.store
	if block >= len(s.spilled) {
		r.records = splitRecords(r.records[:0], s.held[block-len(s.spilled)].data)
		return r.records, nil
	}
	place := s.spilled[block]
	size := int(place.end - place.start)
	r.buffer = slices.Grow(r.buffer[:0], size)[:size]
	_, err := s.file.ReadAt(r.buffer, place.start)
	if err != nil {
		return nil, fmt.Errorf("reading the proof back from its temporary file: %w", err)
	}
	r.records = splitRecords(r.records[:0], r.buffer)
	return r.records, nil
}
