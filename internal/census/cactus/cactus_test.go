package cactus

import (
	"bytes"
	"fmt"
	"os/exec"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// isCactus grows a spanning tree, and lets each further edge claim the tree edges of its cycle.
func isCactus(n int, ends []uint8) bool {
	parent, depth, claimed := make([]uint8, n), make([]int, n), make([]bool, n)
	depth[0] = 1
	inTree, reached := map[int]bool{}, 1
	for range n {
		for i := range ends {
			if u, v := ends[i], ends[i^1]; depth[u] > 0 && depth[v] == 0 {
				parent[v], depth[v], inTree[i/2] = u, depth[u]+1, true
				reached++
			}
		}
	}
	for i := 0; i < len(ends); i += 2 {
		length := 1
		for u, v := ends[i], ends[i+1]; !inTree[i/2] && u != v; length++ {
			if depth[u] < depth[v] {
				u, v = v, u
			}
			if claimed[u] {
				return false
			}
			claimed[u], u = true, parent[u]
		}
		if !inTree[i/2] && length < 3 {
			return false
		}
	}
	return reached == n
}

func TestCountsArePublished(t *testing.T) {
	for i, want := range []int{1, 1, 2, 4, 9, 23, 63, 188, 596, 1979, 6804, 24118} { // OEIS A000083
		n, count := i+1, 0
		for ends := range All(n) {
			if count++; !isCactus(n, ends) {
				t.Fatalf("%v is no cactus on %d vertices", ends, n)
			}
		}
		if count != want {
			t.Errorf("%d cacti on %d vertices, want %d", count, n, want)
		}
	}
}

func TestNoTwoAreIsomorphic(t *testing.T) {
	const n = 10
	var graphs bytes.Buffer
	for ends := range All(n) {
		line := bytes.Repeat([]byte{'?'}, (n*(n-1)/2+5)/6)
		for i := 0; i < len(ends); i += 2 {
			low, high := int(min(ends[i], ends[i+1])), int(max(ends[i], ends[i+1]))
			bit := high*(high-1)/2 + low
			line[bit/6] += 32 >> (bit % 6)
		}
		fmt.Fprintf(&graphs, "%c%s\n", '?'+n, line)
	}
	label := exec.CommandContext(t.Context(), testenv.Tool(t, "nauty-labelg", "labelg"), "-q")
	label.Stdin = &graphs
	canonical, err := label.Output()
	distinct := map[string]bool{}
	for line := range bytes.Lines(canonical) {
		distinct[string(line)] = true
	}
	if err != nil || len(distinct) != 1979 {
		t.Errorf("%d distinct graphs, error %v", len(distinct), err)
	}
}
