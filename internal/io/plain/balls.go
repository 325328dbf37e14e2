package plain

import (
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// ballSeparators may stand between a centre and its radius.
const ballSeparators = " \t,;"

// ReadBalls reads a list of balls of g, "CENTER RADIUS" a line. The radius is the last word, so a
// centre's name may hold blanks.
func ReadBalls(src *source.Source, g *graph.Graph) []concept.ID {
	words := newSpeller(src)
	var balls []concept.ID
	mayBeHeader := true
	for line := range src.DataLines("") {
		line = strings.TrimRight(line, ballSeparators)
		if line == "" || line[0] == '#' && words.escaped {
			continue
		}
		cut := strings.LastIndexAny(line, ballSeparators)
		centre := words.name(lex.TrimBlanks(line[:max(cut, 0)]))
		radius := strings.Trim(line[cut+1:], `"`)
		v, known := findCentre(g, centre)
		switch {
		case line[0] == '#' && (!known || !lex.IsNumeral(radius)):
			continue
		case mayBeHeader && lex.OneOf(radius, "radius", "r"):
		case cut < 0:
			src.Failf("expected a centre and a radius but found %s", lex.Quote(line))
		case !known:
			src.Failf("the graph has no vertex named %s", lex.Quote(centre))
		default:
			r := min(src.Count(radius, "the radius"), concept.Unbounded)
			balls = append(balls, concept.ID{Index: v, Radius: int32(r)})
			src.CheckEdges(len(balls), "balls")
		}
		mayBeHeader = false
	}
	return balls
}

// findCentre looks a name up as it stands, and failing that without separators and quotes.
func findCentre(g *graph.Graph, name string) (int32, bool) {
	if v, ok := g.Vertex(name); ok {
		return v, true
	}
	return g.Vertex(lex.Unquote(strings.TrimRight(name, ballSeparators)))
}
