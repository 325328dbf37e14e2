package format_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/nonclash/nonclash/format"
)

func ExampleRead() {
	const file = "Source;Target;Weight\nOslo;Bergen;3\nBergen;Oslo;1\nOslo;Lund;2\n"
	in, err := format.Read(context.Background(), strings.NewReader(file), "trains.csv", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Options.Format, in.Graph.Vertices(), in.Graph.Edges())
	fmt.Println(strings.Join(in.Notes, "\n"))
	// Output:
	// edges 3 2
	// semicolon-separated
	// header "Source, Target, Weight"
	// dropped weights
	// merged 1 repeated or reversed edge
}
