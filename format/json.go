package format

import (
	"cmp"
	"strconv"
	"strings"
)

// A jsonGraph holds the lists of one graph.
type jsonGraph struct {
	nodes, edges, adjacency jsonValue
	elements                jsonValue // Cytoscape's list of both
	directed                bool
}

// A jsonItem is what a node or an edge says about itself.
type jsonItem struct {
	id, index, source, target jsonValue
	labels                    [2]string
}

// readJSON reads node-link JSON as NetworkX, D3, Cytoscape, vis.js, Graphology and the JSON Graph
// Format write it.
func (p *parser) readJSON() {
	for p.skipSpace(); p.peek() != 0; p.skipSpace() {
		document := p.jsonValue(0, nil)
		p.findJSONGraphs(document, 0, false)
		p.next = document.at + len(document.text)
	}
	if p.Graphs == 0 {
		p.failAt(0, `the JSON holds no graph: no object has a list of "links" or "edges"`)
	}
}

// findJSONGraphs reads or counts the graphs in a value and in the few wrappers that are in use.
func (p *parser) findJSONGraphs(v jsonValue, depth int, directed bool) {
	g := jsonGraph{directed: directed}
	var wrapped []jsonValue
	p.jsonEach(v, func(key string, child jsonValue) {
		switch key = strings.ToLower(key); {
		case key == "directed":
			g.directed = child.text == "true"
		case !child.isNested():
		case key == "nodes" || key == "vertices":
			g.nodes = child
		case key == "links" || key == "edges" || key == "arcs":
			if g.edges.text != "" {
				p.failAt(child.at, "the graph has two lists of edges")
			}
			g.edges = child
		case key == "adjacency":
			g.adjacency = child
		case key == "elements" && child.isArray():
			g.elements = child
		case depth == 0 && v.isArray() && child.isObject() && p.jsonItem(child).source.text != "":
			g.elements = v
		case key == "hyperedges":
			p.failAt(child.at, "a graph cannot hold hyperedges; list them in a .sets file")
		case v.isArray() && child.isObject() || oneOf(key, "graph", "graphs", "elements", "data", "network"):
			wrapped = append(wrapped, child)
		}
	})
	if cmp.Or(g.edges.text, g.adjacency.text, g.elements.text) != "" {
		if p.nextGraph() {
			p.readJSONGraph(g)
		}
		return
	}
	if depth < 3 {
		for _, child := range wrapped {
			p.findJSONGraphs(child, depth+1, g.directed)
		}
	}
}

func (p *parser) readJSONGraph(g jsonGraph) {
	var list nodeList
	var ends []jsonValue
	hasIDs := false
	addNode := func(key string, v jsonValue, item jsonItem) {
		id := cmp.Or(key, p.jsonText(item.id))
		hasIDs = hasIDs || id != ""
		if id == "" {
			id = strconv.Itoa(list.declared)
		}
		p.at = v.at
		vertex := p.declare(&list, id)
		list.nodes[vertex].labels = item.labels
	}
	addEdge := func(v, source, target jsonValue) {
		if source.text == "" || target.text == "" {
			p.failAt(v.at, `an edge lacks its "source" or its "target"`)
		}
		ends = append(ends, source, target)
		p.checkEdges(len(ends)/2, "edges")
	}
	p.jsonEach(g.nodes, func(key string, v jsonValue) {
		item := jsonItem{id: v}
		if v.isObject() {
			item = p.jsonItem(v)
		}
		addNode(key, v, item)
	})
	p.jsonEach(g.edges, func(_ string, v jsonValue) {
		item := p.jsonItem(v)
		addEdge(v, item.source, item.target)
	})
	p.jsonEach(g.elements, func(_ string, v jsonValue) {
		if item := p.jsonItem(v); item.source.text != "" || item.target.text != "" {
			addEdge(v, item.source, item.target)
		} else {
			addNode("", v, item)
		}
	})
	p.directed = g.directed
	p.linkJSON(&list, ends, hasIDs)
	p.linkJSONAdjacency(&list, g.adjacency)
	p.setNodeGraph(&list)
}

// jsonItem gathers the fields of a node or an edge. An edge may be a bare pair.
func (p *parser) jsonItem(v jsonValue) (item jsonItem) {
	var graphologyKey jsonValue
	position, hasWeight := 0, false
	p.jsonEach(v, func(key string, child jsonValue) {
		switch position++; {
		case oneOf(key, "source", "from", "src") || v.isArray() && position == 1:
			item.source = child
		case oneOf(key, "target", "to", "dst") || v.isArray() && position == 2:
			item.target = child
		case oneOf(key, "id"):
			item.id = child
		case key == "key":
			graphologyKey = child
		case key == "index":
			item.index = child
		case oneOf(key, "weight", "value"):
			hasWeight = true
		case labelRank(key) >= 0 && !child.isNested():
			item.labels[labelRank(key)] = p.jsonText(child)
		case (key == "data" || key == "attributes") && child.isObject():
			inner := p.jsonItem(child)
			item.id, item.labels = cmp.Or(item.id, inner.id), cmp.Or(item.labels, inner.labels)
			item.source, item.target = cmp.Or(item.source, inner.source), cmp.Or(item.target, inner.target)
		}
	})
	item.id = cmp.Or(item.id, graphologyKey)
	p.weighted = p.weighted || hasWeight && item.source.text != ""
	return item
}

// linkJSON adds the edges. Their ends are ids; or, where the nodes have none, positions if they
// are numbers and labels if they are strings. Old producers give positions although there are ids.
func (p *parser) linkJSON(list *nodeList, ends []jsonValue, hasIDs bool) {
	names := make([]string, len(ends))
	allKnown, allPositions := true, true
	for i, end := range ends {
		if end.isObject() { // D3 replaces the ends by the nodes themselves
			item := p.jsonItem(end)
			end = cmp.Or(item.id, item.index)
		}
		names[i] = p.jsonText(end)
		_, known := list.ids.Find(names[i])
		position, err := strconv.Atoi(end.text)
		allKnown = allKnown && known && (hasIDs || !end.isString())
		allPositions = allPositions && err == nil && position >= 0 && position < list.declared
	}
	byLabel := map[string]string{}
	if !allKnown && !hasIDs {
		for v, n := range list.nodes {
			label := cmp.Or(n.labels[1], n.labels[0])
			if _, taken := byLabel[label]; taken && label != "" {
				p.failAt(n.at, "two nodes have no id and the name %s", quote(label))
			}
			byLabel[label] = list.ids.Names()[v]
		}
	}
	if !allKnown && allPositions {
		p.warnf("the edges do not match the ids of the nodes, and were read as positions from 0")
	}
	var pair [2]int32
	for i, name := range names {
		p.step()
		p.at = ends[i].at
		if id, ok := byLabel[name]; ok && ends[i].isString() {
			name = id
		} else if !allKnown && allPositions {
			name = list.ids.Names()[p.count(name, "the position")]
		}
		if pair[i%2] = p.mention(list, name); i%2 == 1 {
			p.addEdge(pair[0], pair[1])
		}
	}
}

// linkJSONAdjacency adds the edges of NetworkX's adjacency form: a list of neighbours for each node.
func (p *parser) linkJSONAdjacency(list *nodeList, adjacency jsonValue) {
	u := int32(0)
	p.jsonEach(adjacency, func(_ string, neighbours jsonValue) {
		if int(u) >= list.declared || !adjacency.isArray() {
			p.failAt(neighbours.at, `"adjacency" is not one list for each node`)
		}
		p.jsonEach(neighbours, func(_ string, v jsonValue) {
			id := p.jsonText(p.jsonItem(v).id)
			p.at = v.at
			p.addEdge(u, p.mention(list, id))
		})
		p.mirrored = true
		u++
	})
}

// looksLikeJSON tells a JSON document from a set list that opens with "{}" or "{a, b}".
func (p *parser) looksLikeJSON() bool {
	rest := strings.TrimLeft(p.text, " \t\n")
	if strings.HasPrefix(rest, "[") {
		return strings.IndexAny(strings.TrimLeft(rest[1:], " \t\n"), `[{"`) == 0
	}
	rest, isObject := strings.CutPrefix(rest, "{")
	rest, hasKey := strings.CutPrefix(strings.TrimLeft(rest, " \t\n"), `"`)
	_, rest, _ = strings.Cut(rest, `"`)
	return isObject && hasKey && strings.HasPrefix(strings.TrimLeft(rest, " \t\n"), ":")
}
