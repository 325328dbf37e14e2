package emit

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/words"
)

// maxGraph6 bounds the vertices in graph6, which spends a bit on every pair.
const maxGraph6 = 1 << 15

// A Graph is a simple graph as a stream.
type Graph struct {
	Vertices int
	// Edges yields each edge once, and the same edges every time.
	Edges iter.Seq2[int32, int32]
	// Name gives the name of a vertex. If it is nil, vertices are numbered from 1.
	Name func(int32) string
}

// Stream returns g as a stream.
func Stream(g *graph.Graph) Graph {
	return Graph{Vertices: g.Vertices(), Name: g.Name, Edges: func(yield func(u, v int32) bool) {
		for u := range int32(g.Vertices()) {
			for _, v := range g.Neighbors(u) {
				if u < v && !yield(u, v) {
					return
				}
			}
		}
	}}
}

func newBuffer(w io.Writer) *bufio.Writer { return bufio.NewWriterSize(w, 64<<10) }

func (g Graph) appendName(line []byte, v int32) []byte {
	if g.Name == nil {
		return strconv.AppendInt(line, int64(v)+1, 10)
	}
	return append(line, g.Name(v)...)
}

// WriteEdges writes an edge list, with the note in the comment that marks it as one. If some name
// does not fit the plain syntax, all are escaped.
func (g Graph) WriteEdges(w io.Writer, note string) error {
	escaped := g.Name != nil && !allFit(g.Vertices, g.Name, fitsEdges)
	if escaped {
		spelt := escapeAll(g.Vertices, g.Name, "")
		g.Name = func(v int32) string { return spelt[v] }
	}
	out := newBuffer(w)
	writeMark(out, "edges", escaped, note)
	written := make([]bool, g.Vertices)
	for u, v := range g.Edges {
		written[u], written[v] = true, true
		if err := g.writeEdge(out, "", u, v); err != nil {
			return err
		}
	}
	for v, done := range written {
		if !done {
			fmt.Fprintf(out, "%s\n", g.appendName(nil, int32(v)))
		}
	}
	return out.Flush()
}

func (g Graph) writeEdge(out *bufio.Writer, prefix string, u, v int32) error {
	line := append(g.appendName(append(out.AvailableBuffer(), prefix...), u), ' ')
	_, err := out.Write(append(g.appendName(line, v), '\n'))
	return err
}

// WriteDIMACS writes the DIMACS edge format, which numbers the vertices from 1.
func (g Graph) WriteDIMACS(w io.Writer, note string) error {
	g.Name = nil
	edges := 0
	for range g.Edges {
		edges++
	}
	out := newBuffer(w)
	fmt.Fprintf(out, "c %s\np edge %d %d\n", words.Visible(note), g.Vertices, edges)
	for u, v := range g.Edges {
		if err := g.writeEdge(out, "e ", u, v); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteGraph6 writes one line of graph6.
func (g Graph) WriteGraph6(w io.Writer) error {
	n := g.Vertices
	if err := Check(float64(n), "vertices in graph6", maxGraph6); err != nil {
		return err
	}
	_, err := w.Write(append(graph6.Encode(n, g.Edges), '\n'))
	return err
}

// WriteBalls writes the listed balls of a class, "CENTER RADIUS" a line. If some centre does not
// fit that syntax, all are escaped.
func WriteBalls(w io.Writer, class *concept.Class) error {
	balls, _ := class.Listed()
	centre := func(i int32) string { return class.ElementName(balls[i].Index) }
	escaped := !allFit(len(balls), centre, fitsBalls)
	out := newBuffer(w)
	if escaped {
		fmt.Fprintln(out, "# nonclash balls escaped")
	}
	for i, ball := range balls {
		word := centre(int32(i))
		if escaped {
			word = Escape(word, "")
		}
		fmt.Fprintln(out, word, ball.Radius)
	}
	return out.Flush()
}
