package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/words"
)

type kernelCommand struct {
	class          classFlags
	limits         limitFlags
	output, balls  destination
	keep           int
	signed, asJSON bool
}

// kernelReport is what "kernel --json" prints.
type kernelReport struct {
	Separator []string      `json:"separator"`
	Blocks    int           `json:"blocks"`
	Groups    []kernelGroup `json:"groups"`
	Keep      int           `json:"keep"`
	Before    graphSize     `json:"before"`
	After     graphSize     `json:"after"`
	Removed   int           `json:"removed"`
	// Proved says that the kernel has the dimension of the input.
	Proved bool `json:"proved"`
}

type kernelGroup struct {
	Blocks int      `json:"blocks"`
	Kept   int      `json:"kept"`
	First  []string `json:"first"`
	Hubs   []string `json:"attached_to"`
}

type graphSize struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
}

func newKernelCommand() *cobra.Command {
	var k kernelCommand
	cmd := &cobra.Command{
		Use:   "kernel FILE",
		Short: "Shrink a graph by removing twin-blocks",
		Long: `Kernel cuts a graph into blocks at a small separator, groups the blocks that are twins, and
removes all but a few of each group. It shows the groups and the sizes, and can write the
reduced instance. "solve --method kernel" does all this and lifts the map back.

It solves the kernel to learn how many blocks must stay for the dimension to be that of FILE.
With --keep it solves nothing, and promises nothing about the dimension.`,
		Example: `  nonclash gen spider 1000 3 | nonclash kernel -
  nonclash kernel --keep 2 --json network.edges
  nonclash kernel --balls big.balls -o small.edges --balls-out small.balls big.edges`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return k.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	k.output.register(cmd, "output", "o", "write the reduced graph to `PATH` as an edge list")
	k.balls.register(cmd, "balls-out", "", "with --balls, write the balls that are left to `PATH`")
	flags.BoolVar(&k.asJSON, "json", false, "print one JSON object")
	flags.BoolVar(&k.signed, "signed", false, "keep the dimension with negative examples too")
	addPositiveFlag(cmd, "keep", "keep `T` blocks and two spares of each group (default: as many as needed)", &k.keep)
	k.limits.register(cmd)
	k.class.register(cmd)
	return cmd
}

func (k *kernelCommand) checkFlags(path string) error {
	switch listed := k.class.balls != ""; {
	case k.balls != "" && !listed:
		return usageErrorf("--balls-out needs --balls; otherwise the reduced graph takes the same balls as FILE")
	case k.balls == "" && listed && k.output != "":
		return usageErrorf("with --balls, the reduced instance needs --balls-out as well as -o")
	case k.asJSON && (k.output == "-" || k.balls == "-"):
		return usageErrorf("--json needs standard output; name a file for the reduced instance")
	}
	return checkDestinations([]string{path, k.class.balls}, k.output, k.balls)
}

func (k *kernelCommand) run(cmd *cobra.Command, path string) error {
	if err := k.checkFlags(path); err != nil {
		return err
	}
	defer k.limits.start(cmd)()
	in, err := loadGraph(cmd, &k.class, path)
	if err != nil {
		return err
	}
	twins, err := kernel.FindTwins(cmd.Context(), in.class)
	if err != nil {
		return stopped(cmd.Context(), "before the blocks were grouped")
	}
	keep, proved, open := k.keep, false, error(nil)
	if keep == 0 {
		options := portfolio.Options{Signed: k.signed, Threads: k.limits.threads, MemoryLimit: k.limits.memory}
		keep, proved, err = twins.Settle(cmd.Context(), options)
		switch refusal, refused := errors.AsType[*nonclash.TooLargeError](err); {
		case refused:
			open = k.limits.tooLarge(refusal, "\nWith --keep the kernel is not solved.")
		case err != nil:
			return fmt.Errorf("%s: %w", in.name, err)
		case !proved && cmd.Context().Err() != nil:
			open = stopped(cmd.Context(), "before the kernel was solved")
		case !proved:
			open = exitError{exitOpen, errors.New("the search reached its size limits before the kernel was solved")}
		}
	}
	fold, err := twins.Kernel(keep)
	if err != nil {
		return err
	}
	// What is known is still written after a limit.
	cmd.SetContext(context.WithoutCancel(cmd.Context()))
	return cmp.Or(k.write(cmd, fold.Class, newKernelReport(twins, fold.Class.Graph(), keep, proved)), open)
}

func (k *kernelCommand) write(cmd *cobra.Command, reduced *concept.Class, report kernelReport) error {
	if err := k.balls.write(cmd, func(w io.Writer) error { return emit.WriteBalls(w, reduced) }); err != nil {
		return err
	}
	if err := k.output.write(cmd, func(w io.Writer) error { return emit.Stream(reduced.Graph()).WriteEdges(w, "kernel") }); err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if k.asJSON {
		return json.NewEncoder(out).Encode(report)
	}
	if k.output == "-" || k.balls == "-" {
		out = cmd.ErrOrStderr()
	}
	_, err := fmt.Fprint(out, report.text())
	return err
}

func newKernelReport(twins *kernel.Twins, reduced *graph.Graph, keep int, proved bool) kernelReport {
	g := twins.Class.Graph()
	r := kernelReport{
		Separator: vertexNames(g, twins.Separator), Blocks: twins.Blocks, Groups: []kernelGroup{}, Keep: keep,
		Before: graphSize{g.Vertices(), g.Edges()}, After: graphSize{reduced.Vertices(), reduced.Edges()},
		Removed: twins.Removed(keep),
	}
	r.Proved = proved || r.Removed == 0
	for _, group := range twins.Groups {
		var hubs []int32
		for _, v := range group.Block(0) {
			for _, u := range g.Neighbors(v) {
				if _, isHub := slices.BinarySearch(twins.Separator, u); isHub {
					hubs = append(hubs, u)
				}
			}
		}
		slices.Sort(hubs)
		first := slices.Sorted(slices.Values(group.Block(0)))
		r.Groups = append(r.Groups, kernelGroup{group.Blocks(), kernel.Kept(group, keep), vertexNames(g, first), vertexNames(g, slices.Compact(hubs))})
	}
	return r
}

func (r kernelReport) text() string {
	const shownGroups = 10
	sample := func(names []string) string { return countWithNames(len(names), func(i int) string { return names[i] }) }
	size := func(s graphSize) string {
		return words.Count(s.Vertices, "vertex") + ", " + words.Count(s.Edges, "edge")
	}
	var out strings.Builder
	fmt.Fprintf(&out, "separator  %s\nblocks     %d, with %s of twins\nbefore     %s\nafter      %s\n\n",
		sample(r.Separator), r.Blocks, words.Count(len(r.Groups), "group"), size(r.Before), size(r.After))
	if len(r.Groups) > 0 {
		table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "blocks\tkept\tvertices of the first\tattached to")
		for _, group := range r.Groups[:min(shownGroups, len(r.Groups))] {
			fmt.Fprintf(table, "%d\t%d\t%s\t%s\n", group.Blocks, group.Kept, sample(group.First), sample(group.Hubs))
		}
		_ = table.Flush() // a strings.Builder cannot fail
		if more := len(r.Groups) - shownGroups; more > 0 {
			fmt.Fprintf(&out, "and %s; --json lists all\n", words.Count(more, "more group"))
		}
		out.WriteString("\n")
	}
	if r.Removed == 0 {
		return out.String() + "Nothing was removed.\n"
	}
	verdict := "The kernel has the same dimension (proved)."
	if !r.Proved {
		verdict = "The kernel's dimension may differ."
	}
	fmt.Fprintf(&out, "Removed %s (%.1f%%). %s\n", words.Count(r.Removed, "vertex"),
		math.Floor(1000*float64(r.Removed)/float64(r.Before.Vertices))/10, verdict)
	return out.String()
}
