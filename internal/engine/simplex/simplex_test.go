package simplex

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func solve(t *Tableau) {
	for moved := true; moved; {
		_, moved = t.Pivot()
	}
}

// A feasible solution and feasible weights of equal value are both optimal, so no oracle is needed.
func TestSolutionAndWeightsProveEachOther(t *testing.T) {
	const slack = 1e-4 // covers the perturbation of the costs
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n := 3 + rng.IntN(25)
		// Variable 0 is forbidden later, and variable 1 chosen. No constraint rests on them alone.
		parent, rows, needs := New(n), [][]float64{}, []float64{}
		for i := range 1 + rng.IntN(40) {
			row := make([]float64, n)
			for range 1 + rng.IntN(5) {
				row[rng.IntN(n)]++
			}
			row[2+rng.IntN(n-2)]++
			rows, needs = append(rows, row), append(needs, float64(1+rng.IntN(2)))
			parent.Add(row, needs[i])
			if i%7 == 0 {
				solve(parent)
			}
		}
		solve(parent)
		child := New(n)
		child.CopyFrom(parent)
		child.Forbid(0)
		child.Choose(1)
		solve(child)

		for fixed, tableau := range map[int]*Tableau{0: parent, 2: child} {
			x := make([]float64, n)
			tableau.Solution(x)
			need := func(i int32) float64 { return needs[i] - floats.Sum(rows[i][min(1, fixed):fixed]) }
			for i, row := range rows {
				if floats.Dot(row[fixed:], x[fixed:]) < need(int32(i))-slack || floats.Min(x) < -slack {
					t.Fatalf("seed %d, %d fixed: the solution fails constraint %d", seed, fixed, i)
				}
			}
			loads, total := make([]float64, n), 0.0
			tableau.Weights(func(i int32, weight float64) {
				floats.AddScaled(loads, weight, rows[i])
				total += weight * need(i)
			})
			value := floats.Sum(x[fixed:])
			if floats.Max(loads[fixed:]) > 1+slack || math.Abs(total-value) > slack || math.Abs(tableau.Bound()-value) > slack {
				t.Fatalf("seed %d, %d fixed: value %v, weights %v, bound %v", seed, fixed, value, total, tableau.Bound())
			}
		}
	}
}
