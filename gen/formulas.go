package gen

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/io/emit"
)

// A formula has clauses over three different variables, chosen uniformly.
type formula struct {
	format             string
	variables, clauses int
	headerCount        int // the second number of the header
	start              source
	line               func(rng *rand.Rand, x, y, z int) string
}

func (f formula) instance() (*Instance, error) {
	if err := emit.Check(float64(max(f.variables, f.headerCount, f.clauses)), "variables, values or clauses", emit.MaxVertices); err != nil {
		return nil, err
	}
	return &Instance{formula: &f}, nil
}

func (f formula) write(w io.Writer, note string) error {
	out, rng := bufio.NewWriter(w), f.start()
	fmt.Fprintf(out, "c %s\np %s %d %d\n", note, f.format, f.variables, f.headerCount)
	for range f.clauses {
		var x, y, z int
		for x == y || y == z || x == z {
			x, y, z = 1+rng.IntN(f.variables), 1+rng.IntN(f.variables), 1+rng.IntN(f.variables)
		}
		if _, err := out.WriteString(f.line(rng, x, y, z)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func randomCNF(a *arguments) (*Instance, error) {
	variables, clauses := a.count("VARIABLES", 3), a.count("CLAUSES", 0)
	return formula{"cnf", variables, clauses, clauses, a.source(), func(rng *rand.Rand, x, y, z int) string {
		sign := func() int { return 1 - 2*rng.IntN(2) }
		return fmt.Sprintln(sign()*x, sign()*y, sign()*z, 0)
	}}.instance()
}

// randomNAE draws thresholds below D, since an inequality with the threshold D always holds.
func randomNAE(a *arguments) (*Instance, error) {
	variables, d, clauses := a.count("VARIABLES", 3), a.count("D", 2), a.count("CLAUSES", 0)
	return formula{"nae", variables, clauses, d, a.source(), func(rng *rand.Rand, x, y, z int) string {
		threshold := func() int { return 1 + rng.IntN(d-1) }
		return fmt.Sprintln(x, threshold(), y, threshold(), z, threshold())
	}}.instance()
}
