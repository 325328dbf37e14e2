package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

// BenchmarkRead is for profiling; "go run ./cmd/bench -sections reading" times whole processes.
func BenchmarkRead(b *testing.B) {
	for _, n := range []int{100, 3000} {
		rng := rand.New(rand.NewPCG(1, 1))
		for _, file := range slices.Concat(testfile.RandomGraph(rng, n, 10*n).Files(), testfile.RandomTable(rng, n, 50).Files()) {
			b.Run(fmt.Sprint(file.Name, "/", n), func(b *testing.B) {
				data := file.Write()
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					mustRead(b, data, file.Name, format.Options{})
				}
			})
		}
	}
}
