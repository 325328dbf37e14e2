package local

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/internal/engine/teachset"
)

// A Peeling takes concepts off a table one by one, each with at most k examples that no other concept
// still there holds. Such a concept clashes with none of those, however they are taught. So any map of
// dimension k for the concepts that are left, the remainder, extends to the whole table.
type Peeling struct {
	// Teaching has the examples of the concepts taken off, and nil for the others.
	Teaching [][]int32

	table  *space.Table
	k      int
	search *teachset.Search
	meter  work.Meter

	left      bitset.Set
	allRivals [][]int32 // a map with no teaching set yet

	pass       []int32 // the concepts still to try in this pass, from the last
	passes     int
	passLength int
	taken      int // in this pass
}

// These were chosen by trial.
const (
	// The first pass tries only probeSize concepts from all over the table. Unless one in probeShare comes
	// off, the remainder would be no smaller than the table by enough to matter.
	probeSize  = 256
	probeShare = 2
	// Passes go on while one concept in so many comes off.
	progressShare = 50
)

// NewPeeling has yet to take any concept off.
func NewPeeling(table *space.Table, k int) *Peeling {
	concepts := table.Concepts()
	p := &Peeling{
		Teaching:  make([][]int32, concepts),
		table:     table,
		k:         k,
		search:    teachset.NewSearch(table),
		left:      bitset.New(concepts),
		allRivals: make([][]int32, concepts),
	}
	p.left.Fill(concepts)
	p.search.Among = p.left
	p.passLength = min(probeSize, concepts)
	for i := range p.passLength {
		p.pass = append(p.pass, int32(i*concepts/p.passLength))
	}
	return p
}

// Remainder returns the concepts that are left.
func (p *Peeling) Remainder() []int32 { return p.left.AppendTo(nil) }

// Run goes on for about the given work, and reports whether it has finished.
func (p *Peeling) Run(ctx context.Context, budget work.Units) (finished bool) {
	p.meter.Grant(budget)
	for !p.meter.Exhausted() && ctx.Err() == nil {
		if len(p.pass) == 0 && !p.startPass() {
			return true
		}
		last := len(p.pass) - 1
		p.try(ctx, p.pass[last])
		p.pass = p.pass[:last]
	}
	return false
}

// startPass reports whether the last pass calls for another. They take turns in direction, since what
// blocks a concept may come before it or after.
func (p *Peeling) startPass() bool {
	share := progressShare
	if p.passes == 0 {
		share = probeShare
	}
	if p.taken*share < p.passLength || p.left.First() < 0 {
		return false
	}
	p.pass = p.left.AppendTo(p.pass)
	if p.passes%2 == 1 {
		slices.Reverse(p.pass)
	}
	p.passes++
	p.passLength, p.taken = len(p.pass), 0
	return true
}

func (p *Peeling) try(ctx context.Context, c int32) {
	p.left.Remove(c)
	before := p.search.TotalWork()
	found := !p.liesInsideAnother(c) && p.teach(ctx, c)
	p.meter.Charge(p.search.TotalWork() - before)
	if !found {
		p.left.Add(c)
		return
	}
	p.Teaching[c] = append([]int32{}, p.search.Best...)
	p.taken++
}

// liesInsideAnother need not look if c is as large as any concept, which with both signs it always is.
func (p *Peeling) liesInsideAnother(c int32) bool {
	last := int32(p.table.Concepts() - 1)
	if p.table.Size(c) == p.table.Size(last) {
		return false
	}
	holders := slices.Clone(p.left)
	for v := range p.table.Row(c, nil).All() {
		p.meter.Charge(intersectWork(len(holders), 1))
		if isLeft := holders.Retain(p.table.Column(v)); !isLeft {
			return false
		}
	}
	return holders.First() >= 0 // c is empty, or none was ruled out
}

func (p *Peeling) teach(ctx context.Context, c int32) bool {
	p.search.Start(ctx, c, p.allRivals, p.table.Pad(c, nil, 1))
	return p.search.Reach(ctx, p.k, quick()) == hitting.Found && ctx.Err() == nil
}
