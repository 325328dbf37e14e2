package format_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

var fuzzLimits = format.Limits{Vertices: 2000, Edges: 20_000, Bytes: 1 << 18}

// fuzzFormat checks that any bytes give a located error that is safe to print, or a class with
// distinct names that the reported options read again. Without a format it fuzzes detection.
func fuzzFormat(f *testing.F, name, file string) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, seed := range slices.Concat(testfile.RandomGraph(rng, 4, 4).Files(), testfile.RandomTable(rng, 3, 2).Files()) {
		if name == "" || seed.Format == name {
			f.Add(seed.Write(), false)
		}
	}
	for _, seed := range fixtures(f) {
		if name == "" || strings.HasPrefix(seed.want[0], name+":") {
			f.Add(seed.data, seed.options.Transpose)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, transpose bool) {
		in, err := read(t, data, file, format.Options{Format: name, Transpose: transpose, Limits: fuzzLimits})
		if err != nil {
			if _, ok := errors.AsType[*format.Error](err); !ok || strings.ContainsFunc(err.Error(), unicode.IsControl) {
				t.Fatalf("the error %q is not fit to show", err)
			}
			return
		}
		for v := range int32(in.Class.Elements()) {
			isEmptyUnasked := in.Class.ElementName(v) == "" && !bytes.Contains(data, []byte("escaped"))
			if found, _ := in.Class.Element(in.Class.ElementName(v)); found != v || isEmptyUnasked {
				t.Fatalf("the name %q is empty or repeats", in.Class.ElementName(v))
			}
		}
		if remarks := strings.Join(append(in.Notes, in.Warnings...), ""); strings.ContainsFunc(remarks, unicode.IsControl) {
			t.Fatalf("the remarks %q are not fit to show", remarks)
		}
		checkReadsAgain(t, data, in)
	})
}

func FuzzDetection(f *testing.F)  { fuzzFormat(f, "", "-") }
func FuzzCSV(f *testing.F)        { fuzzFormat(f, "", "a.csv") }
func FuzzPlainEdges(f *testing.F) { fuzzFormat(f, "edges", "a.edges") }
func FuzzPlainSets(f *testing.F)  { fuzzFormat(f, "sets", "a.sets") }
func FuzzEdges(f *testing.F)      { fuzzFormat(f, "edges", "-") }
func FuzzSets(f *testing.F)       { fuzzFormat(f, "sets", "-") }
func FuzzAdjacency(f *testing.F)  { fuzzFormat(f, "adjacency", "-") }
func FuzzAdjlist(f *testing.F)    { fuzzFormat(f, "adjlist", "-") }
func FuzzGraph6(f *testing.F)     { fuzzFormat(f, "graph6", "-") }
func FuzzDIMACS(f *testing.F)     { fuzzFormat(f, "dimacs", "-") }
func FuzzMETIS(f *testing.F)      { fuzzFormat(f, "metis", "-") }
func FuzzMTX(f *testing.F)        { fuzzFormat(f, "mtx", "-") }
func FuzzGML(f *testing.F)        { fuzzFormat(f, "gml", "-") }
func FuzzGraphML(f *testing.F)    { fuzzFormat(f, "graphml", "-") }
func FuzzGEXF(f *testing.F)       { fuzzFormat(f, "gexf", "-") }
func FuzzPajek(f *testing.F)      { fuzzFormat(f, "pajek", "-") }
func FuzzDOT(f *testing.F)        { fuzzFormat(f, "dot", "-") }
func FuzzJSON(f *testing.F)       { fuzzFormat(f, "json", "-") }
func FuzzTable(f *testing.F)      { fuzzFormat(f, "table", "-") }
func FuzzARFF(f *testing.F)       { fuzzFormat(f, "arff", "-") }
func FuzzCXT(f *testing.F)        { fuzzFormat(f, "cxt", "-") }
func FuzzGMT(f *testing.F)        { fuzzFormat(f, "gmt", "-") }
func FuzzHGR(f *testing.F)        { fuzzFormat(f, "hgr", "-") }
func FuzzHIF(f *testing.F)        { fuzzFormat(f, "hif", "-") }
func FuzzIgraph(f *testing.F)     { fuzzFormat(f, "igraph", "-") }
func FuzzEdgesFile(f *testing.F)  { fuzzFormat(f, "", "a.edges") }
func FuzzSetsFile(f *testing.F)   { fuzzFormat(f, "", "a.sets") }
func FuzzXLSX(f *testing.F)       { fuzzFormat(f, "xlsx", "-") }

// Checksums would stop nearly every change to a workbook, so this one changes a sheet before zipping.
func FuzzSheet(f *testing.F) {
	f.Add("<si><t>a</t></si>", `<row r="1"><c r="B1" t="s"><v>0</v></c><c s="1"><v>2.5</v></c></row><row><c t="b"><f/><v>1</v></c>`+testfile.TextCell("x")+"</row>")
	f.Fuzz(func(t *testing.T, shared, rows string) {
		data := testfile.Workbook(shared, rows)
		if in, err := read(t, data, "-", format.Options{Limits: fuzzLimits}); err == nil {
			checkReadsAgain(t, data, in)
		}
	})
}

func FuzzBalls(f *testing.F) {
	g := mustRead(f, []byte("a b\nb c\n"), "a.edges", format.Options{}).Graph
	f.Add([]byte("center,radius\n# note\na 1\n\"b\";2\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		class, err := format.ReadBalls(t.Context(), bytes.NewReader(data), "-", g, fuzzLimits)
		if _, located := errors.AsType[*format.Error](err); !located && (err != nil || class.Graph() != g) {
			t.Fatalf("got %v", err)
		}
	})
}
