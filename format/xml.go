package format

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// An xmlReader walks a document's elements by their local names, so that any namespace and any
// prefix will do.
type xmlReader struct {
	*parser
	decoder *xml.Decoder
	base    int // the offset at which the decoder started
	depth   int
}

// xmlRoot returns a reader that stands just inside the root element of the parser's text.
func (p *parser) xmlRoot() (*xmlReader, xml.StartElement) {
	// The text is UTF-8 by now, whatever the declaration says.
	rest := strings.TrimLeft(p.text, " \t\n")
	if strings.HasPrefix(rest, "<?xml") {
		_, rest, _ = strings.Cut(rest, "?>")
	}
	x := &xmlReader{parser: p, decoder: xml.NewDecoder(strings.NewReader(rest)), base: len(p.text) - len(rest)}
	x.decoder.Strict = false // producers leave "&" unescaped; content checks that tags match
	for {
		if root, ok := x.token().(xml.StartElement); ok {
			return x, root
		}
	}
}

func (x *xmlReader) token() xml.Token {
	x.step()
	x.at = x.base + int(x.decoder.InputOffset())
	token, err := x.decoder.RawToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && syntax.Msg != "unexpected EOF" {
		x.failAt(x.base+int(x.decoder.InputOffset()), "the XML is malformed: %q", syntax.Msg)
	} else if ok || errors.Is(err, io.EOF) {
		x.failAt(len(x.text), "the XML ends before its last element does; is it truncated?")
	} else if err != nil {
		x.failf("the XML is malformed: %q", err)
	}
	return token
}

// content reads the rest of an element. It collects the element's own text, if text is not nil,
// and calls visit for each child. A child that visit does not read is skipped.
func (x *xmlReader) content(parent xml.StartElement, text *strings.Builder, visit func(child xml.StartElement)) {
	x.depth++
	x.checkNesting(x.depth)
	for {
		switch token := x.token().(type) {
		case xml.StartElement:
			steps := x.steps
			if visit != nil {
				visit(token)
			}
			if x.steps == steps {
				x.content(token, nil, nil)
			}
		case xml.CharData:
			if text != nil {
				text.Write(token)
			}
		case xml.EndElement:
			if token.Name != parent.Name {
				x.failf("the element %s is closed by %s", quote(parent.Name.Local), quote(token.Name.Local))
			}
			x.depth--
			return
		}
	}
}

func (x *xmlReader) children(parent xml.StartElement, visit func(child xml.StartElement)) {
	x.content(parent, nil, visit)
}

func (x *xmlReader) textOf(element xml.StartElement) string {
	var text strings.Builder
	x.content(element, &text, nil)
	return text.String()
}

// descendants visits the outermost elements with one of the names, anywhere inside parent.
func (x *xmlReader) descendants(parent xml.StartElement, visit func(xml.StartElement), names ...string) {
	x.children(parent, func(child xml.StartElement) {
		if oneOf(child.Name.Local, names...) {
			visit(child)
		} else {
			x.descendants(child, visit, names...)
		}
	})
}

// attribute returns the value of an element's attribute, and prefers one without a prefix.
func attribute(element xml.StartElement, name string) (value string) {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		} else if a.Name.Local == name && a.Name.Space != "xmlns" {
			value = a.Value
		}
	}
	return value
}

// xmlGraphs reads the wanted <graph> child of the root element, and shows other children to visit.
func (p *parser) xmlGraphs(rootName string, read func(*xmlReader, xml.StartElement, *nodeList), visit func(xml.StartElement)) {
	x, root := p.xmlRoot()
	if !oneOf(root.Name.Local, rootName) {
		p.failf("expected the element %q but found %s", rootName, quote(root.Name.Local))
	}
	var list *nodeList
	x.children(root, func(child xml.StartElement) {
		if child.Name.Local == "graph" && p.nextGraph() {
			list = &nodeList{}
			read(x, child, list)
		} else if visit != nil {
			visit(child)
		}
	})
	if list != nil {
		p.setNodeGraph(list)
	}
}

// declaredEncoding returns the encoding that an XML declaration names, or "".
func declaredEncoding(data []byte) string {
	head, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "?>")
	_, rest, found := strings.Cut(head, "encoding")
	if rest = strings.TrimLeft(rest, `= "'`); found && strings.HasPrefix(head, "<?xml") {
		return strings.ToLower(rest[:max(0, strings.IndexAny(rest, `"'`))])
	}
	return ""
}
