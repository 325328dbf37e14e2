package gen_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/graph"
)

func checkNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if math.Abs(got-want) > tolerance {
		t.Errorf("%s is %.4g, want %.4g within %.2g", what, got, want, tolerance)
	}
}

// transitivity returns the share of the paths of two edges whose ends are joined.
func transitivity(g *graph.Graph) float64 {
	var paths, closed float64
	for _, neighbors := range adjacency(g) {
		for i, u := range neighbors {
			for _, v := range neighbors[:i] {
				paths++
				if slices.Contains(g.Neighbors(u), v) {
					closed++
				}
			}
		}
	}
	return closed / paths
}

func TestGeometricGraphsHaveTheStatisticsOfDiscs(t *testing.T) {
	const n = 20000
	for description, degree := range map[string]float64{"geometric 20000": 8, "geometric 20000 1.5": 1.5} {
		g := classOf(description, 1).Graph()
		// The chance that two points of the unit square lie within r.
		r := math.Sqrt(degree / (math.Pi * n))
		edges := n * (n - 1) / 2 * (math.Pi*r*r - 8*r*r*r/3 + r*r*r*r/2)
		checkNear(t, description+": the number of edges", float64(g.Edges()), edges, 5*math.Sqrt(edges))
		// The chance that two points of a disc lie within its radius.
		checkNear(t, description+": the transitivity", transitivity(g), 1-3*math.Sqrt(3)/(4*math.Pi), 0.02)
	}
	if edges := classOf("geometric 30 1000", 1).Graph().Edges(); edges != 30*29/2 {
		t.Errorf("with the whole square in reach there are %d edges", edges)
	}
}

func TestPowerLawGraphsHaveTheDegreesOfTheModel(t *testing.T) {
	const n, seeds = 300, 200
	for description, model := range map[string]struct{ degree, exponent float64 }{
		"powerlaw 300": {6, 2.3}, "powerlaw 300 2 3": {2, 3},
	} {
		weights, sum := make([]float64, n), 0.0
		for v := range weights {
			weights[v] = math.Pow(float64(v+1), -1/(model.exponent-1))
			sum += weights[v]
		}
		degrees := make([]float64, n)
		for seed := range uint64(seeds) {
			for v, neighbors := range adjacency(classOf(description, seed).Graph()) {
				degrees[v] += float64(len(neighbors))
			}
		}
		for u, got := range degrees {
			want := 0.0
			for v := range n {
				if v != u {
					want += seeds * min(model.degree*n*weights[u]*weights[v]/(sum*sum), 1)
				}
			}
			checkNear(t, description+": the total degree of "+strconv.Itoa(u+1), got, want, 5*math.Sqrt(want))
		}
	}
}

func TestIsolatedVerticesAreKept(t *testing.T) {
	for _, description := range []string{"geometric 500 1", "powerlaw 500 1"} {
		g := readClass(t, text(t, description, 1, "")).Graph()
		someIsolated := slices.ContainsFunc(adjacency(g), func(neighbors []int32) bool { return len(neighbors) == 0 })
		if g.Vertices() != 500 || !someIsolated {
			t.Errorf("%s has %d vertices; some are isolated: %t", description, g.Vertices(), someIsolated)
		}
	}
}

func TestBasketsHaveEvenSizesAndZipfFrequencies(t *testing.T) {
	const baskets, sizes = 32000, 16
	class := classOf("baskets 32000 10000", 1)
	bySize := map[int]float64{}
	byDecade := map[int]float64{}
	for _, set := range class.Sets() {
		bySize[len(set.Members)]++
		for _, v := range set.Members {
			byDecade[len(class.ElementName(v))]++
		}
	}
	for size := 2; size <= 17; size++ {
		checkNear(t, "the count of size "+strconv.Itoa(size), bySize[size], baskets/sizes, 5*math.Sqrt(baskets/sizes))
	}
	if len(bySize) != sizes {
		t.Errorf("the sizes are %v", bySize)
	}
	// By Zipf's law the items from 100 to 999 are together as frequent as those from 1,000 to 9,999.
	checkNear(t, "the ratio of two decades", byDecade[3]/byDecade[4], 1, 0.03)
}
