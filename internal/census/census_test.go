package census

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/measure"
)

// A listener calls its function on progress, and ignores the rest.
type listener func(*Census)

func (l listener) Progress(c *Census) { l(c) }
func (listener) Undecided(OpenGraph)  {}
func (listener) Malformed(Fault)      {}
func (listener) Retrying(int)         {}

func newJob() Job {
	return Job{
		Settings: Settings{Measures: measure.All()}, Shard: Shard{Count: 1},
		CheckpointEvery: time.Millisecond, Threads: 3, Observer: listener(func(*Census) {}),
	}
}

// savedJob returns a job that keeps all its files in a new folder.
func savedJob(t *testing.T) Job {
	job, folder := newJob(), t.TempDir()
	job.Measures, job.Where, job.Resume = []measure.Measure{measure.NCTDPlus, measure.VCD}, "nctd+ > 2", true
	job.Outputs = Outputs{
		File: filepath.Join(folder, "c.json"),
		Rows: Output{Path: filepath.Join(folder, "rows.csv")}, Matches: Output{Path: filepath.Join(folder, "c.g6")},
	}
	return job
}

func line(g *graph.Graph) string {
	var text strings.Builder
	_ = emit.Stream(g).WriteGraph6(&text)
	return text.String()
}

// randomStream returns small graphs, with a blank and a malformed line now and then.
func randomStream(lines int) string {
	rng := rand.New(rand.NewPCG(1, 1))
	var stream strings.Builder
	for range lines {
		if odd := rng.IntN(200); odd < 2 {
			stream.WriteString([]string{"\n", "no graph\n"}[odd])
		} else {
			stream.WriteString(line(testclass.RandomGraph(rng, 5+rng.IntN(4), 0.5)))
		}
	}
	return stream.String()
}

func mustRun(t *testing.T, stream string, job Job) *Census {
	t.Helper()
	c, err := Run(t.Context(), strings.NewReader(stream), job)
	if err != nil || !c.Complete {
		t.Fatalf("the census is not complete: %v", err)
	}
	return c
}

func content(path string) string { return string(testclass.Must(os.ReadFile(path))) }

func checkSameFiles(t *testing.T, got, want Outputs) {
	t.Helper()
	for _, pair := range [][2]string{{got.File, want.File}, {got.Rows.Path, want.Rows.Path}, {got.Matches.Path, want.Matches.Path}} {
		if content(pair[0]) != content(pair[1]) {
			t.Fatalf("%s differs:\n%.1500s\nwant:\n%.1500s", filepath.Base(pair[0]), content(pair[0]), content(pair[1]))
		}
	}
}

func checkRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

func TestHistogramsEqualReference(t *testing.T) {
	want := strings.Split(strings.TrimSpace(content(testenv.Shared(t, "bench", "census.tsv"))), "\n")[1:]
	var stream []byte
	for n := 2; n <= 7; n++ {
		geng := exec.CommandContext(t.Context(), testenv.Tool(t, "nauty-geng", "geng"), "-cq", []string{"-g", "-s"}[n%2], fmt.Sprint(n))
		stream = append(stream, testclass.Must(geng.Output())...)
	}
	var got []string
	for _, cell := range mustRun(t, string(stream), newJob()).Cells() {
		got = append(got, fmt.Sprintf("%d\t%s\t%d\t%d", cell.Vertices, cell.Measure, cell.Value, cell.Graphs))
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q", got)
	}
}

func TestConditionAgreesWithRows(t *testing.T) {
	stream, job := randomStream(500), newJob()
	var rows, matches, want bytes.Buffer
	job.Rows.Stream = &rows
	mustRun(t, stream, job)
	lines := strings.Split(stream, "\n")
	for _, row := range strings.Split(strings.TrimSpace(rows.String()), "\n")[1:] {
		var number, n, edges, plus, nctd, td, rtd, vcd int
		var text string
		testclass.Must(fmt.Sscan(strings.ReplaceAll(row, ",", " "), &number, &text, &n, &edges, &plus, &nctd, &td, &rtd, &vcd))
		if lines[number-1] != text {
			t.Fatalf("line %d is not that of %s", number, row)
		}
		if plus > vcd || rtd > nctd && td*2 >= edges {
			fmt.Fprintln(&want, text)
		}
	}
	job.Where, job.Outputs = "nctd+ > vcd or rtd > nctd and td*2 >= edges", Outputs{Matches: Output{Stream: &matches}}
	if mustRun(t, stream, job); matches.String() != want.String() || want.Len() == 0 {
		t.Errorf("got %q, want %q", &matches, &want)
	}
}

func TestLargeGraphsGoToTheGeneralEngines(t *testing.T) {
	stream, job := line(testclass.Cycle(4))+line(testclass.Graph(70, func(u, _ int) bool { return u == 0 })), newJob()
	var rows bytes.Buffer
	job.Rows.Stream, job.Where = &rows, "nctd <= vcd"
	if mustRun(t, stream, job); !strings.HasSuffix(rows.String(), ",70,69,2,2,69,2,2,decided\n") {
		t.Errorf("got %s", &rows)
	}

	job.GraphTimeLimit, job.Where = -time.Hour, "" // a limit that has passed, whatever the clock says
	c := mustRun(t, stream, job)
	if c.Graphs != 2 || len(c.Undecided) != 1 || c.Undecided[0].Line != 2 || !strings.HasSuffix(rows.String(), ",undecided\n") {
		t.Fatalf("got %+v and %s", c, &rows)
	}
	if bounds := c.Undecided[0].Bounds[measure.TD]; bounds.Lower > 69 || bounds.Upper < 69 {
		t.Errorf("TD is 69, not %s", bounds)
	}
}

func TestResumesWhereverTheStreamBreaks(t *testing.T) {
	stream, whole, job := randomStream(4000), savedJob(t), savedJob(t)
	mustRun(t, stream, whole)
	rng := rand.New(rand.NewPCG(2, 2))
	for cut := 0; cut < len(stream); cut += rng.IntN(1500) {
		// A killed writer looks like the end of the stream, perhaps in the middle of a line.
		var source io.Reader = strings.NewReader(stream[:cut])
		if rng.IntN(2) == 0 {
			source = io.MultiReader(source, iotest.ErrReader(io.ErrClosedPipe))
		}
		c, err := Run(t.Context(), source, job)
		if _, isInput := errors.AsType[*InputError](err); err != nil && !isInput || c != nil && c.Complete && c.Input.Torn {
			t.Fatalf("cut at %d: %v", cut, err)
		}
	}
	var printed bytes.Buffer
	job.Matches.Stream = &printed
	mustRun(t, stream, job)
	checkSameFiles(t, job.Outputs, whole.Outputs)
	if printed.String() != content(whole.Matches.Path) {
		t.Error("the resumed run does not print every match once")
	}
}

// A killed run leaves an old census file, and logs that have run ahead of it.
func TestResumesAfterKill(t *testing.T) {
	stream, whole, job := randomStream(3000), savedJob(t), savedJob(t)
	mustRun(t, stream, whole)
	source, sink := io.Pipe()
	defer func() { _ = source.Close() }()
	go func() { _, _ = io.WriteString(sink, stream[:5000]) }()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var checkpoint []byte
	job.Observer = listener(func(*Census) {
		if checkpoint, _ = os.ReadFile(job.File); checkpoint != nil {
			cancel()
		}
	})
	if c, err := Run(ctx, source, job); err != nil || c.Complete {
		t.Fatalf("the census is not merely stopped: %v", err)
	}
	job.Observer, job.Resume = newJob().Observer, false
	_, err := Run(t.Context(), strings.NewReader(stream), job)
	checkRefusal(t, err, "holds an unfinished census")

	err = errors.Join(
		os.WriteFile(job.File, checkpoint, 0o666),
		os.WriteFile(job.Rows.Path+partSuffix, []byte(content(whole.Rows.Path)+"half a ro"), 0o666),
		os.Remove(job.Rows.Path),
	)
	if job.Resume = true; err != nil {
		t.Fatal(err)
	}
	mustRun(t, stream, job)
	checkSameFiles(t, job.Outputs, whole.Outputs)
}

type smallDisk struct{ room int }

func (d *smallDisk) Write(data []byte) (int, error) {
	if d.room -= len(data); d.room < 0 {
		return 0, errors.New("no space left")
	}
	return len(data), nil
}

func TestFailedWriteLosesNothing(t *testing.T) {
	stream, whole, job := randomStream(6000), savedJob(t), savedJob(t)
	mustRun(t, stream, whole)
	job.Matches.Stream = &smallDisk{len(content(whole.Matches.Path)) - 1}
	c, err := Run(t.Context(), strings.NewReader(stream), job)
	checkRefusal(t, err, "no space left")
	if saved := testclass.Must(ReadFile(job.File)); saved.Graphs != c.Graphs || c.Graphs == 0 {
		t.Errorf("%d graphs were counted and %d saved", c.Graphs, saved.Graphs)
	}
	job.Matches.Stream = nil
	mustRun(t, stream, job)
	checkSameFiles(t, job.Outputs, whole.Outputs)
}

func TestRefusesToResumeAnotherCensus(t *testing.T) {
	stream, job := randomStream(100), savedJob(t)
	mustRun(t, stream, job)
	before := content(job.File)
	for want, change := range map[string]func(*Job, *string){
		"lines are not those":    func(_ *Job, s *string) { *s = "A_\n" + *s },
		"are not those that the": func(_ *Job, s *string) { *s = (*s)[:50] },
		"its measures":           func(j *Job, _ *string) { j.Measures = measure.All() },
		"all radii":              func(j *Job, _ *string) { j.Radii = []int{1, 1} },
		"its condition":          func(j *Job, _ *string) { j.Where = "td > 2" },
		"shard 0/1, not 1/2":     func(j *Job, _ *string) { j.Shard = Shard{Index: 1, Count: 2} },
		"give --csv again":       func(j *Job, _ *string) { j.Rows.Path = "" },
		"missing or has changed": func(j *Job, _ *string) { j.Rows.Path += "2" },
	} {
		other, text := job, stream
		change(&other, &text)
		_, err := Run(t.Context(), strings.NewReader(text), other)
		if checkRefusal(t, err, want); content(job.File) != before {
			t.Fatalf("%s: the census file has changed", want)
		}
	}
}

func shardFile(t *testing.T, stream string, shard Shard) string {
	job := savedJob(t)
	job.Shard = shard
	mustRun(t, stream, job)
	return job.File
}

func TestShardsMergeToTheWhole(t *testing.T) {
	stream, whole, merged := randomStream(1000), savedJob(t), savedJob(t)
	want := mustRun(t, stream, whole)
	var paths []string
	for _, index := range []int{2, 0, 3, 1} {
		paths = append(paths, shardFile(t, stream, Shard{Index: index, Count: 4}))
	}
	const looksBeforeWriting = 4 // one for each shard
	stopped := testenv.NewCountdown(t.Context(), looksBeforeWriting)
	_, err := Merge(stopped, paths, func(Settings) Outputs { return merged.Outputs })
	if _, absent := os.Stat(merged.Rows.Path); !errors.Is(err, context.Canceled) || absent == nil {
		t.Errorf("a merge that was stopped returned %v, or left its rows", err)
	}
	got := testclass.Must(Merge(t.Context(), paths, func(Settings) Outputs { return merged.Outputs }))
	sorted := func(path string) []string { return slices.Sorted(strings.Lines(content(path))) }
	if content(merged.Rows.Path) != content(whole.Rows.Path) || !slices.Equal(sorted(merged.Matches.Path), sorted(whole.Matches.Path)) {
		t.Error("the rows or the matches differ")
	}
	var gotText, wantText bytes.Buffer
	got.Merged, got.Matches = 0, want.Matches
	if _, _ = got.WriteJSON(&gotText), want.WriteJSON(&wantText); gotText.String() != wantText.String() {
		t.Errorf("got %s, want %s", &gotText, &wantText)
	}
}

func TestMergeRefuses(t *testing.T) {
	stream := randomStream(50)
	first, second := shardFile(t, stream, Shard{0, 2, false}), shardFile(t, stream, Shard{1, 2, false})
	cut, otherQuestion := savedJob(t), savedJob(t)
	cut.Shard, otherQuestion.Shard, otherQuestion.Where = Shard{1, 2, false}, Shard{1, 2, false}, "td > 3"
	_, _ = Run(t.Context(), io.MultiReader(strings.NewReader(stream), iotest.ErrReader(io.ErrClosedPipe)), cut)
	mustRun(t, stream, otherQuestion)
	for want, paths := range map[string][]string{
		"missing shards of 5: 0,2-4": {shardFile(t, stream, Shard{1, 5, false})},
		"unfinished shards of 2: 1":  {first, cut.File},
		"shard 0/2 is repeated":      {first, second, first},
		"one of 3 shards":            {first, shardFile(t, stream, Shard{1, 3, false})},
		"another stream":             {first, shardFile(t, stream+"A_\n", Shard{1, 2, false})},
		"split in another way":       {first, shardFile(t, stream, Shard{1, 2, true})},
		"a stream is repeated":       {shardFile(t, stream, Shard{0, 2, true}), shardFile(t, stream, Shard{1, 2, true})},
		"its condition":              {first, otherQuestion.File},
	} {
		_, err := Merge(t.Context(), paths, func(Settings) Outputs { return Outputs{} })
		checkRefusal(t, err, want)
	}
}

// The sample was written by the first release, and must never change.
func TestOpensVersion1(t *testing.T) {
	sample := filepath.Join("testdata", "v1", "census.json")
	var again, rows, matches bytes.Buffer
	if err := testclass.Must(ReadFile(sample)).WriteJSON(&again); err != nil || again.String() != content(sample) {
		t.Errorf("it is written back as %s, error %v", &again, err)
	}
	later := filepath.Join("testdata", "v1", "later", "census.json") // with the keys that were added since
	again.Reset()
	if err := testclass.Must(ReadFile(later)).WriteJSON(&again); err != nil || again.String() != content(later) {
		t.Errorf("it is written back as %s, error %v", &again, err)
	}
	c := testclass.Must(Merge(t.Context(), []string{sample}, func(Settings) Outputs {
		return Outputs{Rows: Output{Stream: &rows}, Matches: Output{Stream: &matches}}
	}))
	countsAreRight := c.Graphs == 5 && len(c.Undecided) == 1 && c.Malformed == 1
	if !countsAreRight || matches.String() != "Cl\nDhc\n" || strings.Count(rows.String(), "\n") != 4 {
		t.Errorf("got %+v with %q and %q", c, &matches, &rows)
	}
	for want, edit := range map[string][2]string{
		"newer than this release": {"census/1", "census/2"},
		"not a census file":       {"nonclash-census", "nonclash-result"},
		"counts disagree":         {`"graphs": 5`, `"graphs": 1`},
		"count 9 graphs of 2":     {`"graphs": 1,`, `"graphs": 8,`},
		"its shard":               {`"count": 1`, `"count": 0`},
		"out of range":            {`"smallest": "Cl"`, `"smallest": "\u001b"`},
	} {
		_, err := read(strings.NewReader(strings.Replace(content(sample), edit[0], edit[1], 1)))
		checkRefusal(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(content(filepath.Join("testdata", "v1", "census.json")))
	f.Fuzz(func(t *testing.T, text string) {
		if c, err := read(strings.NewReader(text)); err == nil {
			if err := c.WriteJSON(io.Discard); err != nil {
				t.Error(err)
			}
		}
	})
}
