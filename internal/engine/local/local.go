// Package local builds teaching maps and makes them smaller. It proves nothing.
//
// Greedy builds a first map, Repair is a local search for one of a given dimension, Symmetric runs
// that on the orbits of a group, Peeling takes off the concepts that are easy, and Product teaches the
// factors of a class apart. A map is a list of examples for each concept of a space.
package local

// Dimension returns the size of the largest teaching set.
func Dimension(teaching [][]int32) int {
	most := 0
	for _, examples := range teaching {
		most = max(most, len(examples))
	}
	return most
}
