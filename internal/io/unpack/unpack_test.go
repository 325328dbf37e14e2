package unpack_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/io/unpack"
)

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

func TestOpenStreamsPlainAndCompressedInput(t *testing.T) {
	for input, want := range map[string]string{
		"": "", "B": "B", "BZh is a word": "BZh is a word", string(gzipped([]byte("1 2\n"))): "1 2\n",
		"BZh91AY\x26SY\x7d\xf4\xa6m\x00\x00\x01X\x00\x00\x10@\x000\x00\x20\x00\x21\x9ah3M\x17<]\xc9\x14\xe1BA\xf7\xd2\x99\xb4": "1 2\n",
	} {
		r, err := unpack.Open("-", strings.NewReader(input))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(r); string(got) != want || errors.Join(err, r.Close()) != nil {
			t.Errorf("%q gives %q, %v", input, got, err)
		}
	}
}

// The damage at the end shows whether the whole bomb was unpacked.
func TestAllGivesUpOnABombEarly(t *testing.T) {
	bomb := append(bytes.Repeat(gzipped(make([]byte, 1<<20)), 50), make([]byte, 1<<17)...)
	if _, _, err := unpack.All(t.Context(), bytes.NewReader(bomb), 60<<20); !errors.Is(err, unpack.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestAllHonoursItsLimitExactly(t *testing.T) {
	content := bytes.Repeat([]byte("0 "), 5<<20) // swells enough to be measured first
	packed := gzipped(gzipped(content))
	got, methods, err := unpack.All(t.Context(), bytes.NewReader(packed), int64(len(content)))
	if err != nil || !bytes.Equal(got, content) || !slices.Equal(methods, []string{"gzip", "gzip"}) {
		t.Errorf("got %d bytes through %v: %v", len(got), methods, err)
	}
	if _, _, err := unpack.All(t.Context(), bytes.NewReader(packed), int64(len(content))-1); !errors.Is(err, unpack.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
