package bound

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/proof"
)

// Two concepts with the same teaching set clash, and padding a set to k examples makes no clash. So
// each concept needs a set of k of its elements to itself.

// Matching returns a certificate that some concepts outnumber their teaching sets of k ≥ 1
// examples, or nil. For k = 1 it finds such concepts whenever they exist (Hall's theorem); for
// larger k it tries the whole part.
func Matching(ctx context.Context, part *space.Part, k int) *proof.Certificate {
	table, ok := part.Space.(*space.Table)
	if !ok {
		return nil
	}
	var tooMany []int32
	if k == 1 {
		tooMany = unmatchable(ctx, table)
	} else if outnumbered(table, k) {
		tooMany = make([]int32, table.Concepts())
		for c := range tooMany {
			tooMany[c] = int32(c)
		}
	}
	if tooMany == nil {
		return nil
	}
	names := make([]concept.Name, len(tooMany))
	for i, c := range tooMany {
		names[i] = part.Name(c)
	}
	return &proof.Certificate{Kind: proof.Matching, Bound: k + 1, Concepts: names}
}

// outnumbered reports whether the concepts with k elements or more outnumber the sets of k elements.
func outnumbered(table *space.Table, k int) bool {
	large, n := 0, table.Elements()
	for c := range int32(table.Concepts()) {
		if table.Size(c) >= k {
			large++
		}
	}
	sets := 1 // n choose k, as far as it matters
	for i := 1; i <= min(k, n-k) && sets < large; i++ {
		sets = sets * (n - i + 1) / i
	}
	return sets < large
}

// unmatchable gives each concept an element of its own. Where that fails, the concepts that the
// search reached have too few elements between them, and it returns those.
func unmatchable(ctx context.Context, table *space.Table) []int32 {
	elements := table.Elements()
	m := matcher{
		table:       table,
		owner:       slices.Repeat([]int32{none}, elements),
		element:     slices.Repeat([]int32{none}, table.Concepts()),
		reachedFrom: make([]int32, elements),
		seen:        bitset.New(elements),
		fresh:       bitset.New(elements),
	}
	for c := int32(0); int(c) < table.Concepts() && ctx.Err() == nil; c++ {
		if table.Size(c) == 0 {
			continue
		}
		v := m.findUnowned(c)
		if v == none {
			return m.reached
		}
		m.augment(v)
	}
	return nil
}

const none = -1

// A matcher matches concepts to elements by augmenting paths. It reads whole rows of bits, where the
// matching of package relax follows single variables that come and go.
type matcher struct {
	table   *space.Table
	owner   []int32 // for each element its concept, or none
	element []int32 // for each concept its element, or none

	// The last search.
	reached     []int32 // concepts
	reachedFrom []int32 // for each element seen, the concept that led to it
	seen, fresh bitset.Set
}

// findUnowned searches from c through its elements to their owners, and on through theirs. It returns
// an element with no owner, or none.
func (m *matcher) findUnowned(c int32) int32 {
	clear(m.seen)
	m.reached = append(m.reached[:0], c)
	for i := 0; i < len(m.reached); i++ {
		d := m.reached[i]
		m.fresh.AndNot(m.table.Row(d, nil), m.seen)
		m.seen.Or(m.seen, m.fresh)
		for v := range m.fresh.All() {
			m.reachedFrom[v] = d
			if m.owner[v] == none {
				return v
			}
			m.reached = append(m.reached, m.owner[v])
		}
	}
	return none
}

// augment moves each concept on the path to v on to the next element.
func (m *matcher) augment(v int32) {
	for v != none {
		d := m.reachedFrom[v]
		released := m.element[d]
		m.owner[v] = d
		m.element[d] = v
		v = released
	}
}
