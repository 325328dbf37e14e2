package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

type slurmCommand struct {
	question          censusQuestion
	array             census.JobArray
	submit, skipTrial bool
}

func newCensusSlurmCommand() *cobra.Command {
	var s slurmCommand
	cmd := &cobra.Command{
		Use:   "slurm [FILE] --shards N --dir FOLDER",
		Short: "Write or submit a census as a Slurm job array",
		Long: `Slurm writes FOLDER/job.sh, a job array with a task for each shard, and with --submit hands it to
sbatch. Each task keeps its census file and its log in FOLDER, and resumes when it is requeued
or the script is submitted again. "nonclash census merge FOLDER" then gives the whole.

It first tries the generator, and refuses a FOLDER that holds the shards of another census. More
shards than an array may have go into further scripts, from job-2.sh.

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
	flags.IntVar(&s.array.MaxTasks, "max-array-size", census.DefaultMaxTasks, "the site's MaxArraySize, `N`")
	flags.BoolVar(&s.skipTrial, "skip-trial", false, "do not try the generator here, as only the nodes have it")
	refuseRepeats(cmd)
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
	add("genbg", q.genbg)
	if settings.Incidence > 0 {
		add("incidence", strconv.Itoa(settings.Incidence))
	}
	for _, filter := range q.filters {
		add("filter", filter)
	}
	add("graph-time-limit", time.Duration(q.graphTime).String())
	return arguments
}

// makeAbsolute frees the array from the folder in which it is submitted. It returns the file of graphs, if any.
func (s *slurmCommand) makeAbsolute(files []string) (stream string, err error) {
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	absolute := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(here, path)
	}
	for i, filter := range s.question.filters {
		s.array.WorkingFolder = here
		words := strings.Fields(filter)
		isPath := len(words) > 0 && strings.ContainsRune(words[0], filepath.Separator)
		if isPath && !strings.ContainsAny(here, " \t") { // a filter is split at blanks
			words[0] = absolute(words[0])
			s.question.filters[i] = strings.Join(words, " ")
		}
	}
	s.array.Folder = absolute(s.array.Folder)
	if len(files) > 0 && files[0] != "-" {
		stream = absolute(files[0])
		if _, err := os.Stat(stream); err != nil {
			return "", fmt.Errorf("%s: %w", files[0], unpack.Cause(err))
		}
	}
	s.array.Program, err = os.Executable()
	return stream, err
}

// scripts checks the flags, the folder and the generator, and returns the batch scripts.
func (s *slurmCommand) scripts(cmd *cobra.Command, files []string) ([]census.Script, error) {
	array := &s.array
	if !(census.Shard{Count: array.Shards}).Valid() || array.CPUs < 1 || array.MaxTasks < 1 || array.Folder == "" {
		return nil, usageErrorf("--shards takes 1 to %d, --threads and --max-array-size at least 1, and --dir a name",
			census.MaxShards)
	}
	stream, err := s.makeAbsolute(files)
	if err != nil {
		return nil, err
	}
	settings, generator, err := s.question.settle(cmd, files)
	if err != nil {
		return nil, err
	}
	array.Arguments = s.question.arguments(settings)
	if stream != "" {
		array.Arguments = append(array.Arguments, stream)
	} else if generator == nil {
		return nil, usageErrorf("the tasks cannot read standard input: give FILE, --geng or --genbg")
	}
	scripts, err := array.Scripts()
	if err != nil {
		return nil, usageErrorf("--sbatch: %w", err)
	}
	if err := array.CheckFolder(settings, stream); err != nil {
		return nil, err
	}
	if generator != nil && !s.skipTrial {
		if err := generator.Try(cmd.Context(), array.Shards); err != nil {
			return nil, fmt.Errorf("trying %s: %w\nIf it runs only on the nodes, give --skip-trial", generator, err)
		}
	}
	return scripts, nil
}

func (s *slurmCommand) run(cmd *cobra.Command, files []string) error {
	scripts, err := s.scripts(cmd, files)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(s.array.Folder, 0o777); err != nil {
		return err
	}
	for _, script := range scripts {
		err := output(script.Path).write(cmd, func(w io.Writer) error {
			_, err := io.WriteString(w, script.Text)
			return err
		})
		if err != nil {
			return err
		}
	}
	out := cmd.OutOrStdout()
	for _, script := range scripts {
		if !s.submit {
			fmt.Fprintf(out, "Wrote %s. Submit it with:\n  sbatch %s\n", script.Path, census.ShellQuote(script.Path))
			continue
		}
		sbatch := exec.CommandContext(cmd.Context(), "sbatch")
		sbatch.Stdin = strings.NewReader(script.Text)
		sbatch.Stdout, sbatch.Stderr = out, cmd.ErrOrStderr()
		if err := sbatch.Run(); err != nil {
			return fmt.Errorf("wrote %s, but could not submit it: %w", script.Path, err)
		}
	}
	fmt.Fprintf(out, "When the tasks have ended:\n  nonclash census merge %s\n", census.ShellQuote(s.array.Folder))
	return nil
}
