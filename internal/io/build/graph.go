package build

import (
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/words"
)

// A Graph collects edges as a file lists them, with any loops and repeats.
type Graph struct {
	Vertices intern.Table // stays empty in formats that number their vertices

	Directed, Weighted bool
	Mirrored           bool // the format lists an undirected edge at both ends

	src   *source.Source
	ends  []int32
	batch []numeralToken // scratch space

	positions map[int32][2]float64
}

// NewGraph returns a graph with no vertex.
func NewGraph(src *source.Source) *Graph { return &Graph{src: src} }

// Vertex returns the number of a named vertex, adding it if it is new.
func (g *Graph) Vertex(name string) int32 {
	v := g.Vertices.Add(name)
	g.src.CheckVertices(g.Vertices.Len(), "vertices")
	return v
}

// AddEdge lists an edge.
func (g *Graph) AddEdge(u, v int32) {
	const fewestReserved = 64
	if len(g.ends)+2 > cap(g.ends) {
		g.src.CheckEdges(g.Listed()+1, "edges")
		g.reserve(max(fewestReserved, len(g.ends)))
	}
	g.ends = append(g.ends, u, v)
}

// Listed counts the calls of AddEdge.
func (g *Graph) Listed() int { return len(g.ends) / 2 }

// Ends returns the two ends of each listed edge in turn.
func (g *Graph) Ends() []int32 { return g.ends }

// SetEnds replaces the listed edges, and takes ends over.
func (g *Graph) SetEnds(ends []int32) { g.ends = ends }

// Expect makes room for the edges that a file announces, as far as its text could hold them.
func (g *Graph) Expect(edges int) {
	const shortestEdge = len("1 2\n")
	g.reserve(min(edges, len(g.src.Text)/shortestEdge+1))
}

// ExpectEdgePerLine makes room for an edge on each line of the text.
func (g *Graph) ExpectEdgePerLine() { g.Expect(strings.Count(g.src.Text, "\n") + 1) }

// reserve makes room for a total of n edges, but not for more than the limit, so that AddEdge
// need check it only when it runs out of room.
func (g *Graph) reserve(n int) {
	g.ends = append(slab.Make[int32](2 * min(n, g.src.Limits.Edges))[:0], g.ends...)
}

// Finish makes the simple undirected graph on the vertices that Vertex has named.
func (g *Graph) Finish() Result { return g.FinishNamed(g.Vertices.Names()) }

// FinishNumbered is Finish for n vertices that are named by their numbers, from first.
func (g *Graph) FinishNumbered(first, n int) Result { return g.finish(lex.Numerals(first, n)) }

// FinishNamed is Finish for vertices with the given names, which it takes over.
func (g *Graph) FinishNamed(names []string) Result {
	result := g.finish(names)
	doubtLookalikes(g.src, names)
	return result
}

func (g *Graph) finish(names []string) Result {
	g.src.CheckContext()
	simple, err := graph.New(detach(names), g.ends)
	if err != nil {
		g.src.FailFile("%w", err)
	}
	g.noteLosses(simple.Edges())
	return Result{Graph: simple, Class: concept.AllBalls(simple), Graphs: 1, Positions: g.allPositions(len(names))}
}

// noteLosses says what a simple graph with so many edges lacks of the listed ones.
func (g *Graph) noteLosses(edges int) {
	loops := 0
	for i := 0; i < len(g.ends); i += 2 {
		if g.ends[i] == g.ends[i+1] {
			loops++
		}
	}
	repeats := g.Listed() - loops - edges
	if g.Mirrored {
		g.Directed = g.Directed || repeats < edges
		repeats -= edges
	}
	if g.Directed {
		g.src.Notef("dropped directions")
	}
	if g.Weighted {
		g.src.Notef("dropped weights")
	}
	if loops > 0 {
		g.src.Notef("dropped %s", words.Count(loops, "loop"))
	}
	if repeats > 0 {
		g.src.Notef("merged %s", words.Count(repeats, "repeated or reversed edge"))
	}
}

// A Labelling gives each vertex a label, or "".
type Labelling func(v int) string

// FinishLabelled is Finish with the names of the first labelling that tells all vertices apart.
// A vertex without a label keeps its id.
func (g *Graph) FinishLabelled(ids []string, choice Choice, labellings ...Labelling) Result {
	if choice.ByIDs {
		labellings = nil
	}
	repeated := ""
	for _, label := range labellings {
		if !labelsSome(label, len(ids)) {
			continue
		}
		var names []string
		names, repeated = g.labelledNames(ids, label)
		if names != nil {
			result := g.FinishNamed(names)
			result.Labels = new(true)
			return result
		}
	}
	if repeated != "" {
		g.src.Notef("named vertices by id, as the label %s repeats", lex.Quote(repeated))
	}
	result := g.FinishNamed(ids)
	result.Labels = new(false)
	return result
}

func labelsSome(label Labelling, n int) bool {
	for v := range n {
		if lex.TrimBlanks(label(v)) != "" {
			return true
		}
	}
	return false
}

// labelledNames returns the names that a labelling gives, or else the first that it repeats.
func (g *Graph) labelledNames(ids []string, label Labelling) (_ []string, repeated string) {
	var names intern.Table
	for v, id := range ids {
		g.src.Step()
		name := strings.ReplaceAll(lex.TrimBlanks(label(v)), "\n", " ")
		if name == "" {
			name = id
		}
		if int(names.Add(name)) != v {
			return nil, name
		}
	}
	return names.Names(), ""
}
