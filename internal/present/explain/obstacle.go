package explain

import (
	"cmp"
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
	maxNestedRows = 64
	maxOtherRows  = 14
)

// NewObstacle lays out a certificate that has passed proof.Check.
func NewObstacle(class *concept.Class, cert *proof.Certificate) (*Obstacle, error) {
	o, limit := &Obstacle{}, maxOtherRows
	switch {
	case cert.Kind == proof.Nested && len(cert.Concepts) > 0:
		outer, err := class.Lookup(cert.Concepts[0])
		if err != nil {
			return nil, err
		}
		o.Outer, o.Concepts, limit = &outer, cert.Concepts[1:], maxNestedRows
		if isPacking(cert) {
			o.Concepts = namesAt(cert, cert.Cases[0].Apart)
		}
		// The order in which a search met them means nothing to a reader.
		o.Concepts = slices.SortedFunc(slices.Values(o.Concepts), func(a, b concept.Name) int {
			return cmp.Or(cmp.Compare(a.Concept, b.Concept), cmp.Compare(len(a.Center), len(b.Center)), cmp.Compare(a.Center, b.Center), a.Radius-b.Radius)
		})
	case cert.Kind == proof.Counting:
		for _, group := range heaviestFirst(cert.Groups) {
			if len(o.Concepts) > 0 && len(o.Concepts)+len(group.Concepts) > limit {
				break
			}
			o.GroupStarts = append(o.GroupStarts, len(o.Concepts))
			o.Concepts = append(o.Concepts, namesAt(cert, group.Concepts)...)
		}
	default:
		o.Concepts = cert.Concepts
	}
	cells := make([]uint64, class.Elements())
	for row, name := range o.Concepts[:min(len(o.Concepts), limit)] {
		id, err := class.Lookup(name)
		if err != nil {
			return nil, err
		}
		o.Rows = append(o.Rows, id)
		for _, v := range class.Members(id) {
			cells[v] |= 1 << row
		}
	}
	all := uint64(1)<<len(o.Rows) - 1
	if o.Outer != nil {
		held := cells
		cells = make([]uint64, len(held))
		for _, v := range class.Members(*o.Outer) {
			cells[v] = all &^ held[v]
		}
	}
	ignoreRemovedBlocks(class, cert.Twins, cells)
	position := map[uint64]int{}
	for v, pattern := range cells {
		if pattern == 0 || pattern == all && o.Outer == nil {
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
	slices.SortStableFunc(o.Columns, func(a, b Column) int { return cmp.Compare(a.Cells&-a.Cells, b.Cells&-b.Cells) })
	return o, nil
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
	return slices.SortedStableFunc(slices.Values(groups), func(a, b proof.Group) int { return cmp.Compare(b.Weight, a.Weight) })
}

func namesAt(cert *proof.Certificate, positions []int32) []concept.Name {
	list := make([]concept.Name, len(positions))
	for i, c := range positions {
		list[i] = cert.Concepts[c]
	}
	return list
}
