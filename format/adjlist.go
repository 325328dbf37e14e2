package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// readAdjacencyList reads a vertex and then its neighbours on each line, as NetworkX writes them.
func (p *parser) readAdjacencyList() {
	var vertices intern.Table
	for row, ok := p.row(' ', nil); ok; row, ok = p.row(' ', row) {
		u := int32(-1)
		for _, cell := range row {
			if name := strings.Trim(cell, ":,"); name != "" && u < 0 {
				u = p.vertex(&vertices, name)
			} else if name != "" {
				p.addEdge(u, p.vertex(&vertices, name))
			}
		}
	}
	p.setGraph(vertices.Names())
}

// isAdjacencyList reports whether each row has a name of its own, and lists only other rows.
func (s *sample) isAdjacencyList() bool {
	names := map[string]bool{}
	for _, row := range s.rows {
		names[strings.TrimSuffix(row[0], ":")] = true
	}
	return s.complete && len(names) == len(s.rows) && s.some(func(row []string) bool { return len(row) > 1 }) && s.every(func(row []string) bool {
		return !slices.ContainsFunc(row[1:], func(cell string) bool { return !names[cell] || cell == strings.TrimSuffix(row[0], ":") })
	})
}
