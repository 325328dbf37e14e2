package twins

import (
	"encoding/binary"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// Shapes describes blocks exactly. It is not safe for concurrent use.
type Shapes struct {
	g        *graph.Graph
	balls    []concept.ID
	listed   byCenter
	position []int32 // in the block being described, plus one
	list     []int32
}

// NewShapes returns a describer for the blocks of a class of balls.
func NewShapes(class *concept.Class) *Shapes {
	s := &Shapes{g: class.Graph(), position: make([]int32, class.Elements())}
	s.balls, _ = class.Listed()
	if len(s.balls) > 0 {
		s.listed = sortByCenter(class.Elements(), len(s.balls), func(i int32) concept.ID { return s.balls[i] })
	}
	return s
}

// AppendRadii appends the radii listed at v, in increasing order and once each.
func (s *Shapes) AppendRadii(radii []int32, v int32) []int32 {
	if len(s.balls) == 0 {
		return radii
	}
	last := int32(-1)
	for _, i := range s.listed.at(v) {
		if radius := s.balls[i].Radius; radius != last {
			radii, last = append(radii, radius), radius
		}
	}
	return radii
}

// Append appends the shape of a block. Two blocks have one shape exactly when matching their
// vertices in order keeps the edges inside, the neighbours outside and the listed balls.
func (s *Shapes) Append(shape []byte, block []int32) []byte {
	for i, v := range block {
		s.position[v] = int32(i) + 1
	}
	for _, v := range block {
		s.list = s.list[:0]
		for _, u := range s.g.Neighbors(v) {
			if s.position[u] > 0 {
				u = -s.position[u]
			}
			s.list = append(s.list, u)
		}
		slices.Sort(s.list)
		shape = appendList(shape, s.list)
		s.list = s.AppendRadii(s.list[:0], v)
		shape = appendList(shape, s.list)
	}
	for _, v := range block {
		s.position[v] = 0
	}
	return shape
}

func appendList(text []byte, list []int32) []byte {
	text = binary.AppendUvarint(text, uint64(len(list)))
	for _, item := range list {
		text = binary.AppendVarint(text, int64(item))
	}
	return text
}

// byCenter holds the positions of some balls, sorted by centre and then by radius.
type byCenter struct {
	starts, positions []int32
}

func sortByCenter(vertices, balls int, ball func(int32) concept.ID) byCenter {
	b := byCenter{make([]int32, vertices+2), make([]int32, balls)}
	for i := range int32(balls) {
		b.starts[ball(i).Index+2]++
	}
	for v := range vertices {
		b.starts[v+2] += b.starts[v+1]
	}
	for i := range int32(balls) {
		next := &b.starts[ball(i).Index+1]
		b.positions[*next] = i
		*next++
	}
	for v := range int32(vertices) {
		slices.SortFunc(b.at(v), func(i, j int32) int { return int(ball(i).Radius) - int(ball(j).Radius) })
	}
	return b
}

func (b byCenter) at(v int32) []int32 { return b.positions[b.starts[v]:b.starts[v+1]] }
