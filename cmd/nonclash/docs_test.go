package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// runMarker opts a page in. The README and the tutorials need none.
const runMarker = "<!-- commands run as tests -->"

// A docCommand is a "$ " line of a console block, with its "> " continuations and the output
// printed below it.
type docCommand struct {
	line   int
	script string
	output []string
}

func parseConsoleBlocks(page string) []docCommand {
	var found []docCommand
	inBlock := false
	for i, line := range strings.Split(strings.ReplaceAll(page, "\r\n", "\n"), "\n") {
		switch {
		case strings.HasPrefix(line, "```"):
			inBlock = line == "```console"
		case !inBlock:
		case strings.HasPrefix(line, "$ "):
			found = append(found, docCommand{line: i + 1, script: line[2:]})
		case len(found) > 0:
			last := &found[len(found)-1]
			if rest, ok := strings.CutPrefix(line, ">"); ok && last.output == nil {
				last.script += "\n" + strings.TrimPrefix(rest, " ")
			} else {
				last.output = append(last.output, line)
			}
		}
	}
	return found
}

// exitCode returns N if the command ends in "# exit N", and otherwise 0.
func (c docCommand) exitCode() int {
	_, text, _ := strings.Cut(c.script, "# exit ")
	code, _ := strconv.Atoi(strings.TrimSpace(text))
	return code
}

// matches compares output with the page. "..." stands for any text within a line, and alone
// for any number of lines. A command that shows no output may print anything.
func (c docCommand) matches(output string) bool {
	shown := strings.TrimRight(strings.Join(c.output, "\n"), "\n")
	if shown == "" {
		return true
	}
	pattern := `\A`
	for line := range strings.SplitSeq(shown, "\n") {
		if line = strings.TrimRight(line, " "); line == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`) + ` *\n`
		}
	}
	return regexp.MustCompile(pattern + `\z`).MatchString(strings.TrimRight(output, "\n") + "\n")
}

// runPage runs a page's commands in order, in a folder that holds a copy of examples/.
func runPage(t *testing.T, name string, commands []docCommand) {
	shell, dir, bin := testenv.Tool(t, "sh"), t.TempDir(), t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS("../../examples")); err != nil {
		t.Fatal(err)
	}
	for _, c := range commands {
		if strings.Contains(c.script, "geng") {
			err := os.Symlink(testenv.Tool(t, "geng", "nauty-geng"), filepath.Join(bin, "geng"))
			if err != nil && !errors.Is(err, os.ErrExist) {
				t.Fatal(err)
			}
		}
		cmd := exec.CommandContext(t.Context(), shell, "-c", c.script)
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
		output, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != c.exitCode() {
			t.Fatalf("%s:%d: %s\nended with %v, want exit %d:\n%s", name, c.line, c.script, err, c.exitCode(), output)
		}
		if !c.matches(string(output)) {
			t.Errorf("%s:%d: %s\nprinted:\n%s\nthe page shows:\n%s", name, c.line, c.script, output, strings.Join(c.output, "\n"))
		}
	}
}

func TestCommandsInTheDocsRun(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	for _, path := range append(pages, readme...) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := filepath.Base(path)
		tutorial := strings.HasPrefix(name, "tutorial-")
		if !tutorial && name != "README.md" && !strings.Contains(string(text), runMarker) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			commands := parseConsoleBlocks(string(text))
			isPython := strings.Contains(string(text), "```pycon") // python/tests runs those blocks
			if tutorial && len(commands) == 0 && !isPython {
				t.Fatal("the tutorial has no console block")
			}
			runPage(t, name, commands)
		})
	}
}

func TestDocOutputMatching(t *testing.T) {
	c := parseConsoleBlocks("```sh\n$ no\n```\n```console\n$ cat <<E # exit 4\n> E\ntook ...s\n...\nend.\n```\n")
	if len(c) != 1 || c[0].script != "cat <<E # exit 4\nE" {
		t.Fatalf("parsed %+v", c)
	}
	for output, want := range map[string]bool{
		"took 3s\nend.\n":        true,
		"took 3s\na\nb\nend.":    true,
		"took 3s\nend!\n":        false,
		"took 3s\nend.\nmore\n":  false,
		"first\ntook 3s\nend.\n": false,
	} {
		if c[0].matches(output) != want {
			t.Errorf("matches(%q) is not %v", output, want)
		}
	}
}

func TestEveryHelpHasAnExample(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(parent *cobra.Command) {
		for _, cmd := range parent.Commands() {
			if !cmd.Hidden && !strings.Contains(cmd.Example, cmd.CommandPath()) {
				t.Errorf("the help of %q has no example that runs it", cmd.CommandPath())
			}
			visit(cmd)
		}
	}
	visit(newRootCommand())
}
