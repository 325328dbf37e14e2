package census

import (
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/measure"
)

func TestLongerLimitDecidesTheUndecided(t *testing.T) {
	// The tiny solver has no clock, so only these two large graphs run out of time.
	stream := randomStream(20) + line(testclass.Path(66)) + randomStream(9) + line(testclass.Cycle(65)) + "C]\n"
	for _, condition := range []string{"nctd+ > 2", "vertices > 4", "edges > 0 and vcd < 3"} {
		for _, asFirstRelease := range []bool{false, true} {
			whole, job := savedJob(t), savedJob(t)
			whole.Where, job.Where = condition, condition
			mustRun(t, stream, whole)
			job.GraphTimeLimit = time.Nanosecond
			for range 2 {
				if c := mustRun(t, stream, job); len(c.Undecided) != 2 {
					t.Fatalf("%s: %d graphs are undecided", condition, len(c.Undecided))
				}
			}
			if asFirstRelease {
				older := regexp.MustCompile(`,\s+"seconds": .*,\s+"matched": \w+`).ReplaceAllString(content(job.File), "")
				if older == content(job.File) || os.WriteFile(job.File, []byte(older), 0o600) != nil {
					t.Fatal("could not make an older file")
				}
			}
			job.GraphTimeLimit = time.Hour
			mustRun(t, stream, job)
			checkSameCensus(t, job, whole)
		}
	}
}

// checkSameCensus lets the matches differ in order, since those that were decided late come last.
func checkSameCensus(t *testing.T, got, want Job) {
	t.Helper()
	digests := regexp.MustCompile(`"digest": ".*"`)
	sorted := func(path string) []string { return slices.Sorted(strings.Lines(content(path))) }
	if digests.ReplaceAllString(content(got.File), "") != digests.ReplaceAllString(content(want.File), "") ||
		content(got.Rows.Path) != content(want.Rows.Path) ||
		!slices.Equal(sorted(got.Matches.Path), sorted(want.Matches.Path)) {
		t.Fatalf("got %s\nwant %s", content(got.File), content(want.File))
	}
}

func TestIncidenceGraphsHaveTheMeasuresOfTheirClasses(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 1))
	for round := range 60 {
		elements, sets := 1+rng.IntN(6), 1+rng.IntN(12)
		if round%20 == 0 { // beyond the tiny solver
			elements = 65
		}
		class := testclass.RandomSets(rng, sets, elements, 0.5)
		g := testclass.Graph(elements+sets, func(u, v int) bool {
			element, set := min(u, v), max(u, v)-elements
			return set >= 0 && slices.Contains(class.Sets()[set].Members, int32(element))
		})
		job := newJob()
		job.Incidence = elements
		cells := mustRun(t, line(g), job).Cells()
		for i, want := range testclass.Must(measure.Compute(t.Context(), class, measure.All(), measure.Options{})) {
			if cells[i].Value != want.Upper || cells[i].SmallestEdges != g.Edges() {
				t.Fatalf("round %d: got %+v, want %d", round, cells[i], want.Upper)
			}
		}
	}
}
