package report

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// checkGeometry fails if an edge touches a vertex that it does not join, or two names overlap.
func checkGeometry(t *testing.T, name string, s *Source, lessons concept.Map) *picture {
	t.Helper()
	p := testclass.Must(NewFigure(t.Context(), s, lessons)).draw()
	for _, edge := range p.strokes {
		if edge.colour == wash || edge.isDotted {
			continue
		}
		path := edge.path()
		for _, m := range p.marks {
			for i := 1; i < len(path) && m.at != edge.from && m.at != edge.to; i++ {
				if m.at.DistanceTo(path[i-1], path[i]) < m.radius*m.scale {
					t.Fatalf("%s, %d balls: an edge from %v to %v runs through %v", name, len(lessons), edge.from, edge.to, m.at)
				}
			}
		}
	}
	var boxes []box
	for _, l := range p.labels {
		if l.size != nameSize || l.align != centered {
			continue
		}
		own := boxAround(l.at, textWidth(l.text, l.size)/2, l.size/2)
		for _, other := range boxes {
			if own.overlaps(other) {
				t.Fatalf("%s: the name %s covers another", name, l.text)
			}
		}
		boxes = append(boxes, own)
	}
	return p
}

func fromFile(t *testing.T, name, text string) *Source {
	in := testclass.Must(format.Read(t.Context(), strings.NewReader(text), name, format.Options{}))
	s := solved(t, in.Class, nonclash.Options{K: new(in.Class.Elements())})
	s.Positions = in.Positions
	return s
}

func TestNoEdgeRunsThroughAVertexOfASmallGraph(t *testing.T) {
	t.Parallel()
	for n := '2'; n <= '7'; n++ {
		graphs := testclass.Must(exec.CommandContext(t.Context(), testenv.Tool(t, "nauty-geng", "geng"), "-cq", string(n)).Output())
		for line := range strings.Lines(string(graphs)) {
			s := fromFile(t, "a.g6", line)
			checkGeometry(t, line, s, s.Map)
			checkGeometry(t, line, s, concept.Map{s.Featured()})
		}
	}
}

func TestNoEdgeRunsThroughAVertexOfANamedFamily(t *testing.T) {
	t.Parallel()
	for _, family := range []string{
		"petersen", "kneser 7 3", "kneser 6 2", "johnson 6 3", "paley 13", "paley 29", "torus 3 4", "torus 7 7",
		"circulant 12 1 5", "hamming 3 3", "hypercube 4", "complete 12", "multipartite 3 3 3", "grid 9 9", "windmill 5",
	} {
		class := testclass.Must(testclass.Must(gen.New(family, 1)).Class())
		s := solved(t, class, nonclash.Options{Signed: len(family)%2 == 0, K: new(class.Elements())})
		checkGeometry(t, family, s, concept.Map{s.Featured()})
		checkGeometry(t, family, s, s.Map[len(s.Map)-1:])
		if class.Elements() <= 30 {
			checkGeometry(t, family, s, s.Map)
		}
	}
}

func TestFiguresKeepThePositionsOfTheInput(t *testing.T) {
	// Each draws a, b and c in a row with an edge from a to c, and d below a.
	const nodes = `<graphml><key id="k" attr.name="x"/><key id="l" attr.name="y"/><graph>`
	const edges = `<edge source="a" target="c"/><edge source="b" target="d"/></graph>`
	for name, text := range map[string]string{
		"a.dot": `graph { a [pos="0,1!"]; b [pos="1,1"]; c [pos="2,1"]; d [pos="0,0"]; a -- c; b -- d }`,
		"a.gml": `graph [ node [ id 1 graphics [ x 0 y 0 ] ] node [ id 2 graphics [ x 1 y 0 ] ] node [ id 3 pos 2 pos 0 ]
			node [ id 4 x 0 y 1 ] edge [ source 1 target 3 ] edge [ source 2 target 4 ] ]`,
		"a.net": "*Vertices 4\n1 a 0 0 0.5\n2 b .5 0\n3 c 1 0\n4 d 0 .5\n*Edges\n1 3\n2 4\n",
		"a.json": `{"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "pos": [1, 0]}, {"id": "c", "position": {"x": 2, "y": 0}},
			{"id": "d", "attributes": {"x": 0, "y": 1}}], "links": [{"source": "a", "target": "c"}, {"source": "b", "target": "d"}]}`,
		"a.graphml": nodes + `<node id="a"><data key="k">0</data><data key="l">0</data></node>
			<node id="b"><data key="k">1</data><data key="l">0</data></node>
			<node id="c"><data key="m"><y:ShapeNode><y:Geometry x="1" y="-1" width="2" height="2"/></y:ShapeNode></data></node>
			<node id="d"><data key="k">0</data><data key="l">-1</data></node>` + edges + `</graphml>`,
		"a.gexf": `<gexf><graph><node id="a"><viz:position x="0" y="1"/></node><node id="b"><viz:position x="1" y="1"/></node>
			<node id="c"><viz:position x="2" y="1"/></node><node id="d"><viz:position x="0" y="0"/></node>` + edges + `</gexf>`,
	} {
		s := fromFile(t, name, text)
		checkGeometry(t, name, s, s.Map)
		points := testclass.Must(NewFigure(t.Context(), s, s.Map[:1])).points
		unit := points[1].X
		for v, want := range []layout.Point{{}, {X: unit}, {X: 2 * unit}, {Y: unit}} {
			if unit <= 0 || points[v].Minus(want).Length() > 1e-9 {
				t.Errorf("%s: the vertices are at %v", name, points)
			}
		}
	}
}

func TestABallOfALargeGraphIsFramed(t *testing.T) {
	class := testclass.Must(concept.BallsOfRadii(testclass.Path(maxElements+1), 2, 2))
	s := solved(t, class, nonclash.Options{K: new(5)})
	if p := checkGeometry(t, "path", s, s.Map[100:101]); !strings.HasSuffix(p.title, "(7 of 50001 vertices shown)") {
		t.Errorf("the title is %q", p.title)
	}
}

func TestEqualRowsAllAppear(t *testing.T) {
	s := moths(t)
	for _, extension := range []string{".svg", ".tex", ".dot"} {
		for _, lessons := range []concept.Map{s.Map, s.Map[1:2]} {
			if text := figureText(t, s, lessons, extension); !strings.Contains(text, "Emperor") {
				t.Errorf("%s lacks a row:\n%s", extension, text)
			}
		}
	}
}
