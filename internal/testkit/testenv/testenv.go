// Package testenv finds what tests need from outside the repository.
//
// Where something is missing, the test is skipped with a message. So that no check vanishes
// unnoticed, .ci/run sets NONCLASH_REQUIRE_ORACLES, which makes a missing program fail the test,
// and itself fails in the end if the reference data was absent.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/python"
)

// requireOracles is the project's own variable. CI would not do: hosted services set it in every
// fork, where the oracles are not installed.
const requireOracles = "NONCLASH_REQUIRE_ORACLES"

// Missing ends a test that cannot run without the program or library described.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(requireOracles) != "" {
		t.Fatalf("%s is missing, and %s is set", what, requireOracles)
	}
	t.Skipf("skipped: %s is missing", what)
}

// Tool returns the path of the first of the named programs that is installed.
func Tool(t testing.TB, name string, otherNames ...string) string {
	t.Helper()
	for _, candidate := range append([]string{name}, otherNames...) {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	Missing(t, "the program "+name)
	return ""
}

// Python returns an interpreter that has the libraries, which are separated by commas.
func Python(t testing.TB, libraries string) string {
	t.Helper()
	name, found := python.With(t.Context(), libraries)
	if !found {
		Missing(t, "Python with "+libraries)
	}
	return name
}

// Root returns the absolute path of the repository.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}

// Shared returns the absolute path of a file in the folder of reference data, which is named
// shared and lies beside the repository. It is not distributed, so its absence only skips the test.
func Shared(t testing.TB, elements ...string) string {
	t.Helper()
	dir := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(dir); err != nil {
		t.Skip("skipped: the reference data, ../shared, is missing")
	}
	return filepath.Join(dir, filepath.Join(elements...))
}
