package format

import (
	"errors"

	"github.com/nonclash/nonclash/internal/io/graph6"
)

// readGraph6 reads one graph of a graph6, sparse6 or digraph6 file, and checks the others.
func (p *parser) readGraph6() {
	decoder := graph6.Decoder{MaxVertices: p.limits.Vertices, MaxEdges: p.limits.Edges}
	var line []byte
	n, found := 0, false
	for text, ok := p.dataLine("#"); ok; text, ok = p.dataLine("#") {
		line = append(line[:0], text...)
		line := graph6.Trim(line)
		if len(line) == 0 {
			continue
		}
		var err error
		if wanted := p.nextGraph(); found {
			err = decoder.Check(line)
		} else if n, p.ends, err = decoder.Decode(line); wanted { // the graphs before it may be its base
			found, p.directed = true, line[0] == '&'
		}
		switch {
		case errors.Is(err, graph6.ErrTooManyVertices):
			p.failf("%v exceed the limit of %d; --max-vertices raises it", err, p.limits.Vertices)
		case errors.Is(err, graph6.ErrTooManyEdges):
			p.checkEdges(p.limits.Edges+1, "or more edges")
		case err != nil:
			p.failf("%w", err)
		}
	}
	if found {
		p.setGraph(numerals(0, n))
	}
}

// looksLikeGraph6 reports whether the first line is a whole graph, which a word rarely is.
func (p *parser) looksLikeGraph6() bool {
	line := p.firstLine("#")
	if hasPrefixFold(line, ">>graph6<<") || hasPrefixFold(line, ">>sparse6<<") || hasPrefixFold(line, ">>digraph6<<") {
		return true
	}
	return line != "" && line[0] >= '&' && new(graph6.Decoder).Check([]byte(line)) == nil
}
