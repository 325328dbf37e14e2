//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func wantFile(t *testing.T, path, content string, files int) {
	t.Helper()
	got, err := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(got) != content || len(entries) != files {
		t.Errorf("%s holds %.20q (%v) among %v; want %q among %d files", path, got, err, entries, content, files)
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	path, failure := filepath.Join(t.TempDir(), "file"), errors.New("disk on fire")
	must(t, os.WriteFile(path, []byte("old"), 0o600), Check(path))
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantFile(t, path, "old", 1)
}

func TestKeepsPermissions(t *testing.T) {
	for _, mode := range []os.FileMode{0o600, 0o666} {
		path := filepath.Join(t.TempDir(), strings.Repeat("long", 63))
		must(t, os.WriteFile(path, nil, mode), os.Chmod(path, mode), Write(path, writeNew))
		if info, err := os.Stat(path); err != nil || info.Mode() != mode {
			t.Errorf("mode %v became %v, %v", mode, info, err)
		}
		wantFile(t, path, "new", 1)
	}
}

func TestFollowsLinks(t *testing.T) {
	dir := t.TempDir()
	link, file := filepath.Join(dir, "link"), filepath.Join(dir, "file")
	must(t, os.Symlink("file", link), Write(link, writeNew), Write(link, writeNew)) // the link first dangles
	if _, err := os.Readlink(link); err != nil || !Same(link, file) || Same(file, dir) {
		t.Errorf("the link is lost: %v", err)
	}
	wantFile(t, file, "new", 2)
}

func TestWritesDescriptorsInPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	log, err := os.Create(path)
	must(t, err)
	_, err = log.WriteString("old ")
	must(t, err, Write(fmt.Sprintf("/dev/fd/%d", log.Fd()), writeNew), log.Close())
	wantFile(t, path, "old new", 1)
}

func TestRefusals(t *testing.T) {
	dir := t.TempDir()
	loop, locked := filepath.Join(dir, "loop"), filepath.Join(dir, "locked")
	must(t, os.Symlink("loop", loop), os.WriteFile(locked, nil, 0o444))
	refusals := map[string]string{
		"":                       "empty",
		dir:                      "is a directory",
		loop:                     "symbolic links",
		dir + "/nowhere/file":    "does not exist",
		dir + "/nowhere/":        "does not exist",
		dir + "/locked/a-file-x": "not a directory",
	}
	if os.Getuid() != 0 {
		refusals[locked] = "permission denied"
	}
	for path, want := range refusals {
		for _, err := range []error{Check(path), Write(path, writeNew)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", path, err, want)
			}
		}
	}
}
