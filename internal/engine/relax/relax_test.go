package relax

import (
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
	"github.com/nonclash/nonclash/reduce"
)

// A trial runs searchers on the parts of a class, and checks what they find.
type trial struct {
	class     *concept.Class
	signed    bool
	k         int
	hardAfter int           // if not 0, the ticks after which a relaxation counts as hard
	noise     *rand.Rand    // if not nil, makes random hints
	storage   *cdcl.Storage // if not nil, replaces the default
	last      *Searcher
}

// refutation returns the checked certificate of a part that has no map, or nil if all have checked maps.
func (tr *trial) refutation(t *testing.T) *proof.Certificate {
	t.Helper()
	for _, part := range testclass.Must(space.Build(t.Context(), tr.class, space.Options{Signed: tr.signed})).Parts {
		tr.last = New(part, tr.k, 1)
		if tr.hardAfter > 0 {
			tr.last.hardAfter = cdcl.Ticks(tr.hardAfter)
		}
		if tr.storage != nil {
			tr.last.storage = *tr.storage
		}
		var out Outcome
		for run := 0; out.Refutation == nil && !out.Complete; run++ {
			out = tr.last.Run(t.Context(), tr.hint(part, run), 3000)
		}
		if out.Complete {
			checkMap(t, part, tr.k, out.Teaching)
			continue
		}
		err := proof.Check(t.Context(), tr.class, tr.signed, out.Refutation)
		if err != nil || out.Refutation.Bound != tr.k+1 {
			t.Fatalf("k = %d, signed %v: the certificate of bound %d: %v", tr.k, tr.signed, out.Refutation.Bound, err)
		}
		return out.Refutation
	}
	return nil
}

// noisyRuns is the number of runs that get random hints, which keep a search from ending.
const noisyRuns = 70

func (tr *trial) hint(part *space.Part, run int) (hint Hint) {
	if tr.noise == nil || run >= noisyRuns {
		return hint
	}
	n := int32(part.Concepts())
	for c := range n {
		row := part.Row(c, bitset.New(part.Elements())).AppendTo(nil)
		tr.noise.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
		hint.Teaching = append(hint.Teaching, row[:min(len(row), tr.noise.IntN(tr.k+1))])
		if d := tr.noise.Int32N(n); d != c {
			hint.Clashes = append(hint.Clashes, Clash{c, d, tr.noise.Int64N(9)})
		}
	}
	return hint
}

func checkMap(t *testing.T, part *space.Part, k int, sets [][]int32) {
	t.Helper()
	for c := range int32(part.Concepts()) {
		if len(sets[c]) > k || !part.Fits(c, sets[c]) {
			t.Fatalf("k = %d: concept %d teaches %v", k, c, sets[c])
		}
		for d := range c {
			if part.Fits(c, sets[d]) && part.Fits(d, sets[c]) {
				t.Fatalf("concepts %d and %d clash", c, d)
			}
		}
	}
}

func scaled(n int) uint64 {
	if testing.Short() {
		return uint64(n / 8)
	}
	return uint64(n)
}

// layers returns the subsets of n elements whose sizes the mask holds. All elements are interchangeable.
func layers(n int, sizes uint) *concept.Class {
	var sets []uint
	for set := range uint(1) << n {
		if sizes>>bits.OnesCount(set)&1 != 0 {
			sets = append(sets, set)
		}
	}
	return testclass.Sets(len(sets), n, func(i, e int) bool { return sets[i]>>e&1 != 0 })
}

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range scaled(800) {
		rng := rand.New(rand.NewPCG(seed, 2))
		tr := trial{class: testclass.Random(rng, 6), signed: seed%2 == 0, hardAfter: int(seed % 3)}
		if seed%7 == 0 {
			tr.class = layers(2+rng.IntN(3), 1+rng.UintN(7))
		}
		if seed%5 < 2 {
			tr.noise = rng
		}
		dimension := brute.Dimension(tr.class, tr.signed)
		for tr.k = 1; tr.k <= dimension+1; tr.k++ {
			if refuted := tr.refutation(t) != nil; refuted != (tr.k < dimension) {
				t.Fatalf("seed %d: k = %d refuted is %v, but the dimension is %d", seed, tr.k, refuted, dimension)
			}
		}
	}
}

// These are too large for brute force, but either answer comes with its proof.
func TestMediumClassesGetCheckedAnswers(t *testing.T) {
	answers := map[bool]int{}
	for seed := range scaled(160) {
		rng := rand.New(rand.NewPCG(seed, 3))
		tr := trial{class: testclass.RandomSets(rng, 30, 7, 0.5), signed: seed%4 == 0, hardAfter: int(seed % 3)}
		tr.k = 2 + rng.IntN(2)
		if seed%2 == 1 {
			g := testclass.RandomGraph(rng, 24, 0.05+0.25*rng.Float64())
			tr.class, tr.k = testclass.Must(concept.BallsOfRadii(g, 1, 1)), 1
		}
		answers[tr.refutation(t) == nil]++
	}
	if len(answers) != 2 {
		t.Errorf("the answers are all alike: %v", answers)
	}
}

func TestBreaksSymmetry(t *testing.T) {
	for _, tr := range []trial{
		{class: layers(6, 1<<3), k: 2, hardAfter: 1},
		{class: testclass.Powerset(5), signed: true, k: 2, hardAfter: 1},
	} {
		tr.refutation(t)
		if !slices.ContainsFunc(tr.last.formula.axioms, func(a axiom) bool { return a.symmetry != nil }) {
			t.Errorf("signed %v: no symmetry was found", tr.signed)
		}
	}
}

func randomFormula(rng *rand.Rand, variables, clauses int) (f reduce.CNF, satisfiable bool) {
	f = reduce.CNF{Variables: variables}
	models := bitset.New(1 << variables)
	models.Fill(1 << variables)
	for range clauses {
		var clause []int
		for _, v := range rng.Perm(variables)[:3] {
			clause = append(clause, (v+1)*(1-2*rng.IntN(2)))
		}
		f.Clauses = append(f.Clauses, clause)
		for model := range models.All() {
			if !slices.ContainsFunc(clause, func(l int) bool { return (model>>(max(l, -l)-1)&1 == 1) == (l > 0) }) {
				models.Remove(model)
			}
		}
	}
	return f, models.First() >= 0
}

func TestEliminatesPinnedConcepts(t *testing.T) {
	eliminations := 0
	for seed := range scaled(8) {
		formula, satisfiable := randomFormula(rand.New(rand.NewPCG(seed, 4)), 7, 36)
		tr := trial{class: testclass.Must(reduce.FromSAT(formula)).Class(), k: 2, hardAfter: 5000}
		if refuted := tr.refutation(t) != nil; refuted == satisfiable {
			t.Errorf("seed %d: refuted and satisfiable are both %v", seed, refuted)
		}
		if tr.last.formula.hasEliminated() {
			eliminations++
		}
	}
	if eliminations == 0 {
		t.Error("no member was eliminated")
	}
}

func TestResumesAfterEveryCancellation(t *testing.T) {
	class := testclass.Warmuth()
	part := testclass.Must(space.Build(t.Context(), class, space.Options{})).Parts[0]
	for k := 1; k <= 2; k++ {
		for looks, done := 0, false; !done; looks++ {
			s := New(part, k, 0)
			s.Run(testenv.NewCountdown(t.Context(), looks), Hint{}, 1<<40)
			done = s.finished()
			out := s.Run(t.Context(), Hint{}, 1<<40)
			if k == 2 {
				checkMap(t, part, k, out.Teaching)
			} else if err := proof.Check(t.Context(), class, false, out.Refutation); err != nil {
				t.Fatalf("after %d looks: %v", looks, err)
			}
		}
	}
}

func TestOneSeedGivesOneCertificate(t *testing.T) {
	tr := trial{class: testclass.Powerset(5), signed: true, k: 2}
	if first := tr.refutation(t); first == nil || !reflect.DeepEqual(first, tr.refutation(t)) {
		t.Error("the certificates differ")
	}
}

// Damage to the certificate or to the class must never let a false bound pass.
func TestMutatedCertificatesProveNothingFalse(t *testing.T) {
	accepted, rejected := 0, 0
	for seed := range scaled(200) {
		rng := rand.New(rand.NewPCG(seed, 5))
		m, n := 4+rng.IntN(7), 3+rng.IntN(3)
		rows := rng.Perm(1 << n)[:min(m, 1<<n)]
		classOf := func(rows []int) *concept.Class {
			return testclass.Sets(len(rows), n, func(i, e int) bool { return rows[i]>>e&1 != 0 })
		}
		tr := trial{class: classOf(rows), signed: seed%3 == 0, hardAfter: int(seed % 2)}
		tr.k = brute.Dimension(tr.class, tr.signed) - 1
		if tr.k < 1 {
			continue
		}
		original := tr.refutation(t)
		for range 100 {
			changed := slices.Clone(rows)
			for range rng.IntN(3) {
				changed[rng.IntN(len(changed))] ^= 1 << rng.IntN(n)
			}
			class, cert := classOf(changed), mutate(rng, original)
			if proof.Check(t.Context(), class, tr.signed, cert) != nil {
				rejected++
				continue
			}
			accepted++
			if cert.Bound > brute.Dimension(class, tr.signed) {
				t.Fatalf("seed %d: the false bound %d passes for the rows %b", seed, cert.Bound, changed)
			}
		}
	}
	if accepted == 0 || rejected == 0 {
		t.Errorf("%d mutants passed and %d did not", accepted, rejected)
	}
}

func mutate(rng *rand.Rand, original *proof.Certificate) *proof.Certificate {
	cert := *original
	d := &proof.Derivation{Choices: slices.Clone(cert.Derivation.Choices), Steps: slices.Clone(cert.Derivation.Steps)}
	cert.Derivation = d
	for range rng.IntN(3) {
		c, at := rng.IntN(len(d.Choices)), rng.IntN(len(d.Steps))
		switch rng.IntN(6) {
		case 0:
			cert.Bound++
		case 1:
			d.Choices[c] = d.Choices[c][:len(d.Choices[c])/2]
		case 2:
			d.Choices[c] = append(slices.Clone(d.Choices[c]), rng.Int32N(9)-1)
		case 3:
			d.Steps[at] = byte(rng.IntN(1 << rng.IntN(9)))
		case 4:
			d.Steps = slices.Insert(d.Steps, at, byte(rng.IntN(4)))
		default:
			d.Steps = slices.Delete(d.Steps, at, at+1)
		}
	}
	return &cert
}
