package main

import (
	"errors"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"nonclash": main})
}

// TestScripts runs testdata/script/*.txtar. Besides testscript's own commands, a script has
//
//	exit CODE PROGRAM ARGS...   like exec, but demands this exit code
//	needs shared|PROGRAM...     skips the script if one is missing, or fails it in CI
//
// and the variables ROOT (the repository) and SHARED (the reference data).
func TestScripts(t *testing.T) {
	root := testenv.Root(t)
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("SHARED", filepath.Join(root, "..", "shared"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			env.Values["test"] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exit": scriptExit, "needs": scriptNeeds},
	})
}

func scriptExit(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exit CODE PROGRAM ARGS...")
	}
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func scriptNeeds(ts *testscript.TestScript, _ bool, names []string) {
	for _, name := range names {
		t := ts.Value("test").(testing.TB)
		if name == "shared" {
			testenv.Shared(t)
		} else {
			testenv.Tool(t, name)
		}
	}
}
