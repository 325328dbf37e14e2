package format

import (
	"slices"
	"strings"
)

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
