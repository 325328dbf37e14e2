package graphfile

import (
	"encoding/xml"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// hasXMLRoot reports whether the text is XML with a root element of this name.
func hasXMLRoot(src *source.Source, name string) bool {
	if !strings.HasPrefix(src.FirstLine("#%"), "<") {
		return false
	}
	var root xml.StartElement
	src.Probe(func() { _, root = xmlscan.Root(src) })
	return lex.OneOf(root.Name.Local, name)
}

// An xmlFormat is a format whose root element holds <graph> elements.
type xmlFormat struct {
	root      string
	readGraph func(x *xmlscan.Reader, graph xml.StartElement, g *build.Nodes)
	readOther func(xml.StartElement) // is shown the root's other children, unless it is nil
}

func (f xmlFormat) read(src *source.Source, choice build.Choice) build.Result {
	x, root := xmlscan.Root(src)
	if !lex.OneOf(root.Name.Local, f.root) {
		src.Failf("expected the element %q but found %s", f.root, lex.Quote(root.Name.Local))
	}
	graphs := build.Series{Choice: choice}
	var chosen *build.Nodes
	x.Children(root, func(child xml.StartElement) {
		if child.Name.Local == "graph" && graphs.Next() {
			chosen = build.NewNodes(src)
			f.readGraph(x, child, chosen)
		} else if f.readOther != nil {
			f.readOther(child)
		}
	})
	if chosen != nil {
		graphs.Keep(chosen.Finish(choice))
	}
	return graphs.Result()
}
