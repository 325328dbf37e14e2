// Package atomicfile writes files whole or not at all.
//
// The content goes to a temporary file beside the target, which then takes the target's name
// and permissions. A symbolic link is followed and stays a link. Devices, pipes and names of
// open descriptors, such as /dev/stdout, cannot be replaced and are written in place.
//
// This guards against errors and killed processes. Nothing is forced to disk, which would
// take longer than most solves.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

const maxLinks = 40

// Check reports whether Write could write path, and leaves nothing behind.
func Check(path string) error {
	t, err := resolve(path)
	if err != nil || t.stream {
		return describe(path, err)
	}
	file, err := t.createTemporary()
	if err != nil {
		return describe(path, err)
	}
	return describe(path, errors.Join(file.Close(), os.Remove(file.Name())))
}

// Write gives path the content that fill writes to a buffered writer. If anything fails, the
// old file stays as it was.
func Write(path string, fill func(io.Writer) error) error {
	t, err := resolve(path)
	if err != nil {
		return describe(path, err)
	}
	if t.stream {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
		if err == nil {
			err = fillAndClose(file, fill)
		}
		return describe(path, err)
	}
	file, err := t.createTemporary()
	if err != nil {
		return describe(path, err)
	}
	if err = fillAndClose(file, fill); err == nil {
		err = os.Rename(file.Name(), t.path)
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to report
	}
	return describe(path, err)
}

// Same reports whether two paths lead to one existing regular file.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil || !first.Mode().IsRegular() {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// A target is where a path leads.
type target struct {
	path   string
	old    fs.FileInfo // nil if there is no file yet
	stream bool
}

func resolve(path string) (target, error) {
	if path == "" {
		return target{}, errors.New("the name is empty")
	}
	for range maxLinks {
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return target{path: path}, nil
		case err != nil:
			return target{}, err
		case info.IsDir():
			return target{}, errors.New("it is a directory")
		case strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/"):
			return target{stream: true}, nil
		case info.Mode().IsRegular():
			// Renaming would replace even a file that its owner has made read-only.
			file, err := os.OpenFile(path, os.O_WRONLY, 0)
			if err != nil {
				return target{}, err
			}
			return target{path: path, old: info}, file.Close()
		case info.Mode()&fs.ModeSymlink == 0:
			return target{stream: true}, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return target{}, err
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link // not cleaned, since ".." may pass through another link
		}
		path = link
	}
	return target{}, errors.New("too many symbolic links")
}

func (t target) createTemporary() (*os.File, error) {
	dir, _ := filepath.Split(t.path)
	mode := fs.FileMode(0o666)
	if t.old != nil {
		mode = t.old.Mode().Perm()
	}
	path := fmt.Sprintf("%s.nonclash-%016x.tmp", dir, rand.Uint64())
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("its directory does not exist")
	}
	if err == nil && t.old != nil {
		_ = file.Chmod(mode) // undoes the umask; some file systems have no modes
	}
	return file, err
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 32<<10)
	err := fill(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// describe names the user's path in place of the temporary one.
func describe(path string, err error) error {
	switch cause := err.(type) { //nolint:errorlint // a wrapped error keeps its own words
	case nil:
		return nil
	case *fs.PathError:
		err = cause.Err
	case *os.LinkError:
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
