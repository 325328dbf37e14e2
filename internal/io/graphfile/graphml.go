package graphfile

import (
	"cmp"
	"encoding/xml"
	"strconv"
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
		var position build.Position
		x.Children(element, func(child xml.StartElement) {
			switch {
			case child.Name.Local == "graph":
				x.Notef("flattened nested graphs")
				keys.readGraph(x, child, g)
			case child.Name.Local != "data":
			case element.Name.Local == "edge":
				g.Weighted = g.Weighted || lex.OneOf(keys.nameOf(child), "weight")
			default:
				keys.readData(x, child, g.Labels(v), &position)
				g.Place(v, position)
			}
		})
	})
}

// readData takes a node's label from an attribute called label or name, and its position from x and y, or both
// from what yEd draws.
func (keys graphMLKeys) readData(x *xmlscan.Reader, data xml.StartElement, labels *build.Labels, at *build.Position) {
	name := keys.nameOf(data)
	if label := labels.Field(name); label != nil {
		*label = x.TextOf(data)
		return
	}
	drawings := []string{"NodeLabel", "Label.Text", "Geometry"}
	readDrawing := func(drawn xml.StartElement) {
		if drawn.Name.Local == "Geometry" {
			takeMiddle(drawn, at)
		} else {
			labels.Label = cmp.Or(labels.Label, strings.TrimSpace(x.TextOf(drawn)))
		}
	}
	var text strings.Builder
	x.Walk(data, &text, func(child xml.StartElement) {
		if lex.OneOf(child.Name.Local, drawings...) {
			readDrawing(child)
		} else {
			x.Descendants(child, readDrawing, drawings...)
		}
	})
	at.Take(name, text.String(), build.Up)
}

// takeMiddle reads yEd's box, which is given by a corner and a size.
func takeMiddle(geometry xml.StartElement, at *build.Position) {
	for axis, size := range map[string]string{"x": "width", "y": "height"} {
		corner, err := strconv.ParseFloat(xmlscan.Attribute(geometry, axis), 64)
		length, _ := strconv.ParseFloat(xmlscan.Attribute(geometry, size), 64) // a node may have no size
		if err == nil {
			at.Take(axis, strconv.FormatFloat(corner+length/2, 'g', -1, 64), build.Down)
		}
	}
}
