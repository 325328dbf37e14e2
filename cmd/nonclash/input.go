package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/words"
)

// classFlags are the flags that choose a class: how to read the file, and which balls to take.
type classFlags struct {
	options       format.Options
	radius, balls string
}

func (f *classFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.radius, "radius", "", radiusUsage)
	flags.StringVar(&f.balls, "balls", "", "only the balls listed in `PATH`, \"CENTER RADIUS\" a line")
	for _, setting := range readSettings(&f.options) {
		flags.Var(setting, setting.name, setting.usage)
		if setting.kind == "bool" {
			flags.Lookup(setting.name).NoOptDefVal = "true"
		}
	}
	cmd.MarkFlagsMutuallyExclusive("radius", "balls")
	completeWith(cmd, "format", format.Formats()...)
}

// load reads the class, and says on standard error how it did.
func (f *classFlags) load(cmd *cobra.Command, path string) (*input.Input, error) {
	in, err := f.loadQuietly(cmd, path)
	if err != nil {
		return nil, err
	}
	announce(cmd.ErrOrStderr(), in)
	return in, nil
}

// loadGraph loads a class of balls, and refuses a class of sets.
func (f *classFlags) loadGraph(cmd *cobra.Command, path string) (*input.Input, error) {
	in, err := f.load(cmd, path)
	if err == nil && in.Class.Graph() == nil {
		return nil, fmt.Errorf("%s: %s needs a graph, but this was read as %s",
			in.Name, cmd.Name(), in.File.Options.Format)
	}
	return in, err
}

// loadRecorded is load for the class of a result. The record says how to read the file unless a flag
// does, and likewise which balls to take.
func (f *classFlags) loadRecorded(cmd *cobra.Command, path string, record input.Record) (*input.Input, error) {
	byFlags := choosesReading(cmd)
	in, err := f.loadBy(cmd, path, func(ctx context.Context, r io.Reader, name string) (*input.Input, error) {
		if !byFlags {
			return input.Reopen(ctx, r, name, record)
		}
		in, err := input.Read(ctx, r, name, f.options)
		if err != nil {
			return nil, err
		}
		in.Class, err = record.ChooseBalls(in.Class)
		return in, err
	})
	if err != nil {
		return nil, err
	}
	announce(cmd.ErrOrStderr(), in)
	return in, nil
}

// choosesReading reports whether the command has a flag that says how to read its file.
func choosesReading(cmd *cobra.Command) bool {
	isGiven := func(setting readSetting) bool { return cmd.Flags().Changed(setting.name) }
	return slices.ContainsFunc(readSettings(new(format.Options)), isGiven)
}

func (f *classFlags) choosesBalls() bool { return f.radius != "" || f.balls != "" }

func (f *classFlags) loadQuietly(cmd *cobra.Command, path string) (*input.Input, error) {
	return f.loadBy(cmd, path, func(ctx context.Context, r io.Reader, name string) (*input.Input, error) {
		return input.Read(ctx, r, name, f.options)
	})
}

type inputReader func(ctx context.Context, r io.Reader, name string) (*input.Input, error)

// loadBy reads the file with read, and then takes the balls that the flags choose.
func (f *classFlags) loadBy(cmd *cobra.Command, path string, read inputReader) (*input.Input, error) {
	if path == "-" && f.balls == "-" {
		return nil, usageErrorf("the graph and --balls cannot both be standard input")
	}
	radii, err := parseRadii(f.radius)
	if err != nil {
		return nil, err
	}
	status := newStatusLine(cmd.ErrOrStderr(), "reading")
	defer status.close()
	return readInTime(cmd.Context(), func(ctx context.Context) (*input.Input, error) {
		in, err := readFrom(cmd, path, func(r io.Reader, name string) (*input.Input, error) {
			return read(ctx, r, name)
		})
		if err != nil {
			return nil, err
		}
		in.Class, err = f.chooseBalls(ctx, cmd, in, radii)
		return in, err
	})
}

func (f *classFlags) chooseBalls(
	ctx context.Context, cmd *cobra.Command, in *input.Input, radii radiusRange,
) (*concept.Class, error) {
	g := in.File.Graph
	switch {
	case !f.choosesBalls():
		return in.Class, nil
	case g == nil:
		return nil, fmt.Errorf("%s: --radius and --balls need a graph, but this was read as %s",
			in.Name, in.File.Options.Format)
	case f.radius != "":
		return concept.BallsOfRadii(g, radii.least, radii.most)
	}
	return readFrom(cmd, f.balls, func(r io.Reader, name string) (*concept.Class, error) {
		return format.ReadBalls(ctx, r, name, g, f.options.Limits)
	})
}

// readFrom calls read with the file at path, or with standard input for "-", and with its name.
func readFrom[T any](cmd *cobra.Command, path string, read func(r io.Reader, name string) (T, error)) (T, error) {
	if path == "-" {
		return read(cmd.InOrStdin(), "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		var none T
		return none, fmt.Errorf("%s: %w", path, unpack.Cause(err))
	}
	defer func() { _ = file.Close() }()
	return read(file, path)
}

// announce says in one line how a file was read, and then what looks wrong with it.
func announce(w io.Writer, in *input.Input) {
	size := words.Count(len(in.Class.Sets()), "row") + ", " + words.Count(in.Class.Elements(), "element")
	if g := in.File.Graph; g != nil {
		size = words.Graph(g.Vertices(), g.Edges())
	}
	facts := append([]string{size}, in.File.Notes...)
	fmt.Fprintf(w, "Read %s as %s: %s\n", in.Name, in.File.Options.Format, strings.Join(facts, "; "))
	warn(w, in)
}

func warn(w io.Writer, in *input.Input) {
	for _, warning := range in.File.Warnings {
		fmt.Fprintf(w, "Warning: %s: %s\n", in.Name, warning)
	}
}
