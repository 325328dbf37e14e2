package bound

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/proof"
)

// Matching returns a certificate that some concepts outnumber their teaching sets of k ≥ 1
// examples, or nil. For k = 1 it finds such concepts whenever they exist (Hall's theorem); for
// larger k it tries the whole part.
func Matching(ctx context.Context, part *space.Part, k int) *proof.Certificate {
	table, ok := part.Space.(*space.Table)
	if !ok {
		return nil
	}
	var crowd []int32
	if k == 1 {
		crowd = unmatchable(ctx, table)
	} else if outnumbered(table, k) {
		crowd = make([]int32, table.Concepts())
		for c := range crowd {
			crowd[c] = int32(c)
		}
	}
	if crowd == nil {
		return nil
	}
	names := make([]concept.Name, len(crowd))
	for i, c := range crowd {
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
	sets := 1
	for i := 1; i <= min(k, n-k) && sets < large; i++ {
		sets = sets * (n - i + 1) / i
	}
	return sets < large
}

// unmatchable gives each concept an element of its own, by augmenting paths. Where that fails,
// the concepts that the search reached have too few elements between them.
func unmatchable(ctx context.Context, table *space.Table) []int32 {
	n := table.Elements()
	owner, element := slices.Repeat([]int32{-1}, n), slices.Repeat([]int32{-1}, table.Concepts())
	reachedFrom, seen, fresh := make([]int32, n), bitset.New(n), bitset.New(n)
	var queue []int32
next:
	for c := range int32(table.Concepts()) {
		if table.Size(c) == 0 || ctx.Err() != nil {
			continue
		}
		clear(seen)
		queue = append(queue[:0], c)
		for i := 0; i < len(queue); i++ {
			fresh.AndNot(table.Row(queue[i], nil), seen)
			seen.Or(seen, fresh)
			for v := range fresh.All() {
				if reachedFrom[v] = queue[i]; owner[v] >= 0 {
					queue = append(queue, owner[v])
					continue
				}
				for v >= 0 {
					d := reachedFrom[v]
					owner[v], element[d], v = d, v, element[d]
				}
				continue next
			}
		}
		return queue
	}
	return nil
}
