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

// A resultFile holds the result of solve, or else that of identify.
type resultFile struct {
	solved     *nonclash.Result
	identified *nonclash.Identification
}

func (r resultFile) class() *nonclash.ClassInfo {
	if r.solved != nil {
		return &r.solved.Class
	}
	return &r.identified.Class
}

func (r resultFile) isSigned() bool {
	return r.solved != nil && r.solved.Signed || r.identified != nil && r.identified.Signed
}

// onlySolved refuses the result of identify.
func (r resultFile) onlySolved(path string) (*nonclash.Result, error) {
	if r.solved == nil {
		return nil, fmt.Errorf("%s is a result of identify, and this needs one of solve", path)
	}
	return r.solved, nil
}

// read reads a result of solve.
func (f *resultFlags) read(ctx context.Context, cmd *cobra.Command, path string) (*nonclash.Result, error) {
	file, err := f.readEither(ctx, cmd, path)
	if err != nil {
		return nil, err
	}
	return file.onlySolved(path)
}

func (f *resultFlags) readEither(ctx context.Context, cmd *cobra.Command, path string) (resultFile, error) {
	return readFrom(cmd, path, func(r io.Reader, name string) (file resultFile, err error) {
		file.solved, file.identified, err = f.limits.ReadEither(stoppable.Reader(ctx, r))
		switch {
		case errors.Is(err, nonclash.ErrResultLimit):
			err = fmt.Errorf("%s: %w; --max-result-size and --max-result-nesting set the limits", name, err)
		case err != nil:
			err = fmt.Errorf("%s: cannot be read as a result: %w", name, unpack.Cause(err))
		}
		return file, err
	})
}

// load reads a result of solve and the class that it records. It rejects a result of another input, and
// checks nothing else.
func (f *resultFlags) load(cmd *cobra.Command, inputPath, resultPath string) (*input.Input, *nonclash.Result, error) {
	in, file, err := f.loadEither(cmd, inputPath, resultPath)
	if err != nil {
		return nil, nil, err
	}
	result, err := file.onlySolved(resultPath)
	return in, result, err
}

// loadEither is load for the results of both commands.
func (f *resultFlags) loadEither(cmd *cobra.Command, inputPath, resultPath string) (*input.Input, resultFile, error) {
	in, file, err := f.loadUnchecked(cmd, inputPath, resultPath)
	if err != nil {
		return nil, file, err
	}
	if err := file.class().Check(in.Class); err != nil {
		return nil, file, rejected(fmt.Errorf("%s: %w", in.Name, err))
	}
	return in, file, nil
}

// loadUnchecked is loadEither without the comparison.
func (f *resultFlags) loadUnchecked(cmd *cobra.Command, inputPath, resultPath string) (*input.Input, resultFile, error) {
	if inputPath == "-" && resultPath == "-" {
		return nil, resultFile{}, usageErrorf("FILE and RESULT cannot both be standard input")
	}
	type pair struct {
		in   *input.Input
		file resultFile
	}
	both, err := readInTime(cmd.Context(), func(ctx context.Context) (pair, error) {
		file, err := f.readEither(ctx, cmd, resultPath)
		if err != nil {
			return pair{}, err
		}
		in, err := readFrom(cmd, inputPath, func(r io.Reader, name string) (*input.Input, error) {
			return input.Reopen(ctx, r, name, input.Record(*file.class()))
		})
		return pair{in, file}, err
	})
	return both.in, both.file, err
}
