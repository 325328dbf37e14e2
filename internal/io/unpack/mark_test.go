package unpack_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nonclash/nonclash/internal/io/unpack"
)

func TestUnmarkedGivesUTF8(t *testing.T) {
	for stored, want := range map[string]string{
		"":                                 "",
		"é":                                "é",
		"\xff":                             "\xff",
		"\xef\xbb\xbfé":                    "é",
		"\xff\xfe\xe9\x00":                 "é",
		"\xfe\xff\x00\xe9":                 "é",
		"\xff\xfe\x00\x00\xe9\x00\x00\x00": "é",
		"\x00\x00\xfe\xff\x00\x00\x00\xe9": "é",
	} {
		got, err := io.ReadAll(unpack.Unmarked(iotest.OneByteReader(strings.NewReader(stored))))
		if err != nil || string(got) != want {
			t.Errorf("%q gives %q and %v", stored, got, err)
		}
	}
	if _, err := io.ReadAll(unpack.Unmarked(iotest.ErrReader(io.ErrClosedPipe))); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed read gives %v", err)
	}
}
