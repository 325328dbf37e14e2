package twins

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// A Group is two or more blocks of one shape.
type Group struct {
	// Size is the number of vertices in a block.
	Size int
	// Vertices holds one block after another. Vertices at the same position are counterparts.
	Vertices []int32
}

// Blocks returns the number of blocks.
func (g Group) Blocks() int { return len(g.Vertices) / g.Size }

// Block returns the vertices of block i.
func (g Group) Block(i int) []int32 { return g.Vertices[i*g.Size : (i+1)*g.Size] }

// A Fold is a class of balls cut down to the first blocks of each group, and what is in no group.
//
// As long as one block of each group stays, distances stay too: a shortest path can take that
// block wherever it took a removed one. So each ball is what is left of the ball of that name.
type Fold struct {
	// Class has the same choice of balls, and its vertices keep their names.
	Class *concept.Class
	// Whole gives the number that each vertex has in the whole graph.
	Whole []int32
	// Folded gives the number that each vertex of the whole graph has here, or -1.
	Folded []int32
}

// NewFold keeps the given number of blocks of each group, which has at least as many.
func NewFold(class *concept.Class, groups []Group, blocks int) (*Fold, error) {
	whole := class.Graph()
	f := &Fold{Folded: make([]int32, whole.Vertices())}
	for _, group := range groups {
		for _, v := range group.Vertices[blocks*group.Size:] {
			f.Folded[v] = -1
		}
	}
	var names []string
	var ends []int32
	for v := range int32(whole.Vertices()) {
		if f.Folded[v] < 0 {
			continue
		}
		f.Folded[v] = int32(len(names))
		names, f.Whole = append(names, whole.Name(v)), append(f.Whole, v)
		for _, u := range whole.Neighbors(v) {
			if u < v && f.Folded[u] >= 0 {
				ends = append(ends, f.Folded[u], f.Folded[v])
			}
		}
	}
	g, err := graph.New(names, ends)
	if err != nil {
		return nil, err
	}
	if listed, ok := class.Listed(); ok {
		var balls []concept.ID
		for _, ball := range listed {
			ball.Index = f.Folded[ball.Index]
			if ball.Index >= 0 {
				balls = append(balls, ball)
			}
		}
		f.Class, err = concept.ListedBalls(g, balls)
	} else {
		least, most := class.Radii()
		f.Class, err = concept.BallsOfRadii(g, least, most)
	}
	return f, err
}

// A Renumberer copies lessons. It allocates for many at once, as a map may have millions.
type Renumberer struct{ store []int32 }

// Copy returns a copy of the lesson in which each vertex v is number(v).
func (r *Renumberer) Copy(lesson *concept.Lesson, number func(int32) int32) concept.Lesson {
	return concept.Lesson{
		Concept:  concept.ID{Index: number(lesson.Concept.Index), Radius: lesson.Concept.Radius},
		Positive: r.copyExamples(lesson.Positive, number),
		Negative: r.copyExamples(lesson.Negative, number),
	}
}

func (r *Renumberer) copyExamples(examples []int32, number func(int32) int32) []int32 {
	const chunk = 4096
	size := len(examples)
	if size == 0 {
		return nil
	}
	if len(r.store) < size {
		r.store = make([]int32, max(size, chunk))
	}
	out := r.store[:size:size]
	r.store = r.store[size:]
	for i, v := range examples {
		out[i] = number(v)
	}
	return out
}
