package integrity

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/graph"
)

type fate uint8

const (
	open fate = iota
	kept
	deleted
)

// A search decides whether a budget of deletions can leave only components of at most limit
// vertices. It branches on deleting or keeping a vertex, and solves components apart.
// Its methods reorder the slices of vertices that they are given.
type search struct {
	ctx   context.Context
	g     *graph.Graph
	limit int
	fate  []fate
	trail []int32 // the vertices that are not open, in order of decision

	all     []int32
	marks   []uint64 // a vertex is marked when its entry equals clock
	clock   uint64
	cluster []int32 // for a kept vertex, one vertex of its component of kept vertices
	size    []int32 // of clusters in reduce, and of subtrees in split
	buffer  []int32
	stack   []visit
}

// A visit is a vertex on the depth-first path, with the number of neighbours it has tried.
type visit struct{ vertex, tried int32 }

// A piece is a component that is too large, with a lower bound on the deletions that it needs.
type piece struct {
	vertices []int32
	need     int
}

func newSearch(ctx context.Context, g *graph.Graph) *search {
	n := g.Vertices()
	s := &search{
		ctx: ctx, g: g, fate: make([]fate, n), all: make([]int32, n),
		marks: make([]uint64, n), cluster: make([]int32, n), size: make([]int32, n),
	}
	for v := range s.all {
		s.all[v] = int32(v)
	}
	return s
}

// separate returns a separator within the budget and its size, or else a number above the
// budget that no separator is smaller than.
func (s *search) separate(limit, budget int) (separator []int32, least int) {
	s.limit = limit
	defer s.undo(0)
	if s.cut(s.all, budget) {
		separator = slices.DeleteFunc(slices.Clone(s.trail), func(v int32) bool { return s.fate[v] != deleted })
		return separator, len(separator)
	}
	s.undo(0)
	_, need := s.split(s.all)
	return nil, max(need, budget+1)
}

// cut reports whether the budget suffices for the vertices, a union of components. On success
// the deletions are on the trail; on failure the caller undoes it.
func (s *search) cut(vertices []int32, budget int) bool {
	if s.ctx.Err() != nil {
		return false
	}
	budget = s.reduce(vertices, budget)
	if budget < 0 {
		return false
	}
	pieces, need := s.split(vertices)
	spare := budget - need
	if spare < 0 {
		return false
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return len(a.vertices) - len(b.vertices) })
	for i, p := range pieces {
		if i == len(pieces)-1 {
			return s.branch(p.vertices, p.need+spare)
		}
		// The earlier pieces must be cut as cheaply as possible, to leave the most for the last.
		for ; !s.branch(p.vertices, p.need); p.need++ {
			spare--
			if spare < 0 {
				return false
			}
		}
	}
	return true
}

// branch is cut for one component that is too large. It undoes its own failure.
func (s *search) branch(vertices []int32, budget int) bool {
	v := s.pick(vertices)
	if v < 0 {
		return false
	}
	start := len(s.trail)
	s.decide(v, deleted)
	if s.cut(vertices, budget-1) {
		return true
	}
	s.undo(start)
	s.keepWithDominated(v, vertices)
	if s.cut(vertices, budget) {
		return true
	}
	s.undo(start)
	return false
}

// pick returns the open vertex that joins the most, or -1.
func (s *search) pick(vertices []int32) int32 {
	s.findClusters(vertices)
	best, most := int32(-1), -1
	for _, v := range vertices {
		if s.fate[v] == open {
			if joined, undecided := s.reach(v); joined+undecided > most {
				best, most = v, joined+undecided
			}
		}
	}
	return best
}

// keepWithDominated keeps v, and every vertex u whose neighbours are v or neighbours of v.
// A solution that deletes u and keeps v could swap them, and deleting v has already failed.
func (s *search) keepWithDominated(v int32, vertices []int32) {
	s.decide(v, kept)
	s.clock++
	s.marks[v] = s.clock
	for _, u := range s.g.Neighbors(v) {
		s.marks[u] = s.clock
	}
	outside := func(w int32) bool { return s.fate[w] != deleted && s.marks[w] != s.clock }
	for _, u := range vertices {
		if s.fate[u] == open && !slices.ContainsFunc(s.g.Neighbors(u), outside) {
			s.decide(u, kept)
		}
	}
}

// reduce deletes the vertices that cannot stay: those that would join too many kept vertices,
// or too many even if the whole budget went on their neighbours. It returns the budget that is
// left, which is negative if there is no solution or the context has ended.
func (s *search) reduce(vertices []int32, budget int) int {
	largest := s.findClusters(vertices)
	if largest > s.limit {
		return -1
	}
	for before := budget + 1; budget < before; {
		if s.ctx.Err() != nil {
			return -1
		}
		before = budget
		for _, v := range vertices {
			if s.fate[v] != open {
				continue
			}
			if joined, undecided := s.reach(v); joined+max(undecided-budget, 0) > s.limit {
				s.decide(v, deleted)
				budget--
				if budget < 0 {
					return budget
				}
			}
		}
	}
	return budget
}

// reach returns the size of the cluster that keeping v would make, and v's open neighbours.
func (s *search) reach(v int32) (joined, undecided int) {
	s.clock++
	joined = 1
	for _, u := range s.g.Neighbors(v) {
		if s.fate[u] == open {
			undecided++
		} else if root := s.cluster[u]; s.fate[u] == kept && s.marks[root] != s.clock {
			s.marks[root] = s.clock
			joined += int(s.size[root])
		}
	}
	return joined, undecided
}

// findClusters finds the components of the kept vertices, and returns the largest size. It does
// not use package walk, which would cost time for the whole graph at every branch.
func (s *search) findClusters(vertices []int32) (largest int) {
	s.clock++
	for _, root := range vertices {
		if s.fate[root] != kept || s.marks[root] == s.clock {
			continue
		}
		s.marks[root] = s.clock
		queue := append(s.buffer[:0], root)
		for i := 0; i < len(queue); i++ {
			s.cluster[queue[i]] = root
			for _, u := range s.g.Neighbors(queue[i]) {
				if s.fate[u] == kept && s.marks[u] != s.clock {
					s.marks[u] = s.clock
					queue = append(queue, u)
				}
			}
		}
		s.size[root], s.buffer = int32(len(queue)), queue
		largest = max(largest, len(queue))
	}
	return largest
}

// split sorts the vertices by component, and returns the components that are too large with the
// sum of their needs.
func (s *search) split(vertices []int32) (pieces []piece, need int) {
	s.clock++
	s.buffer = s.buffer[:0]
	for _, root := range vertices {
		start := len(s.buffer)
		if s.fate[root] == deleted {
			s.buffer = append(s.buffer, root)
		} else if s.marks[root] != s.clock {
			if packed := s.pack(root); packed > 0 {
				pieces = append(pieces, piece{vertices[start:len(s.buffer)], packed})
				need += packed
			}
		}
	}
	copy(vertices, s.buffer)
	return pieces, need
}

// pack marks the component of root and appends it to the buffer. It returns how many disjoint
// subtrees above the limit it can break off a depth-first tree; each needs a deletion.
func (s *search) pack(root int32) (packed int) {
	enter := func(v int32) {
		s.marks[v], s.size[v] = s.clock, 1
		s.buffer, s.stack = append(s.buffer, v), append(s.stack, visit{v, 0})
	}
	for enter(root); len(s.stack) > 0; {
		top := &s.stack[len(s.stack)-1]
		v := top.vertex
		if neighbors := s.g.Neighbors(v); int(top.tried) < len(neighbors) {
			u := neighbors[top.tried]
			top.tried++
			if s.fate[u] != deleted && s.marks[u] != s.clock {
				enter(u)
			}
			continue
		}
		s.stack = s.stack[:len(s.stack)-1]
		if int(s.size[v]) > s.limit {
			packed++
		} else if len(s.stack) > 0 {
			s.size[s.stack[len(s.stack)-1].vertex] += s.size[v]
		}
	}
	return packed
}

func (s *search) decide(v int32, f fate) {
	s.fate[v] = f
	s.trail = append(s.trail, v)
}

func (s *search) undo(length int) {
	for _, v := range s.trail[length:] {
		s.fate[v] = open
	}
	s.trail = s.trail[:length]
}
