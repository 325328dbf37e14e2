package cell_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/table/cell"
)

// NumberName passes most decimals through without parsing them, which must not change their names.
func TestNumberNameAgreesWithStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	digits := func() string {
		text := make([]byte, 1+rng.IntN(9))
		for i := range text {
			text[i] = "0000123459"[rng.IntN(10)]
		}
		return string(text)
	}
	for range 20_000 {
		text := digits() + "." + digits()
		value, _ := strconv.ParseFloat(text, 64)
		if got, want := (cell.Vocabulary{}).NumberName(text), strconv.FormatFloat(value, 'g', 15, 64); got != want {
			t.Fatalf("%s is named %s, want %s", text, got, want)
		}
	}
}

func TestAColumnKeepsToOneSpelling(t *testing.T) {
	for cells, isYesNo := range map[string]bool{
		"1 0 1.0": true, "+1 -1": true, "T f": true, "Ja nein JA": true, "sí no": true, "x - .": true, "✓ ✗": true,
		"1 0 -1": false, "x y": false, "ja da": false, "x ✓": false, "F": false, "- -": false,
		"01 00": false, "M F": false,
	} {
		if got := (cell.Vocabulary{}).Spelling(strings.Fields(cells)).IsEvident(); got != isYesNo {
			t.Errorf("%s: got %v", cells, got)
		}
	}
}
