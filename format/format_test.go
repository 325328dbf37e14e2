package format_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

func sharedTable(t *testing.T, path ...string) (rows []map[string]string) {
	data := readShared(t, path...)
	lines := strings.Split(strings.TrimRight(string(data), "\n"), "\n")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[strings.Split(lines[0], "\t")[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func distinctSets(class *concept.Class) int {
	sets := slices.Clone(class.Sets())
	slices.SortFunc(sets, func(a, b concept.Set) int { return slices.Compare(a.Members, b.Members) })
	return len(slices.CompactFunc(sets, func(a, b concept.Set) bool { return slices.Equal(a.Members, b.Members) }))
}

func readShared(t *testing.T, path ...string) []byte {
	data, err := os.ReadFile(testenv.Shared(t, path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestCorpusGivesItsCountsWithAndWithoutNames(t *testing.T) {
	for _, want := range sharedTable(t, "corpus", "expected.tsv") {
		t.Run(want["file"], func(t *testing.T) {
			data := readShared(t, "corpus", want["file"])
			for _, name := range []string{want["file"], "-"} {
				in := mustRead(t, data, name, format.Options{})
				got := map[string]int{"rows": len(in.Class.Sets()), "concepts": distinctSets(in.Class)}
				if in.Graph != nil {
					got = map[string]int{"vertices": in.Graph.Vertices(), "edges": in.Graph.Edges(), "graphs": in.Graphs}
				}
				for key, count := range got {
					if strconv.Itoa(count) != want[key] {
						t.Errorf("as %s: %d %s, want %s", name, count, key, want[key])
					}
				}
				isUnfounded := func(warning string) bool { return !strings.Contains(warning, "only in unknown cells") }
				if in.Options.Format != want["format"] || slices.ContainsFunc(in.Warnings, isUnfounded) {
					t.Errorf("as %s: format %s with warnings %q, want %s", name, in.Options.Format, in.Warnings, want["format"])
				}
				if testing.Short() {
					return
				} else if name == "-" {
					checkReadsAgain(t, data, in)
				}
			}
		})
	}
}

// A piped file has no extension. It may be refused as ambiguous, but never read differently,
// except that sets of two elements each are an edge list.
func TestBenchmarkFilesReadAlikeFromPipes(t *testing.T) {
	seen := map[string]bool{}
	for _, row := range sharedTable(t, "bench", "suite.tsv") {
		if seen[row["file"]] {
			continue
		}
		seen[row["file"]] = true
		data := readShared(t, "bench", row["file"])
		in := mustRead(t, data, row["file"], format.Options{})
		if in.Graph == nil && strconv.Itoa(distinctSets(in.Class)) != row["concepts"] {
			t.Errorf("%s has %d concepts, want %s", row["file"], distinctSets(in.Class), row["concepts"])
		}
		piped, err := read(t, data, "-", format.Options{})
		onlyPairs := !slices.ContainsFunc(in.Class.Sets(), func(set concept.Set) bool { return len(set.Members) != 2 })
		if in.Graph == nil && (onlyPairs || err != nil && strings.Contains(err.Error(), "--format sets")) {
			piped, err = read(t, data, "-", format.Options{Format: "sets"})
		}
		if err != nil || piped.Class.Digest() != in.Class.Digest() {
			t.Errorf("%s is another class from a pipe: %v", row["file"], err)
		}
	}
}

func TestEveryFormatGivesTheSameClassAndValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for round := range 30 {
		rows := 5 + rng.IntN(3)
		for _, files := range [][]testfile.File{
			testfile.RandomGraph(rng, rows, rows*(1+round%2)).Files(),
			testfile.RandomTable(rng, rows, 3+rng.IntN(3)).Files(),
		} {
			first := mustRead(t, files[0].Write(), files[0].Name, format.Options{}).Class
			value := brute.Dimension(first, false)
			for _, file := range files[1:] {
				in := mustRead(t, file.Write(), file.Name, format.Options{})
				renamed := file.Format == "graph6" || file.Format == "hgr"
				if in.Options.Format != file.Format || !renamed && in.Class.Digest() != first.Digest() || renamed && brute.Dimension(in.Class, false) != value {
					t.Fatalf("%s gives %s, which differs from %s:\n%s", file.Name, describe(in), files[0].Name, files[0].Write())
				}
			}
		}
	}
}

func compress(t testing.TB, method string, data []byte) []byte {
	var out bytes.Buffer
	var w io.WriteCloser
	var err error
	switch method {
	case "gzip":
		w, err = gzip.NewWriterLevel(&out, gzip.BestSpeed)
	case "xz":
		w, err = xz.WriterConfig{DictCap: 4096}.NewWriter(&out)
	case "zstd":
		w, err = zstd.NewWriter(&out, zstd.WithLowerEncoderMem(true), zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<16))
	}
	if err == nil {
		_, err = w.Write(data)
	}
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestEveryWayOfSavingGivesTheSameClass(t *testing.T) {
	must := func(data []byte, _ error) []byte { return data }
	for _, f := range fixtures(t) {
		want, err := read(t, f.data, f.name, f.options)
		if err != nil || len(f.data) == 0 {
			continue
		}
		ways := map[string][]byte{
			"mark":        append([]byte("\ufeff"), f.data...),
			"CR LF":       bytes.ReplaceAll(f.data, []byte("\n"), []byte("\r\n")),
			"CR":          bytes.ReplaceAll(f.data, []byte("\n"), []byte("\r")),
			"CR CR LF":    bytes.ReplaceAll(f.data, []byte("\n"), []byte("\r\r\n")),
			"blank end":   append(slices.Clone(f.data), "\n \n"...),
			"UTF-16":      must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(f.data)),
			"bare UTF-16": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes(f.data)),
		}
		if data, err := charmap.Windows1252.NewEncoder().Bytes(f.data); err == nil {
			ways["Windows-1252"] = data
		}
		if !bytes.HasSuffix(f.data, []byte("\n\n")) {
			ways["no end"] = bytes.TrimSuffix(f.data, []byte("\n"))
		}
		if len(f.data)%8 == 0 {
			for _, method := range []string{"gzip", "xz", "zstd"} {
				ways[method] = compress(t, method, f.data)
			}
		}
		for way, data := range ways {
			if got, err := read(t, data, f.name, f.options); err != nil || describe(got) != describe(want) {
				t.Errorf("%s saved with %s is not %s: %v", f.title, way, describe(want), err)
			}
		}
	}
}

func TestEncodingsAreDeclaredOrChosen(t *testing.T) {
	declared := mustRead(t, []byte("<?xml version='1.0' encoding='ISO-8859-2'?><gexf><graph><node id='\xa3\xf3d\xbc'/></graph></gexf>"), "-", format.Options{})
	chosen := mustRead(t, []byte("\xa3\xf3d\x9f"), "a.edges", format.Options{Encoding: "cp1250"})
	if a, b := declared.Graph.Name(0), chosen.Graph.Name(0); a != "Łódź" || b != a {
		t.Errorf("got %q and %q", a, b)
	}
	if got := describe(mustRead(t, []byte("Zoë Ren\xe9"), "a.edges", format.Options{})); got != "edges: Zoë-René" {
		t.Errorf("a stray byte gives %s", got)
	}
	if guessed := mustRead(t, []byte("\xcc\xee\xf1\xea\xe2\xe0"), "a.edges", format.Options{}); !anyContains(guessed.Warnings, "--encoding") {
		t.Errorf("Cyrillic gives the warnings %q", guessed.Warnings)
	}
}

func TestWorkbook(t *testing.T) {
	text := testfile.TextCell
	book := testfile.Workbook(`<si><r><t>se</t></r><r><t>en</t></r><rPh><t>x</t></rPh></si>`, "",
		`<row r="2"><c r="B2" t="inlineStr"><is><t>Pets</t></is></c></row>`+
			`<row r="4"><c/>`+text("name")+text("fur")+`<c t="s"><v>0</v></c>`+text("kg")+`</row>`+
			`<row><c/>`+text(`a "b"`)+`<c t="b"><v>1</v></c><c s="1"><v>45292</v></c><c><v>1.1000000000000001</v></c></row>`+
			`<row><c/>`+text("c")+`<c t="b"><v>0</v></c><c r="E6" t="e"><v>#DIV/0!</v></c></row>`,
		"<row>"+text("source")+text("target")+"</row><row>"+text("p")+text("q")+"</row>")
	for sheet, want := range map[string]string{
		"":       `xlsx: a "b"{fur seen=2024-01-01 kg=1.1} c{}`,
		"sheet3": "edges: p-q",
		"3":      "edges: p-q",
	} {
		in := mustRead(t, book, "-", format.Options{Sheet: sheet})
		if describe(in) != want {
			t.Errorf("sheet %q gives %s, want %s", sheet, describe(in), want)
		}
		checkReadsAgain(t, book, in)
	}
	if _, err := read(t, book, "-", format.Options{Sheet: "4"}); err == nil || !strings.Contains(err.Error(), `"Sheet2"`) {
		t.Errorf("got %v, want a list of the sheets", err)
	}
}

func TestTruncatedFilesAreRefused(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	files := slices.Concat(testfile.RandomGraph(rng, 12, 24).Files(), testfile.RandomTable(rng, 12, 5).Files())
	for _, method := range []string{"gzip", "xz", "zstd"} {
		files = append(files, testfile.File{Name: method, Write: func() []byte { return compress(t, method, files[0].Write()) }})
	}
	for _, file := range files {
		// The other formats neither count their content nor mark its end.
		if !slices.Contains(strings.Fields("graph6 dimacs metis mtx gml graphml gexf dot json cxt hgr xlsx"), file.Format) && file.Format != "" {
			continue
		}
		data := file.Write()
		lastLine := bytes.LastIndexByte(data[:len(data)-1], '\n')
		if file.Format == "" || lastLine < 0 {
			lastLine = len(data) - 2
		}
		for end := 8; end < lastLine; end += 1 + len(data)/100 {
			if in, err := read(t, data[:end], file.Name, format.Options{}); err == nil && len(in.Warnings) == 0 {
				t.Errorf("%s cut at %d of %d gives %s", file.Name, end, len(data), describe(in))
			}
		}
	}
}

func TestLimits(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for _, file := range slices.Concat(testfile.RandomGraph(rng, 30, 90).Files(), testfile.RandomTable(rng, 30, 9).Files()) {
		for flag, limits := range map[string]format.Limits{"--max-vertices": {Vertices: 29}, "--max-edges": {Edges: 50}, "--max-size": {Bytes: 50}} {
			if _, err := read(t, file.Write(), file.Name, format.Options{Limits: limits}); err == nil || !strings.Contains(err.Error(), flag) {
				t.Errorf("%s: got %v, want a mention of %s", file.Name, err, flag)
			}
		}
	}
}

func TestHostileFilesAreRefusedWithLittleMemory(t *testing.T) {
	deep := func(head, open string) []byte { return []byte(head + strings.Repeat(open, 1_000_000)) }
	var clique strings.Builder
	for v := range 20_000 {
		clique.WriteString(" " + strconv.Itoa(v))
	}
	bomb := bytes.Repeat(compress(t, "gzip", bytes.Repeat([]byte("1 2\n"), 1<<18)), 101)
	for name, c := range map[string]struct {
		data  []byte
		cause string
	}{
		"a.gml":     {deep("graph [", " a ["), "--max-nesting"},
		"b.gml":     {deep("graph ", "["), "expected a key"},
		"a.json":    {deep("", "["), "--max-nesting"},
		"a.txt":     {deep("", "["), "--max-nesting"},
		"a.dot":     {deep("graph ", "{"), "--max-nesting"},
		"b.dot":     {[]byte("graph { subgraph s {" + clique.String() + "} -- subgraph s }"), "--max-edges"},
		"a.sets":    {deep("", "{"), "--max-nesting"},
		"a.graphml": {deep("<graphml>", "<a>"), "--max-nesting"},
		"a.net":     {[]byte("*Vertices 4000000000\n"), "--max-vertices"},
		"a.graph":   {[]byte("4000000000 1\n2\n1\n"), "--max-vertices"},
		"b.graph":   {[]byte("19000000 99000000\n2\n1\n"), "truncated"},
		"a.mtx":     {[]byte("%%MatrixMarket matrix array real general\n19000000 19000000\n1\n"), "truncated"},
		"a.hgr":     {[]byte("p hs 4000000000 1\n1\n"), "--max-vertices"},
		"a.cxt":     {[]byte("B\n\n19000000\n19000000\n\na\n"), "truncated"},
		"a.gz":      {bomb, "--max-size"},
		"a.png":     {[]byte("\x00\x00\x00\x01binary"), "binary"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(t, c.data, name, format.Options{Limits: format.Limits{Bytes: 100 << 20}})
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", name, err, c.cause)
		}
		if used := after.TotalAlloc - before.TotalAlloc; used > 80<<20 {
			t.Errorf("%s allocated %d MB", name, used>>20)
		}
	}
}

func TestCancellationStopsEveryReader(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for _, file := range slices.Concat(testfile.RandomGraph(rng, 100, 1200).Files(), testfile.RandomTable(rng, 300, 9).Files()) {
		data, whole := file.Write(), testenv.NewCountdown(t.Context(), 1<<30)
		if _, err := format.Read(whole, bytes.NewReader(data), file.Name, format.Options{}); err != nil {
			t.Fatal(err)
		}
		for looks := 1<<30 - whole.Left() - 1; looks >= 0; looks = looks*2/3 - 1 {
			if _, err := format.Read(testenv.NewCountdown(t.Context(), looks), bytes.NewReader(data), file.Name, format.Options{}); !errors.Is(err, context.Canceled) {
				t.Errorf("%s cancelled after %d looks: %v", file.Name, looks, err)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	silent, w := io.Pipe()
	go func() { _, _ = w.Write([]byte("1 2\n")); cancel() }()
	if _, err := format.Read(ctx, silent, "-", format.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a silent pipe: %v", err)
	}
	_ = w.Close()
}

func TestReadBalls(t *testing.T) {
	g := mustRead(t, []byte("from,to\nNew York,b\nb,#c\n"), "-", format.Options{}).Graph
	for text, want := range map[string]string{
		"center,radius\n\"New York\", 1\n": "B(New York, 1)",
		"# note 1\nNew York 2\n\n#c\t0\n":  "B(New York, 2)B(#c, 0)",
		"":                                 "",
		"b 1\nz 1\n":                       `balls:2: the graph has no vertex named "z"`,
		"b -1\n":                           "balls:1: the radius -1 is negative",
		"b 1.5\n":                          `balls:1: the radius "1.5" is not a whole number`,
		"b\n":                              `balls:1: expected a centre and a radius but found "b"`,
	} {
		got := ""
		if class, err := format.ReadBalls(t.Context(), strings.NewReader(text), "balls", g, format.Limits{}); err != nil {
			got = err.Error()
		} else {
			balls, _ := class.Listed()
			for _, ball := range balls {
				got += class.Name(ball).String()
			}
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
