package measure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/measure"
)

// Warmuth's class is harder to teach recursively than its VC dimension suggests.
func Example() {
	warmuth, err := gen.New("warmuth", 0)
	if err != nil {
		log.Fatal(err)
	}
	class, err := warmuth.Class()
	if err != nil {
		log.Fatal(err)
	}
	results, err := measure.Compute(context.Background(), class, measure.All(), measure.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range results {
		// The bounds meet unless the context ended or the class did not fit in memory.
		if result.Lower == result.Upper {
			fmt.Println(result.Measure, "is", result.Upper)
		}
	}
	// Output:
	// nctd+ is 2
	// nctd is 2
	// td is 3
	// rtd is 3
	// vcd is 2
}
