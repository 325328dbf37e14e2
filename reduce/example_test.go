package reduce_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/reduce"
)

// A formula is satisfiable exactly if the balls of its graph have a map of dimension 2, and any
// such map holds a satisfying assignment.
func Example() {
	// (x1 ∨ x2 ∨ x3) ∧ ¬x1 ∧ (x1 ∨ ¬x3)
	formula := reduce.CNF{Variables: 3, Clauses: [][]int{{1, 2, 3}, {-1}, {1, -3}}}
	sat, err := reduce.FromSAT(formula)
	if err != nil {
		log.Fatal(err)
	}
	result, err := nonclash.Solve(context.Background(), sat.Class(), nonclash.Options{K: new(sat.K())})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sat.Class().Elements(), "vertices; satisfiable:", result.Status)

	teaching, err := result.Map(sat.Class())
	if err != nil {
		log.Fatal(err)
	}
	assignment, err := sat.Decode(teaching)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(assignment)
	// Output:
	// 39 vertices; satisfiable: yes
	// [false true false]
}
