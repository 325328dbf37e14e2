package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/engine/reference/encode"
	"github.com/nonclash/nonclash/internal/io/pack"
)

type encodeCommand struct {
	class      classFlags
	options    encode.Options
	to, output string
	maxBytes   int64
}

func newEncodeCommand() *cobra.Command {
	var e encodeCommand
	cmd := &cobra.Command{
		Use:   "encode -k K [--to cnf|opb] FILE",
		Short: "Write the textbook encoding, for other solvers",
		Long: `Encode writes a formula that is satisfiable exactly when the dimension is at most K: a variable
for each concept and example, a clause for each pair of concepts, and a limit of K on each
concept's examples. It grows with the square of the number of concepts; solve never builds it.`,
		Example: `  nonclash encode -k 2 --to cnf examples/tram.edges | cadical
  nonclash encode -k 2 --signed --legend -o formula.opb examples/instruments.sets`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVarP(&e.options.K, "k", "k", 0, "the dimension `K` to decide")
	flags.StringVar(&e.to, "to", "", "write `FORMAT` cnf (DIMACS) or opb (pseudo-Boolean) (default: cnf, unless -o ends in .opb)")
	flags.StringVarP(&e.output, "output", "o", "-", "write the formula to `PATH`")
	flags.BoolVar(&e.options.Signed, "signed", false, "allow negative examples too")
	flags.BoolVar(&e.options.Legend, "legend", false, "give each variable's concept and example in a comment")
	addPositiveFlag(cmd, "max-output", "refuse a formula of more than `SIZE` (default 4GiB)", &e.maxBytes)
	e.class.register(cmd)
	_ = cmd.MarkFlagRequired("k")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions([]string{"cnf", "opb"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (e *encodeCommand) run(cmd *cobra.Command, path string) error {
	if e.to != "" && e.to != "cnf" && e.to != "opb" {
		return usageErrorf("--to takes cnf or opb, not %q", e.to)
	}
	e.options.OPB = e.to == "opb" || e.to == "" && pack.Ext(e.output) == ".opb"
	if err := cmp.Or(checkK(e.options.K), checkOutput(e.output, path, e.class.balls)); err != nil {
		return err
	}
	in, err := readInTime(cmd, func(cmd *cobra.Command) (*input, error) { return e.class.load(cmd, path) })
	if err != nil {
		return err
	}

	// The formula is far larger than the list of concepts, so a long list is refused unmade.
	limit, advice := cmp.Or(e.maxBytes, 4<<30), shrinkingAdvice(in.class, e.options.Signed)
	formula, err := encode.New(cmd.Context(), in.class, e.options, min(max(limit/4, 1<<30), memory.Machine()))
	switch refusal, refused := errors.AsType[*nonclash.TooLargeError](err); {
	case refused:
		return fmt.Errorf("%s: the formula is too large: its concepts alone take about %s, and --max-output is %s%s",
			in.name, memory.Format(refusal.Need), memory.Format(limit), advice)
	case err != nil:
		return err
	case formula.Bytes > limit:
		return fmt.Errorf("%s: the formula would take about %s, and --max-output is %s%s", in.name, memory.Format(formula.Bytes), memory.Format(limit), advice)
	case formula.Variables > math.MaxInt32:
		return fmt.Errorf("%s: the formula would have %d variables, more than solvers can number%s", in.name, formula.Variables, advice)
	}
	return writeOutput(cmd, e.output, func(w io.Writer) error { return formula.Write(cmd.Context(), w) })
}
