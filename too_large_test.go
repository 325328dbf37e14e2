package nonclash_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/measure"
	"github.com/nonclash/nonclash/reduce"
)

// errorOf drops a call's value.
func errorOf[T any](_ T, err error) error { return err }

func gzipped(t *testing.T, text string) io.Reader {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	testclass.Must(io.WriteString(writer, text))
	if err := writer.Close(); err != nil {
		t.Fatal(err)
	}
	return &packed
}

func TestEveryRefusalForSizeMatchesErrTooLarge(t *testing.T) {
	ctx := t.Context()
	const (
		path        = "a b\nb c\nc d\n"
		nested      = "graph [ a [ b [ c [ ] ] ] ]"
		tinyMemory  = 1 << 10
		formulaText = 32 << 20 // the most that reduce reads
	)
	read := func(file io.Reader, name string, limits format.Limits) error {
		return errorOf(format.Read(ctx, file, name, format.Options{Limits: limits}))
	}
	text := strings.NewReader
	balls := concept.AllBalls(testclass.Path(200))
	cube := testclass.Powerset(10)
	longPath := testclass.Must(gen.New("path 40000", 0))
	measured := testclass.Must(measure.Compute(ctx, balls, measure.All(), measure.Options{MemoryLimit: tinyMemory}))

	refusals := map[string]error{
		"gen.New":            errorOf(gen.New("powerset 40", 0)),
		"gen.Product":        errorOf(gen.Product(ctx, cube, cube, cube)),
		"gen.Instance.Write": longPath.Write(io.Discard, "graph6"),

		"reduce.FromSAT":   errorOf(reduce.FromSAT(reduce.CNF{Variables: 100_000})),
		"reduce.FromNAE":   errorOf(reduce.FromNAE(reduce.NAEFormula{Variables: 100, D: 100})),
		"reduce.FromClass": errorOf(reduce.FromClass(ctx, testclass.Powerset(14))),
		"reduce.ReadCNF":   errorOf(reduce.ReadCNF(ctx, text(strings.Repeat("\n", formulaText+1)), "f.cnf")),

		"format, vertices":       read(text(path), "g.edges", format.Limits{Vertices: 2}),
		"format, edges":          read(text(path), "g.edges", format.Limits{Edges: 2}),
		"format, rows":           read(text("name,a\nx,1\ny,0\nz,1\n"), "t.csv", format.Limits{Vertices: 2}),
		"format, nesting":        read(text(nested), "g.gml", format.Limits{Nesting: 2}),
		"format, bytes":          read(text(path), "g.edges", format.Limits{Bytes: 4}),
		"format, unpacked bytes": read(gzipped(t, strings.Repeat(path, 100)), "g.gz", format.Limits{Bytes: 200}),

		"Solve":                errorOf(nonclash.Solve(ctx, balls, nonclash.Options{MemoryLimit: tinyMemory})),
		"Solve by brute force": errorOf(nonclash.Solve(ctx, balls, nonclash.Options{Method: nonclash.MethodBrute})),
	}
	for _, result := range measured {
		refusals["measure, "+result.Measure.String()] = result.TooLarge
	}
	for name, err := range refusals {
		if !errors.Is(err, nonclash.ErrTooLarge) {
			t.Errorf("%s: %v does not match ErrTooLarge", name, err)
		}
	}
}

func TestOtherFaultsDoNotMatchErrTooLarge(t *testing.T) {
	for name, err := range map[string]error{
		"gen":    errorOf(gen.New("path x", 0)),
		"reduce": errorOf(reduce.FromSAT(reduce.CNF{Variables: -1})),
		"format": errorOf(format.Read(t.Context(), strings.NewReader("graph ["), "g.gml", format.Options{})),
	} {
		if err == nil || errors.Is(err, nonclash.ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// The check of the exported API does not look behind an alias, so the fields are held here.
func TestTooLargeErrorGivesTheNeedAndTheLimit(t *testing.T) {
	const limit int64 = 1 << 10
	_, err := nonclash.Solve(t.Context(), concept.AllBalls(testclass.Path(200)), nonclash.Options{MemoryLimit: limit})
	refusal, ok := errors.AsType[*nonclash.TooLargeError](err)
	if !ok || refusal.Limit != limit || refusal.Need <= limit {
		t.Errorf("got %#v", err)
	}
}
