package layout

import (
	"context"
	"math"
	"slices"
)

// Stress is lowered by stochastic gradient descent (Zheng, Pawar and Goodman, 2019). In a large
// component only edges and distances to a few pivots count, each pivot standing for the vertices
// around it (Ortmann, Klimenta and Brandes, 2016).
const (
	pivotTerms = 200_000 // vertices × pivots; up to its square root, every vertex is a pivot
	minPivots  = 24
	rounds     = 30

	// These were chosen by eye.
	lastStep   = 0.01
	jitter     = 0.1 // parts vertices that have the same distances to all pivots
	fanSamples = 4
)

type pivot struct {
	vertex   int32
	distance []int32   // by position in the component
	within   []float64 // how many of the vertices it stands for are within each distance
}

// choosePivots repeatedly takes the vertex farthest from the pivots so far.
func (d *drawing) choosePivots(component []int32) []pivot {
	n := len(component)
	// A component counts as an eighth of the graph at least, so that many small ones stay cheap.
	affordable := pivotTerms / max(n, d.graph.Vertices()/8)
	pivots := make([]pivot, min(n, max(minPivots, affordable)))
	nearest, owner := slices.Repeat([]int32{math.MaxInt32}, n), make([]int, n)
	next := n - 1
	for p := range pivots {
		d.search.Run(component[next])
		deepest := d.search.Distance[d.search.Order[n-1]]
		pivots[p] = pivot{component[next], make([]int32, n), make([]float64, deepest+1)}
		for i, v := range component {
			pivots[p].distance[i] = d.search.Distance[v]
			if d.search.Distance[v] < nearest[i] {
				nearest[i], owner[i] = d.search.Distance[v], p
			}
		}
		next = slices.Index(nearest, slices.Max(nearest))
	}
	for i := range component {
		pivots[owner[i]].within[nearest[i]]++
	}
	for _, p := range pivots {
		for r := 1; r < len(p.within); r++ {
			p.within[r] += p.within[r-1]
		}
	}
	return pivots
}

// relax draws one component, whose vertices come in breadth-first order.
func (d *drawing) relax(ctx context.Context, component []int32) error {
	if len(component) == 1 {
		return nil
	}
	pivots := d.choosePivots(component)
	d.project(component, pivots)
	diameter := float64(len(pivots[0].within) - 1)
	order := d.random.Perm(len(component))
	for round := range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		// The step falls from one that satisfies every term at once to a slight nudge.
		step := diameter * diameter * math.Pow(lastStep/(diameter*diameter), float64(round)/(rounds-1))
		d.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		for _, i := range order {
			v, shift := component[i], d.random.IntN(len(pivots))
			d.settleAmong(pivots[shift:], v, i, step)
			d.settleAmong(pivots[:shift], v, i, step)
			d.settleNeighbors(v, min(1, step), len(pivots) < len(component))
		}
	}
	return nil
}

// settleAmong moves v, the component's vertex i, towards its distance from each pivot in turn.
func (d *drawing) settleAmong(pivots []pivot, v int32, i int, step float64) {
	for j := range pivots {
		p := &pivots[j]
		if far := float64(p.distance[i]); far > 1 {
			d.pull(v, p.vertex, far, min(1, step*p.within[p.distance[i]/2]/(far*far)), 0)
		}
	}
}

// project starts each vertex at a random linear image of its distances to the pivots, so that
// near vertices start near each other and the drawing does not fold.
func (d *drawing) project(component []int32, pivots []pivot) {
	for _, p := range pivots {
		x, y := d.random.NormFloat64(), d.random.NormFloat64()
		scale := 1 / math.Sqrt(float64(len(pivots)))
		for i, v := range component {
			d.points[v].X += scale * (x*float64(p.distance[i]) + jitter*d.random.Float64())
			d.points[v].Y += scale * (y*float64(p.distance[i]) + jitter*d.random.Float64())
		}
	}
}

// settleNeighbors draws v's edges towards length 1. With fan, it also spreads v from its
// neighbours' neighbours, which the pivots cannot tell from v.
func (d *drawing) settleNeighbors(v int32, step float64, fan bool) {
	neighbors := d.graph.Neighbors(v)
	for _, u := range neighbors {
		d.pull(v, u, 1, step/2, step/2)
	}
	for i := 0; fan && i < fanSamples; i++ {
		around := d.graph.Neighbors(neighbors[d.random.IntN(len(neighbors))])
		u := around[d.random.IntN(len(around))]
		if _, adjacent := slices.BinarySearch(neighbors, u); !adjacent && u != v {
			d.pull(v, u, 2, step/8, step/8)
		}
	}
}

// pull moves v and u by the given shares of the way to the wanted distance.
func (d *drawing) pull(v, u int32, want, shareV, shareU float64) {
	p, q := &d.points[v], &d.points[u]
	x, y := p.X-q.X, p.Y-q.Y
	if x == 0 && y == 0 {
		x, y = 1e-3*d.random.NormFloat64(), 1e-3*d.random.NormFloat64()
	}
	excess := 1 - want/math.Sqrt(x*x+y*y)
	p.X, p.Y = p.X-shareV*excess*x, p.Y-shareV*excess*y
	q.X, q.Y = q.X+shareU*excess*x, q.Y+shareU*excess*y
}
