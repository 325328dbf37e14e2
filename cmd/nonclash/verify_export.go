package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/proof"
)

// exportFlags ask for a refutation in the forms that outside checkers read.
type exportFlags struct{ dimacs, lrat string }

func (f *exportFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.dimacs, "export-dimacs", "", "write the formula that a refutation refutes to `PATH`, as DIMACS CNF")
	cmd.Flags().StringVar(&f.lrat, "export-lrat", "", "write the refutation to `PATH`, as LRAT")
}

func (f *exportFlags) check(inputs ...string) error {
	if isStandardOutput(f.dimacs) || isStandardOutput(f.lrat) {
		return usageErrorf("an export needs a file, since the verdict goes to standard output")
	}
	return checkDestinations(inputs, destination(f.dimacs), destination(f.lrat))
}

func (f *exportFlags) write(cmd *cobra.Command, class *concept.Class, r *nonclash.Result) error {
	if f.dimacs == "" && f.lrat == "" {
		return nil
	}
	if r.Certificate == nil || r.Certificate.Kind != proof.Refutation {
		return fmt.Errorf("only a refutation can be exported, and this lower bound is not one (%s)", describeCertificate(r.Certificate))
	}
	into := func(path string, fill func(io.Writer) error) error {
		if path == "" {
			return fill(io.Discard)
		}
		return writeOutput(cmd, path, fill)
	}
	return into(f.dimacs, func(cnf io.Writer) error {
		return into(f.lrat, func(lrat io.Writer) error {
			return proof.ExportRefutation(cmd.Context(), class, r.Signed, r.Certificate, cnf, lrat)
		})
	})
}
