// Nonclash computes non-clashing teaching dimensions, with proofs. Run "nonclash help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

// The exit codes that scripts rely on.
const (
	exitInput    = 1 // the input or output cannot be used
	exitUsage    = 2
	exitOpen     = 3 // stopped with the question open
	exitRejected = 4 // a result is rejected, or a sample teaches nothing
)

// An exitError ends the program with its code, and prints its cause if it has one.
type exitError struct {
	code  int
	cause error
}

func (e exitError) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

func (e exitError) Unwrap() error { return e.cause }

func usageErrorf(format string, args ...any) error {
	return exitError{exitUsage, fmt.Errorf(format, args...)}
}

func rejected(reason error) error { return exitError{exitRejected, reason} }

// commands holds the constructor of each subcommand.
var commands = map[string]func() *cobra.Command{
	"solve": newSolveCommand, "verify": newVerifyCommand, "info": newInfoCommand, "encode": newEncodeCommand,
	"integrity": newIntegrityCommand, "kernel": newKernelCommand, "reduce": newReduceCommand, "gen": newGenCommand,
	"dims": newDimsCommand, "identify": newIdentifyCommand, "census": newCensusCommand,
	"learn": newLearnCommand, "explain": newExplainCommand, "report": newReportCommand,
}

func main() {
	os.Exit(run(endOnSignals(), os.Args[1:], os.Stdin, os.Stdout, standardError()))
}

// newRootCommand returns the program's commands. If args start with one, it is the only one:
// building the flags of the others would add a twentieth to a typical solve.
func newRootCommand(args ...string) *cobra.Command {
	root := &cobra.Command{
		Use:   "nonclash",
		Short: "Non-clashing teaching dimensions of graphs and tables, with proofs",
		Example: `  nonclash solve examples/tram.edges -o result.json
  nonclash verify examples/tram.edges result.json
  nonclash report examples/tram.edges result.json -o page.html`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	if len(args) > 0 && commands[args[0]] != nil {
		root.AddCommand(commands[args[0]]())
		return root
	}
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

// run executes one command line and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand(args...)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	root.SetFlagErrorFunc(hintAtFlag)
	// Whatever fails before a command starts is a fault in the command line.
	code := exitUsage
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		if err == nil {
			code = exitInput
		}
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if exit, ok := errors.AsType[exitError](err); ok {
		code = exit.code
	} else if isStop(err) {
		code, err = exitOpen, stopped(cmd.Context(), "before the work was done")
	}
	if message := err.Error(); message != "" {
		fmt.Fprintln(stderr, "nonclash:", withoutAdviceTaken(cmd, message))
	}
	if hint := hintAtArguments(cmd, code); hint != "" {
		fmt.Fprintln(stderr, hint)
	}
	if code == exitUsage {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	return code
}
