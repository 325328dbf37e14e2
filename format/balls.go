package format

import (
	"context"
	"io"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// ReadBalls reads a list of balls of g, "CENTER RADIUS" a line, and returns their class. The
// radius is the last word, so a centre's name may hold blanks. Errors are as those of Read.
func ReadBalls(ctx context.Context, r io.Reader, name string, g *graph.Graph, limits Limits) (_ *concept.Class, err error) {
	p := newParser(ctx, name, Options{Limits: limits})
	defer p.catch(&err)
	p.decode(p.content(r))
	var balls []concept.ID
	for first := true; ; {
		line, ok := p.dataLine("")
		if !ok {
			return concept.ListedBalls(g, balls)
		}
		const separators = " \t,;"
		line = strings.TrimRight(line, separators)
		cut := strings.LastIndexAny(line, separators)
		centre, radius := trimBlanks(line[:max(cut, 0)]), strings.Trim(line[cut+1:], `"`)
		v, known := findCentre(g, centre)
		switch {
		case line == "", line[0] == '#' && (!known || !isNumeral(radius)):
			continue
		case first && oneOf(radius, "radius", "r"): // a header
		case cut < 0:
			p.failf("expected a centre and a radius but found %s", quote(line))
		case !known:
			p.failf("the graph has no vertex named %s", quote(centre))
		default:
			balls = append(balls, concept.ID{Index: v, Radius: int32(min(p.count(radius, "the radius"), concept.Unbounded))})
			p.checkEdges(len(balls), "balls")
		}
		first = false
	}
}

// findCentre looks a name up as it stands, and failing that without separators and quotes.
func findCentre(g *graph.Graph, name string) (int32, bool) {
	if v, ok := g.Vertex(name); ok {
		return v, true
	}
	return g.Vertex(unquote(strings.TrimRight(name, " \t,;")))
}
