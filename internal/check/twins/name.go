package twins

import (
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// named is a group as files hold it: proof.TwinGroup, which this package cannot import.
type named = struct {
	Blocks [][]string `json:"blocks"`
}

// Name puts the groups into names.
func Name[G ~named](class *concept.Class, groups []Group) (list []G) {
	for _, group := range groups {
		names := make([]string, len(group.Vertices))
		for i, v := range group.Vertices {
			names[i] = class.ElementName(v)
		}
		list = append(list, G{slices.AppendSeq(make([][]string, 0, group.Blocks()), slices.Chunk(names, group.Size))})
	}
	return list
}

// Number is the inverse of Name. It does not check that the blocks are twins.
func Number[G ~named](class *concept.Class, list []G) ([]Group, error) {
	groups := make([]Group, len(list))
	for i := range list {
		group, blocks := &groups[i], named(list[i]).Blocks
		for _, block := range blocks {
			group.Size = len(blocks[0])
			if len(block) != group.Size {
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
