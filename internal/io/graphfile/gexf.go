package graphfile

import (
	"encoding/xml"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// IsGEXF reports whether the root element is <gexf>.
func IsGEXF(src *source.Source) bool { return hasXMLRoot(src, "gexf") }

// GEXF reads GEXF 1.0 to 1.3. A hierarchy is flattened, and parents are not edges. A dynamic
// graph gives every vertex and edge that it ever has.
func GEXF(src *source.Source, choice build.Choice) build.Result {
	return xmlFormat{root: "gexf", readGraph: readGEXFGraph}.read(src, choice)
}

func readGEXFGraph(x *xmlscan.Reader, graph xml.StartElement, g *build.Nodes) {
	g.Directed = xmlscan.Attribute(graph, "defaultedgetype") == "directed"
	if xmlscan.Attribute(graph, "mode") == "dynamic" {
		x.Notef("dropped times")
	}
	readGEXFContent(x, graph, g, -1)
}

// readGEXFContent reads what a graph holds, or the node of the vertex owner.
func readGEXFContent(x *xmlscan.Reader, parent xml.StartElement, g *build.Nodes, owner int32) {
	names := []string{"node", "edge"}
	if owner >= 0 {
		names = append(names, "position")
	}
	x.Descendants(parent, func(element xml.StartElement) {
		if lex.OneOf(element.Name.Local, "position") {
			var position build.Position
			position.Take("x", xmlscan.Attribute(element, "x"), build.Up)
			position.Take("y", xmlscan.Attribute(element, "y"), build.Up)
			g.Place(owner, position)
			return
		}
		if lex.OneOf(element.Name.Local, "edge") {
			g.Link(xmlscan.Attribute(element, "source"), xmlscan.Attribute(element, "target"))
			g.Directed = g.Directed || xmlscan.Attribute(element, "type") == "directed"
			g.Weighted = g.Weighted || xmlscan.Attribute(element, "weight") != ""
			return
		}
		if parent.Name.Local == "node" {
			x.Notef("flattened nested nodes")
		}
		v := g.Declare(xmlscan.Attribute(element, "id"))
		g.Labels(v).Label = xmlscan.Attribute(element, "label")
		readGEXFContent(x, element, g, v)
	}, names...)
}
