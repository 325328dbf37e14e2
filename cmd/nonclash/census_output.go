package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// censusOutput holds the flags that say what census and census merge write.
type censusOutput struct {
	file, csv, smallest string
	asJSON, byVertices  bool

	matches *jsonMatches // set if matches are printed as JSON
}

func (o *censusOutput) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&o.file, "output", "o", "", "keep the census file at `PATH`")
	flags.StringVar(&o.csv, "csv", "", "write a row for each graph to `PATH`, in input order; - is standard output")
	flags.StringVar(&o.smallest, "smallest", "", "write the smallest graph of each value, with its proof, into `FOLDER`")
	flags.BoolVar(&o.byVertices, "by-vertices", false, "print a table with a row for each number of vertices")
	flags.BoolVar(&o.asJSON, "json", false, "print the census as one JSON object")
}

func (o *censusOutput) matchesPath() string {
	if info, err := os.Stat(o.file); o.file == "" || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return strings.TrimSuffix(o.file, ".json") + ".matches.g6"
}

func (o *censusOutput) check(inputs []string) error {
	if isStandardOutput(o.file) {
		o.file, o.asJSON = "", true
	}
	switch {
	case o.asJSON && isStandardOutput(o.csv):
		return usageErrorf("--json and --csv cannot both go to standard output")
	case o.csv != "" && slices.Contains([]string{filepath.Clean(o.file), filepath.Clean(o.matchesPath())}, filepath.Clean(o.csv)):
		return usageErrorf("-o and --csv need different files")
	}
	for _, path := range []string{o.file, o.csv, o.matchesPath()} {
		if path == "" {
			continue
		}
		if err := checkOutput(path, inputs...); err != nil {
			return err
		}
	}
	if o.smallest != "" {
		return os.MkdirAll(o.smallest, 0o777)
	}
	return nil
}

func (o *censusOutput) outputs(cmd *cobra.Command, settings census.Settings) census.Outputs {
	outputs := census.Outputs{File: o.file, Rows: census.Output{Path: o.csv}}
	if settings.Where != "" {
		outputs.Matches = census.Output{Path: o.matchesPath(), Stream: cmd.OutOrStdout()}
		if o.asJSON {
			o.matches = &jsonMatches{out: cmd.OutOrStdout(), next: "{\n  \"matches\": [\n    \""}
			outputs.Matches.Stream = o.matches
		}
	}
	if isStandardOutput(o.csv) {
		outputs.Rows, outputs.Matches.Stream = census.Output{Stream: cmd.OutOrStdout()}, nil
	}
	return outputs
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// quietly runs a command so that a closed pipe ends it without a word, but with its state saved.
// The exit code tells if that leaves files unfinished.
func (o *censusOutput) quietly(run func() error) error {
	pipes := make(chan os.Signal, 1)
	signal.Notify(pipes, syscall.SIGPIPE)
	defer signal.Stop(pipes)
	switch err := run(); {
	case !isClosedPipe(err):
		return err
	case o.file != "" || o.smallest != "" || o.csv != "" && !isStandardOutput(o.csv):
		return exitError{code: exitOpen}
	}
	return nil
}

// finish writes the smallest graphs and prints the census.
func (o *censusOutput) finish(cmd *cobra.Command, c *census.Census, graphTime time.Duration) error {
	var failure error
	if o.smallest != "" {
		failure = writeSmallest(cmd, o.smallest, c, graphTime)
	}
	var text bytes.Buffer
	out := cmd.OutOrStdout()
	if o.asJSON {
		_ = c.WriteJSON(&text) // a buffer cannot fail
	} else {
		printCensus(&text, c, o.byVertices)
		if c.Settings.Where != "" || isStandardOutput(o.csv) {
			out = cmd.ErrOrStderr()
		}
	}
	_, err := out.Write(o.matches.before(text.Bytes()))
	return errors.Join(failure, err)
}

// jsonMatches turns lines of graph6 into the first key of a JSON object, as they come, since
// there may be too many to hold.
type jsonMatches struct {
	out     io.Writer
	next    string // what goes before the next character
	started bool
	text    []byte
}

func (m *jsonMatches) Write(lines []byte) (int, error) {
	m.text = m.text[:0]
	for _, c := range lines {
		m.text, m.next, m.started = append(m.text, m.next...), "", true
		switch c {
		case '\n':
			m.text, m.next = append(m.text, '"'), ",\n    \""
		case '\\':
			m.text = append(m.text, c, c)
		default:
			m.text = append(m.text, c)
		}
	}
	_, err := m.out.Write(m.text)
	return len(lines), err
}

// before returns what is left to print of the matches and the object. It accepts nil.
func (m *jsonMatches) before(object []byte) []byte {
	switch {
	case m == nil:
		return object
	case m.started:
		return append([]byte("\n  ],"), object[1:]...)
	}
	return append([]byte("{\n  \"matches\": [],"), object[1:]...)
}

func describeCensus(c *census.Census) string {
	text := words.Count(int(c.Graphs), "graph")
	if c.Settings.Where != "" {
		text += fmt.Sprintf(", %d with %s", c.Matched, strings.Map(spaceIfControl, c.Settings.Where))
	}
	text += fmt.Sprintf(", %d undecided", len(c.Undecided))
	if c.Malformed > 0 {
		text += ", " + words.Count(int(c.Malformed), "malformed line")
	}
	return text
}

func spaceIfControl(r rune) rune {
	if r < ' ' || r > '~' {
		return ' '
	}
	return r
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
				fmt.Fprintf(table, "%d\t%d\t  %s\n", total.Value, total.Graphs, words.Shortened(total.Smallest, 60))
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
			orders, graphs[[2]int{cell.Vertices, cell.Value}] = append(orders, cell.Vertices), cell.Graphs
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
