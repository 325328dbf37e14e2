package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census"
)

func newCensusMergeCommand() *cobra.Command {
	var out censusOutput
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Combine the shards of a census",
		Long: `Merge adds up the census files of all the shards of one census, and prints the whole as census
would. A folder stands for the files shard-*.json in it. It refuses shards that are missing,
unfinished, repeated, or of another stream or question.

A census that was not split is its own only shard, so merge also prints a saved census.`,
		Example: `  nonclash census merge shard-0.json shard-1.json -o whole.json
  nonclash census merge run11 --by-vertices --smallest examples`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return out.quietly(func() error { return mergeCensus(cmd, args, &out) })
		},
	}
	out.register(cmd)
	refuseRepeats(cmd)
	return cmd
}

func mergeCensus(cmd *cobra.Command, args []string, out *censusOutput) error {
	var paths []string
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		shards := census.ShardFiles(arg)
		if len(shards) == 0 {
			return fmt.Errorf("%s has no files %s", arg, census.ShardPattern)
		}
		paths = append(paths, shards...)
	}
	if err := out.check(cmd, paths); err != nil {
		return err
	}
	outputs := func(s census.Settings) census.Outputs { return out.outputs(cmd, s) }
	whole, err := census.Merge(cmd.Context(), paths, outputs)
	if err != nil {
		return err
	}
	if len(whole.EmptyShards) > 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "Warning: empty shards of %d: %s. That is so where a stream is short, "+
			"but also where a program before it has failed.\n", whole.Merged, census.Ranges(whole.EmptyShards))
	}
	for _, g := range whole.Undecided {
		fmt.Fprintln(cmd.ErrOrStderr(), describeOpenGraph(g))
	}
	if err := out.finish(cmd, whole, defaultGraphTime); err != nil {
		return err
	}
	return censusVerdict(whole)
}
