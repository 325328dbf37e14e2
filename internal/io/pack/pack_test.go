package pack_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/pack"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

func TestFilesArePackedAsTheirNamesSay(t *testing.T) {
	content := strings.Repeat("a,b\n", 1000)
	for name, methods := range map[string][]string{
		"a.csv": nil, "a.CSV.GZ": {"gzip"}, "a.csv.zst": {"zstd"}, "a.csv.xz": {"xz"},
	} {
		path := filepath.Join(t.TempDir(), name)
		err := pack.WriteFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, content)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		stored, _ := os.ReadFile(path)
		got, err := unpack.Whole(t.Context(), bytes.NewReader(stored), 1<<20)
		if err != nil || string(got.Data) != content || !slices.Equal(got.Methods, methods) || pack.Ext(path) != ".csv" {
			t.Errorf("%s is %s packed by %q: %v", name, pack.Ext(path), got.Methods, err)
		}
	}
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.gz")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := pack.WriteFile(path, func(io.Writer) error { return io.ErrShortWrite })
	if kept, _ := os.ReadFile(path); !errors.Is(err, io.ErrShortWrite) || string(kept) != "old" {
		t.Errorf("got %v, and the file holds %q", err, kept)
	}
}
