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

// reduce returns the sets over the undominated elements alone, those that meet most first. An element
// is dominated if another meets all its sets. It returns nil if the context ends first.
func (p *Problem) reduce(ctx context.Context) *instance {
	columns := bitset.Transpose(p.sets, p.elements)
	_, distinct := bitset.Distinct(columns)
	order := make([]ranked, len(distinct))
	for i, v := range distinct {
		order[i] = rank(len(p.sets)-columns[v].Count(), v)
	}
	slices.Sort(order)

	in := &instance{sets: bitset.NewMatrix(len(p.sets), len(distinct))}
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
	p.Work += columnWork*work.Units(p.elements) + dominanceWork*work.Units(len(distinct)*len(p.sets))
	return in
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
