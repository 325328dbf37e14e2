package hitting

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// Estimates of the work of reduce.
const (
	columnWork    work.Units = 40 // of transposing and hashing one element's column
	dominanceWork work.Units = 4  // for each set and distinct column
)

// An instance is the sets as branch and bound sees them.
type instance struct {
	sets  []bitset.Set
	width int // the elements are the numbers below it

	elements []int32      // the problem's number for each element, or nil if they are the same
	meets    []bitset.Set // for each element, its sets; nil until branching needs it
}

func (in *instance) problemElements(own []int32) []int32 {
	elements := make([]int32, len(own))
	for i, v := range own {
		elements[i] = in.elements[v]
	}
	return elements
}

// reduce returns the sets over the undominated elements alone, those that meet most first. An element
// is dominated if another meets all its sets. It returns nil if the context ends first.
func (p *Problem) reduce(ctx context.Context, sets []bitset.Set, width int) *instance {
	columns := bitset.Transpose(sets, width)
	_, distinct := bitset.Distinct(columns)
	order := make([]ranked, len(distinct))
	for i, v := range distinct {
		order[i] = rank(len(sets)-columns[v].Count(), v)
	}
	slices.Sort(order)

	in := &instance{sets: bitset.NewMatrix(len(sets), len(distinct))}
	var met []int32
	for _, candidate := range order {
		if ctx.Err() != nil {
			return nil
		}
		v := candidate.number()
		met = columns[v].AppendTo(met[:0])
		if len(met) == 0 || in.someElementMeetsAll(met) {
			continue
		}
		for _, i := range met {
			in.sets[i].Add(int32(in.width))
		}
		in.width++
		in.elements = append(in.elements, v)
		in.meets = append(in.meets, columns[v])
	}
	for i := range in.sets {
		in.sets[i] = in.sets[i][:bitset.Words(in.width)]
	}
	p.Work += columnWork*work.Units(width) + dominanceWork*work.Units(len(distinct)*len(sets))
	return in
}

// reduceFully also drops each set that holds another, and repeats both until neither drops anything.
// It returns the problem's number for each set that is left.
func (p *Problem) reduceFully(ctx context.Context) (in *instance, numbers []int32) {
	all := bitset.New(len(p.sets))
	all.Fill(len(p.sets))
	numbers = all.AppendTo(nil)
	in = p.reduce(ctx, p.sets, p.elements)
	for in != nil {
		least := p.leastSets(ctx, in)
		if len(least) == len(in.sets) {
			break
		}
		sets := make([]bitset.Set, len(least))
		for i, set := range least {
			sets[i], least[i] = in.sets[set], numbers[set]
		}
		numbers = least
		earlierElements := in.elements
		in = p.reduce(ctx, sets, in.width)
		for i := 0; in != nil && i < in.width; i++ {
			in.elements[i] = earlierElements[in.elements[i]]
		}
	}
	return in, numbers
}

// leastSets returns the sets that hold no other, and one of any that are equal.
func (p *Problem) leastSets(ctx context.Context, in *instance) []int32 {
	needed, holders := bitset.New(len(in.sets)), bitset.New(len(in.sets))
	needed.Fill(len(in.sets))
	for i := int32(0); int(i) < len(in.sets) && ctx.Err() == nil; i++ {
		if !needed.Has(i) {
			continue
		}
		copy(holders, needed)
		holders.Remove(i)
		for v := range in.sets[i].All() {
			p.Work += work.Units(len(holders))
			if someLeft := holders.Retain(in.meets[v]); !someLeft {
				break
			}
		}
		needed.AndNot(needed, holders)
	}
	return needed.AppendTo(nil)
}

func (in *instance) someElementMeetsAll(sets []int32) bool {
	for word := range bitset.Words(in.width) {
		common := ^uint64(0)
		for _, i := range sets {
			common &= in.sets[i][word]
			if common == 0 {
				break
			}
		}
		if common != 0 {
			return true
		}
	}
	return false
}

// A ranked is a number under a sort key. One word sorts several times faster than a struct.
type ranked uint64

func rank(key int, number int32) ranked { return ranked(key)<<32 | ranked(number) }

func (r ranked) key() int      { return int(r >> 32) }
func (r ranked) number() int32 { return int32(r) }
