// Package blocks describes a kernel in the user's names: the separator, the groups of twin-blocks
// that it leaves, and what is kept of each.
package blocks

import (
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// A Report is what "kernel --json" prints.
type Report struct {
	Separator []string `json:"separator"`
	Blocks    int      `json:"blocks"`
	Groups    []Group  `json:"groups"`
	Keep      int      `json:"keep"`
	Before    Size     `json:"before"`
	After     Size     `json:"after"`
	Removed   int      `json:"removed"`
	// Proved says that the kernel has the dimension of the input.
	Proved bool `json:"proved"`
}

// A Group is some blocks that are twins.
type Group struct {
	Blocks int `json:"blocks"`
	Kept   int `json:"kept"`
	// First names the vertices of the first block, and Hubs its neighbours in the separator.
	First []string `json:"first"`
	Hubs  []string `json:"attached_to"`
}

// A Size is that of a graph.
type Size struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
}

// Describe reports on the kernel that keeps so many blocks of each group, whose graph is reduced.
// Settled says that solving it showed that many to be enough.
func Describe(twins *kernel.Twins, reduced *graph.Graph, keep int, settled bool) Report {
	class := twins.Class
	g := class.Graph()
	removed := twins.Removed(keep)
	r := Report{
		Separator: naming.Elements(class, twins.Separator),
		Blocks:    twins.Blocks,
		Groups:    make([]Group, len(twins.Groups)),
		Keep:      keep,
		Before:    Size{g.Vertices(), g.Edges()},
		After:     Size{reduced.Vertices(), reduced.Edges()},
		Removed:   removed,
		Proved:    settled || removed == 0,
	}
	for i, group := range twins.Groups {
		first := slices.Sorted(slices.Values(group.Block(0)))
		r.Groups[i] = Group{
			Blocks: group.Blocks(),
			Kept:   kernel.Kept(group, keep),
			First:  naming.Elements(class, first),
			Hubs:   naming.Elements(class, hubs(g, first, twins.Separator)),
		}
	}
	return r
}

// hubs returns the vertices of the separator that are adjacent to a block, in increasing order.
func hubs(g *graph.Graph, block, separator []int32) []int32 {
	var found []int32
	for _, v := range block {
		for _, u := range g.Neighbors(v) {
			if _, isHub := slices.BinarySearch(separator, u); isHub {
				found = append(found, u)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
