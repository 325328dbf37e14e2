package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census"
)

// censusOutput holds the flags that say what census and census merge write.
type censusOutput struct {
	file, csv          output
	smallest           string
	asJSON, byVertices bool

	matches *jsonMatches // set if matches are printed as JSON
}

func (o *censusOutput) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	o.file.register(cmd, "output", "o", "keep the census file at `PATH`")
	o.csv.register(cmd, "csv", "", "write a row for each graph to `PATH`, in input order; - is standard output")
	flags.StringVar(&o.smallest, "smallest", "", "write the smallest graph of each value, with its proof, into `FOLDER`")
	flags.BoolVar(&o.byVertices, "by-vertices", false, "print a table with a row for each number of vertices")
	flags.BoolVar(&o.asJSON, "json", false, "print the census as one JSON object")
}

// matchesFile returns where the matches are kept, beside a census file that is not a device.
func (o *censusOutput) matchesFile() output {
	info, err := os.Stat(string(o.file))
	if isDevice := err == nil && !info.Mode().IsRegular(); isDevice || o.file == "" {
		return ""
	}
	return output(strings.TrimSuffix(string(o.file), ".json") + ".matches.g6")
}

func (o *censusOutput) check(cmd *cobra.Command, inputs []string) error {
	if o.file.isStandard() {
		o.file, o.asJSON = "", true
	}
	if o.asJSON && o.csv.isStandard() {
		return usageErrorf("--json and --csv cannot both go to standard output")
	}
	err := cmp.Or(checkOutputs(inputs, o.file, o.csv, o.matchesFile()), o.file.checkFormat("a census", ".json"))
	if err != nil {
		return err
	}
	o.csv.warnUnlessNamedAs(cmd, "csv")
	if o.smallest != "" {
		return os.MkdirAll(o.smallest, 0o777)
	}
	return nil
}

func (o *censusOutput) outputs(cmd *cobra.Command, settings census.Settings) census.Outputs {
	outputs := census.Outputs{File: string(o.file), Rows: census.Output{Path: string(o.csv)}}
	if settings.Where != "" {
		outputs.Matches = census.Output{Path: string(o.matchesFile()), Stream: cmd.OutOrStdout()}
		if o.asJSON {
			o.matches = &jsonMatches{out: cmd.OutOrStdout(), next: "{\n  \"matches\": [\n    \""}
			outputs.Matches.Stream = o.matches
		}
	}
	if o.csv.isStandard() {
		outputs.Rows = census.Output{Stream: cmd.OutOrStdout()}
		outputs.Matches.Stream = nil
	}
	return outputs
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// quietly runs a command so that a closed pipe ends it without a word, but with its state saved.
// The exit code tells if that leaves files unfinished.
func (o *censusOutput) quietly(run func() error) error {
	pipes := make(chan os.Signal, 1)
	signal.Notify(pipes, syscall.SIGPIPE)
	defer signal.Stop(pipes)
	err := run()
	switch {
	case !isClosedPipe(err):
		return err
	case o.file != "" || o.smallest != "" || o.csv.isFile():
		return exitError{code: exitOpen}
	}
	return nil
}

// finish writes the smallest graphs and prints the census.
func (o *censusOutput) finish(cmd *cobra.Command, c *census.Census, graphTime time.Duration) error {
	var failure error
	if o.smallest != "" {
		// A census that was stopped still gets its proofs; a second Ctrl-C ends the program.
		var warnings []string
		warnings, failure = c.WriteSmallest(context.WithoutCancel(cmd.Context()), o.smallest, graphTime)
		for _, warning := range warnings {
			fmt.Fprintf(cmd.ErrOrStderr(), "Warning: %s.\n", warning)
		}
	}
	var text bytes.Buffer
	out := cmd.OutOrStdout()
	if o.asJSON {
		_ = c.WriteJSON(&text) // a buffer cannot fail
	} else {
		printCensus(&text, c, o.byVertices)
		if c.Settings.Where != "" || o.csv.isStandard() {
			out = cmd.ErrOrStderr()
		}
	}
	_, err := out.Write(o.matches.before(text.Bytes()))
	return errors.Join(failure, err)
}

// jsonMatches turns lines of graph6 into the first key of a JSON object, as they come, since
// there may be too many to hold.
type jsonMatches struct {
	out     io.Writer
	next    string // what goes before the next character
	started bool
	text    []byte
}

func (m *jsonMatches) Write(lines []byte) (int, error) {
	m.text = m.text[:0]
	for _, c := range lines {
		m.text = append(m.text, m.next...)
		m.next, m.started = "", true
		switch c {
		case '\n':
			m.text = append(m.text, '"')
			m.next = ",\n    \""
		case '\\':
			m.text = append(m.text, c, c)
		default:
			m.text = append(m.text, c)
		}
	}
	_, err := m.out.Write(m.text)
	return len(lines), err
}

// before returns what is left to print of the matches and the object. It accepts nil.
func (m *jsonMatches) before(object []byte) []byte {
	switch {
	case m == nil:
		return object
	case m.started:
		return append([]byte("\n  ],"), object[1:]...)
	}
	return append([]byte("{\n  \"matches\": [],"), object[1:]...)
}
