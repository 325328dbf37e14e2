package bound_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/engine/teachset"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// certificates returns all that the bounds can prove about the class.
func certificates(t *testing.T, class *concept.Class, signed bool) (found []*proof.Certificate) {
	for _, part := range testclass.Must(space.Build(t.Context(), class, space.Options{Signed: signed})).Parts {
		for c := range int32(part.Concepts()) {
			cert, _ := bound.Nested(t.Context(), part, teachset.NewSearch(part.Space), c, nil, 1, 1<<30)
			found = append(found, cert)
		}
		for k := 1; k <= 3; k++ {
			found = append(found, bound.Matching(t.Context(), part, k))
			if counting := bound.NewCounting(part, k); counting != nil {
				found = append(found, counting.Run(t.Context(), 1e6))
			}
		}
	}
	return slices.DeleteFunc(found, func(cert *proof.Certificate) bool { return cert == nil })
}

func dropOne[T any](rng *rand.Rand, list []T) []T {
	if len(list) == 0 {
		return list
	}
	at := rng.IntN(len(list))
	return slices.Delete(list, at, at+1)
}

func mutate(rng *rand.Rand, cert *proof.Certificate, others []*proof.Certificate) {
	number, other := rng.Int32N(int32(len(cert.Concepts))+3)-1, *testclass.Pick(rng, others)
	step, group := testclass.Pick(rng, cert.Cases), testclass.Pick(rng, cert.Groups)
	mutations := []func(){
		func() { cert.Kind = other.Kind },
		func() { cert.Concepts = dropOne(rng, cert.Concepts) },
		func() { cert.Concepts = append(cert.Concepts, *testclass.Pick(rng, other.Concepts)) },
		func() { *testclass.Pick(rng, cert.Concepts) = *testclass.Pick(rng, other.Concepts) },
		func() { testclass.Pick(rng, cert.Concepts).Radius += rng.IntN(3) - 1 },
		func() { *testclass.Pick(rng, cert.Examples) = *testclass.Pick(rng, other.Examples) },
		func() { testclass.Pick(rng, cert.Examples).Negative = true },
		func() { cert.Cases = dropOne(rng, cert.Cases) },
		func() { cert.Cases = append(cert.Cases, proof.Case{}) },
		func() { *step = proof.Case{Split: number} },
		func() { step.Try = dropOne(rng, step.Try) },
		func() { *testclass.Pick(rng, step.Try) = number },
		func() { step.Apart = append(step.Apart, number) },
		func() { cert.Groups = append(cert.Groups, *group) },
		func() { group.Concepts = append(group.Concepts, number) },
		func() { group.Concepts = dropOne(rng, group.Concepts) },
		func() { group.Weight = int64(rng.Uint64()) >> rng.IntN(64) },
	}
	(*testclass.Pick(rng, mutations))()
}

func TestNoCertificateOrMutantProvesMoreThanBruteForce(t *testing.T) {
	kinds := map[proof.Kind]int{}
	seeds, splits := uint64(300), 0
	if testing.Short() {
		seeds = 100
	}
	for seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 1))
		class, signed := testclass.Random(rng, 6), seed%3 == 0
		value, all := brute.Dimension(class, signed), certificates(t, class, signed)
		for _, cert := range all {
			if err := proof.Check(t.Context(), class, signed, cert); err != nil || cert.Bound > value {
				t.Fatalf("seed %d: %s proves %d of %d: %v", seed, cert.Kind, cert.Bound, value, err)
			}
			kinds[cert.Kind]++
			splits += len(cert.Examples)
			text := testclass.Must(json.Marshal(cert))
			for round := range 20 {
				var mutant proof.Certificate
				if err := json.Unmarshal(text, &mutant); err != nil {
					t.Fatal(err)
				}
				mutant.Bound = value + 1
				for range round % 5 {
					mutate(rng, &mutant, all)
				}
				if proof.Check(t.Context(), class, signed, &mutant) == nil {
					t.Fatalf("seed %d: the value is %d, and the checker accepts %+v", seed, value, mutant)
				}
			}
		}
	}
	if kinds[proof.Nested] < 20 || kinds[proof.Matching] < 20 || kinds[proof.Counting] < 10 || splits == 0 {
		t.Errorf("too few certificates were tried: %v, %d splits", kinds, splits)
	}
}

// The largest concept against random ones inside it needs a deep case analysis.
func TestDeepAnalysesAreCheckedInFull(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		class := testclass.Sets(80, 24, func(set, _ int) bool { return set == 0 || rng.IntN(4) > 0 })
		part := testclass.Must(space.Build(t.Context(), class, space.Options{})).Parts[0]
		search := teachset.NewSearch(part.Space)
		cert, open := bound.Nested(t.Context(), part, search, int32(part.Concepts()-1), nil, 1, 1<<30)
		err := proof.Check(t.Context(), class, false, cert)
		if err != nil || open || cert.Bound != len(search.Best) {
			t.Fatalf("seed %d: bound %d beside %d examples: %v", seed, cert.Bound, len(search.Best), err)
		}
		cert.Bound++
		if proof.Check(t.Context(), class, false, cert) == nil {
			t.Fatalf("seed %d: the analysis passes for a bound that is false", seed)
		}
		cert.Bound--
		cert.Cases = cert.Cases[:len(cert.Cases)-1]
		if proof.Check(t.Context(), class, false, cert) == nil {
			t.Fatalf("seed %d: the analysis passes without its last case", seed)
		}
	}
}
