package main

import (
	"bufio"
	"context"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/atomicfile"
)

// A destination is the value of a flag that names an output: a path, "-" for standard output,
// or nothing for no output.
type destination string

func (d *destination) register(cmd *cobra.Command, name, shorthand, usage string) {
	cmd.Flags().StringVarP((*string)(d), name, shorthand, string(*d), usage)
}

// checkDestinations refuses, before anything is written, outputs that cannot be written or that
// would overwrite an input or each other.
func checkDestinations(inputs []string, outputs ...destination) error {
	taken := map[string]bool{}
	for _, output := range outputs {
		path := string(output)
		place, _ := filepath.Abs(path) // on failure, so does the check below
		switch {
		case path == "":
			continue
		case taken[place] && path == "-":
			return usageErrorf("only one output can go to standard output; name a file with -o")
		case taken[place]:
			return usageErrorf("two outputs would be written to %s", path)
		}
		if taken[place] = true; path == "-" {
			continue
		}
		for _, input := range inputs {
			if atomicfile.Same(input, path) {
				return usageErrorf("the output %s would overwrite the input", path)
			}
		}
		if err := atomicfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// write gives the destination what fill writes. A file is written whole or not at all.
func (d destination) write(cmd *cobra.Command, fill func(io.Writer) error) error {
	interruptibly := func(w io.Writer) error {
		buffer := bufio.NewWriterSize(interruptibleWriter{cmd.Context(), w}, 64<<10)
		if err := fill(buffer); err != nil {
			return err
		}
		return buffer.Flush()
	}
	switch d {
	case "":
		return nil
	case "-":
		return interruptibly(cmd.OutOrStdout())
	}
	return atomicfile.Write(string(d), interruptibly)
}

type interruptibleWriter struct {
	ctx context.Context
	to  io.Writer
}

func (w interruptibleWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}
