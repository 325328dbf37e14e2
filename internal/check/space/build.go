package space

import (
	"cmp"
	"context"
	"math"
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

	// metricFrom overrides the number of balls a centre from which they are kept implicit.
	metricFrom int
}

const (
	// defaultMetricFrom is where distances begin to beat a table. A table takes two bits a radius
	// for each pair of vertices, and distances a byte or two, but a table answers faster. The
	// crossing in time was found by trial.
	defaultMetricFrom = 14
	// bytesPerConcept covers a concept's name, teaching sets and entry in the result.
	bytesPerConcept = 400
	// cellsPerByte allows for a table's being stored twice, by rows and by columns.
	cellsPerByte = 4
	// signedGrowth allows for the mirror elements, and for the rows from which they are made.
	signedGrowth = 2.5
)

func (o Options) admit(need float64) error { return memory.Admit(need, o.MemoryLimit) }

// tableBytes estimates the memory of a table and of what is solved on it.
func (o Options) tableBytes(concepts, elements int) float64 {
	m, n := float64(concepts), float64(elements)
	cells := (m + blockBits/2) * n / cellsPerByte
	if o.Signed {
		cells *= signedGrowth
	}
	return cells + m*bytesPerConcept
}

// An Index is the distinct concepts of a class, in parts.
type Index struct {
	Parts []*Part

	class   *concept.Class
	options Options
	// elements places each element of the class, then each mirror. The number is -1 if no concept holds it.
	elements []place
	centers  []place              // for balls chosen by radius
	listed   map[concept.ID]place // for sets and listed balls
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
	need, count := 0.0, 0
	for _, f := range all {
		need += x.options.tableBytes(len(f.ids), len(f.elements))
		count += len(f.ids)
	}
	if err := x.options.admit(need); err != nil {
		return err
	}
	x.listed = make(map[concept.ID]place, count)
	local := make([]int32, x.class.Elements())
	for _, f := range all {
		list, rowOf, err := f.list(ctx, x.class, local, x.options.Threads)
		if err != nil {
			return err
		}
		conceptOf, err := x.addTable(ctx, list)
		if err != nil {
			return err
		}
		for i, id := range f.ids {
			x.listed[id] = place{int32(len(x.Parts) - 1), conceptOf[rowOf[i]]}
		}
	}
	return nil
}

// A plan says how a region's balls will be stored.
type plan struct {
	distanceBytes int // 0 for a table
	diameter      int // at most
	bytes         float64
}

func (o Options) plan(r *region, least, most int) plan {
	n := len(r.vertices)
	typical, diameter := r.extent()
	radii := max(min(most, typical)-least, 0) + 1
	table := plan{bytes: o.tableBytes(n*radii, n) + float64(min(least, 2))*float64(n)*float64(n)/8}
	hasManyRadii := radii >= cmp.Or(o.metricFrom, defaultMetricFrom)
	distancesFit := diameter < math.MaxUint16 && n < 1<<sizeBits
	if o.Signed || !r.connected || !hasManyRadii || !distancesFit {
		return table
	}
	width := 1
	if diameter >= math.MaxUint8 {
		width = 2
	}
	return plan{width, diameter, float64(n) * (float64(n*width) + float64(radii)*bytesPerConcept)}
}

func (x *Index) addRegions(ctx context.Context) error {
	g, threads := x.class.Graph(), x.options.Threads
	least, most := x.class.Radii()
	all, need := regions(g, x.options.Signed), 0.0
	plans := make([]plan, len(all))
	for i, r := range all {
		plans[i] = x.options.plan(r, least, most)
		need += plans[i].bytes
	}
	if err := x.options.admit(need); err != nil {
		return err
	}
	x.centers = make([]place, g.Vertices())
	local := make([]int32, g.Vertices())
	for i, r := range all {
		if plans[i].distanceBytes == 0 {
			list, err := listByRadius(ctx, r, least, most, threads)
			if err != nil {
				return err
			}
			if _, err := x.addTable(ctx, list); err != nil {
				return err
			}
		} else {
			r = r.clustered(g, local)
			build := newMetricPart[uint8]
			if plans[i].distanceBytes == 2 {
				build = newMetricPart[uint16]
			}
			part, err := build(ctx, r, plans[i].diameter, least, most, threads)
			if err != nil {
				return err
			}
			part.Class = x.class
			x.Parts = append(x.Parts, part)
			for u, v := range r.vertices {
				x.elements[v] = place{int32(i), int32(u)}
			}
		}
		for u, v := range r.vertices {
			x.centers[v] = place{int32(i), int32(u)}
		}
	}
	return nil
}

// addTable makes a part of the listing, and returns the concept of each of its rows.
func (x *Index) addTable(ctx context.Context, list *listing) ([]int32, error) {
	n := len(list.elements)
	table, at, err := newTable(ctx, list.rows, n, x.options.Signed, x.options.Threads)
	if err != nil {
		return nil, err
	}
	source := func(column int32) int32 {
		if int(column) >= n {
			return ^list.elements[int(column)-n]
		}
		return list.elements[column]
	}
	part := &Part{Space: table, Class: x.class, IDs: make([]concept.ID, len(list.ids)), byRadius: list.byRadius}
	for c, row := range at.rowOf {
		part.IDs[c] = list.ids[row]
	}
	for _, column := range at.columnOf {
		part.Sources = append(part.Sources, source(column))
	}
	for column, v := range at.elementOf {
		*x.element(source(int32(column))) = place{int32(len(x.Parts)), v}
	}
	for _, layer := range list.byRadius {
		for u, row := range layer {
			layer[u] = at.conceptOf[row]
		}
	}
	x.Parts = append(x.Parts, part)
	return at.conceptOf, nil
}

// element returns the place of the class's element v, or of the mirror of ^v.
func (x *Index) element(source int32) *place {
	if source < 0 {
		return &x.elements[len(x.elements)/2+int(^source)]
	}
	return &x.elements[source]
}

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
