package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/present/blocks"
	"github.com/nonclash/nonclash/internal/words"
)

type kernelCommand struct {
	class          classFlags
	limits         limitFlags
	output, balls  output
	keep           int
	signed, asJSON bool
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
  nonclash kernel --keep 2 --json examples/tram.edges
  nonclash gen theta 200 3 | nonclash kernel - -o small.edges`,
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

func (k *kernelCommand) writesToStandardOutput() bool {
	return k.output.isStandard() || k.balls.isStandard()
}

func (k *kernelCommand) checkFlags(path string) error {
	listed := k.class.balls != ""
	switch {
	case k.balls != "" && !listed:
		return usageErrorf("--balls-out needs --balls; otherwise the reduced graph takes the same balls as FILE")
	case k.balls == "" && listed && k.output != "":
		return usageErrorf("with --balls, the reduced instance needs --balls-out as well as -o")
	case k.asJSON && k.writesToStandardOutput():
		return usageErrorf("--json needs standard output; name a file for the reduced instance")
	}
	return checkOutputs([]string{path, k.class.balls}, k.output, k.balls)
}

func (k *kernelCommand) run(cmd *cobra.Command, path string) error {
	if err := k.checkFlags(path); err != nil {
		return err
	}
	defer k.limits.start(cmd)()
	in, err := k.class.loadGraph(cmd, path)
	if err != nil {
		return err
	}
	twins, err := kernel.FindTwins(cmd.Context(), in.Class)
	if err != nil {
		return stopped(cmd.Context(), "before the blocks were grouped")
	}
	var open error
	settle := k.keep == 0
	if settle {
		open, err = k.settle(cmd, twins)
		if err != nil {
			return fmt.Errorf("%s: %w", in.Name, err)
		}
	}
	fold, err := twins.Kernel(k.keep)
	if err != nil {
		return err
	}
	outlastLimits(cmd)
	report := blocks.Describe(twins, fold.Class.Graph(), k.keep, settle && open == nil)
	return cmp.Or(k.write(cmd, fold.Class, report), open)
}

// settle solves the kernel to learn how many blocks to keep. If that is not proved, open says why.
func (k *kernelCommand) settle(cmd *cobra.Command, twins *kernel.Twins) (open, failure error) {
	options := portfolio.Options{Signed: k.signed, Threads: k.limits.threads, MemoryLimit: k.limits.memory}
	keep, proved, err := twins.Settle(cmd.Context(), options)
	k.keep = keep
	if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
		return k.limits.tooLarge(refusal, "\nWith --keep the kernel is not solved."), nil
	}
	if err == nil && !proved {
		return leftOpen(cmd.Context(), "before the kernel was solved"), nil
	}
	return nil, err
}

func (k *kernelCommand) write(cmd *cobra.Command, reduced *concept.Class, report blocks.Report) error {
	if err := writeParts(cmd, ballClassParts(cmd, reduced, k.output, k.balls, "kernel")); err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if k.asJSON {
		return printJSON(out, report)
	}
	if k.writesToStandardOutput() {
		out = cmd.ErrOrStderr()
	}
	_, err := io.WriteString(out, describeKernel(report))
	return err
}

func describeKernel(r blocks.Report) string {
	var out strings.Builder
	fmt.Fprintf(&out, "separator  %s\n", countOfNames(r.Separator))
	fmt.Fprintf(&out, "blocks     %d, with %s of twins\n", r.Blocks, words.Count(len(r.Groups), "group"))
	fmt.Fprintf(&out, "before     %s\n", words.Graph(r.Before.Vertices, r.Before.Edges))
	fmt.Fprintf(&out, "after      %s\n\n", words.Graph(r.After.Vertices, r.After.Edges))
	if len(r.Groups) > 0 {
		printGroups(&out, r.Groups)
	}
	if r.Removed == 0 {
		return out.String() + "Nothing was removed.\n"
	}
	verdict := "The kernel has the same dimension (proved)."
	if !r.Proved {
		verdict = "The kernel's dimension may differ."
	}
	permille := int64(r.Removed) * 1000 / int64(r.Before.Vertices) // rounded down, so that it is never 100%
	fmt.Fprintf(&out, "Removed %s (%.1f%%). %s\n", words.Count(r.Removed, "vertex"), float64(permille)/10, verdict)
	return out.String()
}

func printGroups(out *strings.Builder, groups []blocks.Group) {
	const shownGroups = 10 // keeps the report on one screen
	table := newTable(out)
	fmt.Fprintln(table, "blocks\tkept\tvertices of the first\tattached to")
	for _, g := range groups[:min(shownGroups, len(groups))] {
		fmt.Fprintf(table, "%d\t%d\t%s\t%s\n", g.Blocks, g.Kept, countOfNames(g.First), countOfNames(g.Hubs))
	}
	_ = table.Flush() // a strings.Builder cannot fail
	if more := len(groups) - shownGroups; more > 0 {
		fmt.Fprintf(out, "and %s; --json lists all\n", words.Count(more, "more group"))
	}
	out.WriteString("\n")
}
