package census

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/io/graph6"
)

// A Job describes a run.
type Job struct {
	Settings
	Shard Shard
	Outputs
	// Resume continues the census in File, if there is one.
	Resume bool
	// CheckpointEvery is the time between two saves of File.
	CheckpointEvery time.Duration

	// Threads is the number of workers, or 0 for one on each core.
	Threads int
	// GraphTimeLimit bounds the work on one graph, unless it is 0.
	GraphTimeLimit time.Duration
	// MemoryLimit is shared out among the workers. It is 0 for the default.
	MemoryLimit int64

	Observer Observer
}

// An Observer hears how a run goes, from one goroutine.
type Observer interface {
	// Progress is called at the start and then a few times a second. It must not keep the census.
	Progress(c *Census)
	Undecided(g OpenGraph)
	Malformed(f Fault)
	// Retrying says that so many undecided graphs of an earlier run are tried again.
	Retrying(graphs int)
}

// ErrEmpty is the cause of the InputError for a stream with no graph. Its counts would read like a finding.
var ErrEmpty = errors.New("there is no graph in the stream")

// An InputError is a failure to read the stream.
type InputError struct{ Cause error }

func (e *InputError) Error() string { return e.Cause.Error() }
func (e *InputError) Unwrap() error { return e.Cause }

// Run takes the census of a stream. The end of the context is no error: the census is then not
// complete. With an error, the census is that of the work done, or nil if none was begun.
//
// If the stream blocks, a goroutine stays waiting on it after Run has returned.
func Run(ctx context.Context, stream io.Reader, job Job) (*Census, error) {
	var condition *where.Condition
	if job.Where != "" {
		var err error
		condition, err = where.Parse(job.Where)
		if err != nil {
			return nil, err
		}
	}
	c, err := job.startingPoint()
	if err != nil {
		return nil, err
	}
	job.Observer.Progress(c)
	r := &reader{source: stream, shard: job.Shard}
	// A generator that ended well has no more to give, whereas a pipe may have been cut.
	finished := c.Complete && job.Generator != ""
	if !finished {
		err := r.skipUntil(ctx, c.Input)
		if ctx.Err() != nil && c.Input.Bytes > 0 {
			c.Complete = false
			return c, nil
		}
		if err != nil {
			return nil, &InputError{err}
		}
	}
	col := &collector{job: &job, census: c, condition: condition}
	if err := col.retry(ctx); err != nil {
		return nil, err
	}
	col.out, err = job.open(c)
	if err != nil {
		return nil, err
	}
	if finished {
		return c, col.out.close()
	}
	c.reopen()
	return col.finish(col.run(ctx, r))
}

// finish leaves the files as they should be after a run that ended with the given error, or none.
func (col *collector) finish(failure error) (*Census, error) {
	c := col.census
	if failure == nil && c.Complete && c.IsEmpty() && c.Shard.Count == 1 {
		failure = &InputError{ErrEmpty}
	}
	switch {
	case failure == nil:
		return c, col.out.close()
	case c.IsEmpty() && !c.Input.Torn: // there is nothing to set against an older file
		col.out.discard()
		return nil, failure
	case c.Input.Bytes > 0:
		_ = col.out.checkpoint() // if the disk is full, the last checkpoint stands
	}
	col.out.abandon()
	return c, failure
}

// skipUntil is skip, except that it gives up when the context ends.
func (r *reader) skipUntil(ctx context.Context, counted Position) error {
	if counted.Bytes == 0 {
		return nil
	}
	done := make(chan error, 1)
	go func() { done <- r.skip(counted) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// run counts the rest of the stream, or as much as it can before the context ends.
func (col *collector) run(outer context.Context, r *reader) error {
	ctx, stop := context.WithCancelCause(outer)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer stop(nil)

	threads := parallel.Threads(col.job.Threads)
	p := newPipeline(threads)
	go p.feed(ctx, r)
	for range threads {
		j := col.newJudge(ctx, stop)
		workers.Go(func() { p.serve(ctx, j) })
	}
	err := col.drain(ctx, p)
	switch {
	case err != nil || outer.Err() != nil:
		return err
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case !errors.Is(p.err, io.EOF):
		return &InputError{p.err}
	case col.census.Input.Torn:
		return &InputError{fmt.Errorf("line %d has no end: the stream was cut short", col.census.Input.Lines+1)}
	}
	col.census.Complete = true
	return nil
}

func (col *collector) newJudge(ctx context.Context, fail context.CancelCauseFunc) *judge {
	threads := int64(parallel.Threads(col.job.Threads))
	return &judge{
		ctx: ctx, fail: fail, job: col.job, condition: col.condition,
		memory:  col.job.MemoryLimit / threads,
		decoder: graph6.Decoder{MaxVertices: maxVertices, MaxEdges: int(memory.Machine() / threads / edgeBytes)},
	}
}
