package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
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
certificate for the lower bound. It uses exact arithmetic and none of the solver's search.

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
	in, result, err := v.result.loadUnchecked(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	announce(cmd.ErrOrStderr(), in)
	unexpected, err := v.expect.compare(cmd, in, result.Signed)
	if err != nil {
		return err
	}
	result.Class.Read = in.File.Options.Record() // the file may have been saved in another form since
	status := newStatusLine(cmd.ErrOrStderr(), checkingStatus)
	verdict, err := nonclash.Verify(cmd.Context(), in.Class, result, v.limits.verifyOptions())
	status.close()
	if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
		return v.limits.tooLarge(refusal, "")
	}
	if verdict == nil {
		return stopped(cmd.Context(), "before the check was done")
	}
	if err == nil && unexpected != "" {
		verdict.Valid, verdict.Reason = false, unexpected
		err = fmt.Errorf("%w: %s", nonclash.ErrRejected, unexpected)
	}
	if err != nil {
		_ = v.print(cmd.OutOrStdout(), verdict, result) // the rejection is what matters
		return rejected(err)
	}
	result.Record(in.File) // for the doubts that an older result, or one by another program, lacks
	exporting := v.export.write(cmd, in.Class, result)
	return errors.Join(v.print(cmd.OutOrStdout(), verdict, result), exporting)
}

const checkingStatus = "checking the map and the certificate"

func (f *limitFlags) verifyOptions() nonclash.VerifyOptions {
	return nonclash.VerifyOptions{Threads: f.threads, MemoryLimit: f.memory}
}

func (v *verifyCommand) print(w io.Writer, verdict *nonclash.Verdict, r *nonclash.Result) (err error) {
	switch {
	case v.asJSON:
		err = printJSON(w, struct {
			*nonclash.Verdict
			Doubts []string `json:"doubts,omitempty"`
		}{verdict, r.Doubts})
	case verdict.Valid:
		_, err = fmt.Fprintf(w, "Verified: %s.\n%s\n%s", verdict.Claim, describeDoubts(r.Doubts), describeBounds(r))
	default:
		_, err = fmt.Fprintf(w, "Not verified: the claim that %s.\n", verdict.Claim)
	}
	return err
}
