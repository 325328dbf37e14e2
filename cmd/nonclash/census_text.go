package main

import (
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// shownGraphLength keeps a row of the histogram on one line.
const shownGraphLength = 60

func describeCensus(c *census.Census) string {
	text := words.Count(int(c.Graphs), "graph")
	if c.Settings.Where != "" {
		text += fmt.Sprintf(", %d with %s", c.Matched, words.Visible(c.Settings.Where))
	}
	text += fmt.Sprintf(", %d undecided", len(c.Undecided))
	if c.Malformed > 0 {
		text += ", " + words.Count(int(c.Malformed), "malformed line")
	}
	return text
}

func printCensus(w io.Writer, c *census.Census, byVertices bool) {
	fmt.Fprint(w, describeCensus(c))
	if c.Shard.Count > 1 {
		fmt.Fprintf(w, " (shard %s)", c.Shard)
	}
	if !c.Complete {
		fmt.Fprint(w, " (unfinished)")
	}
	fmt.Fprintln(w)
	for _, m := range c.Settings.Measures {
		totals := slices.DeleteFunc(c.Totals(), func(cell census.Cell) bool { return cell.Measure != m })
		if len(totals) == 0 {
			continue
		}
		fmt.Fprintln(w)
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
		if byVertices {
			printByVertices(table, m, totals, c.Cells())
		} else {
			fmt.Fprintf(table, "%s\tgraphs\t  smallest\n", m)
			for _, total := range totals {
				smallest := words.Shortened(total.Smallest, shownGraphLength)
				fmt.Fprintf(table, "%d\t%d\t  %s\n", total.Value, total.Graphs, smallest)
			}
		}
		_ = table.Flush() // the caller checks its writer
	}
}

func printByVertices(table io.Writer, m measure.Measure, totals []census.Cell, cells []*census.Cell) {
	var orders []int
	graphs := map[[2]int]int64{}
	for _, cell := range cells {
		if cell.Measure == m {
			orders = append(orders, cell.Vertices)
			graphs[[2]int{cell.Vertices, cell.Value}] = cell.Graphs
		}
	}
	slices.Sort(orders)
	fmt.Fprint(table, "vertices\t")
	for _, total := range totals {
		fmt.Fprintf(table, "%s=%d\t", m, total.Value)
	}
	for _, n := range slices.Compact(orders) {
		fmt.Fprintf(table, "\n%d\t", n)
		for _, total := range totals {
			fmt.Fprintf(table, "%d\t", graphs[[2]int{n, total.Value}])
		}
	}
	fmt.Fprintln(table)
}
