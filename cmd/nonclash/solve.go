package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
)

type solveCommand struct {
	class   classFlags
	limits  limitFlags
	options nonclash.Options
	k       int
	outputs []string
	asJSON  bool
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Compute the dimension, with a teaching map and a proof",
		Long: `Solve computes the positive non-clashing teaching dimension of the balls of a graph, or of the
sets or rows in FILE ("-" is standard input). It finds a teaching map of that dimension and a
certificate that no smaller one exists, and checks both.

A limit or Ctrl-C stops it with true bounds and the best map so far, and with exit code 3.`,
		Example: `  nonclash solve examples/tram.edges
  nonclash solve --radius 1 --signed examples/tram.edges
  nonclash solve -k 2 --json examples/instruments.sets
  nonclash solve --time-limit 30s -o result.json.gz -o map.csv network.graphml`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&s.outputs, "output", "o", nil, "write the result to `PATH` (.gz, .zst and .xz compress; .csv and .tsv take the map alone); may be repeated")
	flags.BoolVar(&s.asJSON, "json", false, "print the whole result as one JSON object")
	flags.IntVarP(&s.k, "k", "k", 0, "only decide whether the dimension is at most `K`")
	flags.BoolVar(&s.options.Signed, "signed", false, "allow negative examples too")
	flags.StringVar((*string)(&s.options.Method), "method", "auto", "the `ALGORITHM`: auto, search, kernel or brute")
	flags.StringVar((*string)(&s.options.Trim), "trim", "auto", "`WHEN` to drop examples that are not needed: auto (if it is cheap), always or never")
	flags.Uint64Var(&s.options.Seed, "seed", 0, "vary the random choices by `N`")
	s.limits.register(cmd)
	s.class.register(cmd)
	_ = cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(methodNames(), cobra.ShellCompDirectiveNoFileComp))
	_ = cmd.RegisterFlagCompletionFunc("trim", cobra.FixedCompletions(trimNames(), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func trimNames() []string {
	return []string{string(nonclash.TrimAuto), string(nonclash.TrimAlways), string(nonclash.TrimNever)}
}

func methodNames() []string {
	return []string{string(nonclash.MethodAuto), string(nonclash.MethodSearch), string(nonclash.MethodKernel), string(nonclash.MethodBrute)}
}

func checkK(k int) error {
	if k < 0 || k > concept.Unbounded {
		return usageErrorf("-k takes a whole number from 0 to %d, not %d", concept.Unbounded, k)
	}
	return nil
}

func (s *solveCommand) checkFlags(cmd *cobra.Command, path string) error {
	if !slices.Contains(methodNames(), string(s.options.Method)) {
		return usageErrorf("--method takes auto, search, kernel or brute, not %q", s.options.Method)
	}
	if !slices.Contains(trimNames(), string(s.options.Trim)) {
		return usageErrorf("--trim takes auto, always or never, not %q", s.options.Trim)
	}
	if cmd.Flags().Changed("k") {
		s.options.K = &s.k
	}
	if err := checkK(s.k); err != nil {
		return err
	}
	if slices.ContainsFunc(s.outputs, isStandardOutput) {
		s.outputs, s.asJSON = slices.DeleteFunc(s.outputs, isStandardOutput), true
	}
	for _, output := range s.outputs {
		if err := checkOutput(output, path, s.class.balls); err != nil {
			return err
		}
	}
	return nil
}

func (s *solveCommand) run(cmd *cobra.Command, path string) error {
	if err := s.checkFlags(cmd, path); err != nil {
		return err
	}
	defer s.limits.start(cmd)()
	status := newStatusLine(cmd.ErrOrStderr(), "reading")
	in, err := readInTime(cmd, func(cmd *cobra.Command) (*input, error) { return s.class.loadQuietly(cmd, path) })
	if status.close(); err != nil {
		return err
	}
	in.announce(cmd.ErrOrStderr())

	s.options.Threads, s.options.MemoryLimit = s.limits.threads, s.limits.memory
	if status = newStatusLine(cmd.ErrOrStderr(), "starting"); status != nil {
		s.options.Progress = status.report
	}
	result, err := nonclash.Solve(cmd.Context(), in.class, s.options)
	status.close()
	var open error // why the question is still open
	switch refusal, refused := errors.AsType[*nonclash.TooLargeError](err); {
	case refused:
		if open = s.limits.tooLarge(refusal, shrinkingAdvice(in.class, s.options.Signed)); s.limits.machineBound {
			return fmt.Errorf("%s: %w", in.name, open)
		}
	case err != nil:
		return fmt.Errorf("%s: %w", in.name, err)
	case result.Status != nonclash.Bounded && result.Status != nonclash.Unknown:
	case cmd.Context().Err() != nil:
		open = stopped(cmd.Context(), "with the question open")
	default:
		open = exitError{exitOpen, errors.New("the search reached its size limits with the question open")}
	}

	if s.options.Trim == nonclash.TrimAlways && cmd.Context().Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: the solve was stopped, so the map may not be trimmed.")
	}
	if s.options.Method == nonclash.MethodKernel && result.Symmetry == nil && result.Teaching != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Nothing was removed, so the class was solved as it is.")
	}
	result.Class.Read = in.read
	if err := s.write(cmd, in.class, result); err != nil {
		return err
	}
	return open
}

// write saves the files and prints the answer. One failure does not hold back the rest, since
// the solve may have been long.
func (s *solveCommand) write(cmd *cobra.Command, class *concept.Class, result *nonclash.Result) error {
	var failures []error
	var written []string
	for _, path := range s.outputs {
		var err error
		switch delimiter := sheetDelimiter(path); {
		case delimiter == 0:
			err = result.WriteFile(path)
		case result.Teaching == nil:
			fmt.Fprintf(cmd.ErrOrStderr(), "There is no map, so %s is not written.\n", path)
			continue
		default:
			err = writeOutput(cmd, path, func(w io.Writer) error { return writeMapSheet(w, delimiter, class, result.Teaching) })
		}
		if failures = append(failures, err); err == nil {
			written = append(written, path)
		}
	}
	var err error
	if s.asJSON {
		_, err = result.WriteTo(cmd.OutOrStdout())
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), summarize(class, result, written))
	}
	return errors.Join(append(failures, err)...)
}
