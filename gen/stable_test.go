package gen_test

import (
	"crypto/sha256"
	"fmt"
	"testing"
)

// A description with its seed may stand in a paper for the instance, so the random families
// must keep drawing as the first release did. These are the digests of what it wrote.
func TestRandomInstancesAreThoseOfTheFirstRelease(t *testing.T) {
	const seed = 7
	for description, want := range map[string]string{
		"hubs 3 7 4 2":  "b0cea1b12e68b6c2",
		"random 20 0.3": "5c1f1a134e2e0632",
		"tree 20":       "16a2b60877fa3d48",
		"interval 20":   "f8f439a659a2b103",
		"cactus 20":     "7316d3b043cd2f70",
		"tournament 9":  "363a98b9b3d18aab",
		"cnf 5 9":       "b4fdb3bf7cf6b24c",
		"nae 4 3 5":     "85d6f9149efaea5a",
	} {
		digest := sha256.Sum256([]byte(text(t, description, seed, "")))
		if got := fmt.Sprintf("%.8x", digest); got != want {
			t.Errorf("%s has the digest %s, want %s", description, got, want)
		}
	}
}
