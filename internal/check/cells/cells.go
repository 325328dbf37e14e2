// Package cells sees a class as a table, whose features have known and unknown cells. It says which facts
// about one row exclude another. docs/identify.md has the definitions.
package cells

import (
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A Table is a class in which every element belongs to one feature. It is immutable.
type Table struct {
	Class     *concept.Class
	Features  []concept.Feature
	FeatureOf []int32 // by element
	// UnknownCells counts them over all rows.
	UnknownCells int

	byName  map[string]int32
	unknown map[int32][]int32 // by row, the features whose cells are unknown
}

// New returns the table of a class with the given features, and one for each element that they leave.
func New(class *concept.Class, features []concept.Feature) (*Table, error) {
	t := &Table{
		Class:     class,
		FeatureOf: slices.Repeat([]int32{-1}, class.Elements()),
		byName:    make(map[string]int32, class.Elements()),
		unknown:   map[int32][]int32{},
	}
	for _, feature := range features {
		if err := t.add(feature); err != nil {
			return nil, err
		}
	}
	for v := range int32(class.Elements()) {
		if t.FeatureOf[v] >= 0 {
			continue
		}
		if err := t.add(concept.Feature{Name: class.ElementName(v), Elements: []int32{v}}); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *Table) add(feature concept.Feature) error {
	if len(feature.Elements) == 0 { // no cell is known, so it separates nothing
		return nil
	}
	number := int32(len(t.Features))
	if _, taken := t.byName[feature.Name]; taken {
		return fmt.Errorf("two features are named %q", feature.Name)
	}
	for _, v := range feature.Elements {
		if v < 0 || int(v) >= len(t.FeatureOf) || t.FeatureOf[v] >= 0 {
			return fmt.Errorf("the feature %q has an element that the class lacks, or that another has", feature.Name)
		}
		t.FeatureOf[v] = number
	}
	t.byName[feature.Name] = number
	t.Features = append(t.Features, feature)
	for _, row := range feature.Unknown {
		if row < 0 || int(row) >= len(t.Class.Sets()) {
			return fmt.Errorf("the feature %q is unknown for a row that the class lacks", feature.Name)
		}
		if !t.holdsAny(row, feature.Elements) && !slices.Contains(t.unknown[row], number) {
			t.unknown[row] = append(t.unknown[row], number)
			t.UnknownCells++
		}
	}
	return nil
}

func (t *Table) holdsAny(row int32, elements []int32) bool {
	return slices.ContainsFunc(elements, func(v int32) bool {
		_, held := slices.BinarySearch(t.Class.Sets()[row].Members, v)
		return held
	})
}

// Feature returns the number of the feature with the given name, and whether there is one.
func (t *Table) Feature(name string) (int32, bool) {
	number, found := t.byName[name]
	return number, found
}

// UnknownFor returns the features whose cells are unknown for a concept, in increasing order.
func (t *Table) UnknownFor(id concept.ID) []int32 { return t.unknown[id.Index] }

// AreEqual reports whether two sets have the same elements and the same unknown cells. Balls are not compared.
func (t *Table) AreEqual(a, b concept.ID) bool {
	sets := t.Class.Sets()
	return sets != nil && slices.Equal(sets[a.Index].Members, sets[b.Index].Members) &&
		slices.Equal(t.UnknownFor(a), t.UnknownFor(b))
}

// A Row is a concept as the elements that it holds, and those that it is known to lack.
type Row struct{ Holds, Lacks bitset.Set }

// Row returns the row of a concept that has the given members.
func (t *Table) Row(id concept.ID, members []int32) Row {
	n := t.Class.Elements()
	sets := bitset.NewMatrix(2, n)
	row := Row{sets[0], sets[1]}
	row.Lacks.Fill(n)
	for _, v := range members {
		row.Holds.Add(v)
		row.Lacks.Remove(v)
	}
	for _, feature := range t.UnknownFor(id) {
		for _, v := range t.Features[feature].Elements {
			row.Lacks.Remove(v)
		}
	}
	return row
}

// Excluding makes out the elements by which row c excludes row d: one is known to hold the element and the other
// to lack it, and their cells share nothing. Unless signed, c must be the one that holds it.
func (t *Table) Excluding(out bitset.Set, c, d Row, signed bool) {
	for w := range out {
		out[w] = c.Holds[w] & d.Lacks[w]
		if signed {
			out[w] |= c.Lacks[w] & d.Holds[w]
		}
	}
	if len(t.Features) == len(t.FeatureOf) {
		return
	}
	for v := range c.Holds.All() {
		if d.Holds.Has(v) {
			for _, sibling := range t.Features[t.FeatureOf[v]].Elements {
				out.Remove(sibling)
			}
		}
	}
}
