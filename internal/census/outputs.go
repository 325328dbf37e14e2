package census

import (
	"errors"
	"fmt"
	"os"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/words"
)

// Outputs are what a census writes.
type Outputs struct {
	// File is the path of the census file, if there is to be one.
	File string
	// Rows takes a CSV row for each graph that is counted or undecided, and Matches the graphs
	// that meet the condition.
	Rows, Matches Output

	replacing bool // File holds a finished census, which only a run that succeeds may replace
}

// workingFile returns where the state of a run is saved.
func (o Outputs) workingFile() string {
	if o.replacing {
		return o.File + partSuffix
	}
	return o.File
}

// writers are the open Outputs of a census.
type writers struct {
	census        *Census
	outputs       Outputs
	rows, matches logWriter
}

// open starts the outputs of c, or continues those that it has.
func (o Outputs) open(c *Census) (*writers, error) {
	if o.File != "" {
		if err := atomicfile.Check(o.File); err != nil {
			return nil, err
		}
	}
	w := &writers{c, o, logWriter{Output: o.Rows}, logWriter{Output: o.Matches}}
	err := w.rows.start(o.File, c.Rows)
	if err == nil {
		err = w.matches.start(o.File, c.Matches)
	}
	if err == nil && c.Rows == nil && o.Rows.wanted() {
		_, err = w.rows.Write(header(c.Settings))
	}
	if err != nil {
		w.abandon()
		return nil, err
	}
	c.Rows, c.Matches = w.rows.log, w.matches.log
	return w, nil
}

func (w *writers) checkpoint() error {
	if err := errors.Join(w.rows.secure(), w.matches.secure()); err != nil || w.outputs.File == "" {
		return err
	}
	return w.census.save(w.outputs.workingFile())
}

// close saves the census and publishes its logs, unless they would replace a better census.
func (w *writers) close() error {
	c := w.census
	if w.outputs.replacing && (c.IsEmpty() || c.Complete && c.Malformed > 0) {
		w.discard()
		return fmt.Errorf("%s is left as it was: it holds a finished census, and this run %s", w.outputs.File, c.failure())
	}
	if err := w.checkpoint(); err != nil {
		w.abandon()
		return err
	}
	if w.outputs.replacing && !c.Complete {
		w.abandon()
		return nil
	}
	if w.outputs.replacing {
		if err := c.save(w.outputs.File); err != nil {
			w.abandon()
			return err
		}
		_ = os.Remove(w.outputs.workingFile()) // a finished one there is never taken up
	}
	return errors.Join(w.rows.finish(publish), w.matches.finish(publish))
}

func (c *Census) failure() string {
	if c.Malformed > 0 {
		return "met " + words.Count(int(c.Malformed), "malformed line")
	}
	return "counted nothing"
}

// discard removes the working files of a run that has nothing worth keeping.
func (w *writers) discard() {
	_ = w.rows.finish(remove)
	_ = w.matches.finish(remove)
	if w.outputs.replacing && w.census.Input.Bytes > 0 {
		_ = os.Remove(w.outputs.workingFile()) // there may have been no checkpoint
	}
}

// abandon closes the logs after an error, which is reported in place of any here. If they hold
// work, they stay under their working names.
func (w *writers) abandon() {
	end := remove
	if w.census.Input.Bytes > 0 && w.census.Merged == 0 {
		end = keep
	}
	_ = w.rows.finish(end)
	_ = w.matches.finish(end)
}
