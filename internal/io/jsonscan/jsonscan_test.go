package jsonscan_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/jsonscan"
)

type record struct {
	Name   string
	Counts []int
	Rest   any
}

// scan reads a record a byte at a time, so that every token spans two reads.
func scan(text string, maxBytes int64) (r record, err error) {
	s := jsonscan.New(iotest.OneByteReader(strings.NewReader(text)), maxBytes, 4)
	for key := range s.Object("Name", "Counts", "Rest") {
		switch {
		case s.Null():
		case key == "Name":
			r.Name = string(s.String())
		case key == "Counts":
			for range s.Array {
				r.Counts = append(r.Counts, s.Int())
			}
		default:
			s.Decode("the rest", &r.Rest)
		}
	}
	return r, s.End()
}

func TestScannerAgreesWithPackageJSON(t *testing.T) {
	for _, text := range []string{
		`{}`,
		`{"Name": "a\"\\\u00e9\ud83d\ude00é", "Counts": [1, -2147483648], "Rest": {"]": ["}", 1.5]}}`,
		"{\n\"other\": [{\"Name\": 1}],\t\"Counts\" : null , \"Rest\": true }\r\n",
	} {
		var want record
		if err := json.Unmarshal([]byte(text), &want); err != nil {
			t.Fatal(err)
		}
		if got, err := scan(text, 1<<20); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v and %v, want %v", text, got, err, want)
		}
		for end := range strings.LastIndexByte(text, '}') {
			if _, err := scan(text[:end], 1<<20); err == nil {
				t.Errorf("%s is taken for whole", text[:end])
			}
		}
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"{\"Name\": \"a\",\n\"Name\": \"b\"}": `line 2: the key "Name" appears twice`,
		`{"Counts": [2147483648]}`:            "line 1: expected a whole number below 2^31",
		"{\"Name\": \"\xff\"}":                "line 1: a string is not valid UTF-8",
		"{}\n\n{}":                            "line 3: text follows the end",
	} {
		if _, err := scan(text, 1<<20); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}

func TestLimitsAreRefusalsForSize(t *testing.T) {
	for text, maxBytes := range map[string]int64{`{"Rest": [[[[1]]]]}`: 1 << 20, `{"Name": "a long name"}`: 10} {
		if _, err := scan(text, maxBytes); !errors.Is(err, jsonscan.ErrLimit) || !errors.Is(err, limit.ErrTooLarge) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
