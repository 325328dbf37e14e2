package concept

// A Lesson is the teaching set of one concept, as element numbers.
type Lesson struct {
	Concept            ID
	Positive, Negative []int32
}

// A Map is a teaching map: one lesson for each distinct concept of a class, in any order.
type Map []Lesson

// Dimension returns the size of the largest teaching set.
func (m Map) Dimension() int {
	most := 0
	for i := range m {
		most = max(most, len(m[i].Positive)+len(m[i].Negative))
	}
	return most
}
