package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/engine/reference/encode"
)

type encodeCommand struct {
	class    classFlags
	limits   limitFlags
	options  encode.Options
	to       string
	output   output
	maxBytes int64
}

func newEncodeCommand() *cobra.Command {
	e := encodeCommand{output: "-"}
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
	flags.StringVar(&e.to, "to", "",
		"write `FORMAT` cnf (DIMACS) or opb (pseudo-Boolean) (default: cnf, unless -o ends in .opb)")
	e.output.register(cmd, "output", "o", "write the formula to `PATH`")
	flags.BoolVar(&e.options.Signed, "signed", false, "allow negative examples too")
	flags.BoolVar(&e.options.Legend, "legend", false, "give each variable's concept and example in a comment")
	addPositiveFlag(cmd, "max-output", "refuse a formula of more than `SIZE` (default 4GiB)", &e.maxBytes)
	e.limits.registerForOneCore(cmd)
	e.class.register(cmd)
	_ = cmd.MarkFlagRequired("k")
	completeWith(cmd, "to", "cnf", "opb")
	return cmd
}

func (e *encodeCommand) run(cmd *cobra.Command, path string) error {
	if e.to == "" {
		e.to = "cnf"
		if e.output.extension() == ".opb" {
			e.to = "opb"
		}
	}
	err := cmp.Or(checkChoice("to", e.to, "cnf", "opb"), checkK(e.options.K), e.output.check(path, e.class.balls))
	if err != nil {
		return err
	}
	e.output.warnUnlessNamedAs(cmd, e.to)
	e.options.OPB = e.to == "opb"
	defer e.limits.start(cmd)()
	in, err := e.class.load(cmd, path)
	if err != nil {
		return err
	}
	formula, err := encode.Within(cmd.Context(), in.Class, e.options, e.maxBytes, e.limits.memory)
	refusal, pastMemory := errors.AsType[*nonclash.TooLargeError](err)
	switch {
	case pastMemory:
		return fmt.Errorf("%s: %w", in.Name, e.limits.tooLarge(refusal, shrinkingAdvice(cmd, in)))
	case errors.Is(err, nonclash.ErrTooLarge):
		return fmt.Errorf("%s: %w%s", in.Name, err, shrinkingAdvice(cmd, in))
	case err != nil:
		return err
	}
	err = e.output.write(cmd, func(w io.Writer) error { return formula.Write(cmd.Context(), w) })
	if isStop(err) && e.output.isStandard() {
		return stopped(cmd.Context(), "with the formula cut short")
	}
	return err
}
