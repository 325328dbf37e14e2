package gen

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/io/emit"
)

const clauseSize = 3

// A formula has clauses over three different variables, chosen uniformly.
type formula struct {
	format             string
	variables, clauses int
	headerCount        int // the second number of the header
	start              source
	line               func(rng *rand.Rand, x, y, z int) string
}

func (f formula) instance() (*Instance, error) {
	largest := max(f.variables, f.headerCount, f.clauses)
	if err := emit.Check(float64(largest), "variables, values or clauses", emit.MaxVertices); err != nil {
		return nil, err
	}
	return &Instance{formula: &f}, nil
}

func (f formula) write(w io.Writer, note string) error {
	out := bufio.NewWriter(w)
	rng := f.start()
	fmt.Fprintf(out, "c %s\np %s %d %d\n", note, f.format, f.variables, f.headerCount)
	for range f.clauses {
		x, y, z := f.drawVariables(rng)
		if _, err := out.WriteString(f.line(rng, x, y, z)); err != nil {
			return err
		}
	}
	return out.Flush()
}

// drawVariables draws three until they differ.
func (f formula) drawVariables(rng *rand.Rand) (x, y, z int) {
	for x == y || y == z || x == z {
		x = 1 + rng.IntN(f.variables)
		y = 1 + rng.IntN(f.variables)
		z = 1 + rng.IntN(f.variables)
	}
	return x, y, z
}

func randomCNF(a *arguments) (*Instance, error) {
	f := formula{format: "cnf", start: a.source()}
	f.variables = a.count("VARIABLES", clauseSize)
	f.clauses = a.count("CLAUSES", 0)
	f.headerCount = f.clauses
	f.line = func(rng *rand.Rand, x, y, z int) string {
		sign := func() int { return 1 - 2*rng.IntN(2) }
		return fmt.Sprintln(sign()*x, sign()*y, sign()*z, 0)
	}
	return f.instance()
}

// randomNAE draws thresholds below D, since an inequality with the threshold D always holds.
func randomNAE(a *arguments) (*Instance, error) {
	f := formula{format: "nae", start: a.source()}
	f.variables = a.count("VARIABLES", clauseSize)
	d := a.count("D", 2)
	f.clauses = a.count("CLAUSES", 0)
	f.headerCount = d
	f.line = func(rng *rand.Rand, x, y, z int) string {
		threshold := func() int { return 1 + rng.IntN(d-1) }
		return fmt.Sprintln(x, threshold(), y, threshold(), z, threshold())
	}
	return f.instance()
}
