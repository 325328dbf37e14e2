package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// TestFrozenResults keeps the promise that a result opens whole in every later release. A sample
// INPUT.NAME.json belongs to the file INPUT beside it. Add samples, but never change one.
func TestFrozenResults(t *testing.T) {
	kinds := map[proof.Kind]bool{}
	for _, path := range testclass.Must(filepath.Glob("../../testdata/results-v1/*.json")) {
		input := strings.TrimSuffix(path, ".json")
		input = strings.TrimSuffix(input, filepath.Ext(input))
		var output bytes.Buffer
		if code := run(t.Context(), []string{"verify", input, path}, nil, &output, &output); code != 0 {
			t.Errorf("%s: exit %d: %s", path, code, &output)
			continue
		}
		file := testclass.Must(os.ReadFile(path))
		result := testclass.Must(nonclash.ReadResult(bytes.NewReader(file)))
		kinds[result.Certificate.Kind] = true
		var before, after any
		if json.Unmarshal(file, &before) != nil || json.Unmarshal(testclass.Must(json.Marshal(result)), &after) != nil || !reflect.DeepEqual(before, after) {
			t.Errorf("%s: reading it loses or changes something", path)
		}
	}
	for _, kind := range []proof.Kind{proof.Trivial, proof.Nested, proof.Matching, proof.Counting, proof.Refutation} {
		if !kinds[kind] {
			t.Errorf("no sample has a %s certificate", kind)
		}
	}
}
