package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// shownGraphLength keeps a row of the histogram on one line.
const shownGraphLength = 60

func describeCensus(c *census.Census) string {
	text := words.Count(int(c.Graphs), c.Settings.Noun())
	if c.Settings.Where != "" {
		text += fmt.Sprintf(", %d with %s", c.Matched, words.Visible(c.Settings.Where))
	}
	text += fmt.Sprintf(", %d undecided", len(c.Undecided))
	if c.Malformed > 0 {
		text += ", " + words.Count(int(c.Malformed), "malformed line")
	}
	return text
}

// describeScope says what was counted, without which the counts prove nothing.
func describeScope(c *census.Census) string {
	s := c.Settings
	text := words.Balls(s.RadiusRange()) + " in graphs"
	orders, unit := slices.Clone(c.Orders), "vertex"
	if orders == nil && s.Where == "" { // the first release kept the orders only in the cells
		for _, cell := range c.Cells() {
			orders = append(orders, cell.Vertices)
		}
		slices.Sort(orders)
		orders = slices.Compact(orders)
	}
	if s.Incidence > 0 {
		text, unit = "classes over "+words.Count(s.Incidence, "element"), "set"
		for i := range orders {
			orders[i] -= s.Incidence
		}
	}
	if len(orders) > 0 {
		spans := strings.NewReplacer("-", " to ", ",", ", ").Replace(census.Ranges(orders))
		text += " with " + spans + " " + words.Plural(orders[len(orders)-1], unit)
	}
	if s.Generator == "" {
		return text + ", as read from a stream"
	}
	return text + ", from " + words.Visible(s.Generator)
}

func printCensus(w io.Writer, c *census.Census, byVertices bool) {
	fmt.Fprint(w, describeCensus(c))
	if c.Shard.Count > 1 {
		fmt.Fprintf(w, " (shard %s)", c.Shard)
	}
	if !c.Complete {
		fmt.Fprint(w, " (unfinished)")
	}
	fmt.Fprintf(w, "\nOf %s.\n", describeScope(c))
	for _, m := range c.Settings.Measures {
		totals := slices.DeleteFunc(c.Totals(), func(cell census.Cell) bool { return cell.Measure != m })
		if len(totals) == 0 {
			continue
		}
		fmt.Fprintln(w)
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
		if byVertices {
			printByVertices(table, m, totals, c)
		} else {
			fmt.Fprintf(table, "%s\t%s\t  smallest\n", m, words.Plural(2, c.Settings.Noun()))
			for _, total := range totals {
				smallest := words.Shortened(total.Smallest, shownGraphLength)
				fmt.Fprintf(table, "%d\t%d\t  %s\n", total.Value, total.Graphs, smallest)
			}
		}
		_ = table.Flush() // the caller checks its writer
	}
}

func printByVertices(table io.Writer, m measure.Measure, totals []census.Cell, c *census.Census) {
	var orders []int
	graphs := map[[2]int]int64{}
	for _, cell := range c.Cells() {
		if cell.Measure == m {
			orders = append(orders, cell.Vertices)
			graphs[[2]int{cell.Vertices, cell.Value}] = cell.Graphs
		}
	}
	slices.Sort(orders)
	if c.Settings.Incidence > 0 {
		fmt.Fprint(table, "sets\t")
	} else {
		fmt.Fprint(table, "vertices\t")
	}
	for _, total := range totals {
		fmt.Fprintf(table, "%s=%d\t", m, total.Value)
	}
	for _, n := range slices.Compact(orders) {
		fmt.Fprintf(table, "\n%d\t", n-c.Settings.Incidence)
		for _, total := range totals {
			fmt.Fprintf(table, "%d\t", graphs[[2]int{n, total.Value}])
		}
	}
	fmt.Fprintln(table)
}
