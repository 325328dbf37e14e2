package census

import (
	"errors"
	"fmt"
	"hash/crc64"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// An Extent identifies the start of a stream by its length and its CRC-64. Writing extends it.
type Extent struct {
	Bytes  int64  `json:"bytes"`
	Digest digest `json:"digest"`
}

func (e *Extent) Write(data []byte) (int, error) {
	e.Bytes += int64(len(data))
	e.Digest = digest(crc64.Update(uint64(e.Digest), crc64.MakeTable(crc64.ECMA), data))
	return len(data), nil
}

// starts reads e.Bytes bytes and reports whether they are those of e.
func (e *Extent) starts(r io.Reader) (bool, error) {
	var seen Extent
	_, err := io.Copy(&seen, io.LimitReader(r, e.Bytes))
	return seen == *e, err
}

// A digest is written as text, since JSON readers round large numbers.
type digest uint64

func (d *digest) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%016x", uint64(*d)), nil }

func (d *digest) UnmarshalText(text []byte) error {
	value, err := strconv.ParseUint(string(text), 16, 64)
	*d = digest(value)
	return err
}

// A Log is the part of a growing file that a census accounts for.
type Log struct {
	// Path is relative to the census file, with forward slashes.
	Path string `json:"path"`
	Extent
}

// partSuffix marks a log that is being written. The log takes its own name when a run ends, so
// a file of that name is never half written.
const partSuffix = ".part"

// open finds the log at path or under its working name.
func (l *Log) open(path string) (*os.File, error) {
	for _, name := range []string{path + partSuffix, path} {
		file, err := os.Open(name)
		if errors.Is(err, os.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, err
		}
		if same, err := l.starts(file); err == nil && same {
			return file, nil
		}
		_ = file.Close()
	}
	return nil, fmt.Errorf("%s is missing or has changed since the census wrote it", path)
}

// An Output is where lines go as they are made: a file, a stream, both or neither.
type Output struct {
	Path   string
	Stream io.Writer
}

func (o Output) wanted() bool { return o.Path != "" || o.Stream != nil }

// A logWriter writes an Output.
type logWriter struct {
	Output
	file    *os.File
	inPlace bool // the file is a device or a pipe
	log     *Log // nil if there is no file
}

// start opens the output for the census file at owner. It continues after kept, if that is not
// nil, and repeats on the stream what is there.
func (w *logWriter) start(owner string, kept *Log) (err error) {
	if w.Path == "" {
		return nil
	}
	if err := atomicfile.Check(w.Path); err != nil {
		return err
	}
	w.log = &Log{Path: relativeTo(owner, w.Path)}
	info, err := os.Lstat(w.Path)
	if err == nil && info.Mode()&os.ModeSymlink != 0 && filepath.Dir(w.Path) != "/dev" && filepath.Dir(w.Path) != "/dev/fd" {
		if target, err := filepath.EvalSymlinks(w.Path); err == nil {
			w.Path = target
			info, _ = os.Stat(target)
		}
	}
	w.inPlace = info != nil && !info.Mode().IsRegular()
	switch {
	case kept != nil:
		return w.resume(kept)
	case w.inPlace:
		w.file, err = os.OpenFile(w.Path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	default:
		w.file, err = os.Create(w.Path + partSuffix)
	}
	return w.describe(err)
}

func (w *logWriter) resume(kept *Log) error {
	if w.inPlace {
		return fmt.Errorf("%s is not a regular file, so it cannot be continued", w.Path)
	}
	found, err := kept.open(w.Path)
	if err != nil {
		return err
	}
	if w.Stream != nil {
		_, err = io.Copy(w.Stream, io.NewSectionReader(found, 0, kept.Bytes))
	}
	if _ = found.Close(); err != nil {
		return err
	}
	w.log.Extent = kept.Extent
	if err = os.Rename(found.Name(), w.Path+partSuffix); err == nil {
		w.file, err = os.OpenFile(w.Path+partSuffix, os.O_WRONLY, 0)
	}
	if err == nil {
		err = w.file.Truncate(kept.Bytes)
	}
	return w.describe(err)
}

// stage writes lines, which count only once they are committed.
func (w *logWriter) stage(lines []byte) (err error) {
	switch {
	case len(lines) == 0:
		return nil
	case w.inPlace:
		_, err = w.file.Write(lines)
	case w.file != nil:
		_, err = w.file.WriteAt(lines, w.log.Bytes)
	}
	if err == nil && w.Stream != nil {
		_, err = w.Stream.Write(lines)
		return err
	}
	return w.describe(err)
}

func (w *logWriter) commit(lines []byte) {
	if w.log != nil {
		_, _ = w.log.Write(lines)
	}
}

func (w *logWriter) Write(lines []byte) (int, error) {
	if err := w.stage(lines); err != nil {
		return 0, err
	}
	w.commit(lines)
	return len(lines), nil
}

// secure drops what was not committed and forces the rest to disk, as a census file that
// refers to it may outlive the machine.
func (w *logWriter) secure() error {
	if w.file == nil || w.inPlace {
		return nil
	}
	if err := w.file.Truncate(w.log.Bytes); err != nil {
		return w.describe(err)
	}
	return w.describe(w.file.Sync())
}

// finish closes the file, and then publishes, keeps or removes it.
func (w *logWriter) finish(publish, keep bool) error {
	if w.file == nil {
		return nil
	}
	err := w.file.Close()
	switch {
	case err != nil || w.inPlace:
	case publish:
		err = os.Rename(w.file.Name(), w.Path)
	case !keep:
		err = os.Remove(w.file.Name())
	}
	return w.describe(err)
}

func (w *logWriter) describe(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", w.Path, unpack.Cause(err))
}

// relativeTo returns path as seen from the folder of the file owner.
func relativeTo(owner, path string) string {
	folder, folderErr := filepath.Abs(filepath.Dir(owner))
	absolute, err := filepath.Abs(path)
	if folderErr != nil || err != nil {
		return filepath.ToSlash(path)
	}
	if relative, err := filepath.Rel(folder, absolute); err == nil {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(absolute)
}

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
	return errors.Join(w.rows.finish(true, true), w.matches.finish(true, true))
}

// abandon closes the logs after an error, which is reported in place of any here. If they hold
// work, they stay under their working names.
func (w *writers) abandon() {
	keep := w.census.Input.Bytes > 0 && w.census.Merged == 0
	_, _ = w.rows.finish(false, keep), w.matches.finish(false, keep)
}
