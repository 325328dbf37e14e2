package graphfile

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// graphMLKeys maps the id of each <key> to the name of its attribute.
type graphMLKeys map[string]string

// IsGraphML reports whether the root element is <graphml>.
func IsGraphML(src *source.Source) bool { return hasXMLRoot(src, "graphml") }

// GraphML reads one graph of a GraphML file. Nested graphs are flattened.
func GraphML(src *source.Source, choice build.Choice) build.Result {
	keys := graphMLKeys{}
	return xmlFormat{root: "graphml", readGraph: keys.readGraph, readOther: keys.readKey}.read(src, choice)
}

func (keys graphMLKeys) readKey(element xml.StartElement) {
	if element.Name.Local == "key" {
		keys[xmlscan.Attribute(element, "id")] = xmlscan.Attribute(element, "attr.name")
	}
}

func (keys graphMLKeys) nameOf(data xml.StartElement) string {
	key := xmlscan.Attribute(data, "key")
	return cmp.Or(keys[key], key)
}

func (keys graphMLKeys) readGraph(x *xmlscan.Reader, graph xml.StartElement, g *build.Nodes) {
	g.Directed = g.Directed || xmlscan.Attribute(graph, "edgedefault") == "directed"
	x.Children(graph, func(element xml.StartElement) {
		var v int32
		switch element.Name.Local {
		case "node":
			v = g.Declare(xmlscan.Attribute(element, "id"))
		case "edge":
			g.Link(xmlscan.Attribute(element, "source"), xmlscan.Attribute(element, "target"))
			g.Directed = g.Directed || xmlscan.Attribute(element, "directed") == "true"
		case "hyperedge":
			x.Failf("a graph cannot hold a hyperedge; list the hyperedges in a .sets file")
		case "locator":
			x.Failf("the graph's content is in another document")
		default:
			return
		}
		x.Children(element, func(child xml.StartElement) {
			switch {
			case child.Name.Local == "graph":
				x.Notef("flattened nested graphs")
				keys.readGraph(x, child, g)
			case child.Name.Local != "data":
			case element.Name.Local == "edge":
				g.Weighted = g.Weighted || lex.OneOf(keys.nameOf(child), "weight")
			default:
				keys.readLabel(x, child, g.Labels(v))
			}
		})
	})
}

// readLabel takes a node's label from an attribute called label or name, or from what yEd draws.
func (keys graphMLKeys) readLabel(x *xmlscan.Reader, data xml.StartElement, labels *build.Labels) {
	if label := labels.Field(keys.nameOf(data)); label != nil {
		*label = x.TextOf(data)
		return
	}
	x.Descendants(data, func(drawn xml.StartElement) {
		labels.Label = cmp.Or(labels.Label, strings.TrimSpace(x.TextOf(drawn)))
	}, "NodeLabel", "Label.Text")
}
