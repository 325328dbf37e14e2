package format

import (
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// A nodeList collects the vertices of a format that gives them ids and labels. An edge may
// mention a vertex before its declaration.
type nodeList struct {
	ids      intern.Table
	nodes    []node
	declared int
}

type node struct {
	labels   [2]string // the better one first
	declared bool
	at       int // the first mention
}

// nextGraph counts a graph of the file, and reports whether it is the one to read.
func (p *parser) nextGraph() bool {
	p.Graphs++
	return p.Graphs == max(p.Options.Index, 1)
}

func (p *parser) mention(list *nodeList, id string) int32 {
	if id == "" {
		p.failf("a vertex has an empty id")
	}
	v := p.vertex(&list.ids, id)
	if int(v) == len(list.nodes) {
		list.nodes = append(list.nodes, node{at: p.at})
	}
	return v
}

func (p *parser) declare(list *nodeList, id string) int32 {
	v := p.mention(list, id)
	if list.nodes[v].declared {
		p.failf("two nodes have the id %s", quote(id))
	}
	list.nodes[v].declared = true
	list.declared++
	return v
}

func (p *parser) link(list *nodeList, source, target string) {
	if source == "" || target == "" {
		p.failf("an edge lacks its source or its target")
	}
	p.addEdge(p.mention(list, source), p.mention(list, target))
}

// labelRank says which of a node's labels an attribute is, or returns -1.
func labelRank(attribute string) int {
	switch {
	case oneOf(attribute, "label"):
		return 0
	case oneOf(attribute, "name"):
		return 1
	}
	return -1
}

// setNodeGraph makes the graph. A file that declares no vertex at all may leave them implied.
func (p *parser) setNodeGraph(list *nodeList) {
	ids := list.ids.Names()
	for v, n := range list.nodes {
		if !n.declared && list.declared > 0 {
			p.failAt(n.at, "an edge ends at %s, which is not a node of the graph", quote(ids[v]))
		}
	}
	p.setLabelledGraph(ids,
		func(v int) string { return list.nodes[v].labels[0] },
		func(v int) string { return list.nodes[v].labels[1] })
}

// setLabelledGraph makes the graph, named by the first labelling that tells all vertices apart.
// A vertex without a label keeps its id.
func (p *parser) setLabelledGraph(ids []string, labellings ...func(v int) string) {
	if p.Options.Labels != nil && !*p.Options.Labels {
		labellings = nil
	}
	repeated := ""
	for _, label := range labellings {
		labelled := false
		for v := 0; v < len(ids) && !labelled; v++ {
			labelled = trimBlanks(label(v)) != ""
		}
		var names intern.Table
		for v := 0; labelled && v < len(ids) && names.Len() == v; v++ {
			p.step()
			name := strings.ReplaceAll(trimBlanks(label(v)), "\n", " ")
			if name == "" {
				name = ids[v]
			}
			if int(names.Add(name)) != v {
				repeated = name
			}
		}
		if labelled && names.Len() == len(ids) {
			p.Options.Labels = new(true)
			p.setGraph(names.Names())
			return
		}
	}
	if repeated != "" {
		p.notef("named vertices by id, as the label %s repeats", quote(repeated))
	}
	p.Options.Labels = new(false)
	p.setGraph(ids)
}

// endpoint parses the number of one of n vertices that are counted from 1.
func (p *parser) endpoint(field string, n int) int32 {
	v := p.count(field, "the vertex")
	if v < 1 || v > n {
		p.failf("vertex %d is out of the range 1 to %d", v, n)
	}
	return int32(v - 1)
}

// header parses the numbers of vertices and edges that a file announces.
func (p *parser) header(vertices, edges string) (n, m int) {
	n = p.count(vertices, "the number of vertices")
	p.checkVertices(n, "vertices")
	m = p.count(edges, "the number of edges")
	p.checkEdges(m, "edges")
	p.reserveEdges(min(m, len(p.text)/4))
	return n, m
}

func (p *parser) failTruncated(found, announced int, what string) {
	p.failAt(len(p.text), "the file ends after %d of its %d %s; is it truncated?", found, announced, what)
}
