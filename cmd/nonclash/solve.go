package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
)

type solveCommand struct {
	class   classFlags
	limits  limitFlags
	result  resultFlags
	options nonclash.Options
	start   string
	k       int
	paths   []string // the values of -o
	files   []output // those of them that are not standard output
	asJSON  bool
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Compute the dimension, with a teaching map and a proof",
		Long: `Solve computes the positive non-clashing teaching dimension of the balls of a graph, or of the
sets or rows in FILE ("-" is standard input). It finds a teaching map of that dimension and a
certificate that no smaller one exists, and checks both. If the file may not mean what it was
read as, the doubts stand below the answer.

A limit or Ctrl-C stops it with true bounds and the best map so far, and with exit code 3.
With --start it checks an earlier result as verify does, and goes on from its map and certificate.
The class and the signs are then those of that result, unless flags name them.`,
		Example: `  nonclash solve examples/tram.edges
  nonclash solve --radius 1 --signed examples/tram.edges
  nonclash solve -k 2 --json examples/instruments.sets
  nonclash solve --time-limit 30s -o result.json.gz -o map.csv examples/pizzas.csv
  nonclash solve --start result.json.gz -o result.json.gz examples/pizzas.csv`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&s.paths, "output", "o", nil,
		"write the result to `PATH` (.gz, .zst and .xz compress; .csv and .tsv take the map alone); may be repeated")
	flags.BoolVar(&s.asJSON, "json", false, "print the whole result as one JSON object")
	flags.IntVarP(&s.k, "k", "k", 0, "only decide whether the dimension is at most `K`")
	flags.BoolVar(&s.options.Signed, "signed", false, "allow negative examples too")
	flags.StringVar(&s.start, "start", "", "check the earlier `RESULT` and go on from it; -o may name the same file")
	flags.StringVar((*string)(&s.options.Method), "method", "auto", "the `ALGORITHM`: auto, search, kernel or brute")
	flags.StringVar((*string)(&s.options.Trim), "trim", "auto",
		"`WHEN` to drop examples that are not needed: auto (if it is cheap), always or never")
	flags.Uint64Var(&s.options.Seed, "seed", 0, "vary the random choices by `N`")
	s.limits.register(cmd)
	s.class.register(cmd)
	s.result.register(cmd)
	completeWith(cmd, "method", methodNames()...)
	completeWith(cmd, "trim", trimNames()...)
	return cmd
}

func trimNames() []string {
	return []string{string(nonclash.TrimAuto), string(nonclash.TrimAlways), string(nonclash.TrimNever)}
}

func methodNames() []string {
	return []string{
		string(nonclash.MethodAuto), string(nonclash.MethodSearch),
		string(nonclash.MethodKernel), string(nonclash.MethodBrute),
	}
}

func (s *solveCommand) checkFlags(cmd *cobra.Command, path string) error {
	err := cmp.Or(
		checkChoice("method", string(s.options.Method), methodNames()...),
		checkChoice("trim", string(s.options.Trim), trimNames()...),
		checkK(s.k))
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("k") {
		s.options.K = &s.k
	}
	if cmd.Flags().Changed("start") && s.start == "" {
		return usageErrorf("--start needs the path of a result")
	}
	for _, name := range s.paths {
		to := output(name)
		if to.isStandard() {
			s.asJSON = true
			continue
		}
		inputs := []string{path, s.class.balls}
		if to.isSheet() {
			inputs = append(inputs, s.start) // only a whole result may replace it
		}
		if err := cmp.Or(to.check(inputs...), to.checkResultFormat()); err != nil {
			return err
		}
		s.files = append(s.files, to)
	}
	return nil
}

func (s *solveCommand) run(cmd *cobra.Command, path string) error {
	if err := s.checkFlags(cmd, path); err != nil {
		return err
	}
	defer s.limits.start(cmd)()
	in, err := s.load(cmd, path)
	if err != nil {
		return err
	}
	result, err := s.solve(cmd, in.Class)
	if result == nil && s.start != "" {
		return s.startFailure(cmd, in, err)
	}
	open, err := s.whyOpen(cmd, in, result, err)
	if err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	s.remark(cmd, result)
	result.Record(in.File)
	wasStopped := cmd.Context().Err() != nil
	outlastLimits(cmd)
	if err := s.write(cmd, solution{result, in.Class, in.Unknowns()}); err != nil {
		return err
	}
	if open != nil && wasStopped {
		return fmt.Errorf("%w\n%s", open, s.howToGoOn())
	}
	return open
}

func (s *solveCommand) load(cmd *cobra.Command, path string) (*input.Input, error) {
	if s.start != "" {
		return s.loadWithStart(cmd, path)
	}
	return s.class.load(cmd, path)
}

func (s *solveCommand) solve(cmd *cobra.Command, class *concept.Class) (*nonclash.Result, error) {
	s.options.Threads, s.options.MemoryLimit = s.limits.threads, s.limits.memory
	status := newStatusLine(cmd.ErrOrStderr(), "starting")
	defer status.close()
	if status != nil {
		s.options.Progress = status.report
	}
	if s.start != "" {
		status.set(checkingStatus)
		s.announceStart(cmd.ErrOrStderr(), status)
	}
	return nonclash.Solve(cmd.Context(), class, s.options)
}

// whyOpen sorts the outcome of a solve. If the question is open, the result is still written, and
// open is what the command then ends with. After a failure nothing is written.
func (s *solveCommand) whyOpen(cmd *cobra.Command, in *input.Input, r *nonclash.Result, err error) (open, failure error) {
	if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
		advice := ""
		if s.start == "" { // a start fixes the class
			advice = shrinkingAdvice(cmd, in)
		}
		err = s.limits.tooLarge(refusal, advice)
		if !s.limits.machineBound {
			return err, nil
		}
	}
	if err == nil && (r.Status == nonclash.Bounded || r.Status == nonclash.Unknown) {
		return leftOpen(cmd.Context(), "with the question open"), nil
	}
	return nil, err
}

// remark says where the solve did less than its flags ask for.
func (s *solveCommand) remark(cmd *cobra.Command, r *nonclash.Result) {
	if s.options.Trim == nonclash.TrimAlways && cmd.Context().Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: the solve was stopped, so the map may not be trimmed.")
	}
	isPlainMap := r.Symmetry == nil && r.Teaching != nil
	if s.options.Method == nonclash.MethodKernel && isPlainMap && s.start == "" { // a start may have given the map
		fmt.Fprintln(cmd.ErrOrStderr(), "Nothing was removed, so the class was solved as it is.")
	}
}

// write saves the files and prints the answer. One failure does not hold back the rest, since
// the solve may have been long.
func (s *solveCommand) write(cmd *cobra.Command, answer solution) error {
	var failures []error
	var written []string
	for _, to := range s.files {
		saved, err := answer.save(cmd, to)
		failures = append(failures, err)
		if saved {
			written = append(written, string(to))
		}
	}
	var err error
	if s.asJSON {
		_, err = answer.WriteTo(cmd.OutOrStdout())
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), answer.summary(written))
	}
	return errors.Join(append(failures, err)...)
}
