package proof

import (
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/symmetry"
)

// Twins lets a nested certificate argue about the graph that has only the first Keep blocks of
// each group. Without it, the certificate would have to list a ball in every block.
type Twins struct {
	Keep   int         `json:"keep"`
	Groups []TwinGroup `json:"groups"`
}

// A TwinGroup is a group of blocks of a graph that can be swapped for one another.
type TwinGroup struct {
	// Blocks holds the vertices of each block. Those at the same position are counterparts.
	Blocks [][]string `json:"blocks"`
}

// fold returns the class that a certificate argues about, once it has confirmed the twins, if any.
//
// Suppose that a map gives the first concept fewer than bound examples. They and its centre lie
// in at most Keep blocks of each group. Swapping blocks turns the map into another, so they may
// be taken to lie in the first Keep. A ball that lies inside the first concept there does so in
// the whole graph, since it holds a removed vertex only if it holds all its kept counterparts.
// So those examples must exclude it.
func (t *Twins) fold(class *concept.Class, kind Kind, bound int) (*concept.Class, error) {
	if t == nil {
		return class, nil
	}
	if kind != Nested {
		return nil, errors.New("only a nested certificate may have twins")
	}
	if least := max(bound, 2); t.Keep < least {
		return nil, fmt.Errorf("the certificate keeps %d blocks of each group, and its bound needs %d", t.Keep, least)
	}
	groups, err := symmetry.Number(class, t.Groups)
	if err != nil {
		return nil, err
	}
	return symmetry.FoldClass(class, groups, t.Keep)
}
