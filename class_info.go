package nonclash

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// ClassInfo records which class a result belongs to and how it was chosen.
type ClassInfo struct {
	// Elements counts the elements: the vertices, for a class of balls.
	Elements int `json:"elements"`
	// Concepts counts the distinct concepts. It is 0 if the solve ended before it listed them.
	Concepts int `json:"concepts"`
	// Digest is that of concept.Class.Digest.
	Digest string `json:"digest"`
	// Radii holds the least and the largest radius, unless all radii are taken.
	Radii []int `json:"radii,omitempty"`
	// Balls holds the listed balls, if they are listed.
	Balls []concept.Name `json:"balls,omitzero"`
	// Read holds the settings with which the input file was read, by flag name. Solve knows no
	// file and leaves it empty; Result.Record fills it, and Open follows it.
	Read map[string]string `json:"read,omitempty"`
}

func describeClass(class *concept.Class, concepts int) ClassInfo {
	info := ClassInfo{Elements: class.Elements(), Concepts: concepts, Digest: class.Digest()}
	balls, listed := class.Listed()
	least, most := class.Radii()
	switch {
	case listed:
		info.Balls = naming.Concepts(class, balls)
	case class.Graph() != nil && (least > 0 || most < concept.Unbounded):
		info.Radii = []int{least, most}
	}
	return info
}

// Check returns an error if the record is of another class. What a record leaves out, as one by
// another program may, is not compared: it needs only the number of elements.
func (info ClassInfo) Check(class *concept.Class) error {
	if err := info.difference(class); err != nil {
		return fmt.Errorf("the result belongs to another input: %w", err)
	}
	return nil
}

func (info ClassInfo) difference(class *concept.Class) error {
	digest := class.Digest()
	switch {
	case info.Elements != class.Elements():
		return fmt.Errorf("it has %d elements, and this one has %d", info.Elements, class.Elements())
	case info.Concepts < 0:
		return fmt.Errorf("it counts %d concepts", info.Concepts)
	case info.Digest != "" && info.Digest != digest:
		return fmt.Errorf("its digest is %.40q, and this one's is %q", info.Digest, digest)
	case info.Radii != nil && !hasRadii(class, info.Radii):
		return fmt.Errorf("it records the radii %v, and this one has %s", info.Radii, words.Class(class))
	case info.Balls != nil:
		return checkListed(class, info.Balls)
	}
	return nil
}

// hasRadii reports whether a class is the balls of the given least and largest radius.
func hasRadii(class *concept.Class, radii []int) bool {
	_, listed := class.Listed()
	if class.Graph() == nil || listed || len(radii) != 2 {
		return false
	}
	least, most := class.Radii()
	return least == min(radii[0], concept.Unbounded) && most == min(radii[1], concept.Unbounded)
}

// checkListed returns an error unless a class is the named balls, in any order.
func checkListed(class *concept.Class, names []concept.Name) error {
	recorded := make(map[concept.ID]bool, len(names))
	for _, name := range names {
		id, err := class.Lookup(name)
		if err != nil {
			return err
		}
		recorded[id] = true
	}
	balls, listed := class.Listed()
	if !listed || slices.ContainsFunc(balls, func(id concept.ID) bool { return !recorded[id] }) {
		return errors.New("it lists other balls than this one has")
	}
	return nil
}
