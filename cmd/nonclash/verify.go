package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
)

type verifyCommand struct {
	limits limitFlags
	export exportFlags
	asJSON bool
}

func newVerifyCommand() *cobra.Command {
	var v verifyCommand
	cmd := &cobra.Command{
		Use:   "verify FILE RESULT",
		Short: "Check a result against its input, with no search",
		Long: `Verify reads FILE as RESULT records, and checks the teaching map for the upper bound and the
certificate for the lower bound. It uses exact arithmetic and none of the solver's search.

It prints the claim that it checked. If any part is false or unproved, it gives the reason and
exits with code 4.`,
		Example: `  nonclash solve examples/tram.edges -o result.json
  nonclash verify examples/tram.edges result.json
  nonclash verify table.csv result.json.gz --export-dimacs proof.cnf --export-lrat proof.lrat`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return v.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().BoolVar(&v.asJSON, "json", false, "print one JSON object")
	v.export.register(cmd)
	v.limits.register(cmd)
	registerResultFlags(cmd)
	return cmd
}

func (v *verifyCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	if err := v.export.check(inputPath, resultPath); err != nil {
		return err
	}
	defer v.limits.start(cmd)()
	in, result, err := loadPair(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	in.announce(cmd.ErrOrStderr())
	status := newStatusLine(cmd.ErrOrStderr(), "checking the map and the certificate")
	verdict, err := nonclash.Verify(cmd.Context(), in.class, result, nonclash.VerifyOptions{Threads: v.limits.threads, MemoryLimit: v.limits.memory})
	status.close()
	if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
		return v.limits.tooLarge(refusal, "")
	} else if verdict == nil {
		return stopped(cmd.Context(), "before the check was done")
	}

	var printErr error
	switch {
	case v.asJSON:
		printErr = json.NewEncoder(cmd.OutOrStdout()).Encode(verdict)
	case verdict.Valid:
		_, printErr = fmt.Fprintf(cmd.OutOrStdout(), "Verified: %s.\n\n%s", verdict.Claim, describeBounds(result))
	default:
		_, printErr = fmt.Fprintf(cmd.OutOrStdout(), "Not verified: the claim that %s.\n", verdict.Claim)
	}
	if err != nil {
		return exitError{exitRejected, err}
	}
	return errors.Join(printErr, v.export.write(cmd, in.class, result))
}
