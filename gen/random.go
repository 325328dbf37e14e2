package gen

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/io/emit"
)

// randomGraph draws the gap to the next edge, so its time is that of its output (Batagelj and
// Brandes, 2005). The limit applies to the expected number of edges.
func randomGraph(a *arguments) (*Instance, error) {
	n, p, start := a.count("N", 1), a.probability("P"), a.source()
	return newGraph(float64(n), p*pairs(n), func(join joiner) {
		rng, logMiss := start(), math.Log1p(-p)
		for u, v := -1, 1; p > 0; {
			u += 1 + int(min(math.Log1p(-rng.Float64())/logMiss, pairs(n)))
			for ; u >= v && v < n; v++ {
				u -= v
			}
			if v >= n || !join(u, v) {
				return
			}
		}
	})
}

// tree decodes a random Prüfer sequence, which it draws twice in place of storing it.
func tree(a *arguments) (*Instance, error) {
	n, start := a.count("N", 1), a.source()
	return newGraph(float64(n), float64(n-1), func(join joiner) {
		if n == 1 {
			return
		}
		children, rng := make([]int32, n), start()
		for range n - 2 {
			children[rng.IntN(n)]++
		}
		scanned := slices.Index(children, 0)
		leaf, rng := scanned, start()
		for range n - 2 {
			parent := rng.IntN(n)
			if !join(leaf, parent) {
				return
			}
			children[parent]--
			if leaf = parent; children[parent] > 0 || parent > scanned {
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
	n, longest, start := a.count("N", 1), a.optionalCount("LONGEST", 1, 5), a.source()
	if err := emit.CheckGraph(float64(n), 0); err != nil {
		return nil, err
	}
	intervals := func(yield func(first, last int) bool) {
		rng, reached := start(), 0
		for v := range n - 1 {
			least := 0
			if reached <= v {
				least = 1 // nothing earlier reaches the next vertex
			}
			last := v + min(least+rng.IntN(min(longest, n)+1-least), n-1-v)
			if reached = max(reached, last); !yield(v, last) {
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
	n, longest, start := a.count("N", 1), a.optionalCount("LONGEST", 3, 8), a.source()
	return newGraph(float64(n), 1.5*float64(n), func(join joiner) {
		rng := start()
		for first := 1; first < n; {
			root, last := rng.IntN(first), first+rng.IntN(min(longest-1, n-first))
			if !join(root, first) || !join.chain(first, last) || last > first && !join(last, root) {
				return
			}
			first = last + 1
		}
	})
}
