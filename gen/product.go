package gen

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// Product returns the class of all unions of one concept from each factor, on disjoint copies
// of their elements. Element e of factor i, from 1, is named "i.e", and the union of the
// concepts a and b "a+b". Characters that a set list cannot hold become %XX, as in a URL.
func Product(ctx context.Context, factors ...*concept.Class) (*Instance, error) {
	if len(factors) == 0 {
		return nil, errors.New("a product needs at least one class")
	}
	var elements []string
	choices := make([][]concept.Set, len(factors))
	concepts, members := 1.0, 0.0
	for i, class := range factors {
		distinct, err := emit.Distinct(ctx, class)
		if err != nil {
			return nil, err
		}
		members *= float64(len(distinct))
		for _, c := range distinct {
			for j := range c.Members {
				c.Members[j] += int32(len(elements))
			}
			name := emit.Word(class.Name(c.ID), emit.SetSyntax+"+")
			choices[i] = append(choices[i], concept.Set{Name: name, Members: c.Members})
			members += concepts * float64(len(c.Members))
		}
		concepts *= float64(len(distinct))
		for v := range int32(class.Elements()) {
			elements = append(elements, fmt.Sprintf("%d.%s", i+1, emit.Escape(class.ElementName(v), emit.SetSyntax)))
		}
	}
	if err := emit.CheckClass(concepts, members); err != nil {
		return nil, err
	}
	return &Instance{note: "product", sets: &emit.Sets{Elements: elements, All: unions(choices, int(concepts))}}, nil
}

// unions yields the count ways to unite one set from each list. The last list changes fastest.
func unions(choices [][]concept.Set, count int) iter.Seq[concept.Set] {
	return func(yield func(concept.Set) bool) {
		names := make([]string, len(choices))
		var union []int32
		for number := range count {
			union = union[:0]
			stride := count
			for i, sets := range choices {
				stride /= len(sets)
				set := sets[number/stride%len(sets)]
				names[i] = set.Name
				union = append(union, set.Members...)
			}
			if !yield(concept.Set{Name: strings.Join(names, "+"), Members: union}) {
				return
			}
		}
	}
}
