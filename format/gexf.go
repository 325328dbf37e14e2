package format

import "encoding/xml"

// readGEXF reads GEXF 1.0 to 1.3. A hierarchy is flattened, and parents are not edges. A dynamic
// graph gives every vertex and edge that it ever has.
func (p *parser) readGEXF() {
	p.xmlGraphs("gexf", func(x *xmlReader, graph xml.StartElement, list *nodeList) {
		p.directed = attribute(graph, "defaultedgetype") == "directed"
		if attribute(graph, "mode") == "dynamic" {
			p.notef("dropped times")
		}
		x.gexfContent(graph, list)
	}, nil)
}

func (x *xmlReader) gexfContent(parent xml.StartElement, list *nodeList) {
	x.descendants(parent, func(element xml.StartElement) {
		if oneOf(element.Name.Local, "edge") {
			x.link(list, attribute(element, "source"), attribute(element, "target"))
			x.directed = x.directed || attribute(element, "type") == "directed"
			x.weighted = x.weighted || attribute(element, "weight") != ""
			return
		}
		if parent.Name.Local == "node" {
			x.notef("flattened nested nodes")
		}
		v := x.declare(list, attribute(element, "id"))
		list.nodes[v].labels[0] = attribute(element, "label")
		x.gexfContent(element, list)
	}, "node", "edge")
}
