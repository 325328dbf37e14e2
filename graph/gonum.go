package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// FromGonum copies a gonum graph, without directions, weights, loops or repeated edges.
// Vertices are numbered in the order of their IDs. They are named by their DOTID or String
// methods if those tell all nodes apart, and otherwise by their IDs.
func FromGonum(g gonum.Graph) *Graph {
	nodes := gonum.NodesOf(g.Nodes())
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	number := make(map[int64]int32, len(nodes))
	ids := make([]string, len(nodes))
	var labels intern.Table
	for v, node := range nodes {
		number[node.ID()] = int32(v)
		ids[v] = strconv.FormatInt(node.ID(), 10)
		labels.Add(cmp.Or(gonumLabel(node), ids[v]))
	}
	var ends []int32
	for u, node := range nodes {
		for next := g.From(node.ID()); next.Next(); {
			ends = append(ends, int32(u), number[next.Node().ID()])
		}
	}
	if labels.Len() == len(nodes) {
		return build(labels.Names(), ends)
	}
	return build(ids, ends)
}

func gonumLabel(node gonum.Node) string {
	switch node := node.(type) {
	case interface{ DOTID() string }:
		return node.DOTID()
	case fmt.Stringer:
		return node.String()
	}
	return ""
}
