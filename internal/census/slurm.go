package census

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A JobArray is a census for Slurm, with a task for each shard. Its paths are absolute.
type JobArray struct {
	Program string
	// Arguments are those of the census command, but for the shard and the outputs.
	Arguments []string
	Folder    string // takes the shards' files
	Shards    int
	CPUs      int
	Rows      bool
	// Options are further options of sbatch, such as "--time=8:00:00".
	Options []string
}

// ShardPattern matches the census files that the tasks write in their folder.
const ShardPattern = "shard-*.json"

// Script returns the batch script. File names stay out of its #SBATCH lines, where Slurm would
// expand them.
func (a JobArray) Script() (string, error) {
	var script strings.Builder
	script.WriteString("#!/bin/sh\n")
	own := []string{
		"--job-name=nonclash-census",
		fmt.Sprintf("--array=0-%d", a.Shards-1),
		fmt.Sprintf("--cpus-per-task=%d", a.CPUs),
		"--requeue",
		"--output=/dev/null",
	}
	for _, option := range append(own, a.Options...) {
		if !strings.HasPrefix(option, "-") || strings.ContainsAny(option, "\r\n") {
			return "", fmt.Errorf("%q is not an option of sbatch", option)
		}
		fmt.Fprintf(&script, "#SBATCH %s\n", option)
	}
	fmt.Fprintf(&script, `
# A task that is pre-empted, or submitted again, goes on from its last checkpoint.
set -eu
shard=%s"$SLURM_ARRAY_TASK_ID"
exec >/dev/null 2>>"$shard.log"
exec %s census \
  --shard "$SLURM_ARRAY_TASK_ID/%d" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --output "$shard.json" --resume`, ShellQuote(filepath.Join(a.Folder, "shard-")), ShellQuote(a.Program), a.Shards)
	if a.Rows {
		script.WriteString(` --csv "$shard.csv"`)
	}
	for _, argument := range a.Arguments {
		script.WriteString(" \\\n  " + ShellQuote(argument))
	}
	return script.String() + "\n", nil
}

// ShellQuote returns text as one word of a POSIX shell.
func ShellQuote(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=,./:"
	if text != "" && strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
