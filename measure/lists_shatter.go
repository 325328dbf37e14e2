package measure

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A listSeeker tries each element as the pivot: the rarest element of a shattered set. The holders of
// the pivot shatter the rest of the set, so the shatterer runs on a window: those holders, over the
// commoner elements that divide them well. Each set that it finds is then tested on the whole class.
//
// Each element of a window has as many holders as the window has concepts, so a window has no more
// bits than the lists have members.
type listSeeker struct {
	*lists
	shatterer
	pivot      int32
	candidates *selection // the elements of the window

	// Scratch space.
	counts           []int32 // by element; zero between windows
	traces           []int32 // by concept; zero between tests
	met, order, kept []int32
	cells, seen      bitset.Set
}

func (s *lists) newSeeker(p *pace) seeker {
	l := &listSeeker{
		lists:      s,
		shatterer:  shatterer{pace: p},
		candidates: s.newSelection(p),
		counts:     make([]int32, s.Elements()),
		traces:     make([]int32, s.Concepts()),
	}
	l.accepts = func(rest []int32) bool { return l.isShattered(l.withPivot(rest)) }
	return l
}

func (l *listSeeker) rareFirst() []int32 { return everyNumber(l.Elements()).AppendTo(nil) }

func (l *listSeeker) seek(size int, pivots *[]int32, budget work.Units) (hitting.Verdict, []int32) {
	l.limit = l.done + budget
	for ; len(*pivots) > 0; *pivots = (*pivots)[1:] {
		if l.isSpent() {
			return hitting.GaveUp, nil
		}
		l.pivot = (*pivots)[0]
		verdict := l.seekFromPivot(size)
		switch verdict {
		case hitting.Found:
			return verdict, slices.Clone(l.withPivot(l.chosen))
		case hitting.GaveUp:
			return verdict, nil
		}
	}
	return hitting.Impossible, nil
}

func (l *listSeeker) seekFromPivot(size int) hitting.Verdict {
	l.spend(1)
	holders := l.Holders(l.pivot)
	half := 1 << (size - 1)
	if min(len(holders), l.Concepts()-len(holders)) < half {
		return hitting.Impossible
	}
	if size == 1 {
		l.chosen = l.chosen[:0]
		return hitting.Found
	}
	l.selectCandidates(holders, half/2)
	if len(l.candidates.elements) < size-1 && !l.ended {
		return hitting.Impossible
	}
	l.fillWindow(holders)
	if l.ended {
		return hitting.GaveUp
	}
	l.order = l.order[:0]
	for position := range int32(len(l.columns)) {
		l.order = append(l.order, position)
	}
	positions := l.order
	return l.find(size-1, &positions)
}

// selectCandidates selects, rarest first, the elements after the pivot that enough of its holders hold
// and enough lack.
func (l *listSeeker) selectCandidates(holders []int32, enough int) {
	// An element that enough hold is in one that is not among the last enough-1. Those are the largest, so
	// a few hubs are never read in full.
	small, large := holders[:len(holders)-enough+1], holders[len(holders)-enough+1:]
	l.countLaterMembers(small)
	l.candidates.clear()
	for _, v := range l.met {
		l.candidates.add(v)
	}
	for _, c := range large {
		if l.ended {
			break
		}
		l.candidates.heldBy(c, func(position int32) bool {
			l.counts[l.met[position]]++
			return true
		})
	}

	l.kept = l.kept[:0]
	for _, v := range l.met {
		holding := int(l.counts[v])
		l.counts[v] = 0
		if min(holding, len(holders)-holding) >= enough {
			l.kept = append(l.kept, v)
		}
	}
	slices.Sort(l.kept)
	l.candidates.clear()
	for _, v := range l.kept {
		l.candidates.add(v)
	}
}

// countLaterMembers counts the members after the pivot of some of its holders, and lists them in met.
func (l *listSeeker) countLaterMembers(holders []int32) {
	l.met = l.met[:0]
	for _, c := range holders {
		members := l.Members(c)
		at, _ := slices.BinarySearch(members, l.pivot)
		for _, v := range members[at+1:] {
			if l.counts[v] == 0 {
				l.met = append(l.met, v)
			}
			l.counts[v]++
		}
		l.spend(fetchWork + len(members) - at)
		if l.ended {
			return
		}
	}
}

// fillWindow gives the shatterer the holders over the candidates.
func (l *listSeeker) fillWindow(holders []int32) {
	width, words := len(l.candidates.elements), bitset.Words(len(holders))
	l.cells = l.cells.Resized(64 * width * words)
	clear(l.cells)
	l.columns = l.columns[:0]
	for column := range slices.Chunk(l.cells, words) {
		l.columns = append(l.columns, column)
	}
	l.concepts = len(holders)
	for row, c := range holders {
		if l.ended {
			return
		}
		l.candidates.heldBy(c, func(position int32) bool {
			l.columns[position].Add(int32(row))
			return true
		})
	}
	if words > 1 {
		l.dropEqualRows()
	}
}

// dropEqualRows shortens a window, and makes the count of a cell that of its different traces.
func (l *listSeeker) dropEqualRows() {
	rows := bitset.Transpose(l.columns, l.concepts)
	_, first := bitset.Distinct(rows)
	for i, row := range first {
		rows[i] = rows[row]
	}
	l.spend(fetchWork*len(rows) + len(l.cells))
	l.concepts = len(first)
	l.columns = bitset.Transpose(rows[:len(first)], len(l.columns))
}

// withPivot returns the pivot and the elements at some positions of the window, until the next call.
func (l *listSeeker) withPivot(positions []int32) []int32 {
	l.kept = append(l.kept[:0], l.pivot)
	for _, position := range positions {
		l.kept = append(l.kept, l.candidates.elements[position])
	}
	return l.kept
}

func (l *listSeeker) isShattered(set []int32) bool {
	l.met = l.met[:0]
	for i, v := range set {
		for _, c := range l.Holders(v) {
			if l.traces[c] == 0 {
				l.met = append(l.met, c)
			}
			l.traces[c] |= 1 << i
		}
		l.spend(fetchWork + len(l.Holders(v)))
	}
	l.seen = l.seen.Resized(1 << len(set))
	clear(l.seen)
	if len(l.met) < l.Concepts() {
		l.seen.Add(0)
	}
	for _, c := range l.met {
		l.seen.Add(l.traces[c])
		l.traces[c] = 0
	}
	return l.seen.Count() == 1<<len(set)
}
