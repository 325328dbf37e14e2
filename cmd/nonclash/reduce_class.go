package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/reduce"
)

type ballFormFlags struct {
	reduceFlags
	class classFlags
}

func newReduceClassCommand() *cobra.Command {
	var flags ballFormFlags
	cmd := &cobra.Command{
		Use:   "class FILE",
		Short: "Turn any class into balls of a graph, with the same dimension",
		Long: `Build a graph with the elements of the class, and a clique with a vertex x_C for each
concept C, joined to the elements of C. The balls of radius 1 around the clique have the same
dimension as the class. In names, blanks, unprintable characters, % and # become %XX, as in a URL.

Give --encode and --decode the same flags for reading FILE as when the graph was built.`,
		Example: `  nonclash reduce class examples/pizzas.csv -o g.edges --balls-out g.balls
  nonclash solve g.edges --balls g.balls -o balls.json
  nonclash reduce class examples/pizzas.csv --decode balls.json -o pizzas.json`,
		Args: cobra.ExactArgs(1),
		RunE: flags.run,
	}
	flags.register(cmd,
		"turn `RESULT`, a result for FILE, into one for the balls",
		"turn `RESULT`, a result for the balls, into one for FILE")
	flags.registerBalls(cmd)
	flags.class.register(cmd)
	return cmd
}

func (f *ballFormFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.check([]string{args[0], f.class.balls}); err != nil {
		return err
	}
	if writesResult := f.encode != "" || f.decode != ""; writesResult {
		if err := f.output.checkResultFormat(); err != nil {
			return err
		}
	}
	in, err := f.class.load(cmd, args[0])
	if err != nil {
		return err
	}
	ctx := cmd.Context()
	form, err := untilStopped(ctx, func() (*reduce.BallForm, error) { return reduce.FromClass(ctx, in.Class) })
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", in.Name, err)
	case f.encode != "":
		m, signed, err := carryMap(cmd, &f.reduceFlags, in.Class, form.Encode)
		if err != nil {
			return err
		}
		return f.writeMap(cmd, &input.Input{Class: form.Class()}, m, signed)
	case f.decode != "":
		m, signed, err := carryMap(cmd, &f.reduceFlags, form.Class(), form.Decode)
		if err != nil {
			return err
		}
		return f.writeMap(cmd, in, m, signed)
	}
	return f.writeGraph(cmd, form.Class(), reduction{})
}
