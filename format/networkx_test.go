package format_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func python(t *testing.T) string { return testenv.Python(t, "networkx, openpyxl, pandas") }

func TestEveryWriterOfNetworkXIsReadWithNoOption(t *testing.T) {
	listing, err := exec.Command(python(t), "testdata/write_graphs.py", t.TempDir()).Output()
	if err != nil {
		t.Fatal(err)
	}
	// Some writers keep the quotes in Python's spelling of ('a', 1).
	unquoted := strings.NewReplacer("('a',", "(a,").Replace
	for line := range bytes.Lines(listing) {
		var want struct {
			Path     string
			Vertices []string
			Edges    [][2]string
		}
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		name := filepath.Base(want.Path)
		in, err := format.ReadFile(t.Context(), want.Path, format.Options{})
		if err != nil || in.Graph == nil {
			t.Errorf("%s is no graph: %v", name, err)
			continue
		}
		g := in.Graph
		number := map[string]int32{}
		for v := range int32(g.Vertices()) {
			number[unquoted(g.Name(v))] = v
		}
		isMissing := func(edge [2]string) bool {
			u, hasU := number[unquoted(edge[0])]
			v, hasV := number[unquoted(edge[1])]
			return !hasU || !hasV || !slices.Contains(g.Neighbors(u), v)
		}
		sameSize := g.Vertices() == len(want.Vertices) && g.Edges() == len(want.Edges)
		if !sameSize || slices.ContainsFunc(want.Edges, isMissing) || len(in.Warnings) > 0 {
			t.Errorf("%s gives %s with the warnings %q, want %q", name, describe(in), in.Warnings, want.Edges)
		}
		checkReadsAgain(t, testclass.Must(os.ReadFile(want.Path)), in)
	}
}
