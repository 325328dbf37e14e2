package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

type slurmCommand struct {
	question censusQuestion
	array    census.JobArray
	submit   bool
}

func newCensusSlurmCommand() *cobra.Command {
	var s slurmCommand
	cmd := &cobra.Command{
		Use:   "slurm [FILE] --shards N --dir FOLDER",
		Short: "Write or submit a census as a Slurm job array",
		Long: `Slurm writes FOLDER/job.sh, a job array with a task for each shard, and with --submit hands it to
sbatch. Each task keeps its census file and its log in FOLDER, and resumes when it is pre-empted
or the script is submitted again. "nonclash census merge FOLDER" then gives the whole.

The nodes must see FOLDER, FILE and this program under the paths that they have here.`,
		Example: `  nonclash census slurm --geng '-c 11' --shards 100 --dir run11 --sbatch=--time=1:00:00 --submit
  nonclash census slurm --geng '-c 10' --where 'nctd > vcd' --shards 16 --dir search`,
		Args: cobra.MaximumNArgs(1),
		RunE: s.run,
	}
	flags := cmd.Flags()
	s.question.register(cmd)
	flags.IntVar(&s.array.Shards, "shards", 0, "split the census into `N` tasks")
	flags.StringVar(&s.array.Folder, "dir", "", "keep the script and the shards' files in `FOLDER`")
	flags.IntVar(&s.array.CPUs, "threads", 1, "ask for `N` cores for each task")
	flags.BoolVar(&s.array.Rows, "rows", false, "keep a row for each graph, for census merge --csv")
	flags.StringArrayVar(&s.array.Options, "sbatch", nil, "add `OPTION` as an #SBATCH line; may be repeated")
	flags.BoolVar(&s.submit, "submit", false, "submit the script")
	_ = cmd.MarkFlagRequired("shards")
	_ = cmd.MarkFlagRequired("dir")
	return cmd
}

// arguments returns the flags that put the question to a task.
func (q *censusQuestion) arguments(settings census.Settings) []string {
	arguments := []string{"--checkpoint-every=30s"} // spares a shared file system two writes a second from every task
	add := func(flag, value string) {
		if value != "" {
			arguments = append(arguments, "--"+flag+"="+value)
		}
	}
	add("measures", (*measureList)(&settings.Measures).String())
	add("radius", q.radius)
	add("where", settings.Where)
	add("geng", q.geng)
	for _, filter := range q.filters {
		add("filter", filter)
	}
	add("graph-time-limit", time.Duration(q.graphTime).String())
	return arguments
}

// script checks the flags and returns the batch script.
func (s *slurmCommand) script(files []string) (string, error) {
	q, array := &s.question, s.array
	settings, generator, err := q.settle(files)
	switch {
	case err != nil:
		return "", err
	case !(census.Shard{Count: array.Shards}).Valid(), array.CPUs < 1, array.Folder == "":
		return "", usageErrorf("--shards takes 1 to %d, --threads at least 1, and --dir a name", census.MaxShards)
	case generator == nil && (len(files) == 0 || files[0] == "-"):
		return "", usageErrorf("the tasks cannot read standard input: give FILE or --geng")
	}
	array.Arguments = q.arguments(settings)
	for _, file := range files {
		path, err := filepath.Abs(file)
		if err == nil {
			_, err = os.Stat(path)
		}
		if err != nil {
			return "", fmt.Errorf("%s: %w", file, unpack.Cause(err))
		}
		array.Arguments = append(array.Arguments, path)
	}
	array.Program, err = os.Executable()
	if err != nil {
		return "", err
	}
	array.Folder, err = filepath.Abs(array.Folder)
	if err != nil {
		return "", err
	}
	script, err := array.Script()
	if err != nil {
		return "", usageErrorf("--sbatch: %w", err)
	}
	return script, nil
}

func (s *slurmCommand) run(cmd *cobra.Command, files []string) error {
	script, err := s.script(files)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.array.Folder, 0o777); err != nil {
		return err
	}
	path := filepath.Join(s.array.Folder, "job.sh")
	err = output(path).write(cmd, func(w io.Writer) error {
		_, err := io.WriteString(w, script)
		return err
	})
	if err != nil {
		return err
	}
	if !s.submit {
		fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Submit it with:\n  sbatch %s\n", path, census.ShellQuote(path))
	} else {
		sbatch := exec.CommandContext(cmd.Context(), "sbatch")
		sbatch.Stdin = strings.NewReader(script)
		sbatch.Stdout, sbatch.Stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
		if err := sbatch.Run(); err != nil {
			return fmt.Errorf("wrote %s, but could not submit it: %w", path, err)
		}
	}
	folder := census.ShellQuote(s.array.Folder)
	fmt.Fprintf(cmd.OutOrStdout(), "When the tasks have ended:\n  nonclash census merge %s\n", folder)
	return nil
}
