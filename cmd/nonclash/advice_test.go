package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestARefusalAdvisesNoFlagThatWasGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"cycle.edges": generated(t, "cycle", "40"),
		"some.balls":  "1 1\n2 2\n3 3\n",
		"some.sets":   generated(t, "powerset", "5"),
		"table.csv":   "name,a,b,c\nx,yes,no,no\ny,no,yes,no\nz,yes,yes,yes\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for class, want := range map[string]string{
		"cycle.edges":                    "take fewer balls with --radius R",
		"cycle.edges --radius 2":         "take a smaller radius",
		"cycle.edges --radius 1":         "take a part of the graph",
		"cycle.edges --radius 1-3":       "take fewer radii",
		"cycle.edges --balls some.balls": "list fewer balls",
		"some.sets":                      "take fewer sets",
		"table.csv":                      "leave out columns with --drop",
		"table.csv --drop a":             "take fewer rows or columns",
	} {
		for _, command := range []string{
			"solve --memory-limit 1", "solve --signed --memory-limit 1", "dims --memory-limit 1",
			"encode -k 1 --memory-limit 1", "encode -k 1 --signed --max-output 1",
		} {
			args := strings.Fields(command + " " + class)
			code, _, stderr := runAtOnce(t, "", args...)
			_, advice, _ := strings.Cut(stderr, "To shrink it")
			isAdvised := func(arg string) bool { return strings.HasPrefix(arg, "--") && strings.Contains(advice, arg) }
			if code == 0 || !strings.Contains(advice, want) || slices.ContainsFunc(args, isAdvised) {
				t.Errorf("%s: exit %d: %s", args, code, stderr)
			}
		}
	}
}

func TestAKernelThatIsNotSolvedIsNotRefused(t *testing.T) {
	spider := generated(t, "spider", "50", "2")
	code, _, stderr := runAtOnce(t, spider, "kernel", "-", "--memory-limit", "1")
	if code != exitOpen || !strings.Contains(stderr, "With --keep") {
		t.Errorf("exit %d: %s", code, stderr)
	}
	code, _, stderr = runAtOnce(t, spider, "kernel", "-", "--memory-limit", "1", "--keep", "2")
	if code != 0 || strings.Contains(stderr, "--keep") {
		t.Errorf("with --keep: exit %d: %s", code, stderr)
	}
}

func TestAReadersRefusalNamesTheFlagThatSetTheLimit(t *testing.T) {
	for _, command := range []string{"solve", "info", "dims", "kernel", "integrity", "encode -k 1", "reduce class"} {
		for _, flag := range []string{"--max-vertices", "--max-edges", "--max-size"} {
			args := append(strings.Fields(command), "-", flag, "1")
			code, _, stderr := runAtOnce(t, "a b\nb c\n", args...)
			if code != exitInput || !strings.Contains(stderr, "which "+flag+" has set") {
				t.Errorf("%s: exit %d: %s", args, code, stderr)
			}
		}
	}
	_, _, stderr := runAtOnce(t, "p edge 30000000 0\n", "info", "-", "--max-edges", "1")
	if !strings.Contains(stderr, "--max-vertices raises it") {
		t.Errorf("a flag that was not given: %s", stderr)
	}
}
