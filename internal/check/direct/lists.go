package direct

import (
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// Nanoseconds, as measured on sparse classes of 100,000 concepts and more.
const (
	conceptTime = 700 // to list, keep and file a concept
	memberTime  = 90  // to reach, sort and visit one of its elements
	edgeTime    = 3   // to look along an edge
	pairTime    = 15  // to see that one concept's examples do not fit another
)

const (
	// conceptBytes covers a concept's entries in the listing, and memberBytes each of its elements.
	conceptBytes = 160
	memberBytes  = 4
	// sampledCenters stand for all in the estimate.
	sampledCenters = 16
)

func hasMember(row []int32, v int32) bool {
	_, found := slices.BinarySearch(row, v)
	return found
}

func (c checker) byLists() way {
	var concepts, members, edges float64
	for _, set := range c.class.Sets() {
		concepts++
		members += float64(len(set.Members))
	}
	if g := c.class.Graph(); g != nil && len(c.m) > 0 {
		concepts, members, edges = c.sampleBalls(g)
	}
	return way{
		time:  concepts*conceptTime + members*memberTime + edges*edgeTime,
		bytes: concepts*conceptBytes + members*memberBytes,
		check: c.checkLists,
	}
}

// sampleBalls estimates the balls that the class takes, their members, and the edges on the way to them.
func (c checker) sampleBalls(g *graph.Graph) (concepts, members, edges float64) {
	chosen, search := newChoice(c.class), newSearch(g)
	centers := g.Vertices()
	if chosen.listed != nil {
		centers = len(chosen.listed)
	}
	sampled := min(sampledCenters, len(c.m))
	weight := float64(centers) / float64(sampled)
	for i := 0; i < sampled && members*memberTime < budget; i++ {
		center := c.m[i*len(c.m)/sampled].Concept.Index
		if center < 0 || int(center) >= g.Vertices() {
			continue
		}
		search.balls(center, chosen.largest(center), func(id concept.ID, isLast bool, ball []int32) {
			if _, isChosen := chosen.choose(id, isLast); isChosen {
				concepts += weight
				members += weight * float64(len(ball))
			}
		})
	}
	return concepts, members, weight * float64(search.edges)
}

// checkLists files each lesson under one of its positive examples. A concept can then clash only with
// those that are filed under its own elements, or that have no positive example.
func (c checker) checkLists() error {
	l, err := c.listMembers()
	if err != nil {
		return err
	}
	lessons, err := lessonsOf(c, l, hasMember)
	if err != nil {
		return err
	}
	filed, unfiled, pairs := c.file(l.rows, lessons)
	if pairs*pairTime > budget {
		return ErrTooCostly
	}
	return c.firstClash(len(lessons), perChunk, func() func(int) *pair {
		lastHolder := slices.Repeat([]int32{-1}, c.class.Elements())
		return func(i int) *pair {
			for _, v := range l.rows[i] {
				lastHolder[v] = int32(i)
			}
			holds := func(v int32) bool { return lastHolder[v] == int32(i) }
			clashes := func(d int32) bool {
				otherHolds := func(v int32) bool { return hasMember(l.rows[d], v) }
				return int(d) != i && fits(lessons[d], holds) && fits(lessons[i], otherHolds)
			}
			for _, v := range l.rows[i] {
				if at := slices.IndexFunc(filed[v], clashes); at >= 0 {
					return &pair{lessons[filed[v][at]].Concept, lessons[i].Concept}
				}
			}
			if at := slices.IndexFunc(unfiled, clashes); at >= 0 {
				return &pair{lessons[unfiled[at]].Concept, lessons[i].Concept}
			}
			return nil
		}
	})
}

// file puts each lesson under its rarest positive example, and counts the pairs that this leaves to test.
func (c checker) file(rows [][]int32, lessons []*concept.Lesson) (filed [][]int32, unfiled []int32, pairs float64) {
	holders := make([]int32, c.class.Elements())
	for _, row := range rows {
		for _, v := range row {
			holders[v]++
		}
	}
	filed = make([][]int32, len(holders))
	for i, lesson := range lessons {
		if len(lesson.Positive) == 0 {
			unfiled = append(unfiled, int32(i))
			pairs += float64(len(rows))
			continue
		}
		rarest := slices.MinFunc(lesson.Positive, func(u, v int32) int { return int(holders[u] - holders[v]) })
		filed[rarest] = append(filed[rarest], int32(i))
		pairs += float64(holders[rarest])
	}
	return filed, unfiled, pairs
}

func (c checker) listMembers() (*listing[int32], error) {
	l := newListing[int32](c.class, len(c.m))
	for i, set := range c.class.Sets() {
		l.add(concept.ID{Index: int32(i)}, true, set.Members)
	}
	g := c.class.Graph()
	if g == nil {
		return l, c.ctx.Err()
	}
	search := newSearch(g)
	var sorted []int32
	members := 0.0
	for center := range int32(g.Vertices()) {
		search.balls(center, l.largest(center), func(id concept.ID, isLast bool, ball []int32) {
			sorted = sorted[:0]
			if _, isChosen := l.choose(id, isLast); isChosen && members*memberTime <= 2*budget {
				sorted = append(sorted, ball...)
				slices.Sort(sorted)
				members += float64(len(ball))
			}
			l.add(id, isLast, sorted)
		})
		if members*memberTime+float64(search.edges)*edgeTime > 2*budget { // the sample has misled
			return nil, ErrTooCostly
		}
		if center%perChunk == 0 && c.ctx.Err() != nil {
			return nil, c.ctx.Err()
		}
	}
	return l, nil
}

// A search is breadth-first search.
type search struct {
	graph  *graph.Graph
	isSeen []bool
	ball   []int32
	edges  int // looked along, over its whole life
}

func newSearch(g *graph.Graph) *search { return &search{graph: g, isSeen: make([]bool, g.Vertices())} }

// balls visits the balls around a centre, from radius 0 to the largest or until they stop growing.
func (s *search) balls(center, largest int32, visit func(id concept.ID, isLast bool, ball []int32)) {
	s.ball = append(s.ball[:0], center)
	s.isSeen[center] = true
	for radius, rimStart := int32(0), 0; radius <= largest && rimStart < len(s.ball); radius++ {
		size := len(s.ball)
		if radius < largest {
			s.reachFrom(s.ball[rimStart:size])
		}
		visit(concept.ID{Index: center, Radius: radius}, len(s.ball) == size, s.ball[:size])
		rimStart = size
	}
	for _, v := range s.ball {
		s.isSeen[v] = false
	}
}

func (s *search) reachFrom(rim []int32) {
	for _, u := range rim {
		neighbours := s.graph.Neighbors(u)
		s.edges += len(neighbours)
		for _, v := range neighbours {
			if !s.isSeen[v] {
				s.isSeen[v] = true
				s.ball = append(s.ball, v)
			}
		}
	}
}
