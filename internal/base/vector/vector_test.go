package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsEqualTheirPortableTwins(t *testing.T) {
	t.Run("bytes", compareTwins[uint8])
	t.Run("words", compareTwins[uint16])
}

func compareTwins[D Distance](t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		const rows, width = 9, 64
		words, distances := make([]uint64, rows*width), make([]D, rows*width)
		for i := range words {
			words[i], distances[i] = rng.Uint64()&rng.Uint64(), D(rng.Uint32()>>rng.IntN(32))
		}
		var starts []int
		for _, row := range rng.Perm(rows)[:1+rng.IntN(rows)] {
			starts = append(starts, row*width)
		}

		got := make([]Block, rng.IntN(width/BlockWords+1))
		want := slices.Clone(got)
		if !slices.Equal(got[:AndBlocks(words, starts, got)], want[:andBlocks(words, starts, want)]) {
			t.Fatalf("AndBlocks differs for rows %v", starts)
		}

		gotUnion := slices.Clone(words[:rng.IntN(width)])
		wantUnion := slices.Clone(gotUnion)
		Or(gotUnion, words[width:])
		if or(wantUnion, words[width:]); !slices.Equal(gotUnion, wantUnion) {
			t.Fatalf("Or differs for %d words", len(gotUnion))
		}

		gotCommon := slices.Clone(words[:rng.IntN(width)])
		wantCommon := slices.Clone(gotCommon)
		And(gotCommon, words[width:])
		and(wantCommon, words[width:])
		if !slices.Equal(gotCommon, wantCommon) {
			t.Fatalf("And differs for %d words", len(gotCommon))
		}

		var gotMax, wantMax [Lanes]D
		limit := (*[Lanes]D)(distances[rng.IntN(rows*width-Lanes):])
		if MaxBelow(distances, starts, limit, &gotMax) != maxBelow(distances, starts, limit, &wantMax) || gotMax != wantMax {
			t.Fatalf("MaxBelow differs for rows %v", starts)
		}

		gotColumns, neighbors := make([]Column[D], rows), make([]int32, rng.IntN(4))
		for i := range gotColumns {
			copy(gotColumns[i][:], distances[i*width:])
			gotColumns[i][i] = ^D(0)
		}
		for i := range neighbors {
			neighbors[i] = 1 + rng.Int32N(rows-1)
		}
		wantColumns := slices.Clone(gotColumns)
		for range 2 { // the second call changes nothing
			if Relax(gotColumns, 0, neighbors) != relax(wantColumns, 0, neighbors) || !slices.Equal(gotColumns, wantColumns) {
				t.Fatalf("Relax differs for neighbours %v", neighbors)
			}
		}

		radius, gotBits, wantBits := D(rng.Uint32()), make([]uint64, rows), make([]uint64, rows)
		AtMost(distances, radius, gotBits)
		atMost(distances, radius, wantBits)
		if !slices.Equal(gotBits, wantBits) {
			t.Fatalf("AtMost differs for radius %d", radius)
		}
	}
}

func TestTransposeMovesEveryBit(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var tile Tile
	for i := range tile {
		for j := range tile[i] {
			tile[i][j] = rng.Uint64()
		}
	}
	fast, portable := tile, tile
	Transpose(&fast)
	transpose(&portable)
	if fast != portable {
		t.Fatal("the twins differ")
	}
	for j := range BlockWords {
		for a := range 64 {
			for b := range 64 {
				if tile[a][j]>>b&1 != fast[b][j]>>a&1 {
					t.Fatalf("matrix %d: bit (%d, %d) is lost", j, a, b)
				}
			}
		}
	}
}
