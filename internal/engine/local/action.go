package local

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/symmetry"
)

// An action is a graph whose automorphisms are symmetries of a part, and what they do to it.
type action struct {
	graph *symmetry.Graph
	// counted is the number of its first vertices that stand for concepts or their centres.
	counted int

	concept, example func(g symmetry.Permutation, number int32) int32
}

// maxIncidences bounds the graph that joins concepts to their elements, to 32 MiB.
const maxIncidences = 1 << 22

// newAction returns nil if the part is too large.
func newAction(index *space.Index, part *space.Part) *action {
	if _, listed := part.Class.Listed(); part.Class.Graph() != nil && !listed && len(index.Parts) == 1 {
		return actionOnCenters(index, part)
	}
	table, isTable := part.Space.(*space.Table)
	if !isTable {
		return nil
	}
	incidences := 0
	for c := range int32(table.Concepts()) {
		incidences += table.Size(c)
	}
	if incidences > maxIncidences {
		return nil
	}
	return actionOnTable(table)
}

// actionOnCenters takes the class's own graph, which is far smaller than its balls.
func actionOnCenters(index *space.Index, part *space.Part) *action {
	g := part.Class.Graph()
	graph := &symmetry.Graph{Neighbors: make([][]int32, g.Vertices()), Colors: make([]int32, g.Vertices())}
	for v := range graph.Neighbors {
		graph.Neighbors[v] = g.Neighbors(int32(v))
	}
	return &action{
		graph:   graph,
		counted: g.Vertices(),
		concept: func(g symmetry.Permutation, c int32) int32 {
			ball := part.IDs[c]
			_, image := index.Locate(concept.ID{Index: g[ball.Index], Radius: ball.Radius})
			return image
		},
		example: func(g symmetry.Permutation, v int32) int32 {
			if source := part.Sources[v]; source < 0 {
				return index.LocateExample(^g[^source])
			}
			return index.LocateExample(g[part.Sources[v]])
		},
	}
}

// actionOnTable joins each concept to its examples. With both signs a symmetry may then change a sign.
func actionOnTable(table *space.Table) *action {
	columns := make([]bitset.Set, table.Elements())
	for v := range columns {
		columns[v] = table.Column(int32(v))
	}
	concepts := int32(table.Concepts())
	return &action{
		graph:   symmetry.Incidence(columns, int(concepts)),
		counted: int(concepts),
		concept: func(g symmetry.Permutation, c int32) int32 { return g[c] },
		example: func(g symmetry.Permutation, v int32) int32 { return g[concepts+v] - concepts },
	}
}

// orbits returns the leaders and copies of the concepts under a group, or nil if the copies would number
// more than maxCopies.
func (a *action) orbits(group *symmetry.Group, concepts, maxCopies int) *orbits {
	leaders, free := a.leaders(group, concepts)
	o := &orbits{firstFree: int32(len(leaders))}
	leaders = append(leaders, free...)
	o.leaders = int32(len(leaders))
	copies := len(leaders) * len(group.Members)
	if copies > maxCopies {
		return nil
	}
	o.matterForFree = bitset.New(copies)
	for i, g := range group.Members {
		inverseRow := group.Inverse(i) * o.leaders
		for leader, c := range leaders {
			if i == 0 || int32(leader) < o.firstFree {
				o.matterForFree.Add(int32(len(o.conceptOf)))
			}
			o.conceptOf = append(o.conceptOf, a.concept(g, c))
			o.leaderOf = append(o.leaderOf, int32(leader))
			o.inverseRow = append(o.inverseRow, inverseRow)
		}
	}
	return o
}

// leaders returns one concept of each orbit that is as large as the group, and all those of the others.
func (a *action) leaders(group *symmetry.Group, concepts int) (leaders, free []int32) {
	seen := bitset.New(concepts)
	var orbit []int32
	for c := range int32(concepts) {
		if seen.Has(c) {
			continue
		}
		orbit = orbit[:0]
		for _, g := range group.Members {
			if image := a.concept(g, c); !seen.Has(image) {
				seen.Add(image)
				orbit = append(orbit, image)
			}
		}
		if len(orbit) == len(group.Members) {
			leaders = append(leaders, c)
		} else {
			free = append(free, orbit...)
		}
	}
	return leaders, free
}

// wholeMap gives each concept the image of its leader's examples.
func (a *action) wholeMap(group *symmetry.Group, o *orbits, leaders [][]int32, concepts int) [][]int32 {
	teaching := make([][]int32, concepts)
	for d := range o.matterForFree.All() {
		g, c := group.Members[d/o.leaders], o.conceptOf[d]
		for _, v := range leaders[o.leaderOf[d]] {
			teaching[c] = append(teaching[c], a.example(g, v))
		}
	}
	return teaching
}
