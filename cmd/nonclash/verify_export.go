package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/proof"
)

// exportFlags ask for a refutation in the forms that outside checkers read.
type exportFlags struct{ dimacs, lrat output }

func (f *exportFlags) register(cmd *cobra.Command) {
	f.dimacs.register(cmd, "export-dimacs", "", "write the formula that a refutation refutes to `PATH`, as DIMACS CNF")
	f.lrat.register(cmd, "export-lrat", "", "write the refutation to `PATH`, as LRAT")
}

func (f *exportFlags) check(inputs ...string) error {
	if f.dimacs.isStandard() || f.lrat.isStandard() {
		return usageErrorf("an export needs a file, since the verdict goes to standard output")
	}
	return checkOutputs(inputs, f.dimacs, f.lrat)
}

func (f *exportFlags) write(cmd *cobra.Command, class *concept.Class, r *nonclash.Result) error {
	if f.dimacs == "" && f.lrat == "" {
		return nil
	}
	if r == nil {
		return errors.New("only a refutation can be exported, and identify makes none")
	}
	if r.Certificate == nil || r.Certificate.Kind != proof.Refutation {
		return fmt.Errorf("only a refutation can be exported, and this lower bound is not one (%s)",
			describeCertificate(r.Certificate))
	}
	f.dimacs.warnUnlessNamedAs(cmd, "cnf")
	f.lrat.warnUnlessNamedAs(cmd, "lrat")
	into := func(to output, fill func(io.Writer) error) error {
		if to == "" {
			return fill(io.Discard)
		}
		return to.write(cmd, fill)
	}
	return into(f.dimacs, func(cnf io.Writer) error {
		return into(f.lrat, func(lrat io.Writer) error {
			return proof.ExportRefutation(cmd.Context(), class, r.Signed, r.Certificate, cnf, lrat)
		})
	})
}
