package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A plant replaces a piece of a source file by one that goes wrong while PLANT holds its name.
type plant struct{ name, file, piece, replacement string }

// These sit in the structures that the solver shares with its own check of a map.
var plants = []plant{
	{"limit", "internal/check/space/table.go", "if c >= limit {", `if c >= limit || planted("limit") && c >= limit-1 {`},
	{"column", "internal/check/space/table.go", "f.starts = f.starts[:0]",
		`f.starts = f.starts[:0]; if planted("column") { f.starts = append(f.starts, f.table.starts[0]) }`},
	{"holder", "internal/check/space/table.go", "				out = append(out, c)\n			}\n		}\n	}",
		`if !planted("holder") || c != 1 { out = append(out, c) } } } }`},
	{"unchecked", "internal/engine/recheck.go", "if err == nil ||", `if planted("unchecked") || err == nil ||`},
}

// buildWithPlants returns the path of a program that has all the plants.
func buildWithPlants(t *testing.T) string {
	root, dir := testenv.Root(t), t.TempDir()
	sources := map[string]string{}
	for _, p := range plants {
		path := filepath.Join(root, p.file)
		if sources[path] == "" {
			text := strings.Replace(string(testclass.Must(os.ReadFile(path))), "import (", "import (\nplantOS \"os\"\nplantText \"strings\"", 1)
			sources[path] = text + `func planted(name string) bool { return plantText.Contains(plantOS.Getenv("PLANT"), name) }`
		}
		if strings.Count(sources[path], p.piece) != 1 {
			t.Fatalf("%s no longer has one place for the plant %q", p.file, p.name)
		}
		sources[path] = strings.Replace(sources[path], p.piece, p.replacement, 1)
	}
	write := func(name string, text []byte) string {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o600); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	for path, text := range sources {
		sources[path] = write(filepath.Base(path), []byte(text))
	}
	overlay := write("overlay.json", testclass.Must(json.Marshal(map[string]any{"Replace": sources})))
	program := filepath.Join(dir, "planted.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-overlay", overlay, "-o", program, ".")
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return program
}

// With a fault in the solver's structures, solve returns no false map, and verify accepts none.
func TestPlantedFaultsAreCaught(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the program again")
	}
	t.Parallel()
	program, dir := buildWithPlants(t), t.TempDir()
	succeeds := func(plant string, args ...string) bool {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir, command.Env = dir, append(command.Environ(), "PLANT="+plant)
		return command.Run() == nil
	}
	for _, p := range plants[:len(plants)-1] {
		rng, falseMaps := rand.New(rand.NewPCG(15, 2)), 0
		for round := 0; round < 200 && falseMaps < 3; round++ {
			var text strings.Builder
			_ = emit.WriteClass(&text, testclass.RandomSets(rng, 4+rng.IntN(8), 4, 0.5), "")
			input := fmt.Sprintf("%s-%d.sets", p.name, round)
			if err := os.WriteFile(filepath.Join(dir, input), []byte(text.String()), 0o600); err != nil {
				t.Fatal(err)
			}
			solve := []string{"solve", input, "--time-limit", "1s", "-o", "r.json"}
			if !succeeds(p.name+" unchecked", solve...) || succeeds("", "verify", input, "r.json") {
				continue
			}
			falseMaps++
			if succeeds(p.name, "verify", input, "r.json") || succeeds(p.name, solve...) {
				t.Errorf("the plant %q is not caught on\n%s", p.name, &text)
			}
		}
		if falseMaps == 0 {
			t.Errorf("the plant %q made no false map", p.name)
		}
	}
}
