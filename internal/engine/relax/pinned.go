package relax

import (
	"slices"
	"sort"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

const (
	// A concept inside c is close if it lacks at most maxGap of the elements of c.
	maxGap = 8
	// maxBranches bounds the search for a concept's options, and so their number.
	maxBranches = 64
)

// pins looks ahead at pinned concepts: those that spend all k examples on excluding close concepts
// inside them, and so have only a few options. All clashes between them can be foreseen. That
// matters once solving is hard, as a solution would otherwise exploit each missing pair in turn.
type pins struct {
	*relaxation
	draft   *draft
	known   map[int32]*pin // nil for a concept that is not pinned
	waiting []int32        // pinned concepts whose clashes are yet to be listed
	next    int            // the members before it have been looked at
}

type pin struct {
	row     bitset.Set
	inside  []int32
	options [][]int32
	reached bool
}

func (p *pins) busy() bool { return p != nil && (len(p.waiting) > 0 || p.next < len(p.members)) }

// advance looks at one more concept, and reports whether that listed a new pair.
func (p *pins) advance() bool {
	if len(p.waiting) == 0 {
		p.reach(p.members[p.next].concept)
		p.next++
		return false
	}
	c, before := p.waiting[len(p.waiting)-1], len(p.pairs)
	p.waiting = p.waiting[:len(p.waiting)-1]
	mine := p.known[c]
	for _, d := range mine.inside {
		p.join(c, d)
	}
	for _, option := range mine.options {
		for _, d := range p.draft.holding(option) {
			if theirs := p.pin(d); d != c && theirs != nil && slices.ContainsFunc(theirs.options, mine.row.HasAll) {
				p.join(c, d)
				p.reach(d)
			}
		}
	}
	return len(p.pairs) > before
}

func (p *pins) reach(c int32) {
	if pin := p.pin(c); pin != nil && !pin.reached {
		pin.reached, p.waiting = true, append(p.waiting, c)
	}
}

// pin returns the options of c, or nil if it is not pinned.
func (p *pins) pin(c int32) *pin {
	p.meter.charge(3)
	found, ok := p.known[c]
	if ok {
		return found
	}
	found = &pin{row: slices.Clone(p.row(c, p.open))}
	var gaps [][]int32
	// Concepts come roughly in order of size, and missing one only makes c look less pinned.
	from := func(size int) int32 {
		return int32(sort.Search(int(c), func(d int) bool { return p.part.Size(int32(d)) >= size }))
	}
	first, end := from(p.part.Size(c)-maxGap), from(p.part.Size(c))
	for d := first; d < end; d++ {
		// The examples of d are a quick sample of its elements.
		if found.row.HasAll(p.draft.sets[d]) && p.draft.finder.Inside(d, c) {
			p.best.AndNot(found.row, p.row(d, p.open))
			found.inside, gaps = append(found.inside, d), append(gaps, p.best.AppendTo(nil))
		}
	}
	p.meter.charge(20 + int(max(end-first, 0))>>1)
	slices.SortStableFunc(gaps, func(a, b []int32) int { return len(a) - len(b) })
	if branches := maxBranches; !found.list(gaps, nil, p.k, &branches) {
		found = nil
	}
	p.known[c] = found
	return found
}

// list adds the options that extend the chosen examples to meet every gap. It returns false if
// there are too many, or if one has an example to spare.
func (p *pin) list(gaps [][]int32, chosen []int32, k int, branches *int) bool {
	isChosen := func(e int32) bool { return slices.Contains(chosen, e) }
	for len(gaps) > 0 && slices.ContainsFunc(gaps[0], isChosen) {
		gaps = gaps[1:]
	}
	if len(chosen) == k {
		option := slices.Sorted(slices.Values(chosen))
		if len(gaps) == 0 && !slices.ContainsFunc(p.options, func(o []int32) bool { return slices.Equal(o, option) }) {
			p.options = append(p.options, option)
		}
		return true
	}
	if len(gaps) == 0 {
		return false
	}
	for _, e := range gaps[0] {
		if *branches--; *branches < 0 || !p.list(gaps[1:], append(chosen, e), k, branches) {
			return false
		}
	}
	return true
}
