package verify

import (
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
)

// Statement returns the claim as a sentence. It names the class in full, since the result
// chose it.
func (c *Claim) Statement(class *concept.Class) string {
	bounds := fmt.Sprintf("from %d to %d", c.Lower, c.Upper)
	switch c.Lower {
	case c.Upper:
		bounds = fmt.Sprintf("exactly %d", c.Lower)
	case 0:
		bounds = fmt.Sprintf("at most %d", c.Upper)
	}
	if c.K != nil && (c.Status == "yes" || c.Status == "no") {
		bounds += fmt.Sprintf(", so the answer for k = %d is %s", *c.K, c.Status)
	}
	return fmt.Sprintf("the %s of %s is %s", Measure(c.Signed), Describe(class), bounds)
}

// Measure names the dimension.
func Measure(signed bool) string {
	if signed {
		return "signed non-clashing teaching dimension"
	}
	return "positive non-clashing teaching dimension"
}

// Describe says which concepts a class has, without listing them.
func Describe(class *concept.Class) string {
	g := class.Graph()
	if g == nil {
		return words.Count(len(class.Sets()), "set") + " over " + words.Count(class.Elements(), "element")
	}
	balls := "all balls"
	least, most := class.Radii()
	switch listed, isListed := class.Listed(); {
	case isListed:
		balls = words.Count(len(listed), "listed ball")
	case least == most:
		balls = fmt.Sprintf("the balls of radius %d", least)
	case most < concept.Unbounded:
		balls = fmt.Sprintf("the balls of radius %d to %d", least, most)
	case least > 0:
		balls = fmt.Sprintf("the balls of radius %d or more", least)
	}
	return fmt.Sprintf("%s in a graph of %s and %s", balls, words.Count(g.Vertices(), "vertex"), words.Count(g.Edges(), "edge"))
}
