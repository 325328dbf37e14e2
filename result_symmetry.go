package nonclash

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/symmetry"
)

// A TwinGroup is a group of blocks of a graph that can be swapped for one another, and that a map
// teaches alike.
type TwinGroup struct {
	// Blocks holds the vertices of each block. Those at the same position are counterparts.
	Blocks [][]string
}

func nameGroups(class *concept.Class, groups []symmetry.Group) (named []TwinGroup) {
	for _, group := range groups {
		names := make([]string, len(group.Vertices))
		for i, v := range group.Vertices {
			names[i] = class.ElementName(v)
		}
		named = append(named, TwinGroup{slices.AppendSeq(make([][]string, 0, group.Blocks()), slices.Chunk(names, group.Size))})
	}
	return named
}

// numberGroups puts the groups into the class's numbers. It does not check that they are twins.
func numberGroups(class *concept.Class, named []TwinGroup) ([]symmetry.Group, error) {
	groups := make([]symmetry.Group, len(named))
	for i := range named {
		group := &groups[i]
		for _, block := range named[i].Blocks {
			if group.Size = len(named[i].Blocks[0]); len(block) != group.Size {
				return nil, fmt.Errorf("the blocks of group %d differ in size", i+1)
			}
			for _, name := range block {
				v, ok := class.Element(name)
				if !ok {
					return nil, fmt.Errorf("group %d has %q, which is no element of the class", i+1, name)
				}
				group.Vertices = append(group.Vertices, v)
			}
		}
	}
	return groups, nil
}

// symmetry writes the groups with a line for each block, and flushes after chunk bytes.
func (w *resultWriter) symmetry(groups []TwinGroup, chunk int) {
	w.raw("[")
	for i, group := range groups {
		if i > 0 {
			w.raw(",")
		}
		w.raw("\n    {\"blocks\": [")
		for j, block := range group.Blocks {
			if j > 0 {
				w.raw(",")
			}
			if w.raw("\n      ").list(block); len(w.text) >= chunk {
				w.flush()
			}
		}
		w.raw("\n    ]}")
	}
	w.raw("\n  ]")
}

func (s *resultReader) symmetry() (groups []TwinGroup) {
	if s.Null() {
		return nil
	}
	for range s.Array {
		var group TwinGroup
		s.Spend(int(unsafe.Sizeof(group)))
		for range s.Object("blocks") {
			for range s.Array {
				s.Spend(int(unsafe.Sizeof(group.Blocks)))
				group.Blocks = append(group.Blocks, s.list())
			}
		}
		groups = append(groups, group)
	}
	return groups
}
