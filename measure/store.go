package measure

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A store holds the distinct concepts of a class, smallest first, for TD, RTD and VCD. It is a table
// of bits, or lists where a table would be large and they are much smaller. It is immutable.
type store interface {
	// ids names each concept, and sources gives the class's element for each element.
	ids() []concept.ID
	sources() []int32
	holds(c, v int32) bool

	// firstOrder returns a lesson for each concept that fits no later one, or nil if the work ends first.
	firstOrder(t *teacher) []lesson
	// Each of these serves one goroutine.
	newRivals(s *search) rivals
	newFitCounter(p *pace) fitCounter
	newSeeker(p *pace) seeker
}

// A fitCounter returns how many of some concepts a lesson fits.
type fitCounter func(l lesson, among bitset.Set) int

func newStore(ctx context.Context, class *concept.Class, options space.Options) (store, error) {
	// Besides the lists there are the holders that still live, and the obstacles of RTD.
	const copies = 2
	part, err := space.WholeLists(ctx, class, options, copies)
	if err != nil {
		return nil, err
	}
	if part != nil {
		return newLists(part, options.MemoryLimit), nil
	}
	return newTable(ctx, class, options.MemoryLimit)
}

// labels says what the concepts and elements of a store stand for.
type labels struct {
	conceptIDs     []concept.ID
	elementSources []int32
}

func (l labels) ids() []concept.ID { return l.conceptIDs }
func (l labels) sources() []int32  { return l.elementSources }

// everyNumber returns the set of the numbers below n.
func everyNumber(n int) bitset.Set {
	all := bitset.New(n)
	all.Fill(n)
	return all
}
