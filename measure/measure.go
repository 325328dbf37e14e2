// Package measure computes five dimensions of a concept class, each with a checked witness.
//
// The definitions and the methods are in the manual: docs/census.md, in the root of this module.
package measure

import (
	"fmt"
	"strings"
)

// A Measure is a dimension of a concept class.
type Measure int

// The measures. NCTD ≤ NCTDPlus and NCTD ≤ RTD ≤ TD.
const (
	// NCTDPlus is the least dimension of a map with positive examples and no clash.
	NCTDPlus Measure = iota
	// NCTD is the same with examples of both signs.
	NCTD
	// TD is the largest, over the concepts, of the fewest examples that fit that concept alone.
	TD
	// RTD is the largest size needed when the concepts easiest to teach are removed in turn.
	RTD
	// VCD is the size of the largest shattered set of elements.
	VCD
)

var names = [...]string{"nctd+", "nctd", "td", "rtd", "vcd"}

// All returns every measure.
func All() []Measure { return []Measure{NCTDPlus, NCTD, TD, RTD, VCD} }

// Parse returns the measure with the given name, in either case.
func Parse(name string) (Measure, error) {
	for m, known := range names {
		if strings.EqualFold(name, known) {
			return Measure(m), nil
		}
	}
	return 0, fmt.Errorf("unknown measure %q: the measures are %s", name, strings.Join(names[:], ", "))
}

// String returns the measure's name in lower case, such as "nctd+".
func (m Measure) String() string {
	if m < 0 || int(m) >= len(names) {
		return fmt.Sprintf("measure(%d)", int(m))
	}
	return names[m]
}

// MarshalText writes the measure's name.
func (m Measure) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a measure's name.
func (m *Measure) UnmarshalText(text []byte) (err error) {
	*m, err = Parse(string(text))
	return err
}
