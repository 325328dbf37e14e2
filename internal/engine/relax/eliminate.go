package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// Knowing the options of pinned members simplifies a formula in two ways: it gives clauses that
// propagate sooner, and it lets such a member be eliminated, as a SAT solver eliminates a variable.
// The solver derives each new clause from the old ones, so none needs a reason in the certificate.

// maxResolvents bounds the clauses that replace one member. It was chosen by trial.
const maxResolvents = 8

// pinOf returns nil if member i is not known to be pinned.
func (f *formula) pinOf(i int32) *pin { return f.relaxation.pins.known[f.member(i).concept] }

// deriveFromOptions tells the solver what the options of pinned members imply. The pairs' clauses
// say the same, but propagate later.
func (f *formula) deriveFromOptions(ctx context.Context) {
	var pinned []int32
	for i := range int32(f.size()) {
		if f.pinOf(i) != nil {
			pinned = append(pinned, i)
		}
	}
	for _, i := range pinned {
		f.deriveUnusedChoices(ctx, i)
	}
	for _, i := range pinned {
		for _, option := range f.pinOf(i).options {
			f.deriveDemands(ctx, i, option)
		}
	}
}

// deriveUnusedChoices rules out the choices of member i that are in none of its options.
func (f *formula) deriveUnusedChoices(ctx context.Context, i int32) {
	own := f.pinOf(i)
	for v := f.first[i]; v < f.first[i+1] && ctx.Err() == nil; v++ {
		if !own.offers(f.example[v]) {
			f.solver.Derive([]cdcl.Lit{cdcl.Positive(v).Not()})
		}
	}
}

// deriveDemands says that if member i takes the option, the partners that hold it must exclude i.
func (f *formula) deriveDemands(ctx context.Context, i int32, option []int32) {
	if ctx.Err() != nil {
		return
	}
	var notTaken []cdcl.Lit
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if slices.Contains(option, f.example[v]) {
			notTaken = append(notTaken, cdcl.Positive(v).Not())
		}
	}
	if len(notTaken) < len(option) {
		return // the option has an example that is no choice
	}
	for _, j := range f.partnersHolding(i, option) {
		if ctx.Err() != nil {
			return
		}
		f.solver.Derive(f.appendExcluding(slices.Clone(notTaken), j, i))
	}
}

// partnersHolding returns the partners of member i that hold the examples.
func (f *formula) partnersHolding(i int32, examples []int32) []int32 {
	var holders []int32
	partners := f.member(i).partners
	for _, j := range partners {
		if f.row(j).HasAll(examples) {
			holders = append(holders, j)
		}
	}
	f.relaxation.meter.Charge(partnersWork(len(partners)))
	return holders
}

// eliminate replaces pinned members by what they ask of their partners, where that takes few clauses.
// Such a member needs an option whose holders all exclude it. So of every way to pick one holder for
// each option, some picked holder must: that is a resolvent. Members that take only one go first.
func (f *formula) eliminate(ctx context.Context) {
	needed := make([]bool, f.size()) // by a resolvent, so the member must stay
	var forgotten []cdcl.Lit
	for _, most := range []int{1, maxResolvents} {
		for i := range int32(f.size()) {
			if f.pinOf(i) == nil || needed[i] || f.eliminated[i] {
				continue
			}
			if ctx.Err() != nil {
				return
			}
			picks, ok := f.picks(i, most)
			if !ok {
				continue
			}
			derived := f.deriveResolvents(i, picks)
			if !derived {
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

// picks returns the ways to pick one holder for each option of member i. It fails if there are more
// than most, or a holder is eliminated.
func (f *formula) picks(i int32, most int) (picks [][]int32, ok bool) {
	picks = [][]int32{nil}
	for _, option := range f.pinOf(i).options {
		var longer [][]int32
		for _, j := range f.partnersHolding(i, option) {
			if f.eliminated[j] || len(longer)+len(picks) > most {
				return nil, false
			}
			for _, pick := range picks {
				longer = append(longer, append(slices.Clip(pick), j))
			}
		}
		picks = longer
	}
	return picks, true
}

// deriveResolvents reports whether the solver accepts, for each pick, that one of its members
// excludes member i.
func (f *formula) deriveResolvents(i int32, picks [][]int32) bool {
	for _, pick := range picks {
		var clause []cdcl.Lit
		for _, j := range slices.Compact(slices.Sorted(slices.Values(pick))) {
			clause = f.appendExcluding(clause, j, i)
		}
		follows := f.solver.Derive(clause)
		if !follows {
			return false
		}
	}
	return true
}

// restore returns an option of an eliminated member that suits the solution. The resolvents ensure
// that there is one.
func (f *formula) restore(i int32) []int32 {
	isRival := func(j int32) bool { return f.row(i).HasAll(f.appendTrueExamples(nil, j)) }
	suits := func(option []int32) bool { return !slices.ContainsFunc(f.partnersHolding(i, option), isRival) }
	options := f.pinOf(i).options
	return options[slices.IndexFunc(options, suits)]
}
