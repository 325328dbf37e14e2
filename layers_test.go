package nonclash_test

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/nonclash/nonclash"

// layers lists the folders from the top down, as docs/architecture.md draws them. A package may
// import its own layer and those below. The root package is ".".
var layers = [][]string{
	{"cmd"},
	{"internal/testkit"},
	{"internal/census"},
	{"internal/present"},
	{".", "measure"},
	{"internal/input"},
	{"internal/engine"},
	{"format", "gen", "reduce"},
	{"internal/io"},
	{"proof", "internal/check"},
	{"internal/words"},
	{"concept", "graph"},
	{"internal/base"},
}

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(folders []string) bool {
		return slices.ContainsFunc(folders, func(folder string) bool { return within(path, folder) })
	})
}

// imports returns what each package imports outside its tests, but for the standard library. The
// module's own packages go by their folders.
func imports(t *testing.T) map[string][]string {
	t.Helper()
	output, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	all := map[string][]string{}
	for line := range strings.Lines(string(output)) {
		paths := slices.DeleteFunc(strings.Fields(line), func(path string) bool {
			host, _, _ := strings.Cut(path, "/")
			return !strings.Contains(host, ".")
		})
		for i, path := range paths {
			paths[i] = strings.TrimPrefix(path, module+"/")
			if path == module {
				paths[i] = "."
			}
		}
		all[paths[0]] = paths[1:]
	}
	if len(all["."]) == 0 {
		t.Fatalf("go list shows no import of the root package: %s", output)
	}
	return all
}

func TestImportsPointDown(t *testing.T) {
	for path, imported := range imports(t) {
		own := layerOf(path)
		if own < 0 {
			t.Errorf("%s is in no layer", path)
		}
		for _, other := range imported {
			if layer := layerOf(other); layer >= 0 && layer < own {
				t.Errorf("%s imports %s, which is in a higher layer", path, other)
			}
			if within(other, "internal/testkit") && !within(path, "internal/testkit") && path != "cmd/bench" {
				t.Errorf("%s imports %s, which is for tests and the benchmark", path, other)
			}
		}
	}
}

// The layers keep the engine out of the checkers. This keeps out other people's searches too.
func TestCheckersUseOnlyAuditedModules(t *testing.T) {
	audited := []string{"golang.org/x/sys/cpu", "golang.org/x/sys/unix", "golang.org/x/sys/windows", "gonum.org/v1/gonum/graph"}
	for path, imported := range imports(t) {
		if layerOf(path) < layerOf("proof") {
			continue
		}
		for _, other := range imported {
			if layerOf(other) < 0 && !slices.Contains(audited, other) {
				t.Errorf("%s, which verify trusts, imports %s", path, other)
			}
		}
	}
}

func TestOraclesShareNoSearchWithTheEngine(t *testing.T) {
	for path, imported := range imports(t) {
		for _, other := range imported {
			if within(path, "internal/engine/reference") && within(other, "internal/engine") {
				t.Errorf("%s imports %s", path, other)
			}
		}
	}
}

func TestEachInternalFolderIsALayer(t *testing.T) {
	const most = 9 // as many as a reader takes in at a glance
	entries, err := os.ReadDir("internal")
	if err != nil || len(entries) > most {
		t.Fatalf("internal has %d entries, and %v", len(entries), err)
	}
	for _, entry := range entries {
		if layerOf("internal/"+entry.Name()) < 0 {
			t.Errorf("internal/%s is in no layer", entry.Name())
		}
	}
}
