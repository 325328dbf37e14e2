package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// An outline is a map of the whole class in short: the lessons of the core and of each group's model.
// The whole map may have millions of lessons, so only the best outline is lifted to one.
type outline struct {
	groups []twins.Group
	core   concept.Map
	// In a model's lessons, ^i stands for the vertex at position i of the block.
	models    []concept.Map
	dimension int
}

// outline renumbers the teaching sets of the original balls for the whole graph.
func (t *table) outline(teaching [][]int32) *outline {
	p := &outline{groups: t.groups, core: concept.Map{}, models: make([]concept.Map, len(t.groups))}
	var renumber twins.Renumberer
	numberInOutline := func(v int32) int32 {
		if t.roles[v].group != none {
			return ^t.roles[v].position
		}
		return t.fold.Whole[v]
	}
	for c, b := range t.balls[:t.originals] {
		inKernel := t.lessonOf(b.id, teaching[c])
		lesson := renumber.Copy(&inKernel, numberInOutline)
		if b.group == none {
			p.core = append(p.core, lesson)
		} else {
			p.models[b.group] = append(p.models[b.group], lesson)
		}
		p.dimension = max(p.dimension, len(teaching[c]))
	}
	return p
}

// lessonOf parts the examples by their signs.
func (t *table) lessonOf(id concept.ID, examples []int32) concept.Lesson {
	lesson := concept.Lesson{Concept: id}
	for _, e := range slices.Sorted(slices.Values(examples)) {
		if t.isPositive(e) {
			lesson.Positive = append(lesson.Positive, e)
		} else {
			lesson.Negative = append(lesson.Negative, t.vertexOf(e))
		}
	}
	return lesson
}

// lift returns the whole map, in which every block of a group imitates the model.
func (p *outline) lift(ctx context.Context, concepts int) (concept.Map, error) {
	var renumber twins.Renumberer
	m := append(make(concept.Map, 0, concepts), p.core...)
	for i, group := range p.groups {
		for block := range slices.Chunk(group.Vertices, group.Size) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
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
	return m, nil
}
