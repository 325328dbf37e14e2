// Package gen generates standard graphs, classes and formulas.
//
// An instance is described as on the command line, by a family and its arguments: "grid 3 4",
// "cactus 30", "powerset 5". One description and seed give one instance. It is written as a
// stream, and refused beforehand if it would have more than 10 million vertices or concepts, or
// more than 50 million edges or members. Such a refusal matches nonclash.ErrTooLarge.
package gen

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// An Instance is a graph, a class of sets or a formula, which is generated each time it is used.
type Instance struct {
	note string
	// One of these is set.
	graph   *emit.Graph
	sets    *emit.Sets
	formula *formula
}

// New returns the described instance. The seed matters only to the random families.
func New(description string, seed uint64) (*Instance, error) {
	words := strings.Fields(description)
	family, found := familyOf(words)
	if !found {
		return nil, fmt.Errorf("%q names no family%s", description, hintAtFamily(words))
	}
	a := &arguments{words: words[1:], seed: seed}
	in, err := family.apply(a)
	if a.err != nil {
		usage := strings.TrimSpace(family.Name + " " + family.Arguments)
		return nil, fmt.Errorf("%s: %w%s", usage, a.err, family.hintAtArguments(words[1:]))
	}
	if err != nil {
		return nil, err
	}
	in.note = strings.Join(words, " ")
	if a.seeded {
		in.note += fmt.Sprintf(", seed %d", seed)
	}
	return in, nil
}

// apply leaves any fault of the arguments in them.
func (f Family) apply(a *arguments) (*Instance, error) {
	in, err := f.generate(a)
	if len(a.words) > 0 {
		a.failf("%q is one argument too many", a.words[0])
	}
	return in, err
}

func familyOf(words []string) (Family, bool) {
	for _, family := range Families() {
		if len(words) > 0 && family.Name == words[0] {
			return family, true
		}
	}
	return Family{}, false
}

// Formats lists the formats in which the instance can be written; the first is the default.
func (in *Instance) Formats() []string {
	switch {
	case in.graph != nil:
		return []string{"edges", "graph6", "dimacs"}
	case in.sets != nil:
		return []string{"sets"}
	}
	return []string{in.formula.format}
}

// Write writes the instance in one of its Formats, or in the first if format is empty. The
// vertices of a graph are numbered from 1, but graph6 has no names.
func (in *Instance) Write(w io.Writer, format string) error {
	switch {
	case format != "" && !slices.Contains(in.Formats(), format):
		return fmt.Errorf("%s can be written as %s, not as %q", in.note, strings.Join(in.Formats(), ", "), format)
	case in.sets != nil:
		return in.sets.Write(w, in.note)
	case in.formula != nil:
		return in.formula.write(w, in.note)
	case format == "graph6":
		return in.graph.WriteGraph6(w)
	case format == "dimacs":
		return in.graph.WriteDIMACS(w, in.note)
	}
	return in.graph.WriteEdges(w, in.note)
}

// Class returns the instance's sets, or all balls of its graph. A formula has no class.
func (in *Instance) Class() (*concept.Class, error) {
	switch {
	case in.formula != nil:
		return nil, fmt.Errorf("%s is a formula, not a class", in.note)
	case in.sets != nil:
		var sets []concept.Set
		for set := range in.sets.All {
			sets = append(sets, concept.Set{Name: set.Name, Members: slices.Clone(set.Members)})
		}
		return concept.FromSets(in.sets.Elements, sets)
	}
	var ends []int32
	for u, v := range in.graph.Edges {
		ends = append(ends, u, v)
	}
	g, err := graph.New(numerals(in.graph.Vertices), ends)
	if err != nil {
		return nil, err
	}
	return concept.AllBalls(g), nil
}

func numerals(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = strconv.Itoa(v + 1)
	}
	return names
}
