package format_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

// TestSharedCases holds every row of the reference cases to its outcome.
func TestSharedCases(t *testing.T) {
	for _, want := range sharedTable(t, "cases", "expected.tsv") {
		t.Run(want["file"]+" "+want["flags"], func(t *testing.T) {
			data := readShared(t, "cases", want["file"])
			in, err := read(t, data, want["file"], optionsOfFlags(t, want["flags"]))
			if err != nil {
				isQuestion := want["outcome"] == "ask" && strings.Contains(err.Error(), "--")
				isRefusal := want["outcome"] == "refuse" && strings.Contains(err.Error(), "not supported")
				if !isQuestion && !isRefusal {
					t.Fatalf("want the outcome %s, got %v", want["outcome"], err)
				}
				return
			}
			checkReadsAgain(t, data, in)
			asks := want["outcome"] == "ask" && anyContains(in.Warnings, "--")
			if want["outcome"] == "refuse" || !asks && !hasCounts(in, want) {
				t.Errorf("want %v, got %.300s with the warnings %q", want, describe(in), in.Warnings)
			}
		})
	}
}

// optionsOfFlags takes flags as a shell would pass them, each with its value in the next word.
func optionsOfFlags(t *testing.T, flags string) (o format.Options) {
	for _, flag := range strings.Split(" "+flags, " --")[1:] {
		name, value, _ := strings.Cut(flag, " ")
		if err := o.Set(name, cmp.Or(value, "true")); err != nil {
			t.Fatal(err)
		}
	}
	return o
}

// hasCounts reports whether some counts are wanted, and the input has them all.
func hasCounts(in *format.Input, want map[string]string) bool {
	class := in.Class
	got := map[string]int{"rows": len(class.Sets()), "concepts": distinctSets(class), "elements": class.Elements()}
	if in.Graph != nil {
		got = map[string]int{"vertices": in.Graph.Vertices(), "edges": in.Graph.Edges()}
	}
	judged := false
	for _, key := range []string{"vertices", "edges", "rows", "concepts", "elements"} {
		if want[key] != "" && want[key] != strconv.Itoa(got[key]) {
			return false
		}
		judged = judged || want[key] != ""
	}
	return judged
}

func TestColumnsShowTheirRolesAndValues(t *testing.T) {
	text := ",pet,fur,home,kg,note\n0,cat,1,barn,4.5,a\n1,cod,0,sea,9.5,b\n" +
		"2,eel,0,sea,1.5,c\n3,fox,1,,6.5,d\n4,owl,0,barn,2.5,e\n"
	in := mustRead(t, []byte(text), "pets.csv", format.Options{Drop: []string{"note"}})
	const want = "[{1 row numbers [0 1 2 3] 5} {pet names [cat cod eel fox] 5} {fur yes/no [1 0] 2} " +
		"{home category [barn sea] 2} {kg measurement [4.5 9.5 1.5 6.5] 5} {note ignored [a b c d] 5}]"
	if got := fmt.Sprint(in.Columns); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if len(in.Doubts) != 1 || !strings.Contains(in.Doubts[0], "--drop kg") || !slices.Equal(in.Doubts, in.Warnings) {
		t.Errorf("got the doubts %q among the warnings %q", in.Doubts, in.Warnings)
	}
}

// The oracle is the table's own cells: two rows differ only in unknown ones if no column has two
// different known values for them.
func TestUnknownCellsAreToldFromNoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(12, 12))
	for round := range 300 {
		cells := make([][]string, 2+rng.IntN(5))
		table := [][]string{{"name", "fa", "fb", "fc"}}
		for r := range cells {
			pick := func(values ...string) string { return values[rng.IntN(len(values))] }
			cells[r] = []string{pick("1", "0", "0", "?"), pick("red", "blue", "red", "NA"), pick("y", "n", "n", "?")}
			table = append(table, append([]string{"row" + strconv.Itoa(r)}, cells[r]...))
		}
		options := format.Options{Format: "table", Header: new(true), Names: "1", Transpose: round%2 == 1}
		if options.Transpose {
			table = turned(table)
		}
		in := mustRead(t, joined(table, ","), "a.csv", options)
		isUnknown := func(text string) bool { return text == "?" || text == "NA" }
		mayBeEqual := func(a, b string) bool { return a == b || isUnknown(a) || isUnknown(b) }
		hasPair := false
		for r, row := range cells {
			for v := range int32(in.Class.Elements()) {
				column := in.Class.ElementName(v)[1] - 'a'
				if in.IsUnknown(r, v) != isUnknown(row[column]) {
					t.Fatalf("%v: wrong about row %d and %s", table, r, in.Class.ElementName(v))
				}
			}
			for _, other := range cells[:r] {
				hasPair = hasPair || !slices.Equal(row, other) && slices.EqualFunc(row, other, mayBeEqual)
			}
		}
		if anyContains(in.Doubts, "differ only in unknown cells") != hasPair {
			t.Fatalf("%v has the doubts %q", table, in.Doubts)
		}
	}
}

func TestRangesHoldAboutEqualCountsInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 13))
	for range 100 {
		ranges, scale := 2+rng.IntN(4), math.Pow(10, float64(rng.IntN(13)-6))
		numbers := rng.Perm(ranges * (1 + rng.IntN(9)))
		table := [][]string{{"size"}}
		for _, n := range numbers {
			table = append(table, []string{fmt.Sprint(float64(n-7) * scale)})
		}
		options := format.Options{Bins: []string{"size=" + strconv.Itoa(ranges)}, Names: "none"}
		in := mustRead(t, joined(table, ","), "a.csv", options)
		for r, set := range in.Class.Sets() {
			if want := int32(numbers[r] * ranges / len(numbers)); !slices.Equal(set.Members, []int32{want}) {
				t.Fatalf("%v in %d ranges gives %s", table, ranges, describe(in))
			}
		}
		checkReadsAgain(t, joined(table, ","), in)
	}
}

func TestMergedCellsFillTheirArea(t *testing.T) {
	row := func(number int, texts ...string) string {
		xml := `<row r="` + strconv.Itoa(number) + `">`
		for _, text := range texts {
			xml += testfile.TextCell(text)
		}
		return xml + "</row>"
	}
	sheet := row(1, "Our pets") + row(2, "name", "class", "summer", "winter") +
		row(3, "cat", "mammal", "barn", "house") + row(4, "fox", "", "wood") + row(5, "owl", "bird", "barn", "barn") +
		`<mergeCell ref="A1:D1"/><mergeCell ref="B3:B4"/><mergeCell ref="C4:D4"/><mergeCell ref="B5:B1048576"/>`
	book := testfile.Workbook("", sheet)
	in := mustRead(t, book, "a.xlsx", format.Options{})
	const want = "xlsx: cat{class=mammal summer=barn winter=house} fox{class=mammal summer=wood winter=wood} " +
		"owl{class=bird summer=barn winter=barn}"
	if describe(in) != want {
		t.Errorf("got %s", describe(in))
	}
	checkReadsAgain(t, book, in)
}

func TestASmallFirstSheetIsDoubted(t *testing.T) {
	row := "<row>" + testfile.TextCell("p") + testfile.TextCell("q") + "</row>"
	in := mustRead(t, testfile.Workbook("", row, strings.Repeat(row, 9)), "a.xlsx", format.Options{Format: "edges"})
	if !anyContains(in.Doubts, "give --sheet Sheet2") {
		t.Errorf("got the doubts %q", in.Doubts)
	}
}

// The shell is the oracle for the quoting, and following the advice must end the doubt.
func TestAdviceCanBePastedIntoAShell(t *testing.T) {
	shell := testenv.Tool(t, "sh")
	headings := []string{"kg", "weight (kg)", "it's $5", "a,b", "#2", "7", "none", "größe", "a\u202eb", "name"}
	for _, heading := range headings {
		data := []byte("name,\"" + heading + "\",fur\ncat,4.5,1\ncod,9.5,0\neel,1.5,0\n")
		in := mustRead(t, data, "a.csv", format.Options{})
		_, typed, _ := strings.Cut(strings.Join(in.Doubts, ""), "--drop ")
		value, err := exec.Command(shell, "-c", "printf %s "+typed).Output()
		var options format.Options
		if err = errors.Join(err, options.Set("drop", string(value))); err != nil {
			t.Fatalf("%q: %v", in.Doubts, err)
		}
		if in = mustRead(t, data, "a.csv", options); describe(in) != "table: cat{fur} cod{} eel{}" || in.Doubts != nil {
			t.Errorf("--drop %s gives %s with the doubts %q", typed, describe(in), in.Doubts)
		}
	}
}

func turned(table [][]string) [][]string {
	columns := make([][]string, len(table[0]))
	for _, row := range table {
		for c, text := range row {
			columns[c] = append(columns[c], text)
		}
	}
	return columns
}

func joined(table [][]string, delimiter string) []byte {
	var text bytes.Buffer
	for _, row := range table {
		text.WriteString(strings.Join(row, delimiter) + "\n")
	}
	return text.Bytes()
}

// FuzzTableFlags reads any text under the flags for tables.
func FuzzTableFlags(f *testing.F) {
	flags := []string{"pairs=1,2", "slots=2,3", "split=|", "missing=-", "yes=o", "unknown=drop-rows",
		"unknown=drop-columns", "columns=2,3", "bin=3", "bin=2=1:5", "transpose=true", "drop=1", "names=2",
		"comments=false", "header=false", "skip=1"}
	for i, seed := range fixtures(f) {
		if strings.HasPrefix(seed.title, "plans.txtar") {
			f.Add(seed.data, uint16(1)<<(i%len(flags)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, chosen uint16) {
		var given []string
		for i, flag := range flags {
			if chosen>>i&1 == 1 {
				given = append(given, flag)
			}
		}
		options := parseOptions(t, given)
		options.Limits = fuzzLimits
		in, err := read(t, data, "a.csv", options)
		if err != nil {
			return
		}
		remarks := strings.Join(append(in.Notes, in.Warnings...), "")
		if strings.ContainsFunc(remarks, unicode.IsControl) {
			t.Fatalf("the remarks %q are not fit to show", remarks)
		}
		checkReadsAgain(t, data, in)
	})
}
