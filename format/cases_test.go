package format_test

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/nonclash/nonclash/format"
)

// A fixture is a small file from testdata, with what reading it should give.
type fixture struct {
	title, name string
	options     format.Options
	data        []byte
	want        []string
}

func fixtures(t testing.TB) (all []fixture) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			words := strings.Fields(file.Name)
			parts := strings.Split(string(file.Data), "=> ")
			f := fixture{title: filepath.Base(path) + "/" + file.Name, name: words[0], data: []byte(parts[0]), options: parseOptions(t, words[1:])}
			for _, want := range parts[1:] {
				f.want = append(f.want, strings.TrimSpace(want))
			}
			all = append(all, f)
		}
	}
	if len(all) == 0 {
		t.Fatal("no fixtures")
	}
	return all
}

func parseOptions(t testing.TB, words []string) (o format.Options) {
	for _, word := range words {
		key, value, _ := strings.Cut(word, "=")
		if err := o.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return o
}

func read(t testing.TB, data []byte, name string, options format.Options) (*format.Input, error) {
	return format.Read(t.Context(), bytes.NewReader(data), name, options)
}

func mustRead(t testing.TB, data []byte, name string, options format.Options) *format.Input {
	t.Helper()
	in, err := read(t, data, name, options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// describe lists the format and then the edges and isolated vertices, or the sets.
func describe(in *format.Input) string {
	words := []string{in.Options.Format + ":"}
	for _, set := range in.Class.Sets() {
		var members []string
		for _, v := range set.Members {
			members = append(members, in.Class.ElementName(v))
		}
		words = append(words, fmt.Sprintf("%s{%s}", set.Name, strings.Join(members, " ")))
	}
	for u := int32(0); in.Graph != nil && int(u) < in.Graph.Vertices(); u++ {
		if len(in.Graph.Neighbors(u)) == 0 {
			words = append(words, in.Graph.Name(u))
		}
		for _, v := range in.Graph.Neighbors(u) {
			if u < v {
				words = append(words, in.Graph.Name(u)+"-"+in.Graph.Name(v))
			}
		}
	}
	return strings.ReplaceAll(strings.Join(words, " "), "\n", "⏎")
}

func anyContains(lines []string, part string) bool {
	return slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, part) })
}

// checkReadsAgain checks that the record of the reported options reads the same class under any name.
func checkReadsAgain(t testing.TB, data []byte, in *format.Input) {
	t.Helper()
	recorded, err := format.Recorded(in.Options.Record())
	if err != nil {
		t.Fatalf("the record %q: %v", in.Options.Record(), err)
	}
	again, err := read(t, data, "renamed.sets", recorded)
	if err != nil {
		t.Fatalf("reading again: %v", err)
	}
	if describe(again) != describe(in) || again.Class.Digest() != in.Class.Digest() {
		t.Fatalf("reading again gives %.300s\nand not %.300s", describe(again), describe(in))
	}
}

func TestFixtures(t *testing.T) {
	for _, f := range fixtures(t) {
		t.Run(f.title, func(t *testing.T) {
			in, err := read(t, f.data, f.name, f.options)
			if cause, refused := strings.CutPrefix(f.want[0], "error: "); refused {
				if err == nil {
					t.Fatalf("got %s, want an error with %q", describe(in), cause)
				}
				if _, ok := errors.AsType[*format.Error](err); !ok || !strings.Contains(err.Error(), cause) {
					t.Fatalf("got %q, want an *Error with %q", err, cause)
				}
				return
			} else if err != nil {
				t.Fatal(err)
			}
			if got := describe(in); got != f.want[0] {
				t.Errorf("got  %s\nwant %s", got, f.want[0])
			}
			if !anyContains(f.want, "warning: ") && len(in.Warnings) > 0 {
				t.Errorf("unexpected warnings %q", in.Warnings)
			}
			for _, want := range f.want[1:] {
				kind, text, _ := strings.Cut(want, ": ")
				if lines := map[string][]string{"note": in.Notes, "warning": in.Warnings}[kind]; !anyContains(lines, text) {
					t.Errorf("no %s with %q among %q", kind, text, lines)
				}
			}
			checkReadsAgain(t, f.data, in)
		})
	}
}
