package jsonfile

import (
	"cmp"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// linkAdjacency adds the edges of NetworkX's adjacency form: a list of neighbours for each node.
func (r *graphReader) linkAdjacency(adjacency value) {
	u := int32(0)
	r.each(adjacency, func(_ string, neighbours value) {
		if int(u) >= r.graph.Declared() {
			r.FailAt(neighbours.at, `"adjacency" is not one list for each node`)
		}
		r.each(neighbours, func(_ string, v value) {
			id := r.name(r.item(v).id)
			r.At = v.at
			r.graph.AddEdge(u, r.graph.Mention(id))
		})
		r.graph.Mirrored = true
		u++
	})
}

// linkNeighbourLists adds the edges of an object that has the neighbours of each vertex under its
// id: as an array, or as the keys of an object.
func (r *graphReader) linkNeighbourLists(object value) {
	r.each(object, func(id string, neighbours value) {
		r.At = neighbours.at
		if !neighbours.isNested() {
			r.Failf("expected the neighbours of %s but found %s", lex.Quote(id), lex.Quote(neighbours.text))
		}
		u := r.graph.Mention(id)
		r.each(neighbours, func(key string, v value) {
			if neighbours.isArray() {
				key = r.neighbourID(v)
			}
			r.At = v.at
			r.graph.AddEdge(u, r.graph.Mention(key))
		})
		r.graph.Mirrored = true
		r.Notef("a list of neighbours for each vertex")
	})
}

func (r *graphReader) neighbourID(v value) string {
	if v.isObject() {
		neighbour := r.item(v)
		v = cmp.Or(neighbour.id, neighbour.target)
	}
	return r.name(v)
}

// keyedArrays describes an object whose members are all arrays.
type keyedArrays struct {
	keysAreVertices bool // some key is a node, or stands in an array
	symmetric       bool // whenever the array of u holds v, that of v holds u
	allPairs        bool // each array has two entries, and perhaps a weight
}

// holdsNeighbourLists reports whether the arrays of an object are the neighbours of their keys,
// and not edges with the keys as their ids.
func (r *graphReader) holdsNeighbourLists(edges value) bool {
	if r.EarlierRules || !edges.isObject() {
		return false
	}
	arrays, ok := r.describeArrays(edges)
	switch {
	case !ok:
		return false
	case arrays.symmetric, arrays.keysAreVertices && !arrays.allPairs:
		return true
	case !arrays.allPairs:
		r.FailAt(edges.at, "a graph cannot hold hyperedges; list them in a .sets file, or write HIF")
	case arrays.keysAreVertices:
		r.Doubtf("the keys of the edges were taken for their ids, but name vertices; " +
			`if the arrays list neighbours, call the object "adjacency"`)
	}
	return false
}

func (r *graphReader) describeArrays(object value) (arrays keyedArrays, ok bool) {
	keys, members := map[string]bool{}, map[string]bool{}
	arcs := map[[2]string]bool{}
	ok, arrays.allPairs = true, true
	r.each(object, func(key string, array value) {
		ok = ok && array.isArray()
		if !ok {
			return
		}
		keys[key] = true
		entries := r.children(array)
		for _, entry := range entries {
			name := r.neighbourID(entry)
			members[name] = true
			arcs[[2]string{key, name}] = true
		}
		r.CheckEdges(len(arcs)/2, "edges")
		arrays.allPairs = arrays.allPairs && isPair(entries)
	})
	arrays.symmetric = true
	for arc := range arcs {
		arrays.symmetric = arrays.symmetric && arc[0] != arc[1] && arcs[[2]string{arc[1], arc[0]}]
	}
	for key := range keys {
		_, declared := r.graph.Vertices.Find(key)
		arrays.keysAreVertices = arrays.keysAreVertices || declared || members[key]
	}
	return arrays, ok
}

// isPair reports whether an array holds two ends, and after them at most a weight that no end
// could be taken for.
func isPair(entries []value) bool {
	if len(entries) != 3 {
		return len(entries) == 2
	}
	weight := entries[2]
	if weight.isObject() {
		return !entries[0].isObject()
	}
	return lex.IsNumber(weight.text) && (entries[0].isString() || !lex.IsNumeral(weight.text))
}
