package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// shownColumns keeps the text for people to a page. JSON has them all.
const shownColumns = 60

// fileInfo is what "info --json" prints. It has the counts of a graph or those of a class.
type fileInfo struct {
	Format string `json:"format"`
	*graphCounts
	*classCounts
	Columns  []columnInfo      `json:"columns,omitempty"`
	Digest   string            `json:"digest"`
	Read     map[string]string `json:"read"`
	Notes    []string          `json:"notes"`
	Warnings []string          `json:"warnings"`
	Doubts   []string          `json:"doubts"`
}

type graphCounts struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
	Graphs   int `json:"graphs"`
}

type classCounts struct {
	Rows     int `json:"rows"`
	Concepts int `json:"concepts"`
	Elements int `json:"elements"`
}

type columnInfo struct {
	Name     string   `json:"name"`
	Role     string   `json:"role"`
	Values   []string `json:"values"`
	Distinct int      `json:"distinct"`
}

type infoCommand struct {
	class                classFlags
	output               output
	asJSON, withFeatures bool
}

func newInfoCommand() *cobra.Command {
	var c infoCommand
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Show what a file holds and how it is read",
		Long: `Info reads FILE as every other command does, and shows its format, its size, a few of its
names, and what was dropped or merged. For a table it shows each column, with its role and a few
of its values. To show these it lists no balls, so it is quick at any size.

With -o it writes the class as it was read: a graph as .edges, and any other class as .sets.
A graph that is written as .sets gives a set for each distinct ball.`,
		Example: `  nonclash info examples/pizzas.csv
  nonclash info --drop olive examples/pizzas.csv -o pizzas.sets
  nonclash gen cycle 12 | nonclash info --json -`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	c.class.register(cmd)
	c.output.register(cmd, "output", "o", "write the class as it was read to `PATH`, as .edges or .sets")
	cmd.Flags().BoolVar(&c.withFeatures, "features", false,
		"with -o, keep a table's columns and unknown cells, on which identify depends")
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	return cmd
}

func (c *infoCommand) checkFlags(path string) error {
	if c.asJSON && c.output.isStandard() {
		return usageErrorf("--json needs standard output; name a file for the class")
	}
	return cmp.Or(
		checkOutputs([]string{path, c.class.balls}, c.output),
		c.output.checkFormat("a class", ".edges", ".sets", ".txt"))
}

func (c *infoCommand) run(cmd *cobra.Command, path string) error {
	if err := c.checkFlags(path); err != nil {
		return err
	}
	defer new(limitFlags).start(cmd)() // keeps the garbage of reading within the machine's memory
	in, err := c.class.loadQuietly(cmd, path)
	if err != nil {
		return err
	}
	warn(cmd.ErrOrStderr(), in)
	if err := c.writeClass(cmd, in); err != nil {
		return err
	}
	info := newFileInfo(in)
	out := cmd.OutOrStdout()
	if c.asJSON {
		return printJSON(out, info)
	}
	if c.output.isStandard() {
		out = cmd.ErrOrStderr()
	}
	_, err = io.WriteString(out, info.text(in.Class))
	return err
}

func (c *infoCommand) writeClass(cmd *cobra.Command, in *input.Input) (err error) {
	class := in.Class
	isGraph := class.Graph() != nil
	switch {
	case c.output == "":
		return nil
	case !isGraph && c.output.extension() == ".edges":
		return fmt.Errorf("cannot write %s: %s holds sets and no graph, so it can be written as .sets", c.output, in.Name)
	case isGraph && c.output.extension() == ".sets":
		class, err = in.BallsAsSets(cmd.Context())
		if err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
	case c.class.choosesBalls():
		fmt.Fprintln(cmd.ErrOrStderr(),
			"Warning: an edge list holds no choice of balls; give --radius or --balls again, or write .sets")
	}
	var features []concept.Feature
	if c.withFeatures {
		features = in.File.Features()
	}
	return c.output.write(cmd, func(w io.Writer) error { return emit.WriteTable(w, class, features, "info") })
}

func newFileInfo(in *input.Input) fileInfo {
	info := fileInfo{
		Format:   in.File.Options.Format,
		Digest:   in.Class.Digest(),
		Read:     in.File.Options.Record(),
		Notes:    append([]string{}, in.File.Notes...),
		Warnings: append([]string{}, in.File.Warnings...),
		Doubts:   append([]string{}, in.File.Doubts...),
	}
	for _, c := range in.File.Columns {
		info.Columns = append(info.Columns, columnInfo{c.Name, c.Role, append([]string{}, c.Values...), c.Distinct})
	}
	if g := in.File.Graph; g != nil {
		info.graphCounts = &graphCounts{g.Vertices(), g.Edges(), in.File.Graphs}
		return info
	}
	_, distinct := naming.FirstEqual(in.Class.Sets())
	info.classCounts = &classCounts{len(in.Class.Sets()), distinct, in.Class.Elements()}
	return info
}

func (info fileInfo) text(class *concept.Class) string {
	var out strings.Builder
	row := func(label string, value any) { fmt.Fprintf(&out, "%-9s %v\n", label, value) }
	elements := countWithNames(class.Elements(), func(i int) string { return class.ElementName(int32(i)) })
	row("format", info.Format)
	if info.graphCounts != nil {
		row("vertices", elements)
		row("edges", info.Edges)
		if info.Graphs > 1 {
			row("graphs", info.Graphs)
		}
	} else {
		row("rows", countWithNames(info.Rows, func(i int) string { return class.Sets()[i].Name }))
		row("concepts", info.Concepts)
		row("elements", elements)
	}
	for _, note := range info.Notes {
		row("note", note)
	}
	row("read as", readingFlags(info.Read))
	if len(info.Columns) > 0 {
		printColumns(&out, info.Columns)
	}
	return out.String()
}

// readingFlags returns those keys of a record that are flags, as they are typed.
func readingFlags(record map[string]string) string {
	var flags []string
	for _, name := range slices.Sorted(maps.Keys(record)) {
		if name != "rules" && !slices.Contains(plan.Keys(), name) {
			flags = append(flags, "--"+name+"="+words.Quoted(record[name]))
		}
	}
	return strings.Join(flags, " ")
}

func printColumns(out *strings.Builder, columns []columnInfo) {
	table := newTable(out)
	fmt.Fprintln(table, "\ncolumn\trole\tvalues")
	for _, c := range columns[:min(len(columns), shownColumns)] {
		values := listStart(words.Each(c.Values, words.Brief), c.Distinct)
		fmt.Fprintf(table, "%s\t%s\t%s\n", words.Brief(c.Name), c.Role, values)
	}
	_ = table.Flush() // a strings.Builder cannot fail
	if more := len(columns) - shownColumns; more > 0 {
		fmt.Fprintf(out, "and %s; --json lists all\n", words.Count(more, "more column"))
	}
}
