package sheet_test

import (
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/sheet"
)

func TestDefuse(t *testing.T) {
	for cell, want := range map[string]string{
		"colour=red": "colour=red", "a-b": "a-b", "-12": "-12", "": "",
		"=1+1": "'=1+1", "+x": "'+x", "-1+2": "'-1+2", "@x": "'@x", "＝1": "'＝1",
		" =1": "' =1", "\t=1": "\t'=1", "\x01=1": "'\x01=1", "a;=1": "a;'=1", `a,"=1`: `a,'"=1`,
	} {
		if got := sheet.Defuse(cell); got != want {
			t.Errorf("Defuse(%q) = %q, want %q", cell, got, want)
		}
	}
}

func TestWriterQuotesAndDefuses(t *testing.T) {
	var out strings.Builder
	w := sheet.NewWriter(&out, '\t')
	if err := w.Write("=a", "b\tc", `"d"`); err != nil {
		t.Fatal(err)
	}
	if err := w.Flush(); err != nil || out.String() != "'=a\t\"b\tc\"\t\"\"\"d\"\"\"\n" {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
