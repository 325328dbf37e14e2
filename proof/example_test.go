package proof_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/proof"
)

// A certificate is checked against the class, with no trust in the solver that wrote it.
func Example() {
	ctx := context.Background()
	var cycle graph.Builder
	for i := range 5 {
		cycle.AddEdge(fmt.Sprint(i), fmt.Sprint((i+1)%5))
	}
	class := concept.AllBalls(cycle.Build())
	result, err := nonclash.Solve(ctx, class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}

	certificate := result.Certificate
	err = proof.Check(ctx, class, result.Signed, certificate)
	fmt.Printf("at least %d is proved: %t\n", certificate.Bound, err == nil)

	certificate.Bound++
	err = proof.Check(ctx, class, result.Signed, certificate)
	fmt.Printf("at least %d is proved: %t\n", certificate.Bound, err == nil)
	// Output:
	// at least 3 is proved: true
	// at least 4 is proved: false
}
