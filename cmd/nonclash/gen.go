package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/io/emit"
)

type genFlags struct {
	seed   uint64
	count  int
	to     string
	output output
}

func newGenCommand() *cobra.Command {
	flags := genFlags{output: "-"}
	var table []byte
	var names []string
	product := gen.Family{
		Name: "product", Arguments: "CLASS...", Summary: "the product of classes, each a quoted family or a file",
	}
	for _, f := range append(gen.Families(), product) {
		table = fmt.Appendf(table, "\n  %-30s %s", f.Name+" "+f.Arguments, f.Summary)
		names = append(names, cobra.CompletionWithDesc(f.Name, f.Summary))
	}
	cmd := &cobra.Command{
		Use:   "gen FAMILY [ARGS]",
		Short: "Generate standard graphs, classes and formulas",
		Long: "Generate a graph, a class or a formula, ready to pipe into solve or reduce.\n\n" +
			"Families:\n" + string(table),
		Example: `  nonclash gen cycle 12 | nonclash solve -
  nonclash gen cactus 20 --count 1000 --to graph6 | nonclash census -
  nonclash gen product warmuth "powerset 3" -o product.sets`,
		Args: cobra.MinimumNArgs(1),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: flags.run,
	}
	cmd.Flags().Uint64Var(&flags.seed, "seed", 1, "seed `N` of the random families")
	cmd.Flags().IntVar(&flags.count, "count", 1, "write `N` graphs in graph6, with consecutive seeds")
	cmd.Flags().StringVar(&flags.to, "to", "",
		"write a graph in `FORMAT` edges, graph6 or dimacs (default: by the extension of -o, or edges)")
	flags.output.register(cmd, "output", "o", "write to `PATH`")
	return cmd
}

func (f *genFlags) run(cmd *cobra.Command, args []string) error {
	instance, err := untilStopped(cmd.Context(), func() (*gen.Instance, error) { return generate(cmd, args, f.seed) })
	if err != nil {
		return err
	}
	format, err := f.format(instance.Formats())
	if err != nil {
		return err
	}
	if err := checkOutputs(args[1:], f.output); err != nil {
		return err
	}
	f.output.warnUnlessNamedAs(cmd, format)
	return f.output.write(cmd, func(w io.Writer) error {
		for i := 1; i < f.count; i++ {
			if err := instance.Write(w, format); err != nil {
				return err
			}
			instance, err = generate(cmd, args, f.seed+uint64(i))
			if err != nil {
				return err
			}
		}
		return instance.Write(w, format)
	})
}

// format picks among the formats that an instance has.
func (f *genFlags) format(formats []string) (string, error) {
	format := f.to
	if format == "" {
		extension := f.output.extension()
		switch {
		case extension == ".g6" || extension == ".graph6" || f.count > 1:
			format = "graph6"
		case slices.Contains([]string{".dimacs", ".col", ".clq"}, extension) && len(formats) > 1:
			format = "dimacs"
		default:
			format = formats[0]
		}
	}
	switch {
	case f.count < 1 || f.count > emit.MaxVertices:
		return "", usageErrorf("--count must be from 1 to %d", emit.MaxVertices)
	case f.count > 1 && (format != "graph6" || !slices.Contains(formats, format)):
		return "", usageErrorf("--count needs a family of graphs and graph6, the one format that holds several")
	case !slices.Contains(formats, format):
		return "", usageErrorf("this family can be written as %s, not as %q", strings.Join(formats, ", "), format)
	}
	return format, nil
}

func generate(cmd *cobra.Command, args []string, seed uint64) (*gen.Instance, error) {
	if args[0] != "product" {
		instance, err := gen.New(strings.Join(args, " "), seed)
		if err != nil && !errors.Is(err, nonclash.ErrTooLarge) {
			return nil, exitError{exitUsage, err}
		}
		return instance, err
	}
	if len(args) == 1 {
		return nil, usageErrorf("product CLASS...: CLASS is missing")
	}
	factors := make([]*concept.Class, len(args)-1)
	for i, arg := range args[1:] {
		var err error
		factors[i], err = loadFactor(cmd, arg, seed+uint64(i))
		if err != nil {
			return nil, err
		}
	}
	return gen.Product(cmd.Context(), factors...)
}

// loadFactor generates the class if arg starts with the name of a family, and else reads it.
func loadFactor(cmd *cobra.Command, arg string, seed uint64) (*concept.Class, error) {
	name, _, _ := strings.Cut(arg, " ")
	if slices.ContainsFunc(gen.Families(), func(f gen.Family) bool { return f.Name == name }) {
		instance, err := generate(cmd, []string{arg}, seed)
		if err != nil {
			return nil, err
		}
		return instance.Class()
	}
	in, err := new(classFlags).load(cmd, arg)
	if err != nil {
		return nil, err
	}
	return in.Class, nil
}
