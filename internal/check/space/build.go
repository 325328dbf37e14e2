package space

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
)

// Options says how to build an index.
type Options struct {
	Signed      bool
	Threads     int   // 0 means all cores
	MemoryLimit int64 // in bytes; 0 means the machine's memory

	// Storage is for tests. A part that cannot be stored so becomes a table.
	Storage Storage
}

// An Index is the distinct concepts of a class, in parts.
type Index struct {
	Parts []*Part

	class   *concept.Class
	options Options
	// elements places each element of the class, then each mirror. The number is -1 if no concept holds it.
	elements []place
	centers  []place // for balls chosen by radius
	sets     []place
	listed   map[concept.ID]place // for listed balls
}

type place struct{ part, number int32 }

// Build lists the distinct concepts of the class. It returns a *memory.TooLargeError, before any
// heavy work, if they will not fit, and the context's error if that ends first.
func Build(ctx context.Context, class *concept.Class, options Options) (*Index, error) {
	options.Threads = parallel.Threads(options.Threads)
	x := &Index{class: class, options: options, elements: slices.Repeat([]place{{0, -1}}, 2*class.Elements())}
	build := x.addFamilies
	if chosenByRadius(class) {
		build = x.addRegions
	}
	if err := build(ctx); err != nil {
		return nil, err
	}
	return x, nil
}

func chosenByRadius(class *concept.Class) bool {
	_, listed := class.Listed()
	return class.Graph() != nil && !listed
}

func (x *Index) addFamilies(ctx context.Context) error {
	all := families(x.class, x.options.Signed)
	chosen := make([]estimate, len(all))
	for i, f := range all {
		chosen[i] = x.options.chooseForFamily(ctx, x.class, f)
	}
	if err := x.admit(ctx, chosen); err != nil {
		return err
	}
	if balls, listed := x.class.Listed(); listed {
		x.listed = make(map[concept.ID]place, len(balls))
	}
	x.sets = make([]place, len(x.class.Sets()))
	local := make([]int32, x.class.Elements())
	for i, f := range all {
		add := x.addFamilyTable
		if chosen[i].storage == AsLists {
			add = x.addFamilyLists
		}
		concepts, err := add(ctx, f, local)
		if err != nil {
			return err
		}
		for j, id := range f.ids {
			at := place{int32(i), concepts[j]}
			if x.listed != nil {
				x.listed[id] = at
			} else {
				x.sets[id.Index] = at
			}
		}
	}
	return nil
}

func (x *Index) admit(ctx context.Context, chosen []estimate) error {
	if err := ctx.Err(); err != nil {
		return err // the samples were cut short
	}
	need := 0.0
	for _, choice := range chosen {
		need += choice.bytes()
	}
	return memory.Admit(need, x.options.MemoryLimit)
}

// addFamilyTable and addFamilyLists make a part of f, and return the concept of each of its IDs.
func (x *Index) addFamilyTable(ctx context.Context, f *family, local []int32) ([]int32, error) {
	list, rowOf, err := f.list(ctx, x.class, local, x.options.Threads)
	if err != nil {
		return nil, err
	}
	conceptOf, err := x.addTable(ctx, list)
	if err != nil {
		return nil, err
	}
	for i, row := range rowOf {
		rowOf[i] = conceptOf[row]
	}
	return rowOf, nil
}

func (x *Index) addFamilyLists(ctx context.Context, f *family, local []int32) ([]int32, error) {
	lists, err := f.listMembers(ctx, x.class, local, x.options.Threads)
	if err != nil {
		return nil, err
	}
	return x.addLists(ctx, lists)
}

func (x *Index) addRegions(ctx context.Context) error {
	g := x.class.Graph()
	all := regions(g, x.options.Signed)
	chosen := make([]estimate, len(all))
	for i, r := range all {
		chosen[i] = x.options.chooseForRegion(ctx, x.class, r)
	}
	if err := x.admit(ctx, chosen); err != nil {
		return err
	}
	x.centers = make([]place, g.Vertices())
	local := make([]int32, g.Vertices())
	for i, r := range all {
		switch chosen[i].storage {
		case AsDistances:
			r = r.clustered(g, local)
		case AsLayers:
			r = r.remotestFirst(ctx, g, local)
		}
		if err := x.addRegion(ctx, r, chosen[i]); err != nil {
			return err
		}
		for u, v := range r.vertices {
			x.centers[v] = place{int32(i), int32(u)}
		}
	}
	return nil
}

func (x *Index) addRegion(ctx context.Context, r *region, choice estimate) error {
	least, most := x.class.Radii()
	threads := x.options.Threads
	switch {
	case choice.storage == AsLists:
		lists, err := listBallMembers(ctx, r, least, most, threads)
		if err == nil {
			_, err = x.addLists(ctx, lists)
		}
		return err
	case choice.storage == AsLayers:
		return x.addWithVertices(newLayeredPart(ctx, r, least, most, threads))
	case choice.storage == AsDistances && distanceBytes(choice.diameter) == 1:
		return x.addWithVertices(newMetricPart[uint8](ctx, r, choice.diameter, least, most, threads))
	case choice.storage == AsDistances:
		return x.addWithVertices(newMetricPart[uint16](ctx, r, choice.diameter, least, most, threads))
	}
	list, err := listByRadius(ctx, r, least, most, threads)
	if err == nil {
		_, err = x.addTable(ctx, list)
	}
	return err
}

// addWithVertices adds a part whose elements are its region's vertices, unless making it has failed.
func (x *Index) addWithVertices(part *Part, err error) error {
	if err != nil {
		return err
	}
	for u, v := range part.Sources {
		x.elements[v] = place{int32(len(x.Parts)), int32(u)}
	}
	part.Class = x.class
	x.Parts = append(x.Parts, part)
	return nil
}

// addTable and addLists make a part of the rows, and return the concept of each.
func (x *Index) addTable(ctx context.Context, list *listing) ([]int32, error) {
	table, at, err := newTable(ctx, list.rows, len(list.elements), x.options.Signed, x.options.Threads)
	if err != nil {
		return nil, err
	}
	x.addRenumbered(table, list.labels, at)
	return at.conceptOf, nil
}

func (x *Index) addLists(ctx context.Context, lists *memberLists) ([]int32, error) {
	sparse, at, err := newSparse(ctx, lists.rows, len(lists.elements), x.options.Signed, x.options.Threads)
	if err != nil {
		return nil, err
	}
	x.addRenumbered(sparse, lists.labels, at)
	return at.conceptOf, nil
}

// labels says what the rows and columns of a part stand for.
type labels struct {
	ids      []concept.ID // for each row
	elements []int32      // the class's element for each column
	byRadius [][]int32    // as in Part, but giving rows; for balls chosen by radius
}

// source returns the class's element for a column, or for the mirrors that follow, its complement.
func (l labels) source(column int32) int32 {
	if n := int32(len(l.elements)); column >= n {
		return ^l.elements[column-n]
	}
	return l.elements[column]
}

// addRenumbered adds a space that has numbered the labelled rows and columns in its own way.
func (x *Index) addRenumbered(s Space, l labels, at numbering) {
	part := &Part{
		Space:    s,
		Class:    x.class,
		IDs:      make([]concept.ID, len(at.rowOf)),
		Sources:  make([]int32, len(at.columnOf)),
		byRadius: l.byRadius,
	}
	for c, row := range at.rowOf {
		part.IDs[c] = l.ids[row]
	}
	for v, column := range at.columnOf {
		part.Sources[v] = l.source(column)
	}
	for column, v := range at.elementOf {
		*x.element(l.source(int32(column))) = place{int32(len(x.Parts)), v}
	}
	for _, layer := range l.byRadius {
		for u, row := range layer {
			layer[u] = at.conceptOf[row]
		}
	}
	x.Parts = append(x.Parts, part)
}

// element returns the place of the class's element v, or of the mirror of ^v.
func (x *Index) element(source int32) *place {
	if source < 0 {
		return &x.elements[len(x.elements)/2+int(^source)]
	}
	return &x.elements[source]
}

// LocateExample is the inverse of a part's Sources. It returns -1 if no concept holds the example.
func (x *Index) LocateExample(source int32) int32 { return x.element(source).number }

// Concepts returns the number of distinct concepts.
func (x *Index) Concepts() int {
	count := 0
	for _, part := range x.Parts {
		count += part.Concepts()
	}
	return count
}

// Locate returns the part and the number of the concept with the given ID. The number is -1
// if the class has no such concept.
func (x *Index) Locate(id concept.ID) (part int, c int32) {
	if x.class.Graph() == nil {
		if id.Index < 0 || int(id.Index) >= len(x.sets) || id.Radius != 0 {
			return 0, -1
		}
		return int(x.sets[id.Index].part), x.sets[id.Index].number
	}
	if x.listed != nil {
		if at, ok := x.listed[id]; ok {
			return int(at.part), at.number
		}
		return 0, -1
	}
	least, most := x.class.Radii()
	if id.Index < 0 || int(id.Index) >= len(x.centers) || int(id.Radius) < least || int(id.Radius) > most {
		return 0, -1
	}
	at := x.centers[id.Index]
	layers := x.Parts[at.part].byRadius
	return int(at.part), named(layers[min(int(id.Radius)-least, len(layers)-1)][at.number])
}
