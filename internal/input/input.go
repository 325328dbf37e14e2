// Package input ties a class to the file that it came from. It finds the class again that a result
// records, and gathers the doubts about the file that belong beside an answer.
package input

import (
	"context"
	"io"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/words"
)

// An Input is a class, and the file from which it was read.
type Input struct {
	// Name is the file's name in messages.
	Name string
	File *format.Input
	// Class is that of File, or a choice among the balls of its graph.
	Class *concept.Class
}

// Read reads a file, and takes its whole class.
func Read(ctx context.Context, r io.Reader, name string, options format.Options) (*Input, error) {
	file, err := format.Read(ctx, r, name, options)
	if err != nil {
		return nil, err
	}
	return &Input{Name: name, File: file, Class: file.Class}, nil
}

// IsTable reports whether the class came from rows and columns.
func (in *Input) IsTable() bool { return in.File.Features() != nil }

// Noun returns what the user calls a concept.
func (in *Input) Noun() string {
	if in.IsTable() && !in.File.Options.Transpose {
		return "row"
	}
	return words.Noun(in.Class)
}

// FeatureNoun returns what the user calls a feature.
func (in *Input) FeatureNoun() string {
	switch {
	case in.Class.Graph() != nil:
		return "vertex"
	case !in.IsTable():
		return "element"
	case in.File.Options.Transpose: // the features are the file's rows
		return "feature"
	}
	return "column"
}

// Unknowns returns the cells that only count as absent.
func (in *Input) Unknowns() words.Unknowns {
	if in.File.UnknownCells == 0 {
		return words.Unknowns{}
	}
	return words.NewUnknowns(in.Class, in.File.IsUnknown)
}

// AddDoubts appends those of the further doubts that are new.
func AddDoubts(doubts []string, further ...string) []string {
	for _, doubt := range further {
		if !slices.Contains(doubts, doubt) {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

// BallsAsSets returns a class of balls as a class of sets, with one for each distinct ball.
func (in *Input) BallsAsSets(ctx context.Context) (*concept.Class, error) {
	balls, err := emit.Distinct(ctx, in.Class)
	if err != nil {
		return nil, err
	}
	sets := make([]concept.Set, len(balls))
	for i, ball := range balls {
		sets[i] = concept.Set{Name: in.Class.Name(ball.ID).String(), Members: ball.Members}
	}
	vertices := make([]string, in.Class.Elements())
	for v := range vertices {
		vertices[v] = in.Class.ElementName(int32(v))
	}
	return concept.FromSets(vertices, sets)
}

// SameBalls reports whether two classes of one graph choose their balls alike.
func SameBalls(a, b *concept.Class) bool {
	hasAllOf := func(class, other *concept.Class) bool {
		listed, _ := other.Listed()
		return !slices.ContainsFunc(listed, func(id concept.ID) bool {
			_, err := class.Lookup(other.Name(id))
			return err != nil
		})
	}
	_, aIsListed := a.Listed()
	_, bIsListed := b.Listed()
	aLeast, aMost := a.Radii()
	bLeast, bMost := b.Radii()
	return aIsListed == bIsListed && aLeast == bLeast && aMost == bMost && hasAllOf(a, b) && hasAllOf(b, a)
}
