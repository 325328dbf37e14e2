// Package census computes measures over a stream of graphs, in a way that can be split,
// killed, resumed and merged.
//
// A reader cuts the stream into batches, workers judge their graphs, and one collector counts
// the verdicts in input order. The state of a run is therefore always a census of a prefix of
// the stream, which is what the census file holds. Its format is in docs/census.md.
package census

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/measure"
)

// keptFaults is the number of malformed lines that a census describes. It counts them all.
const keptFaults = 100

// Settings are the choices that decide what a census counts.
type Settings struct {
	Measures []measure.Measure `json:"measures"`
	// Radii holds the least and the largest radius, unless all radii are taken.
	Radii []int `json:"radii,omitempty"`
	// Where is the condition that graphs must meet to be counted, if there is one.
	Where string `json:"where,omitempty"`
	// Generator is the pipeline that made the stream, if the census ran it.
	Generator string `json:"generator,omitempty"`
	// EachOrder says that the generator was run for each order of a range. The first release passed the
	// range on, and so counted its first order alone.
	EachOrder bool `json:"each_order,omitempty"`
	// Incidence, unless 0, makes each graph a class: its first so many vertices are the elements, and the
	// others the sets.
	Incidence int `json:"incidence,omitempty"`
}

// differ returns an error that names a setting in which other departs from s, or nil.
func (s Settings) differ(other Settings) error {
	switch {
	case !slices.Equal(s.Measures, other.Measures):
		return fmt.Errorf("its measures are %v, not %v", other.Measures, s.Measures)
	case !slices.Equal(s.Radii, other.Radii):
		return fmt.Errorf("it takes %s, not %s", other.describeRadii(), s.describeRadii())
	case s.Where != other.Where:
		return fmt.Errorf("its condition is %q, not %q", other.Where, s.Where)
	case s.Generator != other.Generator:
		return fmt.Errorf("its generator is %q, not %q", other.Generator, s.Generator)
	case s.EachOrder != other.EachOrder:
		return errors.New("one of the two counted only the first order of its range")
	case s.Incidence != other.Incidence:
		return fmt.Errorf("its --incidence is %d, not %d", other.Incidence, s.Incidence)
	}
	return nil
}

func (s Settings) describeRadii() string {
	if s.Radii == nil {
		return "all radii"
	}
	return fmt.Sprintf("radii %d-%d", s.Radii[0], s.Radii[1])
}

// A Shard is one of Count parts of a stream, numbered from 0.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
	// Presplit says that the stream holds this part only. Otherwise the part is every Count-th
	// line.
	Presplit bool `json:"presplit,omitempty"`
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Valid reports whether the shard is one of up to MaxShards.
func (s Shard) Valid() bool { return 0 <= s.Index && s.Index < s.Count && s.Count <= MaxShards }

func (s Shard) owns(line int64) bool {
	return s.Presplit || (line-1)%int64(s.Count) == int64(s.Index)
}

// A Census is the outcome of a run, or its state so far.
type Census struct {
	// Complete says that the end of the stream was reached.
	Complete bool     `json:"complete"`
	Settings Settings `json:"settings"`
	Shard    Shard    `json:"shard"`
	// Merged is the number of shards that were combined into this census, if any.
	Merged int      `json:"merged,omitempty"`
	Input  Position `json:"input"`

	Graphs int64 `json:"graphs"`
	// Orders lists the numbers of vertices that have occurred. A census that the first release began has none.
	Orders []int `json:"orders,omitempty"`
	// Matched counts the graphs that meet the condition: all of them if there is none.
	Matched   int64 `json:"matched"`
	Malformed int64 `json:"malformed"`

	Undecided []OpenGraph `json:"undecided_graphs,omitempty"`
	Faults    []Fault     `json:"malformed_lines,omitempty"`
	// Rows and Matches describe the files that grow with the census, if it has them.
	Rows    *Log `json:"rows_file,omitempty"`
	Matches *Log `json:"matches_file,omitempty"`

	// EmptyShards lists the merged shards that had no graph.
	EmptyShards []int `json:"empty_shards,omitempty"`

	cells map[cellKey]*Cell
}

// addOrder notes the order of a graph that is about to be counted.
func (c *Census) addOrder(vertices int) {
	if c.Graphs > 0 && c.Orders == nil {
		return
	}
	if at, known := slices.BinarySearch(c.Orders, vertices); !known {
		c.Orders = slices.Insert(c.Orders, at, vertices)
	}
}

// IsEmpty reports whether no line has been counted.
func (c *Census) IsEmpty() bool { return c.Graphs == 0 && c.Malformed == 0 }

// A Position is the part of the stream that has been counted.
type Position struct {
	Extent
	// Lines counts the line ends.
	Lines int64 `json:"lines"`
	// Torn says that the stream went on with a line that was cut short, as it does when
	// its writer is killed. That line is counted as malformed until the census is resumed.
	Torn bool `json:"torn,omitempty"`
}

// An OpenGraph is a graph whose time or memory ran out, with the bounds that were reached.
type OpenGraph struct {
	Line   int64                            `json:"line"`
	Graph  string                           `json:"graph"`
	Bounds map[measure.Measure]where.Bounds `json:"bounds"`
	// Seconds is the time limit that it had, or 0 for none.
	Seconds float64 `json:"seconds,omitempty"`
	// Matched says whether it is known to meet the condition. The first release left it out.
	Matched *bool `json:"matched,omitempty"`
}

func byLine(a, b OpenGraph) int { return cmp.Compare(a.Line, b.Line) }

// A Fault is a malformed line.
type Fault struct {
	Line  int64  `json:"line"`
	Cause string `json:"cause"`
}

// A Cell counts the graphs of one order that have one value of a measure.
type Cell struct {
	Measure  measure.Measure `json:"measure"`
	Vertices int             `json:"vertices"`
	Value    int             `json:"value"`
	Graphs   int64           `json:"graphs"`
	// Smallest is the graph with the fewest edges. Ties go by text, so that neither the order
	// of the stream nor its shards matter.
	Smallest      string `json:"smallest"`
	SmallestEdges int    `json:"smallest_edges"`
}

type cellKey struct{ measure, vertices, value int32 }

func newCensus(settings Settings, shard Shard) *Census {
	return &Census{Settings: settings, Shard: shard, cells: map[cellKey]*Cell{}}
}

// count adds graphs to a cell. The smallest of them has the given text and edges.
func (c *Census) count(key cellKey, graphs int64, text []byte, edges int) {
	cell := c.cells[key]
	if cell == nil {
		cell = &Cell{Measure: measure.Measure(key.measure), Vertices: int(key.vertices), Value: int(key.value)}
		c.cells[key] = cell
	}
	if cell.Graphs == 0 || cell.isSmaller(text, edges) {
		cell.Smallest, cell.SmallestEdges = string(text), edges
	}
	cell.Graphs += graphs
}

// isSmaller reports whether a graph comes before the cell's smallest.
func (cell *Cell) isSmaller(text []byte, edges int) bool {
	if edges != cell.SmallestEdges {
		return edges < cell.SmallestEdges
	}
	return string(text) < cell.Smallest
}

func (c *Census) addCells(cells []*Cell) {
	for _, cell := range cells {
		key := cellKey{int32(cell.Measure), int32(cell.Vertices), int32(cell.Value)}
		c.count(key, cell.Graphs, []byte(cell.Smallest), cell.SmallestEdges)
	}
}

// Cells returns the cells that are not empty, by measure, value and order.
func (c *Census) Cells() []*Cell {
	return slices.SortedFunc(maps.Values(c.cells), func(a, b *Cell) int {
		return cmp.Or(cmp.Compare(a.Measure, b.Measure), a.Value-b.Value, a.Vertices-b.Vertices)
	})
}

// Totals returns a cell for each measure and value, over all orders. Its Vertices are those of
// its smallest graph.
func (c *Census) Totals() []Cell {
	var totals []Cell
	for _, cell := range c.Cells() {
		last := len(totals) - 1
		if last >= 0 && totals[last].Measure == cell.Measure && totals[last].Value == cell.Value {
			totals[last].Graphs += cell.Graphs
		} else {
			totals = append(totals, *cell)
		}
	}
	return totals
}
