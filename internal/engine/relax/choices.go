package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A chooser gives members their choices. One example dominates another if it excludes every partner
// that the other does. A member loses nothing by teaching only undominated examples, and against
// few partners there are few of those, however many elements it has.
type chooser struct {
	meter *work.Meter

	uncovered bitset.Set // the member's examples that no choice dominates yet
	dominated bitset.Set
	best      bitset.Set
}

func newChooser(elements int, m *work.Meter) chooser {
	sets := bitset.NewMatrix(3, elements)
	return chooser{meter: m, uncovered: sets[0], dominated: sets[1], best: sets[2]}
}

// chooseSparse renews the choices of m unless they still dominate all its examples, and reports
// whether it did. Among equally good examples it takes a favourite.
func (ch *chooser) chooseSparse(m *member, members []member, favourites []int32) (renewed bool) {
	m.stale = false
	ch.start(m, members)
	for _, e := range m.choices {
		ch.cover(m, members, e)
	}
	if ch.allCovered() {
		return false
	}
	ch.start(m, members)
	m.choices = nil
	for !ch.allCovered() {
		e := ch.undominated(m, members, favourites)
		m.choices = append(m.choices, e)
		ch.cover(m, members, e)
	}
	return true
}

// start makes the uncovered examples those of m that exclude some partner.
func (ch *chooser) start(m *member, members []member) {
	copy(ch.uncovered, m.row)
	ch.cover(m, members, none)
}

func (ch *chooser) allCovered() bool { return ch.uncovered.First() < 0 }

// cover removes from the uncovered examples those that e dominates: the ones that are held by every
// partner that holds e. With none for e, they are the ones that exclude no partner at all.
func (ch *chooser) cover(m *member, members []member, e int32) {
	copy(ch.dominated, ch.uncovered)
	for _, j := range m.partners {
		if row := members[j].row; e == none || row.Has(e) {
			ch.dominated.And(ch.dominated, row)
		}
	}
	ch.uncovered.AndNot(ch.uncovered, ch.dominated)
	ch.meter.Charge(dominanceWork(len(m.partners), len(ch.uncovered)))
}

// undominated returns an uncovered example that no other beats. Excluding each partner in turn,
// where that is still possible, leads to one.
func (ch *chooser) undominated(m *member, members []member, favourites []int32) int32 {
	best := ch.best
	copy(best, ch.uncovered)
	for _, j := range m.partners {
		if row := members[j].row; !best.SubsetOf(row) {
			best.AndNot(best, row)
		}
	}
	if at := slices.IndexFunc(favourites, best.Has); at >= 0 {
		return favourites[at]
	}
	return best.First()
}

// chooseClosed gives m the examples that are undominated against all members: those whose columns
// hold no other column of its own. The sizes are those of the columns.
func (ch *chooser) chooseClosed(m *member, columns []bitset.Set, sizes []int32) {
	examples := m.row.AppendTo(nil)
	slices.SortStableFunc(examples, func(a, b int32) int { return int(sizes[a] - sizes[b]) })
	m.choices = examples[:0]
	for _, e := range examples {
		dominatesIt := func(choice int32) bool { return columns[choice].SubsetOf(columns[e]) }
		if !slices.ContainsFunc(m.choices, dominatesIt) {
			m.choices = append(m.choices, e)
		}
	}
	ch.meter.Charge(closedChoicesWork(len(m.row), len(examples), len(m.choices)))
}
