package nonclash_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/graph"
)

// The balls of a 5-cycle need three examples each.
func Example() {
	var cycle graph.Builder
	for i := range 5 {
		cycle.AddEdge(fmt.Sprint(i), fmt.Sprint((i+1)%5))
	}
	result, err := nonclash.Solve(context.Background(), concept.AllBalls(cycle.Build()), nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Upper, "for", len(result.Teaching), "balls")
	// Output: optimal 3 for 11 balls
}

func ExampleSolve_sets() {
	class, err := concept.FromSets([]string{"milk", "sugar"}, []concept.Set{
		{Name: "black"},
		{Name: "white", Members: []int32{0}},
		{Name: "sweet and white", Members: []int32{0, 1}},
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := nonclash.Solve(context.Background(), class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, entry := range result.Teaching {
		fmt.Println(entry.Name, entry.Positive)
	}
	// Output:
	// black []
	// white [milk]
	// sweet and white [sugar]
}

func ExampleSolve_decide() {
	ctx := context.Background()
	input, err := format.ReadFile(ctx, "examples/instruments.sets", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := nonclash.Solve(ctx, input.Class, nonclash.Options{K: new(2), Signed: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	// Output: yes
}

func ExampleVerify() {
	ctx := context.Background()
	input, err := format.ReadFile(ctx, "examples/tram.edges", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	solved, err := nonclash.Solve(ctx, input.Class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if _, err := solved.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	// Whoever has the input and the file can check the claim.
	result, err := nonclash.ReadResult(&file)
	if err != nil {
		log.Fatal(err)
	}
	verdict, err := nonclash.Verify(ctx, input.Class, result, nonclash.VerifyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Claim)
	// Output: the positive non-clashing teaching dimension of all balls in a graph of 10 vertices and 11 edges is exactly 3
}
