package concept_test

import (
	"fmt"
	"log"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// The balls of a graph are a class over its vertices.
func Example() {
	var path graph.Builder
	path.AddEdge("a", "b")
	path.AddEdge("b", "c")
	path.AddEdge("c", "d")
	class := concept.AllBalls(path.Build())

	ball, err := class.Lookup(concept.Name{Center: "b", Radius: 1})
	if err != nil {
		log.Fatal(err)
	}
	var members []string
	for _, v := range class.Members(ball) {
		members = append(members, class.ElementName(v))
	}
	fmt.Println(class.Name(ball), "holds", members)
	// Output: B(b, 1) holds [a b c]
}

func ExampleFromSets() {
	const milk, sugar = 0, 1 // their places among the elements
	class, err := concept.FromSets([]string{"milk", "sugar"}, []concept.Set{
		{Name: "black"},
		{Name: "white", Members: []int32{milk}},
		{Name: "sweet and white", Members: []int32{milk, sugar}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(class.Sets()), "concepts over", class.Elements(), "elements")
	// Output: 3 concepts over 2 elements
}
