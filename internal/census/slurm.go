package census

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/unpack"
)

// A JobArray is a census for Slurm, with a task for each shard. Its paths are absolute.
type JobArray struct {
	Program string
	// Arguments are those of the census command, but for the shard and the outputs.
	Arguments []string
	Folder    string // takes the shards' files
	// WorkingFolder, unless empty, is where the tasks run. A filter's arguments may name files there.
	WorkingFolder string
	Shards        int
	CPUs          int
	Rows          bool
	// MaxTasks is the site's MaxArraySize. More shards are split over several arrays.
	MaxTasks int
	// Options are further options of sbatch, such as "--time=8:00:00".
	Options []string
}

// DefaultMaxTasks is Slurm's own default for MaxArraySize.
const DefaultMaxTasks = 1001

// ShardPattern matches the census files that the tasks write in their folder.
const ShardPattern = "shard-*.json"

// A Script is a batch script for one array.
type Script struct{ Path, Text string }

// Scripts returns job.sh, and if there are more shards than an array may have, job-2.sh and so on.
func (a JobArray) Scripts() (scripts []Script, err error) {
	directives := ""
	for _, option := range a.Options {
		directive, err := quoteOption(option)
		if err != nil {
			return nil, err
		}
		directives += "#SBATCH " + directive + "\n"
	}
	for first := 0; first < a.Shards; first += a.MaxTasks {
		name := "job.sh"
		if first > 0 {
			name = fmt.Sprintf("job-%d.sh", len(scripts)+1)
		}
		scripts = append(scripts, Script{filepath.Join(a.Folder, name), a.script(first, directives)})
	}
	return scripts, nil
}

// script keeps file names out of its own #SBATCH lines, where Slurm would expand them.
func (a JobArray) script(firstShard int, directives string) string {
	var script strings.Builder
	fmt.Fprintf(&script, `#!/bin/sh
#SBATCH --job-name=nonclash-census
#SBATCH --array=0-%d
#SBATCH --cpus-per-task=%d
#SBATCH --requeue
#SBATCH --output=/dev/null
%s
# A task that is requeued, or submitted again, goes on from its last checkpoint.
set -eu
index=$((%d + SLURM_ARRAY_TASK_ID))
shard=%s"$index"
exec >/dev/null 2>>"$shard.log"
`, min(a.MaxTasks, a.Shards-firstShard)-1, a.CPUs, directives, firstShard, ShellQuote(filepath.Join(a.Folder, "shard-")))
	if a.WorkingFolder != "" {
		fmt.Fprintf(&script, "cd %s\n", ShellQuote(a.WorkingFolder))
	}
	fmt.Fprintf(&script, `exec %s census \
  --shard "$index/%d" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --output "$shard.json" --resume`, ShellQuote(a.Program), a.Shards)
	if a.Rows {
		script.WriteString(` --csv "$shard.csv"`)
	}
	for _, argument := range a.Arguments {
		script.WriteString(" \\\n  " + ShellQuote(argument))
	}
	return script.String() + "\n"
}

// quoteOption returns an option as an #SBATCH line must have it. There a blank would end the value, and
// # start a comment. A value that is quoted already stays as it is, and so do several options in one.
func quoteOption(option string) (string, error) {
	parts := regexp.MustCompile(`^(--[\w-]+[= ]?|-\w ?)(.*)$`).FindStringSubmatch(option)
	if parts == nil || strings.ContainsAny(option, "\r\n") {
		return "", fmt.Errorf("%q is not an option of sbatch", option)
	}
	name, value := parts[1], parts[2]
	isQuoted := regexp.MustCompile(`^("[^"]*"|'[^']*')$`).MatchString(value)
	isSeveral := regexp.MustCompile(`^[^"'#\\ ]*( +--?\w[^"'#\\ ]*( +[^-"'#\\ ][^"'#\\ ]*)?)+$`).MatchString(value)
	if isQuoted || isSeveral || value == "" {
		return option, nil
	}
	pathOptions := []string{"--output", "--error", "--input", "--chdir", "-o", "-e", "-i", "-D"}
	if slices.Contains(pathOptions, strings.TrimRight(name, "= ")) && !filepath.IsAbs(value) {
		folder, err := os.Getwd()
		if err != nil {
			return "", err
		}
		value = filepath.Join(folder, value)
	}
	if !strings.ContainsAny(value, " \t\"'#\\") {
		return name + value, nil
	}
	return name + `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(value) + `"`, nil
}

// ShellQuote returns text as one word of a POSIX shell.
func ShellQuote(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=,./:"
	if text != "" && strings.Trim(text, plain) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// ShardFiles returns the census files that tasks have written in a folder.
func ShardFiles(folder string) []string {
	names, _ := fs.Glob(os.DirFS(folder), ShardPattern) // the pattern is well formed
	for i, name := range names {
		names[i] = filepath.Join(folder, name)
	}
	return names
}

// CheckFolder returns an error if the folder holds shards that the tasks could not continue. Merging
// would then give that other census. The stream is the file that the tasks read, or "" with a generator.
func (a JobArray) CheckFolder(settings Settings, stream string) error {
	sameStream := map[Extent]bool{{}: true}
	for _, path := range ShardFiles(a.Folder) {
		old, err := ReadFile(path)
		if err != nil {
			return err
		}
		task := Job{Settings: settings, Shard: Shard{old.Shard.Index, a.Shards, stream == "" && a.Shards > 1}}
		if a.Rows {
			task.Rows.Path = path
		}
		err = task.canContinue(old)
		if err == nil && stream != "" && !sameStream[old.Input.Extent] {
			sameStream[old.Input.Extent] = true
			err = old.Input.checkStartOf(stream)
		}
		if err != nil {
			return fmt.Errorf("%s holds another census, so choose another folder. Of %s: %w", a.Folder, filepath.Base(path), err)
		}
	}
	return nil
}

func (p Position) checkStartOf(path string) error {
	file, err := unpack.Open(path, nil)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	var text io.Reader
	if text, err = Text(file); err != nil {
		return err
	}
	same, err := p.starts(text)
	if err == nil && !same {
		return fmt.Errorf("it counted other graphs than %s starts with", path)
	}
	return err
}
