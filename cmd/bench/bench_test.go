package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func TestMarksARowThatContradictsTheSuite(t *testing.T) {
	if testing.Short() {
		t.Skip("builds nonclash")
	}
	testenv.Tool(t, "cadical")
	testenv.Tool(t, "clasp")
	shared := t.TempDir()
	if err := os.Mkdir(filepath.Join(shared, "bench"), 0o777); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"right.edges": "a b\nb c\n",
		"wrong.edges": "a b\nb c\n",
		"suite.tsv":   "header\npeer\tright.edges\t\t6\t2\t2\tnested\nsmall\twrong.edges\t\t6\t3\t3\tnested\n",
	} {
		if err := os.WriteFile(filepath.Join(shared, "bench", name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	err := run(t.Context(), []string{"-shared", shared, "-sections", "peer,small", "-runs", "1"}, &out)
	if err == nil || strings.Count(out.String(), "WRONG") != 1 {
		t.Errorf("got %v", err)
	}
	for _, want := range []string{"WRONG: a map of dimension 2, below the listed 3", "- peer, met: 1 of 1 rows proved", "; clasp ", "× the faster of"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func TestRefusesAnUnknownSection(t *testing.T) {
	if err := run(t.Context(), []string{"-sections", "nothing"}, nil); err == nil || !strings.Contains(err.Error(), "small, peer") {
		t.Errorf("got %v", err)
	}
}
