package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// twoRowSuite returns a folder of reference data in which the small tier has a wrong value.
func twoRowSuite(t *testing.T) string {
	shared := t.TempDir()
	const suite = "header\npeer\tright.edges\t\t6\t2\t2\tnested\nsmall\twrong.edges\t\t6\t3\t3\tnested\n"
	err := os.CopyFS(shared, fstest.MapFS{
		"bench/right.edges": {Data: []byte("a b\nb c\n")},
		"bench/wrong.edges": {Data: []byte("a b\nb c\n")},
		"bench/suite.tsv":   {Data: []byte(suite)},
	})
	if err != nil {
		t.Fatal(err)
	}
	return shared
}

func checkHas(t *testing.T, output string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in\n%s", want, output)
		}
	}
}

func TestWithABuiltProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("builds nonclash")
	}
	builder := &bench{ctx: t.Context(), dir: t.TempDir()}
	if err := builder.buildNonclash(); err != nil {
		t.Fatal(err)
	}
	program := builder.nonclash
	runBench := func(t *testing.T, args ...string) (string, error) {
		var out strings.Builder
		err := run(t.Context(), append(args, "-nonclash", program, "-runs", "1"), &out)
		return out.String(), err
	}

	t.Run("marks a row that contradicts the suite", func(t *testing.T) {
		testenv.Tool(t, "cadical")
		testenv.Tool(t, "clasp")
		out, err := runBench(t, "-shared", twoRowSuite(t), "-sections", "peer,small")
		if err == nil || strings.Count(out, "WRONG") != 1 {
			t.Errorf("got %v", err)
		}
		checkHas(t, out, "WRONG: a map of dimension 2, below the listed 3",
			"- peer, met: 1 of 1 rows proved", "; clasp ", "× the faster of", "× net of the ")
	})

	t.Run("runs the generated rows without the reference data", func(t *testing.T) {
		t.Chdir(t.TempDir())
		t.Setenv("PATH", "") // the skipped sections must not ask for their peers
		out, err := runBench(t, "-rows", "^grid 20 20, td$", "-sections", "peer,kernel,census,dims,page")
		if err != nil {
			t.Error(err)
		}
		checkHas(t, out, "| grid 20 20, td", "- peer, skipped: every row", "- kernel, skipped: the real networks")
	})

	t.Run("runs the sparse section at a small size", func(t *testing.T) {
		out, err := runBench(t, "-sections", "sparse", "-vertices", "2000", "-limit", "200ms",
			"-rows", "^geometric [0-9]+ --radius 1($| --m)|^baskets 1000 200 --signed|^cubic")
		if err != nil {
			t.Error(err)
		}
		checkHas(t, out, "| geometric 200 --radius 1 ", "× the time of info", "× the memory of geometric 200;",
			"| geometric 2000 --radius 1 --measures vcd ", "| baskets 1000 200 --signed ", "| cubic 40, first map ")
	})

	t.Run("measures start-up and endurance", func(t *testing.T) {
		shared := t.TempDir()
		err := os.CopyFS(shared, fstest.MapFS{
			"bench/classes/soybean.sets":     {Data: []byte("a: x y\nb: y\n")},
			"bench/graphs/higman-sims.edges": {Data: []byte("a b\nb c\n")},
		})
		if err != nil {
			t.Fatal(err)
		}
		out, err := runBench(t, "-shared", shared, "-sections", "startup,endurance", "-repeat-for", "20ms")
		if err != nil {
			t.Error(err)
		}
		checkHas(t, out, "× the time of an empty Go program", "soybean runs for", "higman-sims --radius 1 runs for")
	})

	t.Run("runs the tiers of the textbook graphs", func(t *testing.T) {
		testenv.Python(t, "scipy")
		shared := t.TempDir()
		const table = "header\nfamily\tp.edges\t\t2\t2\nopen\tp.edges\t\t1\t2\nsigned\tp.edges\t--signed\t1\t2\n"
		err := os.CopyFS(shared, fstest.MapFS{
			"bench/p.edges":      {Data: []byte("a b\nb c\n")},
			"bench/families.tsv": {Data: []byte(table)},
			"baseline/mip.py":    {Data: []byte("import sys\nprint(1, 2, sys.argv[2])\n")},
		})
		if err != nil {
			t.Fatal(err)
		}
		out, err := runBench(t, "-shared", shared, "-sections", "family,family-open,signed")
		if err != nil {
			t.Error(err)
		}
		checkHas(t, out, "HiGHS 1 to 2 in 30.00 s", "- family, met: ≥ ", "1 of 1 rows closed; the target is 4",
			"1 of 1 rows closed within 1m0s", "the widest gap is 0")
	})

	t.Run("runs side by side", func(t *testing.T) {
		out, err := runBench(t, "-against", program, "-shared", twoRowSuite(t), "-sections", "peer,small")
		if err != nil {
			t.Error(err)
		}
		checkHas(t, out, "| right ", "| wrong ", "- peer: the speed-up is", "- all: the speed-up is")
	})
}

func TestRefusesBadFlags(t *testing.T) {
	for want, args := range map[string][]string{
		"only small, peer":            {"-sections", "nothing"},
		`"page" for -against`:         {"-against", "HEAD", "-sections", "page"},
		"-shared: ":                   {"-shared", filepath.Join(t.TempDir(), "absent")},
		"neither a file nor a commit": {"-against", "no such thing"},
		"-vertices must be at least":  {"-vertices", "10"},
		"must be above 0":             {"-limit", "0s"},
	} {
		err := run(t.Context(), args, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", args, err, want)
		}
	}
}

func TestRatiosHaveTwoDigitsAndBoundsStayTrue(t *testing.T) {
	for want, r := range map[string]ratio{
		"":        {},
		"0.97×":   {value: 0.9712},
		"1.0×":    {value: 0.9996},
		"10×":     {value: 9.97},
		"54×":     {value: 53.5},
		"1300×":   {value: 1342.9},
		"≥ 370×":  {value: 378.6, atLeast: true},
		"≥ 1000×": {value: 1000, atLeast: true},
		"≤ 0.11×": {value: 0.11, atMost: true},
		"≤ 0.13×": {value: 0.121, atMost: true},
		"unknown": {value: 1, atLeast: true, atMost: true},
	} {
		if r.String() != want {
			t.Errorf("%#v is written %q, want %q", r, r, want)
		}
	}
}

func TestOneCappedTimeMakesTheMeanABound(t *testing.T) {
	finished := func(wall time.Duration) process { return process{wall: wall} }
	stopped := process{wall: 100, code: exitStopped}
	got := spreadOf([]comparison{
		{this: finished(10), other: finished(21)},
		{this: finished(2), other: stopped},
		{this: stopped, other: stopped},
	}, comparison.speedup)
	texts := []string{got.mean.String(), got.least.String(), got.most.String()}
	if want := []string{"≥ 10×", "2.1×", "≥ 50×"}; !slices.Equal(texts, want) {
		t.Errorf("got %q, want %q", texts, want)
	}
}

func TestBuildsTakeTurnsUntilTheTimeIsSpent(t *testing.T) {
	b := &bench{options: options{repeatFor: 5 * time.Second}}
	order := ""
	contender := func(name string) func() process {
		return func() process {
			order += name
			return process{wall: time.Second}
		}
	}
	b.alternate(100, contender("a"), contender("b"))
	if order != "abbaab" {
		t.Errorf("they ran as %s", order)
	}
}

func TestBuildsMustAgreeOnTheAnswer(t *testing.T) {
	j := job{keys: []string{"td.upper"}}
	this := process{stdout: `{"td": {"upper": 3, "teaching": [1]}}`}
	for want, other := range map[string]process{
		"": {stdout: `{"td": {"upper": 3, "teaching": [2]}}`},
		"td.upper is 3 in this build, and 4 in the other": {stdout: `{"td": {"upper": 4}}`},
		`the other build: the output has no "td.upper"`:   {stdout: `{"td": 3}`},
		"the other build: exit 1: bad input":              {code: 1, stderr: "a note\nbad input\n"},
	} {
		if got := j.fault(this, other); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
