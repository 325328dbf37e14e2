package census

// This file decides what a run does with the census file that it finds.

import (
	"errors"
	"fmt"
	"os"
)

// startingPoint returns the census to continue, or an empty one. Where the run is to replace a finished
// census, it makes the job keep its state beside that until it has succeeded.
func (job *Job) startingPoint() (*Census, error) {
	fresh := newCensus(job.Settings, job.Shard)
	if info, err := os.Stat(job.File); err != nil || !info.Mode().IsRegular() {
		return fresh, nil // opening the outputs reports what is wrong with the path
	}
	old, err := ReadFile(job.File)
	switch {
	case err != nil && job.Resume:
		return nil, err
	case err != nil, old.Input.Bytes == 0 && old.Merged == 0:
		return fresh, nil
	case !old.Complete:
		return job.continued(old, job.File)
	}
	job.replacing = true
	if begun, err := ReadFile(job.workingFile()); err == nil && !begun.Complete && job.canContinue(begun) == nil {
		return job.continued(begun, job.workingFile())
	}
	if !job.Resume {
		return fresh, nil
	}
	job.replacing = false
	return job.continued(old, job.File)
}

func (job *Job) continued(old *Census, path string) (*Census, error) {
	if !job.Resume {
		return nil, fmt.Errorf("%s holds an unfinished census: continue it with --resume, or remove it", path)
	}
	if err := job.canContinue(old); err != nil {
		return nil, fmt.Errorf("cannot resume %s: %w", path, err)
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
