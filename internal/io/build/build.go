// Package build collects what a reader finds into a graph or a class. It keeps the limits, and
// notes what the graph or the class leaves out.
package build

import (
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// A Choice holds the options that formats with a syntax of their own take.
type Choice struct {
	Index int  // the graph to read, from 1, of a file that holds several; 0 is the first too
	ByIDs bool // vertices are named by their ids, even if they have labels
}

// Picks reports whether the graph at a position, from 1, is the one to read.
func (c Choice) Picks(position int) bool { return position == max(c.Index, 1) }

// A Result is what a reader found. Class is nil if the file lacks the graph that was chosen.
type Result struct {
	Graph *graph.Graph
	Class *concept.Class
	// Positions is nil unless the file places every vertex.
	Positions [][2]float64
	// Features are those that a plain file declares.
	Features []concept.Feature
	Graphs   int   // in the file
	Labels   *bool // whether labels name the vertices, or nil if the format has none
}

// detach copies names into one block, so that they do not keep a whole file in memory.
func detach(names []string) []string {
	block := strings.Join(names, "")
	if len(names) == 1 {
		block = strings.Clone(block)
	}
	for i, name := range names {
		names[i], block = block[:len(name)], block[len(name):]
	}
	return names
}

// A Series counts the graphs of a file that may hold several, and keeps the chosen one.
type Series struct {
	Choice
	count  int
	chosen Result
}

// Next counts a graph, and reports whether it is the one to read.
func (s *Series) Next() bool {
	s.count++
	return s.Picks(s.count)
}

// Count returns the number of graphs so far.
func (s *Series) Count() int { return s.count }

// Keep takes the chosen graph.
func (s *Series) Keep(chosen Result) { s.chosen = chosen }

// Result returns the chosen graph, with the count of all.
func (s *Series) Result() Result {
	s.chosen.Graphs = s.count
	return s.chosen
}
