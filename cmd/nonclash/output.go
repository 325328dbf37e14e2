package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/io/pack"
	"github.com/nonclash/nonclash/internal/io/stoppable"
	"github.com/nonclash/nonclash/internal/words"
)

// An output is the value of a flag that says where something is written: a path, "-" for standard
// output, or "" for nowhere. A command checks its outputs before it starts to work.
type output string

// register adds the flag. The present value is its default.
func (o *output) register(cmd *cobra.Command, name, shorthand, usage string) {
	cmd.Flags().StringVarP((*string)(o), name, shorthand, string(*o), usage)
}

func (o output) isStandard() bool { return o == "-" || o == "/dev/stdout" || o == "/dev/fd/1" }

func (o output) isFile() bool { return o != "" && !o.isStandard() }

// extension returns that of the content, beneath any compression, in lower case.
func (o output) extension() string { return pack.Ext(string(o)) }

// check refuses a path that cannot be written, or that would replace one of the inputs.
func (o output) check(inputs ...string) error {
	if o.isStandard() {
		return nil
	}
	for _, path := range inputs {
		if path == "-" {
			path = "/dev/stdin"
		}
		if atomicfile.Same(string(o), path) {
			return fmt.Errorf("cannot write %s: it is an input of this command", o)
		}
	}
	return atomicfile.Check(string(o))
}

// checkOutputs checks those outputs that are wanted, and refuses two that go to one place.
func checkOutputs(inputs []string, outputs ...output) error {
	taken := map[string]bool{}
	for _, o := range outputs {
		if o == "" {
			continue
		}
		if err := o.check(inputs...); err != nil {
			return err
		}
		place, err := o.place()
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

func (o output) place() (string, error) {
	if o.isStandard() {
		return "standard output", nil
	}
	return filepath.Abs(string(o))
}

// write gives the output what fill writes. A file is compressed as its name says, and is written
// whole or not at all. The end of the command's context stops the writing.
func (o output) write(cmd *cobra.Command, fill func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		buffer := bufio.NewWriterSize(stoppable.Writer(cmd.Context(), w), outputBufferBytes)
		if err := fill(buffer); err != nil {
			return err
		}
		return buffer.Flush()
	}
	switch {
	case o == "":
		return nil
	case o.isStandard():
		return buffered(cmd.OutOrStdout())
	}
	return pack.WriteFile(string(o), buffered)
}

// A part is one of several outputs of a command, with what writes it.
type part struct {
	to   output
	fill func(io.Writer) error
}

// writeParts writes the files first, since a broken pipe on standard output ends the program.
func writeParts(cmd *cobra.Command, parts []part) error {
	for _, standard := range []bool{false, true} {
		for _, p := range parts {
			if p.to.isStandard() != standard {
				continue
			}
			if err := p.to.write(cmd, p.fill); err != nil {
				return err
			}
		}
	}
	return nil
}

// outputBufferBytes is what a pipe holds on Linux.
const outputBufferBytes = 64 << 10

// printJSON prints a value as one line of JSON.
func printJSON(w io.Writer, value any) error { return json.NewEncoder(w).Encode(value) }

// printSentences prints a line for each, in which names cannot act on the terminal.
func printSentences(w io.Writer, sentences ...string) error {
	var text strings.Builder
	for _, sentence := range sentences {
		text.WriteString(words.Visible(sentence) + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
