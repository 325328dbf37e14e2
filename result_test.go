package nonclash_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// awkwardResult uses every key, with names that need care.
func awkwardResult() *nonclash.Result {
	names := []string{"", "plain", `q"b\`, "\x00\n\t\x1b\x7f\u009b", "é 漢 😀 \ufffd \u2028", "</script>", "{[,"}
	return &nonclash.Result{
		Class: nonclash.ClassInfo{
			Elements: 7, Concepts: 3, Digest: "0123", Radii: []int{1, 2},
			Balls: []concept.Name{{Center: `]"}`, Radius: 1}}, Read: map[string]string{"format": "edges"},
		},
		Signed: true, Status: nonclash.Unknown, K: new(1), Lower: 1, Upper: 7, Doubts: names[1:],
		Teaching: []nonclash.Entry{
			{Name: concept.Name{Center: "", Radius: 0}},
			{Name: concept.Name{Center: "\\", Radius: 300}, Positive: names, Negative: names[2:4]},
			{Name: concept.Name{Concept: "é"}, Also: names[1:], Positive: slices.Repeat(names, 50)},
		},
		Certificate: &proof.Certificate{Kind: proof.Trivial, Bound: 1, Concepts: []concept.Name{{Concept: `\`}, {Center: "b"}}},
	}
}

func TestResultSurvivesEveryWayOfSaving(t *testing.T) {
	want := awkwardResult()
	plain := text(t, want)
	var generic map[string]any
	if err := json.Unmarshal(plain, &generic); err != nil {
		t.Fatal(err)
	}
	generic["later"] = map[string]any{"key": []any{1.5, nil, "}"}}
	files := map[string][]byte{
		"plain":           plain,
		"sorted, new key": testclass.Must(json.MarshalIndent(generic, "", "\t")),
		"Windows":         append([]byte("\ufeff"), bytes.ReplaceAll(plain, []byte("\n"), []byte("\r\n"))...),
		"UTF-16":          testclass.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(plain)),
	}
	for name, magic := range map[string]string{"r.json": "{", "r.json.gz": "\x1f\x8b", "r.ZST": "\x28\xb5", "r.xz": "\xfd7z"} {
		path := filepath.Join(t.TempDir(), name)
		if err := want.WriteFile(path); err != nil {
			t.Fatal(err)
		}
		if files[name] = testclass.Must(os.ReadFile(path)); !bytes.HasPrefix(files[name], []byte(magic)) {
			t.Errorf("%s starts with %.4q", name, files[name])
		}
	}
	for name, file := range files {
		for _, source := range []io.Reader{bytes.NewReader(file), iotest.OneByteReader(bytes.NewReader(file))} {
			if got, err := nonclash.ReadResult(source); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
		for end := 0; end < len(file)-4; end += 1 + end/64 {
			if _, err := nonclash.ReadResult(bytes.NewReader(file[:end])); err == nil {
				t.Fatalf("%s: its first %d bytes are accepted", name, end)
			}
		}
	}
}

func TestEncodingJSON(t *testing.T) {
	type parcel struct {
		Result nonclash.Result
		Entry  nonclash.Entry
	}
	var got parcel
	want := parcel{*awkwardResult(), awkwardResult().Teaching[1]}
	if err := json.Unmarshal(testclass.Must(json.Marshal(want)), &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := json.Marshal(nonclash.Entry{Positive: []string{"\xff"}}); err == nil {
		t.Error("a name that JSON cannot hold is written")
	}
}

const resultStart = `{"format": "nonclash-result/1", "class": {}, "examples": "positive", "status": "bounded", "lower": 0, "upper": 1`

func TestDamagedResults(t *testing.T) {
	for file, want := range map[string]string{
		"":                                "empty",
		"a b\nb c\n":                      `line 1: expected an object, found "a"`,
		"\x00":                            `found "\x00"`,
		"\x1f\x8b not gzip at all":        "gzip",
		"{}":                              `it has no "format"`,
		`{"format": "edges"}`:             "not a result",
		`{"format": "nonclash-result/2"}`: "newer",
		`{"status": "great"}`:             `"status" is "great"`,
		`{"lower": 1.5}`:                  "whole number",
		`{"lower": 99999999999}`:          "whole number",
		`{"class": {"elements": "x"}}`:    "whole number",
		`{"class": {"radii": [0, 3], "radii": [0, 0]}}`:     `"radii" appears twice`,
		`{"class": {"read": {"index": "1", "index": "2"}}}`: "a key appears twice",
		`{"doubts": [1]}`:                           "expected a string",
		`{"certificate": {"kind": tru}}`:            `expected a string`,
		`{"certificate": {"Bound": 1}}`:             `must be spelt "bound"`,
		`{"certificate": {"bound": 1, "bound": 2}}`: `appears twice`,
		`{"lower": +1}`:                             `whole number`,
		`{"teaching": nil}`:                         "expected null",
		"{\n\"teaching\": [\n{}]}":                  "line 3: an entry needs",
		`{"teaching": [{"center": "a"}]}`:           "an entry needs",
		`{"teaching": [{"concept": 1}]}`:            "expected a string",
		`{"teaching": [{"concept": "a"},]}`:         "expected an object",
		`{"teaching": [{"concept": "\x"}]}`:         "escape",
		"{\"format\": \"\xff\"}":                    "UTF-8",
		resultStart:                                 "truncated",
		resultStart + `, "lower": 1}`:               `"lower" appears twice`,
		resultStart + `} {}`:                        "text follows",
	} {
		if _, err := nonclash.ReadResult(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", file, err, want)
		}
	}
}

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessResultsAreRefused(t *testing.T) {
	for start, repeated := range map[string]string{
		``:                              " \n",
		`, "teaching": [`:               `{"concept":"a"},`,
		`, "teaching": [{"positive": [`: `"",`,
		`, "teaching": [{"concept": "`:  "a",
		`, "certificate": {"cases": [`:  "{},",
		`, "certificate": {"kind": "`:   "a",
		`, "certificate": {"derivation": {"steps": "`: "AAAA",
		`, "certificate": {"notes": `:                 "[",
		`, "doubts": [`:                               `"",`,
		`, "other": `:                                 `{"a":`,
		`, `:                                          `"other": 1, `,
	} {
		source := io.MultiReader(strings.NewReader(resultStart+start), &endless{text: strings.Repeat(repeated, 500)})
		if _, err := (nonclash.ResultLimits{Bytes: 1 << 18}).Read(source); !errors.Is(err, nonclash.ErrResultLimit) {
			t.Errorf("%s%s...: got %v", start, repeated, err)
		}
	}
}

func FuzzReadResult(f *testing.F) {
	small := awkwardResult()
	small.Teaching[2].Positive = nil
	f.Add(text(f, small))
	class := testclass.Warmuth()
	for _, signed := range []bool{false, true} {
		f.Add(text(f, solve(f, class, nonclash.Options{Signed: signed})))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		r, err := nonclash.ResultLimits{Bytes: 1 << 22}.Read(bytes.NewReader(file))
		if err != nil {
			return
		}
		if file[0] == '{' && !json.Valid(file) {
			t.Fatal("accepted text that is not JSON")
		}
		if again, err := nonclash.ReadResult(bytes.NewReader(text(t, r))); err != nil || !bytes.Equal(text(t, again), text(t, r)) {
			t.Fatalf("writing and reading changes the result: %v", err)
		}
		if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{}); err == nil && (r.Lower > 2 || r.Upper < 2) {
			t.Fatal("accepted false bounds")
		}
	})
}

func BenchmarkResultFile(b *testing.B) {
	r := awkwardResult()
	r.Teaching = make([]nonclash.Entry, 100_000)
	for i := range r.Teaching {
		r.Teaching[i].Name = concept.Name{Center: strconv.Itoa(i / 20), Radius: i % 20}
		for j := range 5 {
			r.Teaching[i].Positive = append(r.Teaching[i].Positive, strconv.Itoa((i*31+j*977)%5000))
		}
	}
	file := text(b, r)
	b.Run("write", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		for b.Loop() {
			testclass.Must(r.WriteTo(io.Discard))
		}
	})
	b.Run("read", func(b *testing.B) {
		b.SetBytes(int64(len(file)))
		for b.Loop() {
			testclass.Must(nonclash.ReadResult(bytes.NewReader(file)))
		}
	})
}
