package build

import (
	"testing"

	"github.com/nonclash/nonclash/internal/io/source"
)

func TestNamesThatPrintAlikeAreDoubted(t *testing.T) {
	for _, c := range []struct {
		a, b  string
		alike bool
	}{
		{"Old Town", "Old\u00a0Town", true},
		{"Old\u202fTown", "Old\u00a0Town", true},
		{"Old  Town", "Old Town", true},
		{"Mill ", "Mill", true},
		{"\ufeffMill", "Mill", true},
		{"Mi\u200bll", "Mill", true},
		{"Zo\u00eb", "Zoe\u0308", true},
		{"O\u2019Hare", "O'Hare", true},
		{"\u0421at", "Cat", true},
		{"Quay", "quay", true},
		{"Quay", "QUAY", true},
		{"Quay.", "Quay", true},
		{"\uff31uay", "Quay", true},
		{"a", "A", false},
		{"Zo\u00eb", "Zoe", false},
		{"x\u00b2", "x2", false},
		{"\u0421\u041e", "CO", false},
		{"Old Town", "OldTown", false},
	} {
		for _, names := range [][]string{{c.a, "other", c.b}, {c.b, c.a}} {
			src := source.New(t.Context(), "-", source.Limits{})
			class := NewClass(src)
			class.AddElements(names)
			class.Finish()
			NewGraph(src).FinishNamed(names)
			if doubted := len(src.Doubts) == 2; doubted != c.alike || len(src.Doubts)%2 != 0 {
				t.Errorf("%+q gives the doubts %q", names, src.Doubts)
			}
		}
	}
}
