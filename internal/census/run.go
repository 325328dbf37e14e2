package census

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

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
}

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
	out, err := job.open(c)
	if err != nil {
		return nil, err
	}
	if !finished {
		c.reopen()
		col := &collector{job: &job, census: c, condition: condition, out: out}
		if err := col.run(ctx, r); err != nil {
			defer out.abandon()
			if c.Input.Bytes == 0 {
				return nil, err // there is nothing to set against an older file
			}
			_ = out.checkpoint() // if the disk is full, the last checkpoint stands
			return c, err
		}
	}
	return c, out.close()
}

// startingPoint returns the census to continue, or an empty one.
func (job *Job) startingPoint() (*Census, error) {
	fresh := newCensus(job.Settings, job.Shard)
	if info, err := os.Stat(job.File); err != nil || !info.Mode().IsRegular() {
		return fresh, nil // opening the outputs reports what is wrong with the path
	}
	old, err := ReadFile(job.File)
	if err == nil && old.Input.Bytes == 0 && old.Merged == 0 {
		return fresh, nil
	}
	if !job.Resume {
		if err == nil && !old.Complete {
			return nil, fmt.Errorf("%s holds an unfinished census: continue it with --resume, or remove it", job.File)
		}
		return fresh, nil
	}
	if err != nil {
		return nil, err
	}
	if err := job.canContinue(old); err != nil {
		return nil, fmt.Errorf("cannot resume %s: %w", job.File, err)
	}
	return old, nil
}

func (job *Job) canContinue(old *Census) error {
	switch {
	case old.Merged > 0:
		return errors.New("it was merged from shards")
	case old.Shard.String() != job.Shard.String():
		return fmt.Errorf("it is shard %s, not %s", old.Shard, job.Shard)
	case old.Shard != job.Shard:
		return errors.New("its stream was split in another way")
	case old.Rows != nil && job.Rows.Path == "":
		return fmt.Errorf("it has rows in %q: give --csv again", old.Rows.Path)
	case old.Rows == nil && job.Rows.wanted():
		return errors.New("it kept no rows, so --csv would miss the first graphs")
	}
	return job.differ(old.Settings)
}

// reopen makes a census ready for more lines.
func (c *Census) reopen() {
	if c.Input.Torn && c.Shard.owns(c.Input.Lines+1) {
		c.Malformed = max(c.Malformed-1, 0)
		c.Faults = c.Faults[:min(int64(len(c.Faults)), c.Malformed)]
	}
	c.Complete, c.Input.Torn = false, false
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
		j := &judge{
			ctx: ctx, fail: stop, job: col.job, condition: col.condition,
			memory: col.job.MemoryLimit / int64(threads), decoder: graph6.Decoder{MaxVertices: maxVertices},
		}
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
	}
	col.census.Complete = true
	return nil
}
