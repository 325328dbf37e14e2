package brute

import (
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/limit"
)

// ErrTooLarge reports a class that is beyond brute force.
var ErrTooLarge = limit.Errorf("the class is too large for brute force")

// The limits keep the tables under about a gigabyte.
const (
	maxCells   = 1 << 26 // listed concepts × elements
	maxOptions = 1 << 22 // teaching sets, over all concepts of a component
	maxFits    = 1 << 29 // those × concepts
)

// A Concept is a concept with its elements in increasing order.
type Concept struct {
	ID      concept.ID
	Members []int32
}

// Concepts lists the distinct concepts of a class, each by the first of its names.
func Concepts(ctx context.Context, class *concept.Class) ([]Concept, error) {
	var concepts []Concept
	seen, cells := map[string]bool{}, 0
	// add returns the size of the concept.
	add := func(id concept.ID) (int, error) {
		cells += class.Elements()
		if cells > maxCells {
			return 0, ErrTooLarge
		}
		members := class.Members(id)
		key := make([]byte, class.Elements())
		for _, v := range members {
			key[v] = 1
		}
		if !seen[string(key)] {
			seen[string(key)] = true
			concepts = append(concepts, Concept{id, slices.Clone(members)})
		}
		return len(members), ctx.Err()
	}

	ids, listed := class.Listed()
	for i := range class.Sets() {
		ids = append(ids, concept.ID{Index: int32(i)})
	}
	for _, id := range ids {
		if _, err := add(id); err != nil {
			return nil, err
		}
	}
	if listed || class.Graph() == nil {
		return concepts, nil
	}
	least, most := class.Radii()
	for center := range class.Elements() {
		for radius, before := int64(least), 0; radius <= int64(most); radius++ {
			size, err := add(concept.ID{Index: int32(center), Radius: int32(radius)})
			if err != nil {
				return nil, err
			}
			if size == before {
				break
			}
			before = size
		}
	}
	return concepts, nil
}

// Holds reports whether the concept has element v.
func (c Concept) Holds(v int32) bool {
	_, found := slices.BinarySearch(c.Members, v)
	return found
}

// fits reports whether the concept has all the lesson's positive and none of its negative examples.
func (c Concept) fits(lesson concept.Lesson) bool {
	for _, v := range lesson.Positive {
		if !c.Holds(v) {
			return false
		}
	}
	return !slices.ContainsFunc(lesson.Negative, c.Holds)
}

// Check returns nil if m gives every concept of the class one set of true examples, negative
// ones only if signed, and no two concepts clash. It is the definition, pair by pair.
func Check(class *concept.Class, signed bool, m concept.Map) error {
	concepts, err := Concepts(context.Background(), class)
	if err != nil {
		return err
	}
	if len(m) != len(concepts) {
		return fmt.Errorf("%d lessons for %d concepts", len(m), len(concepts))
	}
	taught := make([]Concept, len(m))
	for i, lesson := range m {
		name := class.Name(lesson.Concept)
		if _, err := class.Lookup(name); err != nil {
			return err
		}
		taught[i] = Concept{lesson.Concept, class.Members(lesson.Concept)}
		if !taught[i].fits(lesson) || !signed && len(lesson.Negative) > 0 {
			return fmt.Errorf("%q has an example that is false or not allowed", name)
		}
		// A concept taught twice clashes with itself, so the count above shows that none is missing.
		for j := range i {
			if taught[i].fits(m[j]) && taught[j].fits(lesson) {
				return fmt.Errorf("%q and %q clash", class.Name(m[j].Concept), name)
			}
		}
	}
	return nil
}
