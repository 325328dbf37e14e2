package gen

import (
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// newClass returns a class, numbered from 1, whose concepts hold half the elements on average.
func newClass(concepts float64, elements int, holds func(set, element int) bool) (*Instance, error) {
	if err := emit.CheckClass(concepts, concepts*float64(elements)/2); err != nil {
		return nil, err
	}
	all := func(yield func(concept.Set) bool) {
		var members []int32
		for set := range int(concepts) {
			members = members[:0]
			for v := range elements {
				if holds(set, v) {
					members = append(members, int32(v))
				}
			}
			if !yield(concept.Set{Name: strconv.Itoa(set + 1), Members: members}) {
				return
			}
		}
	}
	return &Instance{sets: &emit.Sets{Elements: numerals(elements), All: all}}, nil
}

func powerset(a *arguments) (*Instance, error) {
	n := a.count("N", 0)
	return newClass(math.Exp2(float64(n)), n, func(set, v int) bool { return set>>v&1 == 1 })
}

// warmuth gives each edge of a 5-cycle, without and with the opposite vertex.
func warmuth(*arguments) (*Instance, error) {
	const (
		vertices = 5
		opposite = 3 // steps from the first end of an edge
	)
	return newClass(2*vertices, vertices, func(set, v int) bool {
		firstEnd, withOpposite := set%vertices, set >= vertices
		steps := (v - firstEnd + vertices) % vertices
		if steps == opposite {
			return withOpposite
		}
		return steps <= 1
	})
}

// tournament tosses a coin for each pair from the seed and the pair, and so stores nothing.
func tournament(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	start := a.source()
	key := start().Uint64()
	beats := func(u, v int) bool {
		pair := uint64(min(u, v)*n + max(u, v))
		lowerWins := rand.NewPCG(key, pair).Uint64()&1 == 1
		return u != v && lowerWins == (u < v)
	}
	return newClass(2*float64(n), n, func(set, v int) bool {
		isComplement := set >= n
		return beats(set%n, v) != isComplement
	})
}
