package report

import (
	"fmt"
	"html"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

// A document is HTML or SVG under construction.
//
// Package html/template is not used, for three reasons. It calls methods by name, which stops the
// linker from dropping unused ones, and so enlarges the program for every command. It strips
// comments from inline scripts and styles, whose bytes must match their hashes in the content
// security policy. And it does not write XML. The job is small without it: users' names go only
// into text and quoted attributes, where one escape is right for both.
type document struct{ strings.Builder }

// markup is text that add leaves as it is.
type markup string

// add formats a line of markup. It escapes every string among the arguments, so no name can become
// a tag.
func (d *document) add(format string, args ...any) {
	escaped := make([]any, len(args))
	for i, arg := range args {
		escaped[i] = escape(arg)
	}
	fmt.Fprintf(d, format+"\n", escaped...)
}

func escape(arg any) any {
	switch arg.(type) {
	case markup, int, float64:
		return arg
	}
	return html.EscapeString(words.Visible(fmt.Sprint(arg)))
}
