package jsonfile

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// A graphReader reads one graph. It collects the ends of all edges before it looks any up,
// because only all of them together show whether they are ids, names or positions.
type graphReader struct {
	scanner
	graph     *build.Nodes
	ends      []value
	thirds    []value           // of the edges that are arrays of three or more
	originals map[string]string // the id of each node that has an original name
	hasIDs    bool
}

func newGraphReader(s scanner) *graphReader {
	return &graphReader{scanner: s, graph: build.NewNodes(s.Source)}
}

func (r *graphReader) read(found lists, choice build.Choice) build.Result {
	r.graph.Directed = found.directed
	r.each(found.nodes, func(key string, v value) {
		node := item{id: v}
		if v.isObject() {
			node = r.item(v)
		}
		r.addNode(key, v, node)
	})
	var neighbourLists value
	switch {
	case r.hasColumns(found.edges):
		r.addColumns(found.edges)
	case r.holdsNeighbourLists(found.edges):
		neighbourLists = found.edges
	default:
		r.each(found.edges, func(_ string, v value) { r.addEdge(v, r.item(v)) })
	}
	r.each(found.elements, func(_ string, v value) { r.addElement(v) })
	r.linkEnds()
	r.linkNeighbourLists(neighbourLists)
	if found.adjacency.isObject() {
		r.linkNeighbourLists(found.adjacency)
	} else {
		r.linkAdjacency(found.adjacency)
	}
	r.doubtHyperedges()
	return r.graph.Finish(choice)
}

func (r *graphReader) addElement(v value) {
	element := r.item(v)
	if r.isEdge(element) {
		r.addEdge(v, element)
		return
	}
	hasOneEnd := element.source.exists() || element.target.exists()
	if hasOneEnd && element.group == "" {
		if !element.id.exists() {
			r.addEdge(v, element) // which says what it lacks
		}
		r.Notef(`took the elements without both a "source" and a "target" for nodes`)
	}
	r.addNode("", v, element)
}

func (r *graphReader) addNode(key string, v value, node item) {
	id := cmp.Or(key, r.name(node.id))
	r.hasIDs = r.hasIDs || id != ""
	if id == "" {
		id = strconv.Itoa(r.graph.Declared())
	}
	// NetworkX gives Cytoscape Python's spelling of a node as its id, but JSON's in the edges.
	isRespelt := node.original.isArray() || node.original.exists() && strings.EqualFold(node.original.text, id)
	if isRespelt && !r.EarlierRules {
		if r.originals == nil {
			r.originals = map[string]string{}
		}
		r.originals[r.name(node.original)] = id
	}
	r.At = v.at
	vertex := r.graph.Declare(id)
	*r.graph.Labels(vertex) = node.labels
	r.graph.Place(vertex, node.position)
}

func (r *graphReader) addEdge(v value, edge item) {
	if !edge.source.exists() || !edge.target.exists() {
		r.FailAt(v.at, `an edge lacks its "source" or its "target"`)
	}
	r.ends = append(r.ends, edge.source, edge.target)
	r.CheckEdges(len(r.ends)/2, "edges")
	r.graph.Weighted = r.graph.Weighted || edge.hasWeight
	if edge.third.exists() {
		r.thirds = append(r.thirds, edge.third)
	}
}

func (r *graphReader) addColumns(object value) {
	columns := r.item(object)
	sources, targets := r.children(columns.source), r.children(columns.target)
	if len(sources) != len(targets) {
		r.FailAt(object.at, "there are %d sources but %d targets", len(sources), len(targets))
	}
	for i := range sources {
		r.addEdge(sources[i], item{source: sources[i], target: targets[i]})
	}
	if len(r.children(object)) > 2 {
		r.Notef("dropped further columns")
	}
}

// doubtHyperedges warns if what was dropped as weights are all vertices.
func (r *graphReader) doubtHyperedges() {
	for _, third := range r.thirds {
		if _, isVertex := r.graph.Vertices.Find(r.name(third)); !isVertex {
			return
		}
	}
	if len(r.thirds) > 0 {
		r.Doubtf("the third entry of each edge was dropped as a weight, but names a vertex; " +
			"if the edges are hyperedges, list them in a .sets file")
	}
}

// linkEnds adds the edges. Their ends are ids; or, where the nodes have none, positions if they
// are numbers and labels if they are strings. Old producers give positions although there are ids.
func (r *graphReader) linkEnds() {
	names, allKnown, allPositions := r.nameEnds()
	var byLabel map[string]string
	if !allKnown && !r.hasIDs {
		byLabel = r.idsByLabel()
	}
	byPosition := !allKnown && allPositions
	if byPosition {
		r.Doubtf("the edges do not match the ids of the nodes, and were read as positions from 0")
	}
	var pair [2]int32
	for i, name := range names {
		r.Step()
		r.At = r.ends[i].at
		if id, ok := byLabel[name]; ok && r.ends[i].isString() {
			name = id
		} else if byPosition {
			name = r.graph.Vertices.Names()[r.Count(name, "the position")]
		}
		pair[i%2] = r.graph.Mention(name)
		if i%2 == 1 {
			r.graph.AddEdge(pair[0], pair[1])
		}
	}
}

// nameEnds returns the text of each end, and reports whether all are ids and whether all can be
// positions.
func (r *graphReader) nameEnds() (names []string, allKnown, allPositions bool) {
	names = make([]string, len(r.ends))
	allKnown, allPositions = true, true
	for i, end := range r.ends {
		if end.isObject() { // D3 replaces the ends by the nodes themselves
			node := r.item(end)
			end = cmp.Or(node.id, node.index)
		}
		name := r.name(end)
		_, known := r.graph.Vertices.Find(name)
		if id, isOriginal := r.originals[name]; !known && isOriginal {
			name, known = id, true
		}
		names[i] = name
		allKnown = allKnown && known && (r.hasIDs || !end.isString())
		allPositions = allPositions && r.isPosition(end)
	}
	return names, allKnown, allPositions
}

func (r *graphReader) isPosition(end value) bool {
	position, err := strconv.Atoi(end.text)
	return err == nil && position >= 0 && position < r.graph.Declared()
}

func (r *graphReader) idsByLabel() map[string]string {
	byLabel := map[string]string{}
	for v, id := range r.graph.Vertices.Names() {
		labels := r.graph.Labels(int32(v))
		label := cmp.Or(labels.Name, labels.Label)
		if _, taken := byLabel[label]; taken && label != "" {
			r.FailAt(r.graph.FirstMention(int32(v)), "two nodes have no id and the name %s", lex.Quote(label))
		}
		byLabel[label] = id
	}
	return byLabel
}
