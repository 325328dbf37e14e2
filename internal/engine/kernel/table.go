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

// none stands for no group.
const none = -1

// A table lists the distinct balls of a kernel.
//
// Each group that loses blocks has its kept blocks there, and then two spares: a model that the
// removed blocks will imitate, and a copy of the model. The core is all but the models and the copies.
//
// A ball is private to a block if it holds more of it than of its twins; it is then centred there,
// and each twin has a different ball like it. The original balls are all but those private to a
// copy. Only they get teaching sets of their own.
//
// Example v is vertex v. In a signed table, example vertices + v is its mirror, the negative example.
type table struct {
	fold     *twins.Fold
	vertices int32
	signed   bool
	groups   []twins.Group // in the whole graph, each from its model on
	roles    []role        // for each vertex

	balls     []ball // the originals, and then those of the copies
	originals int32
	rows      []bitset.Set // for each ball, the examples that fit it
	columns   []bitset.Set // for each example, the balls that it fits

	coreExamples  bitset.Set
	modelExamples [][]int32 // for each group
}

// A role says where a vertex lies.
type role struct {
	group       int32    // for a vertex of a model or a copy, else none
	position    int32    // in its block
	inCopy      bool     // rather than in the model
	counterpart int32    // between model and copy; itself in the core
	kept        [2]int32 // its counterparts in the first two kept blocks; itself if it has none
}

type ball struct {
	id          concept.ID
	group       int32 // to whose model or copy it is private, or none
	counterpart int32 // the like ball between model and copy; itself if it has no group
}

// newTable lists the kernel that keeps so many blocks of each group.
func newTable(ctx context.Context, found *Twins, keep int, signed bool, memoryLimit int64) (*table, error) {
	fold, err := found.Kernel(keep)
	if err != nil {
		return nil, err
	}
	t := &table{fold: fold, vertices: int32(len(fold.Whole)), signed: signed, groups: found.imitators(keep)}
	t.assignRoles(found.shrinking(keep), keep)
	t.sortExamples()
	ids, members, err := space.Rows(ctx, fold.Class, memoryLimit)
	if err != nil {
		return nil, err
	}
	if err := memory.Admit(t.bytesFor(len(ids)), memoryLimit); err != nil {
		return nil, err
	}
	t.rows = bitset.NewMatrix(len(ids), t.examples())
	for i, id := range ids {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.addIfOriginal(id, members[i])
	}
	t.originals = int32(len(t.balls))
	t.addCopies()
	t.columns, err = bitset.TransposeWithin(ctx, t.rows, t.examples())
	if err != nil {
		return nil, err
	}
	return t, nil
}

// bytesFor returns the memory of so many balls, whose members, rows and columns exist together.
func (t *table) bytesFor(balls int) float64 {
	const bytesPerWord = 8
	words := bitset.Words(int(t.vertices)) + 2*bitset.Words(t.examples())
	return bytesPerWord * float64(balls) * float64(words)
}

func (t *table) examples() int {
	if t.signed {
		return 2 * int(t.vertices)
	}
	return int(t.vertices)
}

func (t *table) isPositive(e int32) bool { return e < t.vertices }
func (t *table) vertexOf(e int32) int32  { return e % t.vertices }
func (t *table) mirrorOf(v int32) int32  { return t.vertices + v }
func (t *table) roleOf(e int32) *role    { return &t.roles[t.vertexOf(e)] }

// movedTo returns the example at vertex v with the sign of example e.
func (t *table) movedTo(e, v int32) int32 { return e - t.vertexOf(e) + v }

// counterpart returns the example that is to the copy what e is to the model, or the other way.
func (t *table) counterpart(e int32) int32 { return t.movedTo(e, t.roleOf(e).counterpart) }

// assignRoles takes the groups that lose blocks, with all their blocks.
func (t *table) assignRoles(groups []twins.Group, keep int) {
	t.roles = make([]role, t.vertices)
	for v := range t.vertices {
		t.roles[v] = role{group: none, counterpart: v, kept: [2]int32{v, v}}
	}
	for i, group := range groups {
		for position := range int32(group.Size) {
			vertexIn := func(block int) int32 { return t.fold.Folded[group.Block(block)[position]] }
			kept := [2]int32{vertexIn(0), vertexIn(1)}
			for block := range keep {
				t.roles[vertexIn(block)].kept = kept
			}
			inModel, inCopy := vertexIn(keep), vertexIn(keep+1)
			t.roles[inModel] = role{group: int32(i), position: position, counterpart: inCopy, kept: kept}
			t.roles[inCopy] = role{group: int32(i), position: position, inCopy: true, counterpart: inModel, kept: kept}
		}
	}
}

// sortExamples finds the examples of the core and of each model.
func (t *table) sortExamples() {
	t.coreExamples = bitset.New(t.examples())
	t.modelExamples = make([][]int32, len(t.groups))
	for e := range int32(t.examples()) {
		if r := t.roleOf(e); r.group == none {
			t.coreExamples.Add(e)
		} else if !r.inCopy {
			t.modelExamples[r.group] = append(t.modelExamples[r.group], e)
		}
	}
}

// addIfOriginal adds a ball, which has the given vertices, unless it is private to a copy.
func (t *table) addIfOriginal(id concept.ID, members bitset.Set) {
	number := int32(len(t.balls))
	b := ball{id: id, group: none, counterpart: number}
	center := t.roles[id.Index]
	switch {
	case center.group == none:
	case !t.tellsModelFromCopy(members, center.group):
		b.id.Index = center.kept[0] // the same ball, by a name in the core
	case center.inCopy:
		return
	default:
		b.group = center.group
	}
	t.balls = append(t.balls, b)
	row := t.rows[number]
	copy(row, members)
	if t.signed {
		for v := range t.vertices {
			if !members.Has(v) {
				row.Add(t.mirrorOf(v))
			}
		}
	}
}

// tellsModelFromCopy reports whether some vertices hold other parts of the group's model than of its copy.
func (t *table) tellsModelFromCopy(members bitset.Set, group int32) bool {
	return slices.ContainsFunc(t.modelExamples[group], func(e int32) bool {
		return t.isPositive(e) && members.Has(e) != members.Has(t.counterpart(e))
	})
}

// addCopies adds, for each ball that is private to a model, the ball with model and copy swapped.
func (t *table) addCopies() {
	for c, b := range t.balls[:t.originals] {
		if b.group == none {
			continue
		}
		number := int32(len(t.balls))
		row := t.rows[number]
		copy(row, t.rows[c])
		for _, e := range t.modelExamples[b.group] {
			swapMembers(row, e, t.counterpart(e))
		}
		t.balls[c].counterpart = number
		t.balls = append(t.balls, ball{group: b.group, counterpart: int32(c)})
	}
}

// swapMembers lets a and b trade places in the set.
func swapMembers(set bitset.Set, a, b int32) {
	if set.Has(b) {
		a, b = b, a
	}
	if set.Has(a) && !set.Has(b) {
		set.Remove(a)
		set.Add(b)
	}
}

// subclass returns the original balls, with the copies as a source of examples only. To those balls
// every removed block looks like the copy, so this is a subclass of the whole class with all
// of its elements, and its value is a lower bound.
func (t *table) subclass() (*concept.Class, error) {
	ids := make([]concept.ID, t.originals)
	for c := range ids {
		ids[c] = t.balls[c].id
	}
	return concept.ListedBalls(t.fold.Class.Graph(), ids)
}

// wholeConcepts counts the distinct balls of the whole class.
func (t *table) wholeConcepts() (count int) {
	for _, b := range t.balls[:t.originals] {
		if b.group == none {
			count++
		} else {
			count += t.groups[b.group].Blocks()
		}
	}
	return count
}
