package nonclash_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// A result records how its input was read, so whoever checks it needs only the two files.
func ExampleClassInfo_Open() {
	ctx := context.Background()
	input, err := format.ReadFile(ctx, "examples/pizzas.csv", format.Options{Drop: []string{"olive"}})
	if err != nil {
		log.Fatal(err)
	}
	solved, err := nonclash.Solve(ctx, input.Class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solved.Record(input)
	var file bytes.Buffer
	if _, err := solved.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	result, err := nonclash.ReadResult(&file)
	if err != nil {
		log.Fatal(err)
	}
	class, err := result.Class.Open(ctx, "examples/pizzas.csv")
	if err != nil {
		log.Fatal(err)
	}
	verdict, err := nonclash.Verify(ctx, class, result, nonclash.VerifyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Valid, "without", result.Class.Read["drop"])
	// Output: true without olive
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// recorded returns what a result records of the whole class of a file.
func recorded(t *testing.T, path string, options format.Options) nonclash.ClassInfo {
	t.Helper()
	input := testclass.Must(format.ReadFile(t.Context(), path, options))
	result := solve(t, input.Class, nonclash.Options{})
	result.Record(input)
	return result.Class
}

func TestOpenGivesTheClassOfEveryFrozenResult(t *testing.T) {
	for _, path := range testclass.Must(filepath.Glob("testdata/results-v1/*.json")) {
		result := testclass.Must(nonclash.ReadResult(bytes.NewReader(testclass.Must(os.ReadFile(path)))))
		input := strings.TrimSuffix(path, ".json")
		class, err := result.Class.Open(t.Context(), strings.TrimSuffix(input, filepath.Ext(input)))
		if err == nil {
			_, err = nonclash.Verify(t.Context(), class, result, nonclash.VerifyOptions{})
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestOpenTakesTheRecordedBalls(t *testing.T) {
	path := writeFile(t, "path.edges", "a b\nb c\n")
	input := testclass.Must(format.ReadFile(t.Context(), path, format.Options{}))
	for _, want := range []*concept.Class{
		testclass.Must(concept.BallsOfRadii(input.Graph, 1, concept.Unbounded)),
		testclass.Must(concept.ListedBalls(input.Graph, []concept.ID{{Index: 2, Radius: 1}, {Index: 0}, {Index: 0}})),
		testclass.Must(concept.ListedBalls(input.Graph, nil)),
	} {
		got, err := solve(t, want, nonclash.Options{}).Class.Open(t.Context(), path)
		if err != nil || got.Digest() != want.Digest() {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

func TestOpenFindsTheClassInAnotherForm(t *testing.T) {
	const table = "pet,fur,kg,fins\ncat,yes,4,no\ncod,no,9,yes\n"
	info := recorded(t, writeFile(t, "pets.csv", table), format.Options{Drop: []string{"kg"}})
	for name, content := range map[string]string{
		"pets.tsv":  strings.ReplaceAll(table, ",", "\t"),
		"pets.sets": "cod: fins\ncat: fur\n",
	} {
		if class, err := info.Open(t.Context(), writeFile(t, name, content)); err != nil || class.Digest() != info.Digest {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := info.Open(t.Context(), writeFile(t, "o.sets", "cod: fur\ncat: fins\n")); !errors.Is(err, nonclash.ErrRejected) {
		t.Errorf("another class: got %v", err)
	}
	_, err := info.Open(t.Context(), filepath.Join(t.TempDir(), "nowhere"))
	if _, ok := errors.AsType[*format.Error](err); !ok || !errors.Is(err, os.ErrNotExist) {
		t.Errorf("no file: got %v", err)
	}
}

// A reader of the result sees the record, so it must be of the class that the digest is of.
func TestOpenRejectsARecordOfAnotherClass(t *testing.T) {
	graphs := writeFile(t, "two.g6", "Bw\nBg\n")
	table := writeFile(t, "pets.csv", "pet,fur,fins\ncat,yes,no\ncod,no,yes\n")
	for name, test := range map[string]struct {
		path   string
		change func(*nonclash.ClassInfo)
	}{
		"another graph":    {graphs, func(info *nonclash.ClassInfo) { info.Read["index"] = "2" }},
		"a missing graph":  {graphs, func(info *nonclash.ClassInfo) { info.Read["index"] = "3" }},
		"an unknown ball":  {graphs, func(info *nonclash.ClassInfo) { info.Balls = []concept.Name{{Center: "z"}} }},
		"a dropped column": {table, func(info *nonclash.ClassInfo) { info.Read["drop"] = "fins" }},
		"a transposition":  {table, func(info *nonclash.ClassInfo) { info.Read["transpose"] = "true" }},
		"radii of sets":    {table, func(info *nonclash.ClassInfo) { info.Radii = []int{1, 1} }},
		"balls of sets":    {table, func(info *nonclash.ClassInfo) { info.Balls = []concept.Name{} }},
	} {
		info := recorded(t, test.path, format.Options{})
		test.change(&info)
		if _, err := info.Open(t.Context(), test.path); err == nil {
			t.Errorf("a record of %s is accepted", name)
		}
	}
}
