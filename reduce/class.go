package reduce

import (
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// A BallForm is a class as balls of a graph, as in the paper's introduction. The graph has the
// elements, under their own numbers, and a clique with a vertex x_C for each distinct concept C,
// which is joined to the elements of C. The balls B(x_C, 1) are the concepts with the clique
// added, so both classes have the same dimension, with positive and with signed examples.
type BallForm struct {
	original, class *concept.Class
	concepts        []emit.Concept
}

// FromClass builds the ball form of a class. So that an edge list can hold the names, their
// blanks, unprintable characters, % and # become %XX, as in a URL; and if the name of an element
// starts with x_, the clique's names take as many more underscores as set them apart.
func FromClass(ctx context.Context, original *concept.Class) (*BallForm, error) {
	concepts, err := emit.Distinct(ctx, original)
	if err != nil {
		return nil, err
	}
	m := float64(len(concepts))
	vertices, edges := float64(original.Elements())+m, m*(m-1)/2
	for _, c := range concepts {
		edges += float64(len(c.Members))
	}
	if err := emit.CheckGraph(vertices, edges); err != nil {
		return nil, err
	}
	b := newBuilder(vertices, edges)
	prefix := "x_"
	for v := range int32(original.Elements()) {
		name := emit.Escape(original.ElementName(v), "")
		b.vertex(name)
		for strings.HasPrefix(name, prefix) {
			prefix += "_"
		}
	}
	clique := make([]int32, len(concepts))
	balls := make([]concept.ID, len(concepts))
	for i, c := range concepts {
		clique[i] = b.vertex(prefix + emit.Word(original.Name(c.ID), ""))
		b.join(clique[i], c.Members...)
		balls[i] = ball(clique[i], 1)
	}
	b.clique(clique)
	g, err := b.build()
	if err != nil {
		return nil, err
	}
	class, err := concept.ListedBalls(g, balls)
	if err != nil {
		return nil, err
	}
	return &BallForm{original: original, class: class, concepts: concepts}, nil
}

// Class returns the class of the balls.
func (b *BallForm) Class() *concept.Class { return b.class }

// Encode turns a map of the original class into one of the balls, with the same examples.
func (b *BallForm) Encode(m concept.Map) (concept.Map, error) {
	balls, _ := b.class.Listed()
	// A map may call a concept by any of its names, so concepts are matched by their members.
	ballOf := make(map[string]concept.ID, len(balls))
	for i, c := range b.concepts {
		ballOf[key(c.Members)] = balls[i]
	}
	encoded := make(concept.Map, len(m))
	for i, lesson := range m {
		var id concept.ID
		found := false
		if b.inRange(lesson.Concept) {
			id, found = ballOf[key(b.original.Members(lesson.Concept))]
		}
		if !found {
			return nil, fmt.Errorf("lesson %d is for no concept of the class", i+1)
		}
		encoded[i] = concept.Lesson{
			Concept:  id,
			Positive: slices.Clone(lesson.Positive),
			Negative: slices.Clone(lesson.Negative),
		}
	}
	return encoded, nil
}

// inRange reports whether id can name a concept of the original class.
func (b *BallForm) inRange(id concept.ID) bool {
	indices := len(b.original.Sets())
	if b.original.Graph() != nil {
		indices = b.original.Elements()
	}
	return id.Index >= 0 && int(id.Index) < indices
}

func key(members []int32) string {
	text := make([]byte, 0, 4*len(members))
	for _, v := range members {
		text = binary.LittleEndian.AppendUint32(text, uint32(v))
	}
	return string(text)
}

// Decode turns a map of the balls into one of the original class. It drops the examples from
// the clique, which lie in every ball and so tell none apart.
func (b *BallForm) Decode(m concept.Map) (concept.Map, error) {
	elements := int32(b.original.Elements())
	inClique := func(v int32) bool { return v >= elements }
	decoded := make(concept.Map, len(m))
	for i, lesson := range m {
		c := int(lesson.Concept.Index - elements)
		chosen := c >= 0 && c < len(b.concepts) && lesson.Concept.Radius == 1
		if !chosen {
			return nil, fmt.Errorf("lesson %d is for none of the chosen balls", i+1)
		}
		if slices.ContainsFunc(lesson.Negative, inClique) {
			return nil, fmt.Errorf("%q has a negative example that lies in it", b.class.Name(lesson.Concept))
		}
		decoded[i] = concept.Lesson{
			Concept:  b.concepts[c].ID,
			Positive: slices.DeleteFunc(slices.Clone(lesson.Positive), inClique),
			Negative: slices.Clone(lesson.Negative),
		}
	}
	return decoded, nil
}
