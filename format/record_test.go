package format_test

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/format"
)

func readRecorded(t *testing.T, text string, record map[string]string) (*format.Input, error) {
	options, err := format.Recorded(record)
	if err != nil {
		return nil, err
	}
	options.Limits = fuzzLimits
	return read(t, []byte(text), "-", options)
}

// tableRecord returns what every release records of a CSV table, with further keys and values.
func tableRecord(further ...string) map[string]string {
	record := map[string]string{"format": "table", "delimiter": "comma", "header": "true", "names": "#1", "skip": "0"}
	for pair := range slices.Chunk(further, 2) {
		record[pair[0]] = pair[1]
	}
	return record
}

const petsWithTotals = "pet,fur,kg,Total\ncat,T,4,5\n#2,F,9,9\neel,F,1,1\nSum,1,14,15\n"

func TestARecordHoldsTheWholePlan(t *testing.T) {
	in := mustRead(t, []byte(petsWithTotals), "pets.csv", format.Options{Bins: []string{"kg=2"}})
	want := tableRecord("rules", "2", "bin", "kg=2", "syntax", "hash-rows", "roles", "nd2t", "features", "yr",
		"limits", "5", "skipped-rows", "5")
	if got := in.Options.Record(); !maps.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestARecordedPlanIsFollowedWhereAGuessWouldDiffer(t *testing.T) {
	record := tableRecord("rules", "2", "roles", "nd2x", "features", "cr", "limits", "2", "skipped-rows", "2")
	in, err := readRecorded(t, petsWithTotals, record)
	if want := "table: eel{fur=F kg under 2} Sum{fur=1 kg 2 or more}"; err != nil || describe(in) != want {
		t.Fatalf("got %v, %v; want %s", in, err, want)
	}
}

func TestARecordWithoutRulesIsReadByTheEarlierOnes(t *testing.T) {
	in, err := readRecorded(t, petsWithTotals, tableRecord())
	const want = "table: cat{fur=T kg=4 Total=5} eel{fur=F kg=1 Total=1} Sum{fur=1 kg=14 Total=15}"
	if err != nil || describe(in) != want {
		t.Fatalf("got %v, %v; want %s", in, err, want)
	}
	if record := in.Options.Record(); record["rules"] != "" || record["roles"] != "" {
		t.Errorf("it is recorded again as %q", record)
	}
}

func TestChangingAnOptionDiscardsThePlan(t *testing.T) {
	data := []byte("pet,fur,fins\ncat,1,0\ncod,0,1\n")
	options := mustRead(t, data, "pets.csv", format.Options{Drop: []string{"fur"}}).Options
	options.Drop = nil
	if got := describe(mustRead(t, data, "pets.csv", options)); got != "table: cat{fur} cod{fins}" {
		t.Errorf("got %s", got)
	}
}

func TestFaultyRecordsAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"rules", "3", "does not know"},
		{"colour", "blue", "does not know"},
		{"syntax", "runes", "does not know"},
		{"roles", "nq3", "does not know"},
		{"roles", "nd99999999999", "more columns"},
		{"roles", "nd", "the row has 4 cells"},
		{"features", "y2", "does not fit"},
		{"features", "y3", "is yes/no, but holds"},
		{"features", "ccr", "lacks its limits"},
		{"skipped-rows", "99", "does not fit"},
		{"drop", "kg", "does not fit"},
		{"bin", "1", "two ranges or more"},
	} {
		record := tableRecord("rules", "2", "roles", "nd3", "features", "c3", c[0], c[1])
		if _, err := readRecorded(t, petsWithTotals, record); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s %s: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestTheRecordOfAWideTableIsShort(t *testing.T) {
	const width = 5000
	table := [][]string{{"name"}, {"p"}, {"q"}}
	for c := range width {
		table[0] = append(table[0], "gene "+strconv.Itoa(c+2))
		table[1], table[2] = append(table[1], "1"), append(table[2], "0")
	}
	record := mustRead(t, joined(table, ","), "a.csv", format.Options{}).Options.Record()
	if record["roles"] != "nd5000" || record["features"] != "y5000" {
		t.Errorf("got %.200q", record)
	}
}

// FuzzRecord checks that no record makes a reader panic, since a result may come from anyone.
func FuzzRecord(f *testing.F) {
	f.Add(petsWithTotals, "table", "hash-rows", "nd2t", "yr", "5", "5", false)
	f.Add(petsWithTotals, "table", "blank-rows", "nd3", "ltsg", "", "", true)
	f.Add("3,2\n1,2\n2,3\n", "edges", "counts stray-blanks", "ab", "", "", "", false)
	f.Add("a,b\nc,d,e\n", "sets", "lists no-corner", "nd", "", "", "", false)
	f.Add(",a,b\na,0,1\nb,1,0\n", "adjacency", "", "nd2", "", "", "", false)
	f.Fuzz(func(t *testing.T, text, name, syntax, roles, features, limits, skipped string, transpose bool) {
		record := tableRecord("rules", "2", "format", name, "syntax", syntax, "roles", roles, "features", features,
			"limits", limits, "skipped-rows", skipped, "transpose", strconv.FormatBool(transpose))
		delete(record, "names")
		if in, err := readRecorded(t, text, record); err == nil && in.Class == nil {
			t.Fatal("there is neither a class nor an error")
		}
	})
}
