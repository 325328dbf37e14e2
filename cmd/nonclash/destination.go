package main

import (
	"bufio"
	"context"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"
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
		if path == "" {
			continue
		}
		if err := checkOutput(path, inputs...); err != nil {
			return err
		}
		place, err := filepath.Abs(path)
		if isStandardOutput(path) {
			place, err = "standard output", nil
		}
		if err != nil {
			return err
		}
		if taken[place] {
			return usageErrorf("two outputs would go to %s; give each a file of its own", place)
		}
		taken[place] = true
	}
	return nil
}

// write gives the destination what fill writes. A file is written whole or not at all.
func (d destination) write(cmd *cobra.Command, fill func(io.Writer) error) error {
	if d == "" {
		return nil
	}
	return writeOutput(cmd, string(d), func(w io.Writer) error {
		buffer := bufio.NewWriterSize(interruptibleWriter{cmd.Context(), w}, 64<<10)
		if err := fill(buffer); err != nil {
			return err
		}
		return buffer.Flush()
	})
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
