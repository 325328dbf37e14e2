package graph6_test

import (
	"bytes"
	"errors"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func edgeSet(ends []int32) (edges [][2]int32) {
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])})
	}
	slices.SortFunc(edges, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	return edges
}

func TestDecodeAgreesWithNauty(t *testing.T) {
	run := func(tool string, input []byte, args ...string) []byte {
		cmd := exec.Command(testenv.Tool(t, "nauty-"+tool, tool), append([]string{"-q"}, args...)...)
		cmd.Stdin = bytes.NewReader(input)
		out, err := cmd.Output()
		if err != nil {
			t.Fatal(tool, err)
		}
		return out
	}
	// Powers of two have a special padding in sparse6, and 63 vertices a longer size.
	graphs := slices.Concat(run("geng", nil, "1"), run("geng", nil, "2"), run("geng", nil, "4"), run("geng", nil, "6"))
	for _, n := range []string{"8", "16", "62", "63", "130"} {
		graphs = append(graphs, run("genrang", nil, "-g", "-S1", "-P9", n, "40")...)
	}
	listing := strings.Fields(string(run("listg", graphs, "-e")))
	for _, form := range []string{"-g", "-s", "-i", "-z"} {
		var decoder graph6.Decoder
		rest := listing
		next := func() int {
			n, _ := strconv.Atoi(rest[0])
			rest = rest[1:]
			return n
		}
		for line := range bytes.Lines(run("copyg", graphs, form)) {
			wantN, want := next(), make([]int32, 2*next())
			for i := range want {
				want[i] = int32(next())
			}
			n, ends, err := decoder.Decode(line)
			if err != nil || n != wantN || !slices.Equal(slices.Compact(edgeSet(ends)), edgeSet(want)) {
				t.Fatalf("%s gives %d %v %v, want %d %v", line, n, ends, err, wantN, want)
			}
		}
		if len(rest) > 0 {
			t.Errorf("copyg %s left graphs out", form)
		}
	}
}

func TestDecodeDoesNotAllocate(t *testing.T) {
	var decoder graph6.Decoder
	dense, sparse := []byte(">>graph6<<E~~w\r\n"), []byte(":Bd")
	if allocations := testing.AllocsPerRun(10, func() {
		_, _, denseErr := decoder.Decode(dense)
		_, _, sparseErr := decoder.Decode(sparse)
		if err := errors.Join(denseErr, sparseErr); err != nil {
			t.Fatal(err)
		}
	}); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestBadLines(t *testing.T) {
	for line, cause := range map[string]string{
		"": "ends before", "~?": "ends before", "E~": "takes 3", "A_ x": "character", "A~": "padding",
		";?": "incremental", ":~~~~~~~~": "too many vertices", "E~~w": "too many edges",
	} {
		if _, _, err := (&graph6.Decoder{MaxEdges: 9}).Decode([]byte(line)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", line, err, cause)
		}
	}
}
