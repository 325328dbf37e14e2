package jsonfile

import (
	"cmp"
	"slices"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// An item is what a node or an edge says about itself.
type item struct {
	id, source, target value
	index              value // D3's position of a node
	original           value // NetworkX's own name of a node, beside the text that Cytoscape needs
	third              value // of an edge that is an array
	group              string
	labels             build.Labels
	position           build.Position
	hasWeight          bool
}

// A choice keeps the value of the best of several keys for one thing.
type choice struct {
	value
	rank int
}

// offer takes a value unless a better key has given one. Keys come best first, and the first
// key's own spelling is better than one in another case.
func (c *choice) offer(key string, v value, lastWins bool, keys ...string) (fits bool) {
	position := slices.IndexFunc(keys, func(k string) bool { return lex.OneOf(key, k) })
	if position < 0 {
		return false
	}
	rank := len(keys) - position
	if key == keys[0] {
		rank++
	}
	if rank >= c.rank || lastWins {
		c.value, c.rank = v, rank
	}
	return true
}

// item gathers the fields of a node or an edge. An edge may be a bare array.
func (s scanner) item(v value) (it item) {
	if v.isArray() {
		return s.arrayItem(v)
	}
	var id, source, target choice
	var graphologyKey value
	s.each(v, func(key string, child value) {
		switch {
		case source.offer(key, child, s.EarlierRules, "source", "src", "from"):
		case target.offer(key, child, s.EarlierRules, "target", "dst", "to"):
		case id.offer(key, child, s.EarlierRules, "id"):
		case key == "key":
			graphologyKey = child
		case key == "x", key == "y", key == "pos":
			it.position.Take(key, child.text, build.Down)
		case key == "position" && child.isObject():
			it.position = s.item(child).position
		case key == "index":
			it.index = child
		case key == "group":
			it.group = child.text
		case lex.OneOf(key, "weight", "value"):
			it.hasWeight = true
			it.original = child
		case it.labels.Field(key) != nil && !child.isNested():
			*it.labels.Field(key) = s.name(child)
		case (key == "data" || key == "attributes") && child.isObject():
			inner := s.item(child)
			id.value = cmp.Or(id.value, inner.id)
			source.value = cmp.Or(source.value, inner.source)
			target.value = cmp.Or(target.value, inner.target)
			it.labels = cmp.Or(it.labels, inner.labels)
			it.position = cmp.Or(it.position, inner.position)
			it.original = cmp.Or(it.original, inner.original)
			it.hasWeight = it.hasWeight || inner.hasWeight
		}
	})
	it.id = cmp.Or(id.value, graphologyKey)
	it.source, it.target = source.value, target.value
	return it
}

func (s scanner) arrayItem(array value) (it item) {
	position := 0
	s.each(array, func(_ string, child value) {
		position++
		switch position {
		case 1:
			it.source = child
		case 2:
			it.target = child
		case 3:
			it.third = child
			it.hasWeight = true
		}
	})
	return it
}

// isEdge tells the edges from the nodes where Cytoscape lists both. A node may have an attribute
// called source.
func (s scanner) isEdge(it item) bool {
	if s.EarlierRules {
		return it.source.exists() || it.target.exists()
	}
	return it.group == `"edges"` || it.group != `"nodes"` && it.source.exists() && it.target.exists()
}
