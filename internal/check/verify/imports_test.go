package verify

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// TestCheckersImportNothingThatSearches lists the packages that a reader must audit to trust a
// verdict. Add one only if it does no search.
func TestCheckersImportNothingThatSearches(t *testing.T) {
	const module = "github.com/nonclash/nonclash/"
	certificates := []string{
		"graph", "concept", "proof", "internal/base/bitset", "internal/base/intern", "internal/base/parallel", "internal/base/slab", "internal/check/steps", "internal/check/twins", "internal/base/vector",
		"golang.org/x/sys/cpu", "gonum.org/v1/gonum/graph",
	}
	maps := []string{"internal/check/verify", "internal/check/space", "internal/words"}
	for checker, allowed := range map[string][]string{"proof": certificates, "internal/check/verify": slices.Concat(certificates, maps)} {
		output, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", module+checker).Output()
		imports := strings.Fields(string(output))
		if err != nil || !slices.Contains(imports, module+checker) {
			t.Fatalf("go list: %v: %s", err, output)
		}
		for _, path := range imports {
			if !slices.Contains(allowed, strings.TrimPrefix(path, module)) {
				t.Errorf("%s depends on %s", checker, path)
			}
		}
	}
}
