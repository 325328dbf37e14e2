package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/words"
)

const defaultCheckpoint = 500 * time.Millisecond

type censusCommand struct {
	question   censusQuestion
	output     censusOutput
	limits     limitFlags
	shard      string
	presplit   bool
	resume     bool
	checkpoint timeLimit
}

func newCensusCommand() *cobra.Command {
	c := censusCommand{checkpoint: timeLimit(defaultCheckpoint)}
	cmd := &cobra.Command{
		Use:   "census [FILE]",
		Short: "Count the values of the measures over a stream of graphs",
		Long: `Census reads graphs in graph6 or sparse6, one a line, from FILE or standard input, and prints how
many have each value of NCTD+ or of the other measures of their balls. It uses all cores.
With --incidence or --genbg each graph stands for a set system instead.

With --where it prints the graphs that meet the condition, and the counts go to standard error.
A condition compares nctd+, nctd, td, rtd, vcd, vertices, edges and whole numbers, with
+ - * < <= = != >= > and, or, not and brackets.

With -o it saves its state as it goes, and the same command with --resume continues from there.

The exit code is 1 if the stream is empty or a line is malformed, and 3 if a graph is undecided or
the census is stopped.`,
		Example: `  geng -c 8 | nonclash census --measures all
  geng -c 9 | nonclash census --where 'nctd > vcd'
  geng -c 7 | nonclash census --radius 1 --csv rows.csv --smallest examples
  nonclash census --geng '-c 4-7' --by-vertices
  nonclash census --genbg '-z 4 1-16' --where 'nctd > vcd'
  nonclash census --geng '-c 10' --shard 0/4 -o shard-0.json --resume`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.output.quietly(func() error { return c.run(cmd, args) })
		},
	}
	c.question.register(cmd)
	c.output.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&c.resume, "resume", false, "continue the census in the file of -o, if it exists")
	flags.Var(&c.checkpoint, "checkpoint-every", "save the file of -o every `TIME`")
	flags.StringVar(&c.shard, "shard", "0/1",
		"take part `I/N` of the stream, counted from 0; with --geng it is geng's res/mod")
	flags.BoolVar(&c.presplit, "presplit", false, "the stream is that shard already, as from geng's res/mod")
	c.limits.register(cmd)
	refuseRepeats(cmd)
	cmd.AddCommand(newCensusMergeCommand(), newCensusSlurmCommand(), newCensusCactiCommand())
	return cmd
}

func parseShard(text string) (census.Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	shard := census.Shard{Index: index, Count: count}
	if indexErr != nil || countErr != nil || !shard.Valid() {
		return shard, usageErrorf("--shard takes I/N with I from 0 to N-1 and N up to %d, not %q",
			census.MaxShards, text)
	}
	return shard, nil
}

// job checks the flags, and returns the run that they describe.
func (c *censusCommand) job(cmd *cobra.Command, files []string) (job census.Job, g *census.Generator, err error) {
	job.Settings, g, err = c.question.settle(cmd, files)
	if err != nil {
		return job, nil, err
	}
	job.Shard, err = parseShard(c.shard)
	if err != nil {
		return job, nil, err
	}
	job.Shard.Presplit = job.Shard.Count > 1 && (c.presplit || g != nil)
	if err := c.output.check(cmd, append(slices.Clone(files), "-")); err != nil {
		return job, nil, err
	}
	if c.resume && c.output.file == "" {
		return job, nil, usageErrorf("--resume needs the census file: give it with -o")
	}
	job.Outputs = c.output.outputs(cmd, job.Settings)
	job.Resume = c.resume
	job.CheckpointEvery = max(time.Duration(c.checkpoint), time.Millisecond) // a ticker needs a period
	job.GraphTimeLimit = time.Duration(c.question.graphTime)
	return job, g, nil
}

func (c *censusCommand) run(cmd *cobra.Command, files []string) error {
	job, generator, err := c.job(cmd, files)
	if err != nil {
		return err
	}
	defer c.limits.start(cmd)()
	job.Threads, job.MemoryLimit = c.limits.threads, c.limits.memory
	stream, name, err := openGraphs(cmd, files, generator, job.Shard)
	if err != nil {
		return err
	}
	defer func() { _ = stream.Close() }()

	progress := newCensusProgress(cmd.ErrOrStderr(), name)
	job.Observer = progress
	result, err := census.Run(cmd.Context(), stream, job)
	progress.status.close()
	if _, ok := errors.AsType[*census.InputError](err); ok && (generator == nil || errors.Is(err, census.ErrEmpty)) {
		err = fmt.Errorf("%s: %w", name, unpack.Cause(err))
	}
	if result == nil || isClosedPipe(err) {
		return err
	}
	// After a failure the counts are still printed, as they may be all that is left.
	err = errors.Join(err, c.output.finish(cmd, result, job.GraphTimeLimit))
	if isClosedPipe(err) {
		return err
	}
	progress.conclude(result)
	if result.Complete && result.IsEmpty() {
		progress.note("Warning: this shard is empty.")
	}
	if err == nil && !result.Complete {
		err = stopped(cmd.Context(), "before the end of the stream")
	}
	if err == nil {
		return censusVerdict(result)
	}
	if !result.Complete && c.output.file != "" {
		err = fmt.Errorf("%w\nTo continue, run the same command with --resume", err)
	}
	return err
}

// censusVerdict returns the error, if any, that gives a whole census its exit code.
func censusVerdict(c *census.Census) error {
	these := func(n int, noun string) string { return words.Count(n, noun) + words.Agree(n, " is", " are") }
	switch {
	case c.Malformed > 0:
		return errors.New(these(int(c.Malformed), "line") + " malformed")
	case len(c.Undecided) > 0:
		return exitError{exitOpen, errors.New(these(len(c.Undecided), c.Settings.Noun()) + " undecided")}
	}
	return nil
}

// openGraphs returns the stream, and its name in messages.
func openGraphs(
	cmd *cobra.Command, files []string, generator *census.Generator, shard census.Shard,
) (io.ReadCloser, string, error) {
	if generator != nil {
		stream, err := generator.Start(shard)
		return stream, generator.String(), err
	}
	if file, ok := cmd.InOrStdin().(*os.File); ok && len(files) == 0 && term.IsTerminal(int(file.Fd())) {
		return nil, "", usageErrorf("give FILE, --geng or --genbg, or pipe graphs in")
	}
	path, name := "-", "standard input"
	if len(files) > 0 && files[0] != "-" {
		path, name = files[0], files[0]
	}
	stream, err := readInTime(cmd.Context(), func(context.Context) (io.ReadCloser, error) {
		stream, err := unpack.Open(path, cmd.InOrStdin())
		_, opening := errors.AsType[*os.PathError](err)
		if opening || err != nil && path == "-" { // other errors name the file already
			err = fmt.Errorf("%s: %w", name, unpack.Cause(err))
		}
		if err != nil {
			return nil, err
		}
		text, err := census.Text(stream)
		if err != nil {
			_ = stream.Close()
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return struct {
			io.Reader
			io.Closer
		}{text, stream}, nil
	})
	return stream, name, err
}
