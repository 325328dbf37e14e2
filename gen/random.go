package gen

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/io/emit"
)

// randomGraph draws the gap to the next edge, so its time is that of its output (Batagelj and
// Brandes, 2005). The limit applies to the expected number of edges.
func randomGraph(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	p := a.probability("P")
	start := a.source()
	return newGraph(float64(n), p*pairs(n), func(join joiner) {
		if p == 0 {
			return
		}
		rng := start()
		logMiss := math.Log1p(-p)
		// The pairs u < v are taken in order of v, and then of u.
		u, v := -1, 1
		for {
			gap := math.Log1p(-rng.Float64()) / logMiss
			u += 1 + int(min(gap, pairs(n)))
			for u >= v && v < n {
				u -= v
				v++
			}
			if v >= n {
				return
			}
			if !join(u, v) {
				return
			}
		}
	})
}

// tree decodes a random Prüfer sequence, which it draws twice in place of storing it.
func tree(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	start := a.source()
	return newGraph(float64(n), float64(n-1), func(join joiner) {
		if n == 1 {
			return
		}
		children := make([]int32, n)
		rng := start()
		for range n - 2 {
			children[rng.IntN(n)]++
		}
		// Each step removes the least leaf. Below scanned, only the parent can have become one.
		scanned := slices.Index(children, 0)
		leaf := scanned
		rng = start()
		for range n - 2 {
			parent := rng.IntN(n)
			if !join(leaf, parent) {
				return
			}
			children[parent]--
			if children[parent] == 0 && parent <= scanned {
				leaf = parent
			} else {
				scanned += 1 + slices.Index(children[scanned+1:], 0)
				leaf = scanned
			}
		}
		join(leaf, n-1)
	})
}

// interval gives vertex v the interval from v to v plus a random length. Every connected
// interval graph has such a model.
func interval(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	longest := min(a.optionalCount("LONGEST", 1, defaultLongestInterval), n)
	start := a.source()
	if err := emit.CheckGraph(float64(n), 0); err != nil {
		return nil, err
	}
	intervals := func(yield func(first, last int) bool) {
		rng := start()
		reached := 0
		for v := range n - 1 {
			least := 0
			if reached <= v {
				least = 1 // nothing earlier reaches the next vertex
			}
			length := least + rng.IntN(longest+1-least)
			last := min(v+length, n-1)
			reached = max(reached, last)
			if !yield(v, last) {
				return
			}
		}
	}
	edges := 0.0
	for first, last := range intervals {
		edges += float64(last - first)
	}
	return newGraph(float64(n), edges, func(join joiner) {
		for first, last := range intervals {
			if !join.fan(first, first+1, last) {
				return
			}
		}
	})
}

// cactus hangs an edge or a cycle on a random vertex until the vertices are used up.
func cactus(a *arguments) (*Instance, error) {
	const mostEdgesAVertex = 1.5 // a triangle adds two vertices and three edges
	n := a.count("N", 1)
	longest := a.optionalCount("LONGEST", shortestCycle, defaultLongestCycle)
	start := a.source()
	return newGraph(float64(n), mostEdgesAVertex*float64(n), func(join joiner) {
		rng := start()
		for first := 1; first < n; {
			root := rng.IntN(first)
			last := first + rng.IntN(min(longest-1, n-first))
			if !join.hang(root, first, last) {
				return
			}
			first = last + 1
		}
	})
}

// hang makes a cycle of root and the vertices from first to last, or an edge if that is one vertex.
func (join joiner) hang(root, first, last int) bool {
	if first == last {
		return join(root, first)
	}
	return join(root, first) && join.chain(first, last) && join(last, root)
}
