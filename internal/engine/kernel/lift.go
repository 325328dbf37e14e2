package kernel

import (
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// A plan is a map of the whole class in short: the lessons of the core and of each group's model.
type plan struct {
	groups []twins.Group
	core   concept.Map
	// In a model's lessons, ^i stands for the vertex at position i of the block.
	models    []concept.Map
	dimension int
}

// plan renumbers the lessons of the free balls for the whole graph.
func (t *table) plan(lessons [][]int32) *plan {
	p := &plan{groups: t.groups, core: concept.Map{}, models: make([]concept.Map, len(t.groups))}
	var renumber twins.Renumberer
	number := func(v int32) int32 {
		if t.roles[v].group != none {
			return ^t.roles[v].position
		}
		return t.Whole[v]
	}
	for c, b := range t.balls[:t.free] {
		lesson := concept.Lesson{Concept: b.id}
		for _, e := range slices.Sorted(slices.Values(lessons[c])) {
			if e < t.n {
				lesson.Positive = append(lesson.Positive, e)
			} else {
				lesson.Negative = append(lesson.Negative, e-t.n)
			}
		}
		if lesson = renumber.Copy(&lesson, number); b.group == none {
			p.core = append(p.core, lesson)
		} else {
			p.models[b.group] = append(p.models[b.group], lesson)
		}
		p.dimension = max(p.dimension, len(lessons[c]))
	}
	return p
}

// above returns the free balls with more than k examples, those with the most first, by their
// names in the whole graph.
func (t *table) above(k int, lessons [][]int32) (ids []concept.ID) {
	var balls []int32
	for c := range t.free {
		if len(lessons[c]) > k {
			balls = append(balls, c)
		}
	}
	slices.SortStableFunc(balls, func(c, d int32) int { return len(lessons[d]) - len(lessons[c]) })
	for _, c := range balls {
		ids = append(ids, concept.ID{Index: t.Whole[t.balls[c].id.Index], Radius: t.balls[c].id.Radius})
	}
	return ids
}

// concepts counts the distinct balls of the whole class.
func (t *table) concepts() (count int) {
	for _, b := range t.balls[:t.free] {
		if b.group == none {
			count++
		} else {
			count += t.groups[b.group].Blocks()
		}
	}
	return count
}

// lift returns the whole map, in which every block of a group imitates the model.
func (p *plan) lift(concepts int) concept.Map {
	var renumber twins.Renumberer
	m := append(make(concept.Map, 0, concepts), p.core...)
	for i, group := range p.groups {
		for block := range slices.Chunk(group.Vertices, group.Size) {
			imitate := func(v int32) int32 {
				if v < 0 {
					return block[^v]
				}
				return v
			}
			for j := range p.models[i] {
				m = append(m, renumber.Copy(&p.models[i][j], imitate))
			}
		}
	}
	return m
}
