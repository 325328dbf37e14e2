// Package xmlscan walks the elements of an XML document by their local names, so that any
// namespace and any prefix will do.
package xmlscan

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Reader stands somewhere in a document, and keeps its source's cursor there.
type Reader struct {
	*source.Source
	decoder *xml.Decoder
	base    int // the offset at which the decoder started
	depth   int
	tokens  int // read so far
}

// Root returns a reader that stands just inside the root element of the text.
func Root(src *source.Source) (*Reader, xml.StartElement) {
	// The text is UTF-8 by now, whatever the declaration says.
	rest := strings.TrimLeft(src.Text, " \t\n")
	if strings.HasPrefix(rest, "<?xml") {
		_, rest, _ = strings.Cut(rest, "?>")
	}
	x := &Reader{Source: src, decoder: xml.NewDecoder(strings.NewReader(rest)), base: len(src.Text) - len(rest)}
	x.decoder.Strict = false // producers leave "&" unescaped; Walk checks that tags match
	for {
		if root, ok := x.token().(xml.StartElement); ok {
			return x, root
		}
	}
}

func (x *Reader) offset() int { return x.base + int(x.decoder.InputOffset()) }

func (x *Reader) token() xml.Token {
	x.Step()
	x.tokens++
	x.At = x.offset()
	token, err := x.decoder.RawToken()
	if err == nil {
		return token
	}
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	if isSyntax && syntax.Msg != "unexpected EOF" {
		x.FailAt(x.offset(), "the XML is malformed: %q", syntax.Msg)
	}
	if isSyntax || errors.Is(err, io.EOF) {
		x.FailAt(len(x.Text), "the XML ends before its last element does; is it truncated?")
	}
	x.Failf("the XML is malformed: %q", err)
	return nil
}

// Walk reads the rest of an element. It collects the element's own text, if text is not nil,
// and calls visit for each child. A child that visit does not read is skipped.
func (x *Reader) Walk(parent xml.StartElement, text *strings.Builder, visit func(child xml.StartElement)) {
	x.depth++
	x.CheckNesting(x.depth)
	for {
		switch token := x.token().(type) {
		case xml.StartElement:
			before := x.tokens
			if visit != nil {
				visit(token)
			}
			if x.tokens == before {
				x.Walk(token, nil, nil)
			}
		case xml.CharData:
			if text != nil {
				text.Write(token)
			}
		case xml.EndElement:
			if token.Name != parent.Name {
				x.Failf("the element %s is closed by %s", lex.Quote(parent.Name.Local), lex.Quote(token.Name.Local))
			}
			x.depth--
			return
		}
	}
}

// Children is Walk without the text.
func (x *Reader) Children(parent xml.StartElement, visit func(child xml.StartElement)) {
	x.Walk(parent, nil, visit)
}

// TextOf reads the rest of an element, and returns its own text.
func (x *Reader) TextOf(element xml.StartElement) string {
	var text strings.Builder
	x.Walk(element, &text, nil)
	return text.String()
}

// Descendants visits the outermost elements with one of the names, anywhere inside parent.
func (x *Reader) Descendants(parent xml.StartElement, visit func(xml.StartElement), names ...string) {
	x.Children(parent, func(child xml.StartElement) {
		if lex.OneOf(child.Name.Local, names...) {
			visit(child)
		} else {
			x.Descendants(child, visit, names...)
		}
	})
}

// Attribute returns the value of an element's attribute, and prefers one without a prefix.
func Attribute(element xml.StartElement, name string) (value string) {
	for _, a := range element.Attr {
		switch {
		case a.Name.Local != name, a.Name.Space == "xmlns":
		case a.Name.Space == "":
			return a.Value
		default:
			value = a.Value
		}
	}
	return value
}
