// Package testenv finds what tests need from outside the repository.
//
// Where something is missing, the test is skipped with a message. When the variable CI is set
// it fails instead, so that no check vanishes unnoticed.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing ends a test that cannot run without the thing described.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing, and CI must have it", what)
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
// shared and lies beside the repository.
func Shared(t testing.TB, elements ...string) string {
	t.Helper()
	dir := filepath.Join(Root(t), "..", "shared")
	if _, err := os.Stat(dir); err != nil {
		Missing(t, "the folder ../shared")
	}
	return filepath.Join(dir, filepath.Join(elements...))
}
