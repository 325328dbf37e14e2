package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/io/pack"
)

func isStandardOutput(path string) bool {
	return path == "-" || path == "/dev/stdout" || path == "/dev/fd/1"
}

// checkOutput reports, before the work starts, a path that cannot be written or that would
// replace one of the inputs.
func checkOutput(path string, inputs ...string) error {
	if isStandardOutput(path) {
		return nil
	}
	for _, input := range inputs {
		if input == "-" {
			input = "/dev/stdin"
		}
		if atomicfile.Same(path, input) {
			return fmt.Errorf("cannot write %s: it is an input of this command", path)
		}
	}
	return atomicfile.Check(path)
}

// writeOutput writes a file whole or not at all and compressed as its name says, or standard
// output for "-".
func writeOutput(cmd *cobra.Command, path string, fill func(io.Writer) error) error {
	if isStandardOutput(path) {
		return fill(cmd.OutOrStdout())
	}
	return pack.WriteFile(path, fill)
}
