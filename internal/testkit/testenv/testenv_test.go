package testenv

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"
)

// A recorder notes how a test would have ended. The first ending counts.
type recorder struct {
	testing.TB
	ending string
}

func (r *recorder) Fatalf(string, ...any) { r.ending = cmp.Or(r.ending, "fails") }
func (r *recorder) Skipf(string, ...any)  { r.ending = cmp.Or(r.ending, "skips") }
func (r *recorder) Skip(...any)           { r.ending = cmp.Or(r.ending, "skips") }

func TestAMissingProgramFailsOnlyWhereOraclesAreRequired(t *testing.T) {
	t.Setenv("CI", "true")
	t.Setenv("PATH", t.TempDir())
	for value, want := range map[string]string{"": "skips", "1": "fails"} {
		t.Setenv(requireOracles, value)
		test := &recorder{TB: t}
		Tool(test, "cadical")
		if test.ending != want {
			t.Errorf("with %s=%q the test %s, want that it %s", requireOracles, value, test.ending, want)
		}
	}
}

func TestMissingDataOnlySkips(t *testing.T) {
	t.Setenv(requireOracles, "1")
	clone := t.TempDir()
	if err := os.WriteFile(filepath.Join(clone, "go.mod"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Chdir(clone)
	test := &recorder{TB: t}
	Shared(test)
	if test.ending != "skips" {
		t.Errorf("the test ends with %q", test.ending)
	}
}
