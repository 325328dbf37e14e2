package encode

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A meter is a writer and a context, and finds the most bytes that are written between two looks.
type meter struct {
	context.Context
	sinceLook, most int
}

func (m *meter) Write(p []byte) (int, error) {
	m.sinceLook += len(p)
	m.most = max(m.most, m.sinceLook)
	return len(p), nil
}

func (m *meter) Err() error {
	m.sinceLook = 0
	return nil
}

func TestLittleIsWrittenBetweenTwoLooks(t *testing.T) {
	const twoBuffers = 128 << 10
	rng := rand.New(rand.NewPCG(1, 1))
	class := testclass.RandomSets(rng, 60, 1000, 0.5) // the legend, one concept's pairs and its counter are all longer
	formula := testclass.Must(New(t.Context(), class, Options{K: 5, Signed: true, Legend: true}, 0))
	m := &meter{Context: t.Context()}
	if err := formula.Write(m, m); err != nil || m.most > twoBuffers {
		t.Errorf("%d bytes between two looks, %v", m.most, err)
	}
}

func TestHoldersAreCountedInBands(t *testing.T) {
	const count, elements = 1300, 70
	rng := rand.New(rand.NewPCG(2, 2))
	rows := bitset.NewMatrix(count, elements)
	var want [elements]int
	for _, row := range rows {
		for v := range int32(elements) {
			if rng.IntN(3) == 0 {
				row.Add(v)
				want[v]++
			}
		}
	}
	testenv.LooksOften(t, 3, func(ctx context.Context) error {
		got, err := countHolders(ctx, rows, elements)
		if err == nil && [elements]int(got) != want {
			t.Errorf("got %v, want %v", got, want)
		}
		return err
	})
}
