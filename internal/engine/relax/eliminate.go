package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// sharpen tells the solver what the options of pinned members imply. The pairs' clauses say the
// same, but propagate later.
func (f *formula) sharpen() {
	for i := range int32(len(f.members)) {
		pin := f.pinOf(i)
		for v := f.first[i]; pin != nil && v < f.first[i+1]; v++ {
			if !slices.ContainsFunc(pin.options, func(option []int32) bool { return slices.Contains(option, f.example[v]) }) {
				f.solver.Derive([]cdcl.Lit{cdcl.Positive(v).Not()})
			}
		}
	}
	for i := range int32(len(f.members)) {
		if pin := f.pinOf(i); pin != nil {
			for _, option := range pin.options {
				f.sharpenOption(i, option)
			}
		}
	}
}

func (f *formula) pinOf(i int32) *pin { return f.pins.known[f.members[i].concept] }

// sharpenOption says that if member i takes the option, the partners that it fits must exclude i.
func (f *formula) sharpenOption(i int32, option []int32) {
	var denial []cdcl.Lit
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if slices.Contains(option, f.example[v]) {
			denial = append(denial, cdcl.Positive(v).Not())
		}
	}
	if len(denial) < len(option) {
		return
	}
	for _, j := range f.rivals(i, option) {
		f.solver.Derive(f.appendAgainst(slices.Clone(denial), j, i))
	}
}

// rivals returns the partners of member i that hold the examples.
func (f *formula) rivals(i int32, examples []int32) (rivals []int32) {
	for _, j := range f.members[i].partners {
		if f.members[j].row.HasAll(examples) {
			rivals = append(rivals, j)
		}
	}
	f.meter.charge(len(f.members[i].partners))
	return rivals
}

// eliminate replaces pinned members by what they ask of their partners, where that takes few clauses.
// Such a member needs an option whose rivals all exclude it, so of every way to pick one rival for
// each option, some rival must. Members that take a single clause go first.
func (f *formula) eliminate() {
	needed := make([]bool, len(f.members))
	var forgotten []cdcl.Lit
	for _, most := range []int{1, maxGap} {
		for i := range int32(len(f.members)) {
			if f.pinOf(i) == nil || needed[i] || f.eliminated[i] {
				continue
			}
			picks := f.picks(i, most)
			if picks == nil || slices.ContainsFunc(picks, func(pick []int32) bool { return !f.derivePick(i, pick) }) {
				continue
			}
			for _, j := range slices.Concat(picks...) {
				needed[j] = true
			}
			f.eliminated[i] = true
			for v := f.first[i]; v < f.first[i+1]; v++ {
				forgotten = append(forgotten, cdcl.Positive(v))
			}
		}
	}
	f.solver.Forget(forgotten)
}

// picks returns the ways to pick one rival for each option of member i, or nil if there are more
// than most or a rival is eliminated.
func (f *formula) picks(i int32, most int) [][]int32 {
	picks := [][]int32{nil}
	for _, option := range f.pinOf(i).options {
		longer := [][]int32{}
		for _, j := range f.rivals(i, option) {
			if f.eliminated[j] || len(longer)+len(picks) > most {
				return nil
			}
			for _, pick := range picks {
				longer = append(longer, append(slices.Clip(pick), j))
			}
		}
		picks = longer
	}
	return picks
}

// derivePick reports whether the solver accepts that one of the picked members excludes member i.
func (f *formula) derivePick(i int32, pick []int32) bool {
	var clause []cdcl.Lit
	for _, j := range slices.Compact(slices.Sorted(slices.Values(pick))) {
		clause = f.appendAgainst(clause, j, i)
	}
	return f.solver.Derive(clause)
}

// restore returns an option of an eliminated member that suits the solution.
func (f *formula) restore(i int32) []int32 {
	options, row := f.pinOf(i).options, f.members[i].row
	clashes := func(j int32) bool { return row.HasAll(f.trueExamples(nil, j)) }
	return options[slices.IndexFunc(options, func(option []int32) bool {
		return !slices.ContainsFunc(f.rivals(i, option), clashes)
	})]
}
