package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/input"
)

type verifyCommand struct {
	limits limitFlags
	result resultFlags
	export exportFlags
	expect expectedClass
	asJSON bool
}

func newVerifyCommand() *cobra.Command {
	var v verifyCommand
	cmd := &cobra.Command{
		Use:   "verify FILE RESULT",
		Short: "Check a result against its input, with no search",
		Long: `Verify reads FILE as RESULT records, and checks the teaching map for the upper bound and the
certificate for the lower bound, or likewise a result of identify. It uses exact arithmetic
and none of the solver's search.

It prints the claim that it checked, and any doubts about the input. If any part is false or
unproved, it gives the reason and exits with code 4.

RESULT chooses the class. With --radius, --balls or --signed you say which one you expect, and a
result about another is rejected.`,
		Example: `  nonclash solve examples/tram.edges -o result.json
  nonclash verify examples/tram.edges result.json
  nonclash verify examples/tram.edges result.json --radius all --signed=false
  nonclash gen warmuth -o warmuth.sets
  nonclash solve --signed warmuth.sets -o signed.json
  nonclash verify warmuth.sets signed.json --export-dimacs proof.cnf --export-lrat proof.lrat`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return v.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().BoolVar(&v.asJSON, "json", false, "print one JSON object")
	v.expect.register(cmd)
	v.export.register(cmd)
	v.limits.register(cmd)
	v.result.register(cmd)
	return cmd
}

func (v *verifyCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	if err := v.export.check(inputPath, resultPath); err != nil {
		return err
	}
	if err := v.expect.check(inputPath, resultPath); err != nil {
		return err
	}
	defer v.limits.start(cmd)()
	in, file, err := v.result.loadUnchecked(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	announce(cmd.ErrOrStderr(), in)
	unexpected, err := v.expect.compare(cmd, in, file.isSigned())
	if err != nil {
		return err
	}
	verdict, err := v.limits.verify(cmd, in, file)
	if verdict == nil {
		return err
	}
	if err == nil && unexpected != "" {
		verdict.Valid, verdict.Reason = false, unexpected
		err = rejected(fmt.Errorf("%w: %s", nonclash.ErrRejected, unexpected))
	}
	if err != nil {
		_ = v.print(cmd.OutOrStdout(), verdict, file) // the rejection is what matters
		return err
	}
	exporting := v.export.write(cmd, in.Class, file.solved)
	return errors.Join(v.print(cmd.OutOrStdout(), verdict, file), exporting)
}

// verify checks a result of either command within the limits. The error has its exit code, and comes with a verdict if
// it is a rejection. A valid result gains the doubts that an older one, or one by another program, lacks.
func (f *limitFlags) verify(cmd *cobra.Command, in *input.Input, file resultFile) (verdict *nonclash.Verdict, err error) {
	file.class().Read = in.File.Options.Record() // the file may have been saved in another form since
	status := newStatusLine(cmd.ErrOrStderr(), checkingStatus)
	defer status.close()
	if file.solved != nil {
		verdict, err = nonclash.Verify(cmd.Context(), in.Class, file.solved, f.verifyOptions())
	} else {
		verdict, err = file.identified.Verify(cmd.Context(), in.Class, in.File.Features(), f.verifyOptions())
	}
	refusal, refused := errors.AsType[*nonclash.TooLargeError](err)
	switch {
	case refused:
		return nil, f.tooLarge(refusal, "")
	case isStop(err):
		return nil, stopped(cmd.Context(), "before the check was done")
	case verdict == nil:
		return nil, fmt.Errorf("%s: %w", in.Name, err)
	case err != nil:
		return verdict, rejected(err)
	case file.solved != nil:
		file.solved.Record(in.File)
	default:
		file.identified.Record(in.File)
	}
	return verdict, nil
}

const checkingStatus = "checking the map and the certificate"

func (f *limitFlags) verifyOptions() nonclash.VerifyOptions {
	return nonclash.VerifyOptions{Threads: f.threads, MemoryLimit: f.memory}
}

func (v *verifyCommand) print(w io.Writer, verdict *nonclash.Verdict, file resultFile) (err error) {
	var doubts []string
	if file.solved != nil {
		doubts = file.solved.Doubts
	} else {
		doubts = file.identified.Doubts
	}
	switch {
	case v.asJSON:
		err = printJSON(w, struct {
			*nonclash.Verdict
			Doubts []string `json:"doubts,omitempty"`
		}{verdict, doubts})
	case !verdict.Valid:
		_, err = fmt.Fprintf(w, "Not verified: the claim that %s.\n", verdict.Claim)
	case file.solved != nil:
		_, err = fmt.Fprintf(w, "Verified: %s.\n%s\n%s", verdict.Claim, describeDoubts(doubts), describeBounds(file.solved))
	default:
		bounds := describeIdentificationBounds(file.identified) + describeInseparable(file.identified)
		_, err = fmt.Fprintf(w, "Verified: %s.\n%s\n%s", verdict.Claim, describeDoubts(doubts), bounds)
	}
	return err
}
