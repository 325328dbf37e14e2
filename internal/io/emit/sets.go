package emit

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// SetSyntax holds the characters that Escape must also replace in the names of a set list.
const SetSyntax = ",:{}"

// Sets is a class as a stream.
type Sets struct {
	Elements []string
	// All may reuse the members of one set for the next.
	All iter.Seq[concept.Set]

	escaped  bool    // some set's name needs it
	unused   []int32 // the elements that no set holds
	comments []byte  // on the features
}

// WriteClass writes a class so that it reads back with the same names and the same digest: all
// balls of a graph as an edge list, and sets as a set list. A choice of balls is no part of an
// edge list; WriteBalls writes that.
func WriteClass(w io.Writer, class *concept.Class, note string) error {
	return WriteTable(w, class, nil, note)
}

// WriteTable is WriteClass for a class with features. It declares those that are more than a known element.
func WriteTable(w io.Writer, class *concept.Class, features []concept.Feature, note string) error {
	if g := class.Graph(); g != nil {
		return Stream(g).WriteEdges(w, note)
	}
	s := Sets{Elements: make([]string, class.Elements()), All: slices.Values(class.Sets())}
	for _, feature := range features {
		s.declare(class, feature)
	}
	used := make([]bool, class.Elements())
	for set := range s.All {
		s.escaped = s.escaped || !fitsSetName(set.Name)
		for _, v := range set.Members {
			used[v] = true
		}
	}
	for v := range int32(len(used)) {
		s.Elements[v] = class.ElementName(v)
		if !used[v] {
			s.unused = append(s.unused, v)
		}
	}
	return s.Write(w, note)
}

func (s *Sets) declare(class *concept.Class, feature concept.Feature) {
	if len(feature.Elements) == 1 && len(feature.Unknown) == 0 && class.ElementName(feature.Elements[0]) == feature.Name {
		return
	}
	s.escaped = true
	comment := func(kind string, numbers []int32, name func(int32) string) {
		s.comments = fmt.Appendf(s.comments, "# nonclash %s %s:", kind, Escape(feature.Name, SetSyntax))
		for _, number := range numbers {
			s.comments = append(append(s.comments, ' '), Escape(name(number), SetSyntax)...)
		}
		s.comments = append(s.comments, '\n')
	}
	comment("feature", feature.Elements, class.ElementName)
	if len(feature.Unknown) > 0 {
		comment("unknown", feature.Unknown, func(row int32) string { return class.Sets()[row].Name })
	}
}

// Write writes a set list, with the note in the comment that marks it as one. If some element does
// not fit the plain syntax, all names are escaped. A stream's sets are not known when that is
// decided, so a name of theirs that does not fit is an error.
func (s Sets) Write(w io.Writer, note string) error {
	elements := s.Elements
	element := func(v int32) string { return s.Elements[v] }
	escaped := s.escaped || len(s.unused) > 0 || !allFit(len(elements), element, fitsElement)
	if escaped {
		elements = escapeAll(len(elements), element, SetSyntax)
	}
	out := newBuffer(w)
	writeMark(out, "sets", escaped, note)
	if len(s.unused) > 0 {
		fmt.Fprintf(out, "%s\n", appendMembers([]byte("# nonclash elements:"), elements, s.unused))
	}
	_, _ = out.Write(s.comments) // the error stays until Flush
	var line []byte
	for set := range s.All {
		name := set.Name
		if escaped {
			name = Escape(name, SetSyntax)
		} else if !fitsSetName(name) {
			return fmt.Errorf("the name %q cannot stand in a plain set list", name)
		}
		line = append(append(line[:0], name...), ':')
		line = append(appendMembers(line, elements, set.Members), '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func appendMembers(line []byte, elements []string, members []int32) []byte {
	if len(members) == 0 {
		return append(line, " {}"...)
	}
	for _, v := range members {
		line = append(append(line, ' '), elements[v]...)
	}
	return line
}
