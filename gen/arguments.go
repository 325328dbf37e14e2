package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
)

// arguments hands a family its arguments one by one. After a fault, which it keeps for New to
// report, it hands out the least values allowed.
type arguments struct {
	words  []string
	err    error
	seed   uint64
	seeded bool // the family has asked for random numbers
}

func (a *arguments) failf(format string, args ...any) {
	if a.err == nil {
		a.err = fmt.Errorf(format, args...)
	}
}

func (a *arguments) next(name string) string {
	if len(a.words) == 0 {
		a.failf("%s is missing", name)
		return ""
	}
	word := a.words[0]
	a.words = a.words[1:]
	return word
}

func (a *arguments) count(name string, least int) int {
	word := a.next(name)
	n, err := strconv.Atoi(word)
	if err != nil || n < least {
		a.failf("%s must be a whole number from %d up, not %q", name, least, word)
		return least
	}
	return n
}

func (a *arguments) optionalCount(name string, least, otherwise int) int {
	if len(a.words) == 0 {
		return otherwise
	}
	return a.count(name, least)
}

// counts takes all remaining arguments, of which there must be one.
func (a *arguments) counts(name string) []int {
	counts := []int{a.count(name, 1)}
	for len(a.words) > 0 {
		counts = append(counts, a.count(name, 1))
	}
	return counts
}

// optionalNumber takes a finite number that is greater than above.
func (a *arguments) optionalNumber(name string, above, otherwise float64) float64 {
	if len(a.words) == 0 {
		return otherwise
	}
	word := a.next(name)
	x, err := strconv.ParseFloat(word, 64)
	inRange := x > above && x <= math.MaxFloat64 // which NaN is not
	if err != nil || !inRange {
		a.failf("%s must be a number above %g, not %q", name, above, word)
		return otherwise
	}
	return x
}

func (a *arguments) probability(name string) float64 {
	word := a.next(name)
	p, err := strconv.ParseFloat(word, 64)
	inRange := p >= 0 && p <= 1 // which NaN is not
	if err != nil || !inRange {
		a.failf("%s must be a number from 0 to 1, not %q", name, word)
		return 0
	}
	return p
}

// A source starts the same random sequence each time, so that a stream can be replayed.
type source func() *rand.Rand

// fixedSeed is the half of the generator's seed that users do not choose: "nonclash" in ASCII.
// Another value, like another order of the draws, would change every random instance.
const fixedSeed = 0x6e6f6e636c617368

func (a *arguments) source() source {
	a.seeded = true
	return func() *rand.Rand { return rand.New(rand.NewPCG(a.seed, fixedSeed)) }
}
