package jsonfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// IsHIF reports whether the text is a JSON object with a list of incidences.
func IsHIF(src *source.Source) (found bool) {
	if src.EarlierRules || !IsJSON(src) || !strings.Contains(src.Text, `"incidences"`) {
		return false
	}
	src.Probe(func() {
		scanner{src}.scan(0, func(key string, child value) {
			found = found || key == "incidences" && child.isArray()
		})
	})
	return found
}

// HIF reads the Hypergraph Interchange Format, https://github.com/pszufe/HIF-standard. An edge
// is a concept and a node an element. The lists of nodes and edges are optional, and add those
// that have no incidence.
func HIF(src *source.Source) build.Result {
	s := scanner{src}
	parts := map[string]value{}
	s.scan(0, func(key string, child value) { parts[key] = child })
	s.SkipSpace()
	if s.Peek() != 0 {
		s.unexpected("the end of the file")
	}
	if !parts["incidences"].isArray() {
		src.FailAt(0, `the JSON holds no hypergraph: it has no list of "incidences"`)
	}
	h := hypergraph{scanner: s, class: build.NewClass(src)}
	s.each(parts["nodes"], func(_ string, record value) { h.node(record) })
	s.each(parts["edges"], func(_ string, record value) { h.edge(record) })
	s.each(parts["incidences"], func(_ string, record value) { h.addIncidence(record) })
	if s.name(parts["network-type"]) == "asc" {
		src.Doubtf("the concepts are the listed faces of the simplicial complex, without their subsets")
	}
	for e, name := range h.edges.Names() {
		h.class.AddSet(name)
		for _, v := range h.members[e] {
			h.class.AddMember(v)
		}
	}
	return h.class.Finish()
}

type hypergraph struct {
	scanner
	class      *build.Class
	edges      intern.Table
	members    [][]int32 // by edge
	incidences int
	quoted     map[string]bool // by the key and the text of an id: whether it is a string
}

// id returns the id that a record has under the key "node" or "edge".
func (h *hypergraph) id(record value, key string) string {
	v := h.member(record, key)
	id := h.name(v)
	h.At = record.at
	if id == "" {
		h.Failf("a record lacks its %q", key)
	}
	if lex.IsDigit(id[0]) {
		h.checkType(key+" "+id, v.isString())
	}
	return id
}

// checkType refuses the ids 1 and "1" in one file: HIF tells them apart, and names do not.
func (h *hypergraph) checkType(id string, isString bool) {
	if h.quoted == nil {
		h.quoted = map[string]bool{}
	}
	if wasString, seen := h.quoted[id]; seen && wasString != isString {
		h.Failf("the id of %s is a number in one place and a string in another", lex.Quote(id))
	}
	h.quoted[id] = isString
}

func (h *hypergraph) node(record value) int32 { return h.class.Element(h.id(record, "node")) }

func (h *hypergraph) edge(record value) int32 {
	e := h.edges.Add(h.id(record, "edge"))
	if int(e) == len(h.members) {
		h.members = append(h.members, nil)
		h.CheckVertices(len(h.members), "rows")
	}
	return e
}

func (h *hypergraph) addIncidence(record value) {
	e := h.edge(record)
	h.members[e] = append(h.members[e], h.node(record))
	h.incidences++
	h.CheckEdges(h.incidences, "members")
	h.each(record, func(key string, _ value) {
		if key == "direction" || key == "weight" {
			h.Notef("dropped %ss", key)
		}
	})
}
