package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/stoppable"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

var errNoMap = errors.New("the result has no teaching map; solve again with a larger -k or more time")

// resultFlags are the flags that move the limits on reading a result.
type resultFlags struct{ limits nonclash.ResultLimits }

func (f *resultFlags) register(cmd *cobra.Command) {
	addPositiveFlag(cmd, "max-result-size",
		"refuse a result whose text and values take more than `SIZE` (default 4GiB)", &f.limits.Bytes)
	addPositiveFlag(cmd, "max-result-nesting", "refuse a result nested deeper than `N` (default 64)", &f.limits.Depth)
}

// read reads a result file.
func (f *resultFlags) read(ctx context.Context, cmd *cobra.Command, path string) (*nonclash.Result, error) {
	return readFrom(cmd, path, func(r io.Reader, name string) (*nonclash.Result, error) {
		result, err := f.limits.Read(stoppable.Reader(ctx, r))
		switch {
		case errors.Is(err, nonclash.ErrResultLimit):
			return nil, fmt.Errorf("%s: %w; --max-result-size and --max-result-nesting set the limits", name, err)
		case err != nil:
			return nil, fmt.Errorf("%s: cannot be read as a result: %w", name, unpack.Cause(err))
		}
		return result, nil
	})
}

// load reads a result and the class that it records. It rejects a result of another input, and
// checks nothing else.
func (f *resultFlags) load(cmd *cobra.Command, inputPath, resultPath string) (*input.Input, *nonclash.Result, error) {
	in, result, err := f.loadUnchecked(cmd, inputPath, resultPath)
	if err != nil {
		return nil, nil, err
	}
	if err := result.Class.Check(in.Class); err != nil {
		return nil, nil, rejected(fmt.Errorf("%s: %w", in.Name, err))
	}
	return in, result, nil
}

// loadUnchecked is load without the comparison.
func (f *resultFlags) loadUnchecked(
	cmd *cobra.Command, inputPath, resultPath string,
) (*input.Input, *nonclash.Result, error) {
	if inputPath == "-" && resultPath == "-" {
		return nil, nil, usageErrorf("FILE and RESULT cannot both be standard input")
	}
	type pair struct {
		in     *input.Input
		result *nonclash.Result
	}
	both, err := readInTime(cmd.Context(), func(ctx context.Context) (pair, error) {
		result, err := f.read(ctx, cmd, resultPath)
		if err != nil {
			return pair{}, err
		}
		in, err := readFrom(cmd, inputPath, func(r io.Reader, name string) (*input.Input, error) {
			return input.Reopen(ctx, r, name, input.Record(result.Class))
		})
		return pair{in, result}, err
	})
	return both.in, both.result, err
}
