package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/cards"
)

type identifyCommand struct {
	class   classFlags
	limits  limitFlags
	options nonclash.IdentifyOptions
	paths   []string // the values of -o
	files   []output // those of them that are not standard output
	asJSON  bool
}

func newIdentifyCommand() *cobra.Command {
	var c identifyCommand
	cmd := &cobra.Command{
		Use:   "identify FILE",
		Short: "Find the fewest facts that fit each row alone, or the fewest columns for all",
		Long: `Identify finds for each row, set or ball of FILE the fewest facts that fit it and no other, so that
a reader needs no map. With --shared it finds the fewest columns, elements or vertices on which all
of them differ. Each answer comes with a proof that no fewer will do, which verify checks.

An unknown cell separates nothing. Pairs that nothing separates are named and set aside. Without
--signed, so is a row all of whose facts are true of another.

A limit or Ctrl-C stops it with true bounds and the best answer so far, and with exit code 3.`,
		Example: `  nonclash identify examples/trees.csv --bin 3 --signed
  nonclash identify examples/trees.csv --bin 3 --signed -o result.json -o cards.html -o cards.csv
  nonclash identify examples/pizzas.csv --shared
  nonclash identify examples/tram.edges --radius 1 --shared`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&c.paths, "output", "o", nil,
		"write the result to `PATH`; .csv, .tsv and .html take a card for each row; may be repeated")
	flags.BoolVar(&c.asJSON, "json", false, "print the whole result as one JSON object")
	flags.BoolVar(&c.options.Signed, "signed", false, "allow facts that say what a row lacks")
	flags.BoolVar(&c.options.Shared, "shared", false, "find one list of columns for all rows")
	flags.Uint64("seed", 0, "")
	flags.Lookup("seed").Hidden = true // no choice is random, but a script may give every search the same flags
	c.limits.register(cmd)
	c.class.register(cmd)
	return cmd
}

func (c *identifyCommand) checkOutputs(path string) error {
	for _, name := range c.paths {
		to := output(name)
		if to.isStandard() {
			c.asJSON = true
			continue
		}
		if err := to.checkFormat("a result", ".json", ".csv", ".tsv", ".html", ".htm"); err != nil {
			return err
		}
		c.files = append(c.files, to)
	}
	return checkOutputs([]string{path, c.class.balls}, c.files...)
}

func (c *identifyCommand) run(cmd *cobra.Command, path string) error {
	if err := c.checkOutputs(path); err != nil {
		return err
	}
	defer c.limits.start(cmd)()
	in, err := c.class.load(cmd, path)
	if err != nil {
		return err
	}
	found, err := c.identify(cmd, in)
	var open error
	if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
		err = c.limits.tooLarge(refusal, shrinkingAdvice(cmd, in))
		if !c.limits.machineBound {
			open, err = err, nil
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	if found.Status != nonclash.Optimal {
		open = cmp.Or(open, leftOpen(cmd.Context(), "with the question open"))
	}
	found.Record(in.File)
	outlastLimits(cmd)
	return cmp.Or(c.write(cmd, in, found), open)
}

func (c *identifyCommand) identify(cmd *cobra.Command, in *input.Input) (*nonclash.Identification, error) {
	c.options.Features = in.File.Features()
	c.options.Threads, c.options.MemoryLimit = c.limits.threads, c.limits.memory
	status := newStatusLine(cmd.ErrOrStderr(), "starting")
	defer status.close()
	c.options.Progress = status.report
	return nonclash.Identify(cmd.Context(), in.Class, c.options)
}

func hasAnswer(found *nonclash.Identification) bool {
	return found.Teaching != nil || found.Shared != nil
}

// write saves the files and prints the answer. One failure does not hold back the rest.
func (c *identifyCommand) write(cmd *cobra.Command, in *input.Input, found *nonclash.Identification) error {
	writeResult := func(w io.Writer) error {
		_, err := found.WriteTo(w)
		return err
	}
	var failures []error
	var written []string
	for _, to := range c.files {
		var err error
		switch {
		case !holdsCards(to.extension()):
			err = to.write(cmd, writeResult)
		case !hasAnswer(found):
			fmt.Fprintf(cmd.ErrOrStderr(), "There is no answer, so %s is not written.\n", to)
			continue
		default:
			err = c.writeCards(cmd, to, in, found)
		}
		failures = append(failures, err)
		if err == nil {
			written = append(written, string(to))
		}
	}
	if c.asJSON {
		return errors.Join(append(failures, writeResult(cmd.OutOrStdout()))...)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), summarizeIdentification(in, found, written))
	return errors.Join(append(failures, err)...)
}

func (c *identifyCommand) writeCards(cmd *cobra.Command, to output, in *input.Input, found *nonclash.Identification) error {
	deck, err := cards.OfIdentification(cmd.Context(), in, found, c.limits.memory)
	if err != nil {
		return err
	}
	return to.writeCards(cmd, to.extension(), filepath.Base(in.Name), deck)
}
