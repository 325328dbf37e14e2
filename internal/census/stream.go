package census

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/io/graph6"
)

const (
	batchBytes   = 16 << 10  // some thousand small graphs, so that handing a batch on costs little
	spareBatches = 8         // beyond one for each worker, so that the reader can run ahead
	maxLineBytes = 128 << 20 // enough for 40,000 vertices in graph6
)

var errCutShort = errors.New("the line has no end, and may not be whole")

// A batch is some whole lines of the stream. All workers share it, taking an item at a time, so
// that a run of hard graphs keeps every core busy.
type batch struct {
	data  []byte
	lines int64 // the line ends up to the end of data
	torn  bool  // data is a last line that was cut short
	items []item

	taken   atomic.Int64
	workers atomic.Int64  // how many have yet to leave
	judged  chan struct{} // receives when the last has left
}

// An item is a line of this shard that is not blank.
type item struct {
	line int64
	text []byte
	end  int // where the next line starts in the batch
	done atomic.Bool
	verdict
}

// A verdict is what became of a line.
type verdict struct {
	fault error
	where.Facts
	truth where.Truth
	open  bool
}

// A reader cuts a stream into batches.
type reader struct {
	source  io.Reader
	shard   Shard
	lines   int64
	pending []byte // the start of a line
	err     error  // the source's last word
}

// skip passes over the part of the stream that a census has counted.
func (r *reader) skip(counted Position) error {
	tail := &lastByte{'\n'}
	same, err := counted.starts(io.TeeReader(r.source, tail))
	if err != nil {
		return err
	}
	if same && tail.value != '\n' {
		// The last line that was counted had no end, so it must not have grown since.
		r.pending = make([]byte, 1)
		read, _ := io.ReadFull(r.source, r.pending)
		r.pending = r.pending[:read]
		same = len(bytes.TrimSpace(r.pending)) == 0
	}
	if !same {
		return fmt.Errorf("cannot resume: the first %d lines are not those that the census counted", counted.Lines)
	}
	r.lines = counted.Lines
	return nil
}

type lastByte struct{ value byte }

func (l *lastByte) Write(data []byte) (int, error) {
	if len(data) > 0 {
		l.value = data[len(data)-1]
	}
	return len(data), nil
}

// fill gives the batch the next lines, without waiting for more than one. It returns io.EOF
// when there are none.
func (r *reader) fill(b *batch) error {
	b.data, b.torn = append(b.data[:0], r.pending...), false
	whole := bytes.LastIndexByte(b.data, '\n') + 1
	for whole == 0 && r.err == nil {
		if len(b.data) > maxLineBytes {
			return limit.Errorf("line %d is longer than %d MiB", r.lines+1, maxLineBytes>>20)
		}
		start := len(b.data)
		b.data = slices.Grow(b.data, batchBytes)
		read, err := r.source.Read(b.data[start : start+batchBytes])
		r.err = err
		b.data = b.data[:start+read]
		if last := bytes.LastIndexByte(b.data[start:], '\n'); last >= 0 {
			whole = start + last + 1
		}
	}
	if whole == 0 {
		if len(b.data) == 0 || !errors.Is(r.err, io.EOF) {
			return r.err
		}
		whole = len(b.data)
		b.torn = r.isCutShort(b.data)
	}
	r.pending = append(r.pending[:0], b.data[whole:]...)
	b.data = b.data[:whole]
	r.split(b)
	return nil
}

// isCutShort judges a last line that has no end. A graph6 line shows by its length whether it is whole. Any
// start of a sparse6 line is a graph too, so such a line passes only if it is all that there is.
func (r *reader) isCutShort(line []byte) bool {
	text := graph6.Trim(line)
	return len(text) > 0 && (new(graph6.Decoder).Check(line) != nil || text[0] == ':' && r.lines > 0)
}

func (r *reader) split(b *batch) {
	b.items = b.items[:0]
	end := 0
	for line := range bytes.Lines(b.data) {
		end += len(line)
		if r.shard.owns(r.lines + 1) {
			if text := graph6.Trim(line); len(text) > 0 {
				b.items = append(b.items, item{line: r.lines + 1, text: text, end: end})
			}
		}
		if line[len(line)-1] == '\n' {
			r.lines++
		}
	}
	b.lines = r.lines
}

// A pipeline carries batches from the reader past the workers to the collector. A fixed number
// of them go round, which keeps the memory constant.
type pipeline struct {
	threads int
	free    chan *batch
	work    chan *batch // has each batch once for each worker
	ordered chan *batch // closed when the stream ends
	err     error       // why it ended
}

func newPipeline(threads int) *pipeline {
	batches := spareBatches + threads
	p := &pipeline{
		threads: threads,
		free:    make(chan *batch, batches),
		work:    make(chan *batch, batches*threads),
		ordered: make(chan *batch, batches),
	}
	for range batches {
		p.free <- &batch{judged: make(chan struct{}, 1)}
	}
	return p
}

// feed sends on the batches of the reader, until the stream or the context ends.
func (p *pipeline) feed(ctx context.Context, r *reader) {
	defer close(p.ordered)
	for {
		var b *batch
		select {
		case b = <-p.free:
		case <-ctx.Done():
			p.err = ctx.Err()
			return
		}
		p.err = r.fill(b)
		if p.err != nil {
			return
		}
		b.taken.Store(0)
		b.workers.Store(int64(p.threads))
		for range p.threads {
			p.work <- b
		}
		p.ordered <- b
	}
}

// serve judges items until the context ends. An item that this interrupts is not done.
func (p *pipeline) serve(ctx context.Context, j *judge) {
	for {
		var b *batch
		select {
		case b = <-p.work:
		case <-ctx.Done():
			return
		}
		for i := b.taken.Add(1) - 1; i < int64(len(b.items)); i = b.taken.Add(1) - 1 {
			it := &b.items[i]
			if b.torn {
				it.verdict = verdict{fault: cmp.Or(j.decoder.Check(it.text), errCutShort)}
			} else {
				it.verdict = j.judgeFrom(it.text, nil)
			}
			if ctx.Err() != nil {
				return
			}
			it.done.Store(true)
		}
		left := b.workers.Add(-1)
		if left == 0 {
			b.judged <- struct{}{}
		}
	}
}
