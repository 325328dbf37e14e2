package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// registerResultFlags adds the flags that move the limits on reading a result.
func registerResultFlags(cmd *cobra.Command) {
	addPositiveFlag(cmd, "max-result-size", "refuse a result whose text and values take more than `SIZE` (default 4GiB)", new(int64))
	addPositiveFlag(cmd, "max-result-nesting", "refuse a result nested deeper than `N` (default 64)", new(int))
}

// readResult reads a result file, within the limits of the command's flags if it has them.
func readResult(cmd *cobra.Command, path string) (result *nonclash.Result, err error) {
	var limits nonclash.ResultLimits
	advice := ""
	if size := cmd.Flags().Lookup("max-result-size"); size != nil {
		// A flag that is not set scans as nothing, which leaves the default.
		_, _ = fmt.Sscan(size.Value.String(), &limits.Bytes)
		_, _ = fmt.Sscan(cmd.Flags().Lookup("max-result-nesting").Value.String(), &limits.Depth)
		advice = "; --max-result-size and --max-result-nesting move the limits"
	}
	err = withInputFile(cmd, path, func(r io.Reader, name string) error {
		switch result, err = limits.Read(r); {
		case errors.Is(err, nonclash.ErrResultLimit):
			return fmt.Errorf("%s: %w%s", name, err, advice)
		case err != nil:
			return fmt.Errorf("%s: cannot be read as a result: %w", name, unpack.Cause(err))
		}
		return nil
	})
	return result, err
}

// loadResult reads a result and the class that it records. It refuses a result of another
// input, with the exit code of a rejection, and checks nothing else.
func loadResult(cmd *cobra.Command, inputPath, resultPath string) (*input, *nonclash.Result, error) {
	in, result, err := loadPair(cmd, inputPath, resultPath)
	if err != nil {
		return nil, nil, err
	}
	if err := result.Class.Check(in.class); err != nil {
		return nil, nil, exitError{exitRejected, fmt.Errorf("%s: %w", in.name, err)}
	}
	return in, result, nil
}

// loadPair is loadResult without the comparison.
func loadPair(cmd *cobra.Command, inputPath, resultPath string) (*input, *nonclash.Result, error) {
	if inputPath == "-" && resultPath == "-" {
		return nil, nil, usageErrorf("FILE and RESULT cannot both be standard input")
	}
	var result *nonclash.Result
	in, err := readInTime(cmd, func(cmd *cobra.Command) (in *input, err error) {
		if result, err = readResult(cmd, resultPath); err != nil {
			return nil, err
		}
		return loadForResult(cmd, inputPath, result.Class)
	})
	if err != nil {
		return nil, nil, err
	}
	return in, result, nil
}
