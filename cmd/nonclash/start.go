package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/words"
)

// This file has what "solve --start" adds to a solve.

// loadWithStart reads the earlier result and its class, and makes them the start of the solve.
func (s *solveCommand) loadWithStart(cmd *cobra.Command, path string) (*input.Input, error) {
	if s.start == "-" && (path == "-" || s.class.balls == "-") {
		return nil, usageErrorf("only one of FILE, --balls and --start can be standard input")
	}
	start, err := readInTime(cmd.Context(), func(ctx context.Context) (*nonclash.Result, error) {
		return s.result.read(ctx, cmd, s.start)
	})
	if err != nil {
		return nil, err
	}
	s.options.Start = start
	if !cmd.Flags().Changed("signed") {
		s.options.Signed = start.Signed
	}
	if s.options.Signed != start.Signed && slices.ContainsFunc(s.files, s.isStart) {
		return nil, usageErrorf("%s is a result for %s examples, and one for %s examples needs a file of its own",
			s.start, signs(start.Signed), signs(s.options.Signed))
	}
	in, err := s.class.loadRecorded(cmd, path, input.Record(start.Class))
	if err != nil {
		return nil, err
	}
	return in, s.checkSameClass(cmd, in.Class)
}

func (s *solveCommand) isStart(to output) bool { return atomicfile.Same(string(to), s.start) }

func signs(signed bool) string {
	if signed {
		return "signed"
	}
	return "positive"
}

func (s *solveCommand) checkSameClass(cmd *cobra.Command, class *concept.Class) error {
	err := s.options.Start.Class.Check(class)
	if err == nil {
		return nil
	}
	advice := ""
	if s.class.choosesBalls() || choosesReading(cmd) {
		advice = "\nWith no flag that chooses the class, it is read as the result records."
	}
	return rejected(fmt.Errorf("%s: %w%s", s.start, err, advice))
}

// announceStart makes the first report of progress say what was taken from the start.
func (s *solveCommand) announceStart(stderr io.Writer, status *statusLine) {
	announced := false
	s.options.Progress = func(p nonclash.Progress) {
		switch {
		case announced:
		case status != nil:
			status.printAbove(s.describeStart(p))
		default:
			fmt.Fprintln(stderr, s.describeStart(p))
		}
		announced = true
		status.report(p)
	}
}

func (s *solveCommand) describeStart(taken nonclash.Progress) string {
	start := s.options.Start
	line := fmt.Sprintf("Checked the start; going on from lower %d, upper %d.", taken.Lower, taken.Upper)
	var lost []string
	if taken.Upper > start.Upper {
		lost = append(lost, "map")
	}
	if taken.Lower < start.Lower {
		lost = append(lost, "certificate")
	}
	if len(lost) == 0 {
		return line
	}
	return fmt.Sprintf("%s It is for %s examples, and its %s cannot be used for %s ones.",
		line, signs(start.Signed), words.List(lost, "and", words.AsIs), signs(s.options.Signed))
}

// startFailure explains why a solve with a start has returned no result.
func (s *solveCommand) startFailure(cmd *cobra.Command, in *input.Input, err error) error {
	refusal, refused := errors.AsType[*nonclash.TooLargeError](err)
	switch {
	case errors.Is(err, nonclash.ErrRejected):
		return rejected(fmt.Errorf("%s: %w", s.start, err))
	case refused:
		return fmt.Errorf("cannot check %s, so nothing is written: %w", s.start, s.limits.tooLarge(refusal, ""))
	case errors.Is(err, cmd.Context().Err()):
		return stopped(cmd.Context(), fmt.Sprintf("before %s was checked, so nothing is written", s.start))
	}
	return fmt.Errorf("%s: %w", in.Name, err)
}

// howToGoOn is the advice after a solve that has left the question open.
func (s *solveCommand) howToGoOn() string {
	kept := slices.IndexFunc(s.files, output.keepsResult)
	switch {
	case slices.ContainsFunc(s.files, s.isStart):
		return "To go on, run the same command again"
	case kept >= 0:
		return "To go on, solve again with --start " + words.Quoted(string(s.files[kept]))
	}
	return "A solve can go on from a saved result: write it with -o result.json, and give that to --start"
}
