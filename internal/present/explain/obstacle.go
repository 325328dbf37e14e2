package explain

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/proof"
)

// An Obstacle is the heart of a certificate, as a small table of concepts and elements.
type Obstacle struct {
	// Outer is the concept that holds all the others, in a nested certificate. A cell is then set
	// where the element rules the row out, and otherwise where the row holds the element.
	Outer *concept.ID
	// Rows are the first of the Concepts that the argument is about, Outer aside.
	Rows     []concept.ID
	Concepts []concept.Name
	// GroupStarts holds the first row of each group, in a counting certificate.
	GroupStarts []int
	// Columns leave out elements that tell no rows apart.
	Columns []Column
}

// A Column is the elements that treat the rows alike.
type Column struct {
	Elements []int32
	Cells    uint64 // bit i for row i
}

// Has reports whether the column's cell in a row is set.
func (c Column) Has(row int) bool { return c.Cells>>row&1 != 0 }

// A nested argument is shown whole if it can be; of the others, a part gives the idea.
const (
	maxNestedRows = 64 // the bits of Column.Cells
	maxOtherRows  = 14
)

// NewObstacle lays out a certificate that has passed proof.Check.
func NewObstacle(class *concept.Class, cert *proof.Certificate) (*Obstacle, error) {
	o := &Obstacle{Concepts: cert.Concepts}
	maxRows := maxOtherRows
	switch {
	case cert.Kind == proof.Nested && len(cert.Concepts) > 0:
		outer, err := class.Lookup(cert.Concepts[0])
		if err != nil {
			return nil, err
		}
		o.Outer, o.Concepts = &outer, innerConcepts(cert)
		maxRows = maxNestedRows
	case cert.Kind == proof.Counting:
		o.takeHeaviestGroups(cert)
	}
	for _, name := range o.Concepts[:min(len(o.Concepts), maxRows)] {
		id, err := class.Lookup(name)
		if err != nil {
			return nil, err
		}
		o.Rows = append(o.Rows, id)
	}
	cells := o.cells(class)
	ignoreRemovedBlocks(class, cert.Twins, cells)
	o.gatherColumns(cells)
	return o, nil
}

// innerConcepts returns those that a nested certificate must rule out. They are sorted, since the
// order in which a search met them means nothing to a reader.
func innerConcepts(cert *proof.Certificate) []concept.Name {
	inner := cert.Concepts[1:]
	if isPacking(cert) {
		inner = namesAt(cert, cert.Cases[0].Apart)
	}
	return slices.SortedFunc(slices.Values(inner), func(a, b concept.Name) int {
		return cmp.Or(
			cmp.Compare(a.Concept, b.Concept),
			cmp.Compare(len(a.Center), len(b.Center)), // so that 9 comes before 10
			cmp.Compare(a.Center, b.Center),
			cmp.Compare(a.Radius, b.Radius))
	})
}

func (o *Obstacle) takeHeaviestGroups(cert *proof.Certificate) {
	o.Concepts = nil
	for _, group := range heaviestFirst(cert.Groups) {
		if len(o.Concepts) > 0 && len(o.Concepts)+len(group.Concepts) > maxOtherRows {
			return
		}
		o.GroupStarts = append(o.GroupStarts, len(o.Concepts))
		o.Concepts = append(o.Concepts, namesAt(cert, group.Concepts)...)
	}
}

func (o *Obstacle) allRows() uint64 { return uint64(1)<<len(o.Rows) - 1 }

// cells returns the column of each element.
func (o *Obstacle) cells(class *concept.Class) []uint64 {
	holders := make([]uint64, class.Elements())
	for row, id := range o.Rows {
		for _, v := range class.Members(id) {
			holders[v] |= 1 << row
		}
	}
	if o.Outer == nil {
		return holders
	}
	ruledOut := make([]uint64, len(holders))
	for _, v := range class.Members(*o.Outer) {
		ruledOut[v] = o.allRows() &^ holders[v]
	}
	return ruledOut
}

func (o *Obstacle) gatherColumns(cells []uint64) {
	position := map[uint64]int{}
	for v, pattern := range cells {
		heldByAll := o.Outer == nil && pattern == o.allRows()
		if pattern == 0 || heldByAll {
			continue
		}
		if _, seen := position[pattern]; !seen {
			position[pattern] = len(o.Columns)
			o.Columns = append(o.Columns, Column{Cells: pattern})
		}
		column := &o.Columns[position[pattern]]
		column.Elements = append(column.Elements, int32(v))
	}
	// Ordered by their first rows, the cells run down the diagonal.
	slices.SortStableFunc(o.Columns, func(a, b Column) int {
		return cmp.Compare(bits.TrailingZeros64(a.Cells), bits.TrailingZeros64(b.Cells))
	})
}

// rowsShareNoColumn reports whether the table is whole, and has one cell in each column.
func (o *Obstacle) rowsShareNoColumn() bool {
	shared := slices.ContainsFunc(o.Columns, func(c Column) bool { return bits.OnesCount64(c.Cells) > 1 })
	return len(o.Rows) == len(o.Concepts) && !shared
}

// ignoreRemovedBlocks clears the cells of the vertices that a certificate argues without.
func ignoreRemovedBlocks(class *concept.Class, twins *proof.Twins, cells []uint64) {
	if twins == nil {
		return
	}
	for _, group := range twins.Groups {
		for _, block := range group.Blocks[min(twins.Keep, len(group.Blocks)):] {
			for _, name := range block {
				if v, ok := class.Element(name); ok {
					cells[v] = 0
				}
			}
		}
	}
}

// isPacking reports whether a nested certificate just lists concepts of which no example rules out two.
func isPacking(cert *proof.Certificate) bool {
	return len(cert.Cases) == 1 && cert.Cases[0].Split == 0 && len(cert.Cases[0].Apart) > 0
}

func heaviestFirst(groups []proof.Group) []proof.Group {
	heavier := func(a, b proof.Group) int { return cmp.Compare(b.Weight, a.Weight) }
	return slices.SortedStableFunc(slices.Values(groups), heavier)
}

func namesAt(cert *proof.Certificate, positions []int32) []concept.Name {
	list := make([]concept.Name, len(positions))
	for i, c := range positions {
		list[i] = cert.Concepts[c]
	}
	return list
}
