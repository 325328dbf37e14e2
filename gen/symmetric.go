package gen

// This file has the families that are known by name for their symmetry.

import (
	"math"
	"math/big"
	"slices"

	"github.com/nonclash/nonclash/internal/io/emit"
)

func petersen(*arguments) (*Instance, error) { return subsetGraph(5, 2, 2) }

func kneser(a *arguments) (*Instance, error) {
	n, k := a.subsets()
	return subsetGraph(n, k, k)
}

func johnson(a *arguments) (*Instance, error) {
	n, k := a.subsets()
	return subsetGraph(n, k, 1)
}

func (a *arguments) subsets() (n, k int) {
	n, k = a.count("N", 1), a.count("K", 1)
	if k > n {
		a.failf("K cannot exceed N")
		return 1, 1
	}
	return n, k
}

// binomial is exact as far as a graph may grow, and gives up early beyond that.
func binomial(n, k int) float64 {
	if k > n {
		return 0
	}
	value := 1.0
	for i := 0; i < min(k, n-k) && !math.IsInf(value, 1); i++ {
		value = math.Round(value * float64(n-i) / float64(i+1))
	}
	return value
}

// subsetGraph joins two k-subsets of n elements if exchanging so many elements turns one into the other. The
// vertices are in colexicographic order.
func subsetGraph(n, k, exchanged int) (*Instance, error) {
	vertices := binomial(n, k)
	if err := emit.CheckGraph(vertices, 0); err != nil {
		return nil, err
	}
	degree := binomial(k, exchanged) * binomial(n-k, exchanged)
	if 2*k > n { // the complements give the same graph, and are shorter
		k = n - k
	}
	return newGraph(vertices, vertices*degree/2, func(join joiner) {
		if degree == 0 {
			return
		}
		all := make([]int, n)
		for i := range all {
			all[i] = i
		}
		eachSubset(all, k, func(set []int) bool {
			others := slices.DeleteFunc(slices.Clone(all), func(x int) bool { return slices.Contains(set, x) })
			u := rank(set)
			return eachSubset(set, k-exchanged, func(kept []int) bool {
				return eachSubset(others, exchanged, func(added []int) bool {
					v := rank(slices.Sorted(slices.Values(slices.Concat(kept, added))))
					return v < u || join(u, v)
				})
			})
		})
	})
}

// eachSubset visits the k-subsets of some items in colexicographic order, until visit returns false.
func eachSubset(items []int, k int, visit func(subset []int) bool) bool {
	subset := make([]int, k)
	var fill func(left, below int) bool
	fill = func(left, below int) bool {
		if left == 0 {
			return visit(subset)
		}
		for i := left - 1; i < below; i++ {
			subset[left-1] = items[i]
			if !fill(left-1, i) {
				return false
			}
		}
		return true
	}
	return fill(k, len(items))
}

// rank returns the position of an increasing list in colexicographic order.
func rank(subset []int) (position int) {
	for i, x := range subset {
		position += int(binomial(x, i+1))
	}
	return position
}

// paley joins two residues if they differ by a square. Only for primes that are 1 modulo 4 is that symmetric.
func paley(a *arguments) (*Instance, error) {
	const smallest = 5
	p := a.count("P", smallest)
	if err := emit.CheckGraph(float64(p), pairs(p)/2); err != nil {
		return nil, err
	}
	if p%4 != 1 || !big.NewInt(int64(p)).ProbablyPrime(0) { // which is exact below 2^64
		a.failf("P must be a prime that leaves 1 when divided by 4, such as 5, 13, 17 or 29, not %d", p)
		p = smallest
	}
	var squares []int
	for x := 1; x <= p/2; x++ {
		squares = append(squares, x*x%p)
	}
	return newCirculant(p, squares)
}

func circulant(a *arguments) (*Instance, error) {
	n, steps := a.count("N", 2), a.counts("STEP")
	if slices.Max(steps) >= n {
		a.failf("each STEP must be below N, which comes first")
	}
	return newCirculant(n, steps)
}

func newCirculant(n int, given []int) (*Instance, error) {
	var steps []int
	for _, step := range given {
		steps = append(steps, min(step, n-step))
	}
	slices.Sort(steps)
	steps = slices.Compact(steps)
	edges := float64(n) * float64(len(steps))
	if 2*steps[len(steps)-1] == n { // those edges would be met from both ends
		edges -= float64(n) / 2
	}
	return newGraph(float64(n), edges, func(join joiner) {
		for u := range n {
			for _, step := range steps {
				if (2*step < n || u < step) && !join(u, (u+step)%n) {
					return
				}
			}
		}
	})
}

func torus(a *arguments) (*Instance, error) {
	rows, columns := a.count("A", shortestCycle), a.count("B", shortestCycle)
	vertices := float64(rows) * float64(columns)
	return newGraph(vertices, 2*vertices, func(join joiner) {
		n := rows * columns
		for v := range n {
			rowStart := v - v%columns
			if !join(v, rowStart+(v+1)%columns) || !join(v, (v+columns)%n) {
				return
			}
		}
	})
}

// hamming joins two words of D letters from Q if they differ in one place.
func hamming(a *arguments) (*Instance, error) {
	d, q := a.count("D", 1), a.count("Q", 2)
	vertices := math.Pow(float64(q), float64(d))
	return newGraph(vertices, vertices*float64(d)*float64(q-1)/2, func(join joiner) {
		for v := range int(vertices) {
			for stride := 1; stride < int(vertices); stride *= q {
				for more := 1; v/stride%q+more < q; more++ {
					if !join(v, v+more*stride) {
						return
					}
				}
			}
		}
	})
}
