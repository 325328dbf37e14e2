package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTransposeAtEveryAlignment(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range [][2]int{{0, 5}, {5, 0}, {1, 1}, {63, 65}, {64, 64}, {512, 70}, {513, 129}, {1100, 3}} {
		rows := NewMatrix(shape[0], shape[1])
		for _, row := range rows {
			for range shape[1] / 2 {
				row.Add(rng.Int32N(int32(shape[1])))
			}
		}
		for v, column := range Transpose(rows, shape[1]) {
			var want []int32
			for c, row := range rows {
				if row.Has(int32(v)) {
					want = append(want, int32(c))
				}
			}
			if got := column.AppendTo(nil); !slices.Equal(got, want) || column.Count() != len(want) {
				t.Fatalf("shape %v, column %d: got %v, want %v", shape, v, got, want)
			}
		}
	}
}

func TestDistinctConfirmsWhatTheHashProposes(t *testing.T) {
	// The hash folds word 0 and then word 2 into one state, so word 2 can cancel a change.
	const seed = 0x9e3779b97f4a7c15
	a, b := Set{1, 0, 0, 0}, Set{2, 0, fold(seed^1) ^ fold(seed^2), 0}
	if a.Hash() != b.Hash() {
		t.Fatal("the test needs a collision")
	}
	number, first := Distinct([]Set{a, b, slices.Clone(a), slices.Clone(b)})
	if !slices.Equal(number, []int32{0, 1, 0, 1}) || !slices.Equal(first, []int32{0, 1}) {
		t.Fatalf("got %v and %v", number, first)
	}
}
