package format

import (
	"cmp"
	"encoding/xml"
	"strings"
)

// graphMLKeys maps the id of each <key> to the name of its attribute.
type graphMLKeys map[string]string

// readGraphML reads GraphML. Nested graphs are flattened.
func (p *parser) readGraphML() {
	keys := graphMLKeys{}
	p.xmlGraphs("graphml", keys.graph, func(element xml.StartElement) {
		if element.Name.Local == "key" {
			keys[attribute(element, "id")] = attribute(element, "attr.name")
		}
	})
}

func (keys graphMLKeys) nameOf(data xml.StartElement) string {
	key := attribute(data, "key")
	return cmp.Or(keys[key], key)
}

func (keys graphMLKeys) graph(x *xmlReader, graph xml.StartElement, list *nodeList) {
	x.directed = x.directed || attribute(graph, "edgedefault") == "directed"
	x.children(graph, func(element xml.StartElement) {
		v := int32(-1)
		switch element.Name.Local {
		case "node":
			v = x.declare(list, attribute(element, "id"))
		case "edge":
			x.link(list, attribute(element, "source"), attribute(element, "target"))
			x.directed = x.directed || attribute(element, "directed") == "true"
		case "hyperedge":
			x.failf("a graph cannot hold a hyperedge; list the hyperedges in a .sets file")
		case "locator":
			x.failf("the graph's content is in another document")
		default:
			return
		}
		x.children(element, func(child xml.StartElement) {
			switch {
			case child.Name.Local == "graph":
				x.notef("flattened nested graphs")
				keys.graph(x, child, list)
			case child.Name.Local != "data":
			case v < 0:
				x.weighted = x.weighted || oneOf(keys.nameOf(child), "weight")
			default:
				keys.nodeData(x, child, &list.nodes[v])
			}
		})
	})
}

// nodeData takes a node's label from an attribute called label or name, or from what yEd draws.
func (keys graphMLKeys) nodeData(x *xmlReader, data xml.StartElement, n *node) {
	if rank := labelRank(keys.nameOf(data)); rank >= 0 {
		n.labels[rank] = x.textOf(data)
		return
	}
	x.descendants(data, func(label xml.StartElement) {
		n.labels[0] = cmp.Or(n.labels[0], strings.TrimSpace(x.textOf(label)))
	}, "NodeLabel", "Label.Text")
}
