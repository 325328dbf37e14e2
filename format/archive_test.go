package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// zipped returns an archive of files, given as names and contents in turn.
func zipped(files ...string) []byte {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for file := range slices.Chunk(files, 2) {
		_, _ = io.WriteString(testclass.Must(w.Create(file[0])), file[1]) // a Buffer does not fail
	}
	_ = w.Close()
	return archive.Bytes()
}

func TestArchivesAndPadding(t *testing.T) {
	pairs := "1 2\n2 3\n"
	gzipped := compress(t, "gzip", []byte(pairs))
	zeros := make([]byte, 100_000)
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"the name inside decides": {zipped("a.sets", pairs), "sets: 1{1 2} 2{2 3}"},
		"made on a Mac": {
			zipped("data/", "", "data/.DS_Store", "x", "data/a.txt", pairs, "__MACOSX/data/._a.txt", "x"),
			"edges: 1-2 2-3",
		},
		"compressed inside": {zipped("a.sets.gz", string(gzipped)), "sets: 1{1 2} 2{2 3}"},
		"several":           {zipped("a.csv", pairs, "b.csv", pairs), `holds 2 files, among them "a.csv" and "b.csv"`},
		"only a folder":     {zipped("data/", ""), "holds no file"},
		"padded":            {slices.Concat(gzipped, zeros), "edges: 1-2 2-3"},
		"two members":       {slices.Concat(gzipped, zeros, compress(t, "gzip", []byte("3 4\n"))), "edges: 1-2 2-3 3-4"},
		"trailing garbage":  {slices.Concat(gzipped, zeros, []byte("more than padding")), "damaged"},
		"planar code":       {[]byte(">>planar_code le<<\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00"), "planar code"},
		"bare planar code":  {[]byte("\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00"), "planar code"},
	} {
		in, err := read(t, c.data, "download", format.Options{})
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v, want %s", name, err, c.want)
			}
			continue
		}
		if describe(in) != c.want {
			t.Errorf("%s: got %s, want %s", name, describe(in), c.want)
		}
		checkReadsAgain(t, c.data, in)
	}
}

func TestRefusalsForSizeMatchOneError(t *testing.T) {
	for name, c := range map[string]struct {
		data   []byte
		limits format.Limits
	}{
		"a.zip":   {zipped("a.txt", strings.Repeat("1 2\n", 1000)), format.Limits{Bytes: 1000}},
		"a.edges": {[]byte("1 2\n2 3\n"), format.Limits{Vertices: 2}},
		"a.g6":    {[]byte("D~{\n"), format.Limits{Edges: 2}},
		"b.g6":    {[]byte("D~{\n"), format.Limits{Vertices: 2}},
		"a.txt":   {[]byte("[((((1, 2), 3), 4), 5)]"), format.Limits{Nesting: 3}},
		"a.hif":   {[]byte(`{"incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": 2}]}`), format.Limits{Edges: 1}},
		"a.col":   {[]byte("p edge 99999999999999999999 1\n"), format.Limits{}},
	} {
		if _, err := read(t, c.data, name, format.Options{Limits: c.limits}); !errors.Is(err, limit.ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzArchive(f *testing.F) {
	f.Add(zipped("a.sets", "1 2\n", "__MACOSX/._a.sets", ""))
	f.Add(append(compress(f, "gzip", []byte("1 2\n")), 0, 0))
	f.Fuzz(func(t *testing.T, data []byte) {
		if in, err := read(t, data, "-", format.Options{Limits: fuzzLimits}); err == nil {
			checkReadsAgain(t, data, in)
		}
	})
}
