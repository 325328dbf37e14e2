package build

import (
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// Nodes is a Graph for the formats that declare vertices, with ids and labels. An edge may
// mention a vertex before its declaration.
type Nodes struct {
	*Graph
	nodes    []node
	declared int
}

type node struct {
	labels   Labels
	declared bool
	at       int // the first mention
}

// Labels are what a node is called besides its id. A label is preferred to a name.
type Labels struct{ Label, Name string }

// Field returns the label that an attribute gives, or nil if it gives none.
func (l *Labels) Field(attribute string) *string {
	switch {
	case lex.OneOf(attribute, "label"):
		return &l.Label
	case lex.OneOf(attribute, "name"):
		return &l.Name
	}
	return nil
}

// NewNodes returns a graph with no node.
func NewNodes(src *source.Source) *Nodes { return &Nodes{Graph: NewGraph(src)} }

// Mention returns the vertex with an id, adding it if it is new.
func (g *Nodes) Mention(id string) int32 {
	if id == "" {
		g.src.Failf("a vertex has an empty id")
	}
	v := g.Vertex(id)
	if int(v) == len(g.nodes) {
		g.nodes = append(g.nodes, node{at: g.src.At})
	}
	return v
}

// Declare is Mention for a vertex's one declaration.
func (g *Nodes) Declare(id string) int32 {
	v := g.Mention(id)
	if g.nodes[v].declared {
		g.src.Failf("two nodes have the id %s", lex.Quote(id))
	}
	g.nodes[v].declared = true
	g.declared++
	return v
}

// Declared counts the calls of Declare.
func (g *Nodes) Declared() int { return g.declared }

// Labels returns the labels of a vertex. They can be changed until the next vertex is added.
func (g *Nodes) Labels(v int32) *Labels { return &g.nodes[v].labels }

// FirstMention returns the offset at which a vertex was first mentioned.
func (g *Nodes) FirstMention(v int32) int { return g.nodes[v].at }

// Link adds the edge between two ids.
func (g *Nodes) Link(from, to string) {
	if from == "" || to == "" {
		g.src.Failf("an edge lacks its source or its target")
	}
	g.AddEdge(g.Mention(from), g.Mention(to))
}

// Finish makes the graph. A file that declares no vertex at all may leave them implied.
func (g *Nodes) Finish(choice Choice) Result {
	ids := g.Vertices.Names()
	for v, n := range g.nodes {
		if !n.declared && g.declared > 0 {
			g.src.FailAt(n.at, "an edge ends at %s, which is not a node of the graph", lex.Quote(ids[v]))
		}
	}
	return g.FinishLabelled(ids, choice,
		func(v int) string { return g.nodes[v].labels.Label },
		func(v int) string { return g.nodes[v].labels.Name })
}
