package emit

import (
	"fmt"
	"io"
	"iter"

	"github.com/nonclash/nonclash/concept"
)

// SetSyntax holds the characters that Escape must also replace in the names of a set list.
const SetSyntax = ",:{}"

// Sets is a class as a stream. Its names need no Escape.
type Sets struct {
	Elements []string
	// All may reuse the members of one set for the next.
	All iter.Seq[concept.Set]
}

// Write writes a set list, with the note in the comment that marks it as one.
func (s Sets) Write(w io.Writer, note string) error {
	out := newBuffer(w)
	fmt.Fprintf(out, "# nonclash sets (%s)\n", note)
	var line []byte
	for set := range s.All {
		line = append(append(line[:0], set.Name...), ':')
		for _, v := range set.Members {
			line = append(append(line, ' '), s.Elements[v]...)
		}
		if len(set.Members) == 0 {
			line = append(line, " {}"...)
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}
