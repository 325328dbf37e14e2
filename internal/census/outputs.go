package census

import (
	"errors"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
)

// Outputs are what a census writes.
type Outputs struct {
	// File is the path of the census file, if there is to be one.
	File string
	// Rows takes a CSV row for each graph that is counted or undecided, and Matches the graphs
	// that meet the condition.
	Rows, Matches Output
}

// writers are the open Outputs of a census.
type writers struct {
	census        *Census
	path          string
	rows, matches logWriter
}

// open starts the outputs of c, or continues those that it has.
func (o Outputs) open(c *Census) (*writers, error) {
	if o.File != "" {
		if err := atomicfile.Check(o.File); err != nil {
			return nil, err
		}
	}
	w := &writers{c, o.File, logWriter{Output: o.Rows}, logWriter{Output: o.Matches}}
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
	if err := errors.Join(w.rows.secure(), w.matches.secure()); err != nil || w.path == "" {
		return err
	}
	return w.census.save(w.path)
}

// close saves the census and publishes its logs.
func (w *writers) close() error {
	if err := w.checkpoint(); err != nil {
		w.abandon()
		return err
	}
	return errors.Join(w.rows.finish(publish), w.matches.finish(publish))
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
