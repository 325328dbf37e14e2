package relax

import (
	"context"
	"slices"
	"sort"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A concept is pinned if it must spend all k examples on excluding concepts just inside it. It then
// has only a few possible teaching sets, its options, and all clashes between pinned concepts can be
// foreseen. That matters once solving is hard, as a solution would otherwise exploit each missing
// pair in turn.

// Both were chosen by trial.
const (
	// A concept lies just inside c if it lacks at most maxGap of the elements of c.
	maxGap = 8
	// maxBranches bounds the search for a concept's options, and so their number.
	maxBranches = 64
)

// pins finds the pinned members, and from them the pinned concepts that they may clash with.
type pins struct {
	relaxation *relaxation
	current    *currentMap
	known      map[int32]*pin // nil for a concept that is not pinned
	waiting    []int32        // pinned concepts whose clashes are yet to be listed
	nextMember int            // the members before it have been looked at

	rowBuffer, gapBuffer bitset.Set
}

// A pin is what is known of a pinned concept.
type pin struct {
	row     bitset.Set
	inside  []int32 // the concepts that pin it
	options [][]int32
	queued  bool // it is or was waiting
}

func newPins(r *relaxation, current *currentMap) *pins {
	return &pins{
		relaxation: r,
		current:    current,
		known:      map[int32]*pin{},
		rowBuffer:  bitset.New(r.part.Elements()),
		gapBuffer:  bitset.New(r.part.Elements()),
	}
}

func (p *pins) busy() bool { return len(p.waiting) > 0 || p.nextMember < len(p.relaxation.members) }

// advance looks at one more concept. If the context ends, that stays waiting.
func (p *pins) advance(ctx context.Context) {
	if len(p.waiting) == 0 {
		p.queueIfPinned(p.relaxation.members[p.nextMember].concept)
		p.nextMember++
		return
	}
	last := len(p.waiting) - 1
	c := p.waiting[last]
	p.waiting = p.waiting[:last]
	err := p.listClashes(ctx, c)
	if err != nil {
		p.waiting = append(p.waiting, c)
	}
}

// listClashes pairs c with the concepts that pin it, and with each pinned concept that it clashes
// with under some options of the two.
func (p *pins) listClashes(ctx context.Context, c int32) error {
	own := p.known[c]
	for _, d := range own.inside {
		p.relaxation.join(c, d)
	}
	for _, option := range own.options {
		for _, d := range p.current.holders(option) {
			if err := ctx.Err(); err != nil {
				return err
			}
			other := p.pinOf(d)
			if d == c || other == nil {
				continue
			}
			if slices.ContainsFunc(other.options, own.row.HasAll) {
				p.relaxation.join(c, d)
				p.queueIfPinned(d)
			}
		}
	}
	return nil
}

func (p *pins) queueIfPinned(c int32) {
	found := p.pinOf(c)
	if found != nil && !found.queued {
		found.queued = true
		p.waiting = append(p.waiting, c)
	}
}

// pinOf returns nil if c is not pinned.
func (p *pins) pinOf(c int32) *pin {
	p.relaxation.meter.Charge(pinLookupWork)
	found, ok := p.known[c]
	if !ok {
		found = p.examine(c)
		p.known[c] = found
	}
	return found
}

// examine finds the concepts just inside c, and the options that they leave it. It returns nil if
// they do not pin it.
func (p *pins) examine(c int32) *pin {
	r := p.relaxation
	found := &pin{row: slices.Clone(r.row(c, p.rowBuffer))}
	var gaps [][]int32 // for each concept just inside, the elements that it lacks
	// Concepts come roughly in order of size, and missing one only makes c look less pinned.
	firstOfSize := func(size int) int32 {
		return int32(sort.Search(int(c), func(d int) bool { return r.part.Size(int32(d)) >= size }))
	}
	first, end := firstOfSize(r.part.Size(c)-maxGap), firstOfSize(r.part.Size(c))
	for d := first; d < end; d++ {
		// The examples of d are a quick sample of its elements.
		if found.row.HasAll(p.current.teaching[d]) && p.current.finder.Inside(d, c) {
			p.gapBuffer.AndNot(found.row, r.row(d, p.rowBuffer))
			gaps = append(gaps, p.gapBuffer.AppendTo(nil))
			found.inside = append(found.inside, d)
		}
	}
	r.meter.Charge(pinningWork(int(max(end-first, 0))))

	slices.SortStableFunc(gaps, func(a, b []int32) int { return len(a) - len(b) })
	search := optionSearch{k: r.k, branchesLeft: maxBranches}
	pinned := search.extend(nil, gaps)
	if !pinned {
		return nil
	}
	found.options = search.options
	return found
}

// An optionSearch lists all sets of k examples that meet every gap. Package hitting would find only one.
type optionSearch struct {
	k            int
	branchesLeft int
	options      [][]int32
}

// extend adds the options that hold the chosen examples. It returns false if there are too many, or
// if one has an example to spare.
func (s *optionSearch) extend(chosen []int32, gaps [][]int32) (pinned bool) {
	isChosen := func(e int32) bool { return slices.Contains(chosen, e) }
	for len(gaps) > 0 && slices.ContainsFunc(gaps[0], isChosen) {
		gaps = gaps[1:]
	}
	if len(chosen) == s.k {
		if len(gaps) == 0 {
			s.add(slices.Sorted(slices.Values(chosen)))
		}
		return true
	}
	if len(gaps) == 0 {
		return false
	}
	for _, e := range gaps[0] {
		if s.branchesLeft == 0 {
			return false
		}
		s.branchesLeft--
		pinned = s.extend(append(chosen, e), gaps[1:])
		if !pinned {
			return false
		}
	}
	return true
}

func (s *optionSearch) add(option []int32) {
	if !slices.ContainsFunc(s.options, func(known []int32) bool { return slices.Equal(known, option) }) {
		s.options = append(s.options, option)
	}
}

// offers reports whether some option holds the example.
func (p *pin) offers(e int32) bool {
	return slices.ContainsFunc(p.options, func(option []int32) bool { return slices.Contains(option, e) })
}
