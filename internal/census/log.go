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

// revisedSuffix marks a log in which the rows of undecided graphs have just been replaced.
const revisedSuffix = ".revised"

// open finds the log at path or under a working name.
func (l *Log) open(path string) (*os.File, error) {
	for _, name := range []string{path + revisedSuffix, path + partSuffix, path} {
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
	w.Path = followLink(w.Path)
	info, statErr := os.Lstat(w.Path)
	w.inPlace = statErr == nil && !info.Mode().IsRegular()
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

// followLink returns the file that a symbolic link leads to, so that publishing a log replaces
// that and not the link. The links that stand for open descriptors are left as they are.
func followLink(path string) string {
	info, err := os.Lstat(path)
	isDescriptor := filepath.Dir(path) == "/dev" || filepath.Dir(path) == "/dev/fd"
	if err != nil || info.Mode()&os.ModeSymlink == 0 || isDescriptor {
		return path
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return target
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
	_ = found.Close()
	if err != nil {
		return err
	}
	w.log.Extent = kept.Extent
	err = os.Rename(found.Name(), w.Path+partSuffix)
	if err == nil {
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

// An ending is what becomes of a log's working file.
type ending int

const (
	publish ending = iota // it takes the log's own name
	keep
	remove
)

// finish closes the file.
func (w *logWriter) finish(end ending) error {
	if w.file == nil {
		return nil
	}
	err := w.file.Close()
	switch {
	case err != nil || w.inPlace:
	case end == publish:
		err = os.Rename(w.file.Name(), w.Path)
	case end == remove:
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
