package nonclash_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/measure"
	"github.com/nonclash/nonclash/proof"
)

// A catalogue is the cells of a table. Each holds letters, or is "?". The first columns are yes/no, and always known.
type catalogue [][]string

const yesNoColumns = 3

func randomCatalogue(rng *rand.Rand) catalogue {
	columns := [][]string{{"a", "b", "?"}, {"a", "b", "c", "a", "?"}, {"a", "b", "c", "a/b", "c/d", "?"}, {"a", "b", "c"}}
	c := make(catalogue, 3+rng.IntN(10))
	for row := range c {
		for range yesNoColumns {
			c[row] = append(c[row], []string{"no", "yes"}[rng.IntN(2)])
		}
		for _, cells := range columns {
			c[row] = append(c[row], *testclass.Pick(rng, cells))
		}
	}
	return c
}

func (c catalogue) read(t *testing.T) *format.Input {
	text := "name,p,q,r,s,t,u,v\n"
	for row, cells := range c {
		text += fmt.Sprintf("row%d,%s\n", row, strings.Join(cells, ","))
	}
	options := format.Options{Format: "table", Split: "/", Names: "name", Header: new(true)}
	return testclass.Must(format.Read(t.Context(), strings.NewReader(text), "a.csv", options))
}

// excluding returns the columns, as bits, by which one row excludes another.
func (c catalogue) excluding(row, other int, signed bool) (columns uint) {
	for i, own := range c[row] {
		theirs := c[other][i]
		shares := slices.ContainsFunc(strings.Split(own, "/"), func(v string) bool { return strings.Contains(theirs, v) })
		if own != "?" && theirs != "?" && !shares && (signed || own != "no") {
			columns |= 1 << i
		}
	}
	return columns
}

func leastHitting(sets []uint) int {
	least := bits.UintSize
	for chosen := range uint(1 << 7) {
		if !slices.ContainsFunc(sets, func(set uint) bool { return set != 0 && set&chosen == 0 }) {
			least = min(least, bits.OnesCount(chosen))
		}
	}
	return least
}

// bruteForce returns the fewest facts for each row that is not set aside, and the fewest columns for all.
func (c catalogue) bruteForce(signed bool) (facts map[string]int, shared int) {
	facts = map[string]int{}
	var all []uint
	for row := range c {
		var sets []uint
		isInside := false
		for other := range c {
			sets = append(sets, c.excluding(row, other, signed))
			all = append(all, c.excluding(row, other, true))
			isInside = isInside || sets[other] == 0 && c.excluding(row, other, true) != 0
		}
		if !isInside {
			facts[fmt.Sprint("row", row)] = leastHitting(sets)
		}
	}
	return facts, leastHitting(all)
}

func identify(t *testing.T, in *format.Input, options nonclash.IdentifyOptions) *nonclash.Identification {
	t.Helper()
	options.Features = in.Features()
	found, err := nonclash.Identify(t.Context(), in.Class, options)
	if err != nil || found.Status != nonclash.Optimal {
		t.Fatalf("got %+v, %v", found, err)
	}
	var file bytes.Buffer
	testclass.Must(found.WriteTo(&file))
	again := testclass.Must(nonclash.ReadIdentification(&file))
	if _, err := again.Verify(t.Context(), in.Class, in.Features(), nonclash.VerifyOptions{}); err != nil {
		t.Fatal(err)
	}
	return again
}

func TestIdentifyEqualsBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 1))
	for round := range 300 {
		c, signed := randomCatalogue(rng), round%2 == 0
		in := c.read(t)
		wantFacts, wantShared := c.bruteForce(signed)
		facts := map[string]int{}
		for _, entry := range identify(t, in, nonclash.IdentifyOptions{Signed: signed}).Teaching {
			for _, name := range append(entry.Also, entry.Name.Concept) {
				facts[name] = len(entry.Positive) + len(entry.Negative)
			}
		}
		shared := identify(t, in, nonclash.IdentifyOptions{Shared: true})
		if !reflect.DeepEqual(facts, wantFacts) || shared.Lower != wantShared || len(shared.Shared) != wantShared {
			t.Fatalf("%v: got %v and %d, want %v and %d", c, facts, shared.Lower, wantFacts, wantShared)
		}
	}
}

func TestIdentifyAgreesWithTDWhichIsCertified(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 2))
	for round := range 150 {
		class := testclass.Random(rng, 3+rng.IntN(7))
		if round%30 == 0 {
			class = testclass.RandomSets(rng, 70, 70, 0.5)
		}
		td := testclass.Must(measure.Compute(t.Context(), class, []measure.Measure{measure.TD}, measure.Options{}))[0]
		if td.Upper == 0 {
			continue
		}
		if found := identify(t, &format.Input{Class: class}, nonclash.IdentifyOptions{Signed: true}); found.Upper != td.Upper {
			t.Fatalf("round %d: identify needs %d, and TD is %d", round, found.Upper, td.Upper)
		}
		if err := proof.CheckIdentifying(t.Context(), class, nil, true, td.Certificate); err != nil || td.Certificate.Bound != td.Lower {
			t.Fatalf("round %d: %v", round, err)
		}
		if proof.Check(t.Context(), class, true, td.Certificate) == nil {
			t.Fatal("it passes for a bound on the non-clashing dimension")
		}
	}
}

func TestForgedIdentificationsAreRejected(t *testing.T) {
	const table = "name,p,q,r\na,1,0,x\nb,0,1,x\nc,1,1,x\nd,0,0,y\ne,0,0,?\nf,1,1,y\n"
	in := testclass.Must(format.Read(t.Context(), strings.NewReader(table), "a.csv", format.Options{}))
	set := func(name string) concept.Name { return concept.Name{Concept: name} }
	type identification = nonclash.Identification
	for mode, forgeries := range map[string]map[string]func(*identification){
		"signed": {
			"do not exclude":    func(r *identification) { r.Teaching[2].Positive = r.Teaching[2].Positive[1:] },
			"is missing":        func(r *identification) { r.Teaching = r.Teaching[1:] },
			"listed twice":      func(r *identification) { r.Teaching = append(r.Teaching, r.Teaching[0]) },
			"false or unknown":  func(r *identification) { r.Teaching[4].Negative = []string{"r=x"} },
			"can be told from":  func(r *identification) { r.Inseparable = append(r.Inseparable, [2]string{"a", "c"}) },
			`exclude "e"`:       func(r *identification) { r.Inseparable = nil },
			"nothing proves":    func(r *identification) { r.Certificates = r.Certificates[1:] },
			"unknown cells":     func(r *identification) { r.UnknownCells = 0 },
			"do not outnumber":  func(r *identification) { r.Lower, r.Upper, r.Certificate.Bound = 4, 4, 4 },
			"not of the kind":   func(r *identification) { r.Certificate.Kind = proof.Nested },
			"nothing separates": func(r *identification) { r.Certificate.Concepts[1] = r.Certificate.Concepts[0] },
			"not another name":  func(r *identification) { r.Teaching[3].Also = []string{"e"} },
			"no fact about":     func(r *identification) { r.Certificate.Examples = []proof.Example{{Element: "p", Negative: true}} },
			"can claim nothing": func(r *identification) { r.Teaching, r.Upper = nil, 9 },
			"nothing more": func(r *identification) {
				r.Teaching, r.Inseparable, r.Status, r.Lower, r.Upper = nil, nil, nonclash.Bounded, 0, 9
			},
			"counts -1":          func(r *identification) { r.Class.Concepts = -1 },
			"mixes shared":       func(r *identification) { r.Shared = []string{"p"} },
			"no certificate is":  func(r *identification) { r.Certificate = nil },
			"not that of the st": func(r *identification) { r.Upper++ },
		},
		"positive": {
			"negative fact": func(r *identification) { r.Teaching[0].Negative, r.Teaching[0].Positive = []string{"r=y"}, nil },
			"set aside": func(r *identification) {
				about := proof.Certificate{Kind: proof.Identifying, Bound: 1, Concepts: []concept.Name{set("a"), set("b")}}
				about.Cases = []proof.Case{{}}
				r.Certificates = append(r.Certificates, &about)
			},
		},
		"shared": {
			"no listed feature": func(r *identification) { r.Shared = r.Shared[1:] },
			"no feature named":  func(r *identification) { r.Shared[0] = "r=x" },
			"features are list": func(r *identification) { r.Lower, r.Upper = 2, 2 },
			"nothing separates": func(r *identification) { r.Certificate.Pairs[0][1] = r.Certificate.Pairs[0][0] },
			"is not two of":     func(r *identification) { r.Certificate.Pairs[0][1] = 99 },
			"excludes both":     func(r *identification) { r.Certificate.Pairs[0] = r.Certificate.Pairs[1] },
		},
	} {
		for want, forge := range forgeries {
			r := identify(t, in, nonclash.IdentifyOptions{Signed: mode == "signed", Shared: mode == "shared"})
			forge(r)
			_, err := r.Verify(t.Context(), in.Class, in.Features(), nonclash.VerifyOptions{})
			if !errors.Is(err, nonclash.ErrRejected) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", mode, err, want)
			}
		}
	}
}

func TestIdentifyStopsWithTrueBounds(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(16, 3)), 40, 14, 0.5)
	for _, shared := range []bool{false, true} {
		options := nonclash.IdentifyOptions{Signed: true, Shared: shared, Threads: 1}
		want := identify(t, &format.Input{Class: class}, options).Upper
		for looks, status := 0, nonclash.Bounded; status != nonclash.Optimal; looks += 1 + looks/8 {
			found := testclass.Must(nonclash.Identify(testenv.NewCountdown(t.Context(), looks), class, options))
			var again nonclash.Identification
			if err := json.Unmarshal(testclass.Must(json.Marshal(found)), &again); err != nil {
				t.Fatal(err)
			}
			_, err := again.Verify(t.Context(), class, nil, nonclash.VerifyOptions{})
			if status = found.Status; err != nil || found.Lower > want || found.Upper < want {
				t.Fatalf("after %d looks: %d to %d, want %d; %v", looks, found.Lower, found.Upper, want, err)
			}
		}
	}
}

// These samples must never change.
func TestFrozenIdentificationsOpenWhole(t *testing.T) {
	paths := testclass.Must(filepath.Glob("testdata/identify-v1/*.json"))
	for _, path := range paths {
		text := testclass.Must(os.ReadFile(path))
		found := testclass.Must(nonclash.ReadIdentification(bytes.NewReader(text)))
		input := strings.TrimSuffix(path, ".json")
		input = strings.TrimSuffix(input, filepath.Ext(input))
		options := format.Options{}
		if filepath.Ext(input) == ".csv" {
			options = testclass.Must(format.Recorded(found.Class.Read))
		}
		features := testclass.Must(format.ReadFile(t.Context(), input, options)).Features()
		_, err := found.Verify(t.Context(), testclass.Must(found.Class.Open(t.Context(), input)), features, nonclash.VerifyOptions{})
		if err != nil || !bytes.Equal(testclass.Must(found.MarshalJSON()), text) {
			t.Errorf("%s: %v", path, err)
		}
		if _, err := nonclash.ReadResult(bytes.NewReader(text)); err == nil {
			t.Errorf("%s passes for a result of solve", path)
		}
	}
	if len(paths) == 0 {
		t.Error("there is no sample")
	}
}

func FuzzReadIdentification(f *testing.F) {
	in := testclass.Must(format.ReadFile(f.Context(), "testdata/identify-v1/trees.sets", format.Options{}))
	for _, kind := range []string{"positive", "shared"} {
		f.Add(testclass.Must(os.ReadFile("testdata/identify-v1/trees.csv." + kind + ".json")))
	}
	shared := testclass.Must(nonclash.Identify(f.Context(), in.Class, nonclash.IdentifyOptions{Shared: true, Features: in.Features()}))
	f.Fuzz(func(t *testing.T, file []byte) {
		_, r, _ := nonclash.ResultLimits{Bytes: 1 << 22}.ReadEither(bytes.NewReader(file))
		if r == nil {
			return
		}
		_, err := r.Verify(t.Context(), in.Class, in.Features(), nonclash.VerifyOptions{Threads: 1})
		if err == nil && r.IsShared && (r.Lower > shared.Upper || r.Upper < shared.Upper) {
			t.Fatal("accepted false bounds")
		}
	})
}
