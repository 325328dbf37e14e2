package gen_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/gen"
)

// A generated graph stands for the class of all its balls.
func Example() {
	const seed = 1
	tree, err := gen.New("tree 30", seed)
	if err != nil {
		log.Fatal(err)
	}
	class, err := tree.Class()
	if err != nil {
		log.Fatal(err)
	}
	result, err := nonclash.Solve(context.Background(), class, nonclash.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(class.Graph().Edges(), "edges, dimension", result.Upper)
	// Output: 29 edges, dimension 2
}

func ExampleInstance_Write() {
	path, err := gen.New("path 3", 0)
	if err != nil {
		log.Fatal(err)
	}
	if err := path.Write(os.Stdout, "dimacs"); err != nil {
		log.Fatal(err)
	}
	// Output:
	// c path 3
	// p edge 3 2
	// e 1 2
	// e 2 3
}
