package classfile

import (
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

const hypergraphComments = "c%#"

// A hypergraphHeader is what the first line of an .hgr file says.
type hypergraphHeader struct {
	vertices, edges int
	numberLeads     bool // a weight or an id leads each hyperedge
	vertexWeights   bool // a line for each vertex follows the hyperedges
}

// IsHypergraph reports whether the text opens with the problem line of one of PACE's hypergraphs.
func IsHypergraph(src *source.Source) bool {
	return graphfile.IsHypergraphProblem(graphfile.Problem(src))
}

// Hypergraph reads the .hgr files of PACE ("p hs VERTICES EDGES") and of hMETIS
// ("EDGES VERTICES [fmt]"). Each further line is a hyperedge, and becomes a concept.
func Hypergraph(src *source.Source) build.Result {
	h := readHypergraphHeader(src)
	class := build.NewClass(src)
	for i := range h.edges {
		line, ok := src.DataLine(hypergraphComments)
		if !ok {
			src.FailTruncated(i, h.edges, "hyperedges")
		}
		if h.numberLeads {
			line = graphfile.SkipWeight(src, line)
		}
		class.AddSet("")
		for line != "" {
			var field string
			field, line = lex.CutField(line)
			class.AddMember(src.Endpoint(field, h.vertices))
		}
	}
	for i := 0; h.vertexWeights && i < h.vertices; i++ {
		if _, ok := src.DataLine(hypergraphComments); !ok {
			src.FailTruncated(i, h.vertices, "vertex weights")
		}
	}
	if _, more := src.DataLine(hypergraphComments); more {
		src.Failf("the header announces %d hyperedges, but there are more lines", h.edges)
	}
	class.AddElements(lex.Numerals(1, h.vertices))
	return class.Finish()
}

func readHypergraphHeader(src *source.Source) (h hypergraphHeader) {
	line, _ := src.DataLine(hypergraphComments)
	fields := lex.FirstFields(line, 4)
	if fields[0] == "p" {
		if !lex.OneOf(fields[1], "hs", "htd") {
			src.Failf(`expected "p hs VERTICES EDGES" but found %s`, lex.Quote(line))
		}
		h.vertices, h.edges = src.Counts(fields[2], fields[3])
		h.numberLeads = lex.OneOf(fields[1], "htd")
		return h
	}
	h.vertices, h.edges = src.Counts(fields[1], fields[0])
	code := graphfile.ParseWeightCode(src, fields[2])
	h.vertexWeights, h.numberLeads = code.VertexWeights, code.EdgeWeights
	if h.vertexWeights || h.numberLeads {
		src.Notef("dropped weights")
	}
	return h
}
