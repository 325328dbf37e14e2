package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// none stands for no group and no ball.
const none = -1

// A table lists the distinct balls of a kernel.
//
// Each group that loses blocks has its kept blocks there, then a model that the removed blocks
// will imitate, then a copy of the model. The core is all but the models and the copies.
// A ball is private to a block if it holds more of it than of its twins; it is then centred
// there, and each twin has a different ball like it. Any other ball belongs to the core.
//
// Example v < n is vertex v, and example n + v is its negation.
type table struct {
	*twins.Fold
	n      int32
	groups []twins.Group // in the whole graph, each from its model on
	roles  []role        // for each vertex

	// The free balls are those of the core and the models; those of the copies follow them.
	free    int32
	balls   []ball
	rows    []bitset.Set // for each ball, the examples that fit it
	columns []bitset.Set // for each example, the balls that it fits
	core    bitset.Set   // the examples in the core
	models  [][]int32    // for each group, the examples in its model
}

type role struct {
	group    int32    // for a vertex of a model or a copy, else none
	position int32    // in its block
	inCopy   bool     // rather than in the model
	mirror   int32    // the counterpart between model and copy; itself in the core
	kept     [2]int32 // the counterparts in the first two kept blocks; itself if it has none
}

type ball struct {
	id     concept.ID
	group  int32 // to whose model or copy it is private, or none
	mirror int32 // the like ball between model and copy; itself in the core
}

func newTable(ctx context.Context, twins *Twins, keep int, signed bool, memoryLimit int64) (*table, error) {
	fold, err := twins.Kernel(keep)
	if err != nil {
		return nil, err
	}
	t := &table{Fold: fold, n: int32(len(fold.Whole)), groups: twins.imitators(keep)}
	examples := int(t.n)
	if signed {
		examples *= 2
	}
	t.assignRoles(twins, keep, examples)
	ids, members, err := space.Rows(ctx, fold.Class, memoryLimit)
	if err != nil {
		return nil, err
	}
	// The members, the rows and the columns are in memory together.
	need := 8 * int64(len(ids)) * int64(bitset.Words(int(t.n))+2*bitset.Words(examples))
	if err := memory.Admit(float64(need), memoryLimit); err != nil {
		return nil, err
	}
	t.rows = bitset.NewMatrix(len(ids), examples)
	for i, id := range ids {
		t.addFree(id, members[i], signed)
	}
	t.addCopies()
	t.columns = bitset.Transpose(t.rows, examples)
	return t, nil
}

func (t *table) assignRoles(twins *Twins, keep, examples int) {
	t.roles = make([]role, t.n)
	for v := range t.n {
		t.roles[v] = role{group: none, mirror: v, kept: [2]int32{v, v}}
	}
	for i, group := range twins.shrinking(keep) {
		for position := range group.Size {
			at := func(block int) int32 { return t.Folded[group.Block(block)[position]] }
			kept := [2]int32{at(0), at(1)}
			for block := range keep {
				t.roles[at(block)].kept = kept
			}
			t.roles[at(keep)] = role{int32(i), int32(position), false, at(keep + 1), kept}
			t.roles[at(keep+1)] = role{int32(i), int32(position), true, at(keep), kept}
		}
	}
	t.core, t.models = bitset.New(examples), make([][]int32, len(t.groups))
	for e := range int32(examples) {
		if r := t.roles[e%t.n]; r.group == none {
			t.core.Add(e)
		} else if !r.inCopy {
			t.models[r.group] = append(t.models[r.group], e)
		}
	}
}

// at returns the example at vertex v with the sign of example e.
func (t *table) at(v, e int32) int32 { return v + e - e%t.n }

func (t *table) mirror(e int32) int32 { return t.at(t.roles[e%t.n].mirror, e) }

// addFree adds a ball unless it is private to a copy.
func (t *table) addFree(id concept.ID, members bitset.Set, signed bool) {
	b := ball{id, none, t.free}
	if center := t.roles[id.Index]; center.group != none {
		differs := func(e int32) bool { return e < t.n && members.Has(e) != members.Has(t.mirror(e)) }
		switch {
		case !slices.ContainsFunc(t.models[center.group], differs):
			b.id.Index = center.kept[0] // the same ball, by a name in the core
		case center.inCopy:
			return
		default:
			b.group = center.group
		}
	}
	row := t.rows[t.free]
	copy(row, members)
	for v := int32(0); signed && v < t.n; v++ {
		if !members.Has(v) {
			row.Add(t.n + v)
		}
	}
	t.balls = append(t.balls, b)
	t.free++
}

// addCopies adds the mirror image of each ball that is private to a model.
func (t *table) addCopies() {
	for c, b := range t.balls[:t.free] {
		if b.group == none {
			continue
		}
		row, image := t.rows[c], t.rows[len(t.balls)]
		copy(image, row)
		for _, e := range t.models[b.group] {
			if here, there := e, t.mirror(e); row.Has(here) != row.Has(there) {
				if row.Has(there) {
					here, there = there, here
				}
				image.Remove(here)
				image.Add(there)
			}
		}
		t.balls[c].mirror = int32(len(t.balls))
		t.balls = append(t.balls, ball{group: b.group, mirror: int32(c)})
	}
}

// subclass returns the free balls, with the copies as a source of examples only. To those balls
// every removed block looks like the copy, so this is a subclass of the whole class with all
// of its elements, and its value is a lower bound.
func (t *table) subclass() (*concept.Class, error) {
	ids := make([]concept.ID, t.free)
	for c := range ids {
		ids[c] = t.balls[c].id
	}
	return concept.ListedBalls(t.Class.Graph(), ids)
}

// usable makes out the examples that a free ball may teach: true ones in the core or its own block.
func (t *table) usable(c int32, out bitset.Set) {
	out.And(t.rows[c], t.core)
	if group := t.balls[c].group; group != none {
		for _, e := range t.models[group] {
			if t.rows[c].Has(e) {
				out.Add(e)
			}
		}
	}
}

// adapt turns a map of the subclass into lessons of usable examples, which may clash. An example
// in another's model or copy moves to a counterpart in a kept block. A third positive counterpart
// of a vertex is dropped, since every ball that holds two holds them all.
func (t *table) adapt(m concept.Map) [][]int32 {
	given := make(map[concept.ID]concept.Lesson, len(m))
	for _, lesson := range m {
		given[lesson.Concept] = lesson
	}
	lessons, usable := make([][]int32, t.free), slices.Clone(t.core)
	for c := range t.free {
		t.usable(c, usable)
		lesson := given[t.balls[c].id]
		examples := slices.Clone(lesson.Positive)
		for _, v := range lesson.Negative {
			examples = append(examples, t.n+v)
		}
		for _, e := range examples {
			kept := t.roles[e%t.n].kept
			if e < t.n && t.counterparts(lessons[c], kept) == 2 {
				continue
			}
			choices := []int32{e, t.at(kept[0], e), t.at(kept[1], e)}
			if i := slices.IndexFunc(choices, usable.Has); i >= 0 {
				usable.Remove(choices[i])
				lessons[c] = append(lessons[c], choices[i])
			}
		}
	}
	return lessons
}

// counterparts counts the positive examples that are counterparts of the kept vertices.
func (t *table) counterparts(examples []int32, kept [2]int32) (count int) {
	for _, e := range examples {
		if e < t.n && t.roles[e].kept == kept {
			count++
		}
	}
	return count
}
