// Outside uses the library from another module: it solves a 5-cycle and verifies the result.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

func main() {
	var cycle graph.Builder
	for v := range 5 {
		cycle.AddEdge(fmt.Sprint(v), fmt.Sprint((v+1)%5))
	}
	ctx, class := context.Background(), concept.AllBalls(cycle.Build())
	result, err := nonclash.Solve(ctx, class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := nonclash.Verify(ctx, class, result, nonclash.VerifyOptions{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Upper)
}
