package main

// This file guesses what a command line that has failed was meant to be.

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/words"
)

// hintAtFlag adds to the error for an unknown flag the flags that are spelt nearly alike.
func hintAtFlag(cmd *cobra.Command, err error) error {
	unknown, isUnknown := errors.AsType[*pflag.NotExistError](err)
	if !isUnknown {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(names, "--"+flag.Name)
		}
	})
	typed := unknown.GetSpecifiedName()
	if cluster := unknown.GetSpecifiedShortnames(); cluster != "" { // as in -signed
		typed, _, _ = strings.Cut(cluster, "=")
	}
	if len(typed) < 2 {
		return err
	}
	return fmt.Errorf("%w%s", err, words.Suggest("--"+typed, names))
}

// hintAtArguments returns a line of advice on the arguments of a command that has failed, or "".
func hintAtArguments(cmd *cobra.Command, code int) string {
	args := cmd.Flags().Args()
	takesResult := strings.Contains(cmd.Use, "FILE RESULT")
	if takesResult && len(args) >= 2 && isResultFile(args[0]) && !isResultFile(args[1]) {
		return fmt.Sprintf("The input comes first: %s %s %s",
			cmd.CommandPath(), words.Quoted(args[1]), words.Quoted(args[0]))
	}
	output := cmd.Flags().Lookup("output")
	if code != exitUsage || output == nil || output.Changed || len(args) < 2 {
		return ""
	}
	last := len(args) - 1
	if cmd.ValidateArgs(args) != nil && cmd.ValidateArgs(args[:last]) == nil {
		return fmt.Sprintf("To write to %s, give -o %[1]s", words.Quoted(args[last]))
	}
	return ""
}

// isResultFile reports whether a regular file starts as the program writes results.
func isResultFile(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := unpack.Open(path, nil)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start, _ := io.ReadAll(io.LimitReader(file, 64)) // the format is the first key
	return strings.Contains(string(start), `"nonclash-result/`) || strings.Contains(string(start), `"nonclash-identify/`)
}
