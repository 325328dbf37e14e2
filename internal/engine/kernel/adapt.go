package kernel

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
)

// The removed blocks can imitate a model only if no ball outside it teaches one of its vertices. The
// portfolio knows nothing of that, so its map is first adapted to the rule, and then repaired.

// usable makes out the examples that an original ball may teach: true ones in the core or its own block.
func (t *table) usable(c int32, out bitset.Set) {
	out.And(t.rows[c], t.coreExamples)
	if group := t.balls[c].group; group != none {
		for _, e := range t.modelExamples[group] {
			if t.rows[c].Has(e) {
				out.Add(e)
			}
		}
	}
}

// adapt turns a map of the subclass into teaching sets of usable examples, which may clash.
func (t *table) adapt(m concept.Map) [][]int32 {
	given := make(map[concept.ID]concept.Lesson, len(m))
	for _, lesson := range m {
		given[lesson.Concept] = lesson
	}
	teaching := make([][]int32, t.originals)
	unused := bitset.New(t.examples())
	for c := range t.originals {
		t.usable(c, unused)
		lesson := given[t.balls[c].id]
		for _, v := range lesson.Positive {
			// Every ball that holds two counterparts of a vertex holds them all, so a third is dropped.
			if t.countCounterparts(teaching[c], v) < 2 {
				teaching[c] = t.appendUsable(teaching[c], v, unused)
			}
		}
		for _, v := range lesson.Negative {
			teaching[c] = t.appendUsable(teaching[c], t.mirrorOf(v), unused)
		}
	}
	return teaching
}

// appendUsable takes e out of the unused examples and appends it. If it is not among them, as when
// it lies in another's model or copy, a counterpart in a kept block stands in for it, or else nothing.
func (t *table) appendUsable(examples []int32, e int32, unused bitset.Set) []int32 {
	kept := t.roleOf(e).kept
	for _, choice := range [...]int32{e, t.movedTo(e, kept[0]), t.movedTo(e, kept[1])} {
		if unused.Has(choice) {
			unused.Remove(choice)
			return append(examples, choice)
		}
	}
	return examples
}

// countCounterparts counts the vertices that are v or, in any block, a counterpart of v.
func (t *table) countCounterparts(vertices []int32, v int32) (count int) {
	for _, u := range vertices {
		if t.roles[u].kept == t.roles[v].kept {
			count++
		}
	}
	return count
}
