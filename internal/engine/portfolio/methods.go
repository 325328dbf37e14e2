package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/internal/engine/relax"
)

// methods holds what each method keeps from one round to the next. A method is set up in its
// first turn, so that this runs in parallel too. The helpers are the methods that serve one target
// beside its local search.
type methods struct {
	*task
	seed    uint64
	threads int
	target  int        // the dimension sought, which is at least 1
	budget  work.Units // of a turn in this round

	isSubclass bool // the part is a window on a larger one

	atTarget  *localSearch
	belowBest *localSearch   // seeks a map one better than the best
	extra     []*localSearch // more at the target, with other seeds

	clauseLearning *relax.Searcher
	suggestion     [][]int32 // a map, perhaps with clashes, from its last turn

	counting *bound.Counting

	windows     *windows // nil unless the part is sparse
	windowBytes int64

	subclasses *subclasses // nil unless the part is a large table

	product      *local.Product
	hasNoFactors bool

	index         *space.Index
	symmetric     *local.Symmetric
	hasNoSymmetry bool
}

// A localSearch seeks a map of dimension k.
type localSearch struct {
	*local.Repair
	k    int
	seed uint64

	greedy *local.Greedy // nil unless a pass that makes its start is under way
}

// aimAt drops all that was learnt about the last target.
func (m *methods) aimAt(k int) {
	m.target = k
	m.atTarget = m.belowBest
	if m.atTarget == nil || m.atTarget.k != k {
		m.atTarget = m.newLocalSearch(k)
	}
	m.dropHelpers()
	m.startHelpers()
}

// newLocalSearch would start from the best map. If that is far from k, a greedy pass that aims at k gets
// much nearer in less time than local search on a large table.
func (m *methods) newLocalSearch(k int) *localSearch {
	search := &localSearch{k: k, seed: m.seed}
	if m.isLargeTable() && k > m.greedyAim && countLarger(m.best, k) > maxClashing {
		search.greedy = &local.Greedy{K: k, Threads: m.threads}
		search.greedy.Start(m.Space)
	}
	return search
}

func (m *methods) isLargeTable() bool {
	_, isTable := m.Space.(*space.Table)
	return isTable && m.Concepts() >= subclassesFrom && !m.isSubclass
}

func (m *methods) dropHelpers() {
	if m.clauseLearning != nil {
		m.clauseLearning.Close()
	}
	if m.windows != nil {
		m.windows.next(firstWindowSize)
	}
	m.belowBest = nil
	m.extra = nil
	m.clauseLearning = nil
	m.suggestion = nil
	m.counting = nil
	m.windows = nil
	m.subclasses.close()
	m.subclasses = nil
}

func (m *methods) startHelpers() {
	m.counting = bound.NewCounting(m.Part, m.target)
	if _, sparse := m.Space.(*space.Sparse); sparse {
		m.windows = newWindows()
	}
	if m.isLargeTable() {
		m.subclasses = newSubclasses(m)
	}
}

// belowBestMap returns the local search for a map one better than the best.
func (m *methods) belowBestMap() *localSearch {
	if k := m.upper - 1; m.belowBest == nil || m.belowBest.k != k {
		m.belowBest = m.newLocalSearch(k)
	}
	return m.belowBest
}

// countLarger returns the number of teaching sets with more than k examples.
func countLarger(teaching [][]int32, k int) (count int) {
	for _, examples := range teaching {
		if len(examples) > k {
			count++
		}
	}
	return count
}

// extraSeedStep keeps the seeds of the extra searches far from those that a user would try next.
const extraSeedStep = 1 << 32

// extraAtTarget returns extra local search i. They are first asked for in order.
func (m *methods) extraAtTarget(i int) *localSearch {
	if i == len(m.extra) {
		m.extra = append(m.extra, &localSearch{k: m.target, seed: m.seed + uint64(i+1)*extraSeedStep})
	}
	return m.extra[i]
}

func (m *methods) searchLocally(search *localSearch, budget work.Units) turn {
	return func(ctx context.Context) finding {
		if search.Repair == nil {
			m.start(ctx, search, budget)
		}
		if search.Repair == nil { // its start is not ready, or the context has ended
			return finding{}
		}
		solved := search.Run(ctx, budget)
		if !solved {
			return finding{}
		}
		return finding{teaching: search.Teaching, method: "local search"}
	}
}

// start begins from the best map, unless the search has a greedy pass to make a better start.
func (m *methods) start(ctx context.Context, search *localSearch, budget work.Units) {
	start := m.best
	if search.greedy != nil {
		start, _ = search.greedy.Continue(ctx, budget) // an error is that of the context
	}
	if start != nil {
		search.Repair = local.NewRepair(ctx, m.Space, start, search.k, search.seed)
		search.greedy = nil
	}
}

func (m *methods) learnClauses(budget work.Units) turn {
	if m.windows != nil {
		return m.searchWindow(budget)
	}
	hint := m.hint()
	return func(ctx context.Context) finding {
		if m.clauseLearning == nil {
			m.clauseLearning = relax.New(m.Part, m.target, m.seed)
		}
		outcome := m.clauseLearning.Run(ctx, hint, budget)
		if outcome.Complete {
			return finding{teaching: outcome.Teaching, method: "clause learning"}
		}
		m.suggestion = outcome.Teaching
		return finding{cert: outcome.Refutation}
	}
}

// hint copies the state of local search at the target, which moves on while clause learning reads it.
func (m *methods) hint() relax.Hint {
	hint := relax.Hint{Teaching: make([][]int32, m.Concepts())}
	store := slices.Concat(m.atTarget.Teaching...)
	for c, examples := range m.atTarget.Teaching {
		hint.Teaching[c] = slices.Clip(store[:len(examples)])
		store = store[len(examples):]
	}
	hint.Clashes = m.clashes()
	return hint
}

func (m *methods) clashes() (clashes []relax.Clash) {
	m.atTarget.EachClash(func(a, b int32, weight int64) {
		clashes = append(clashes, relax.Clash{A: a, B: b, Weight: weight})
	})
	return clashes
}

func (m *methods) count(ctx context.Context) finding {
	cert := m.counting.Run(ctx, m.budget)
	if m.counting.Stalled() {
		m.counting = nil
	}
	return finding{cert: cert}
}

func (m *methods) combineFactors(ctx context.Context) finding {
	if m.product == nil {
		m.product = local.NewProduct(ctx, m.Space, m.seed)
	}
	if m.product == nil {
		m.hasNoFactors = ctx.Err() == nil
		return finding{}
	}
	return finding{teaching: m.product.Run(ctx, m.budget, m.upper), method: "product of factors"}
}

func (m *methods) searchSymmetrically(budget work.Units, upper int) turn {
	return func(ctx context.Context) finding {
		if m.symmetric == nil {
			m.symmetric = local.NewSymmetric(ctx, m.index, m.Part, m.seed)
		}
		if m.symmetric == nil {
			m.hasNoSymmetry = ctx.Err() == nil
			return finding{}
		}
		return finding{teaching: m.symmetric.Run(ctx, budget, m.best, m.target, upper), method: "symmetric search"}
	}
}

// retryNestedBounds spends all the work that has been saved for them.
func (m *methods) retryNestedBounds(ctx context.Context) (f finding) {
	k := m.target
	for m.nested.retryIsDue() && ctx.Err() == nil {
		if cert := m.nested.retry(ctx, m.Part, k); cert != nil {
			f.cert, k = cert, cert.Bound
		}
	}
	teaching := slices.Clone(m.best)
	if changed := m.takeNestedSets(ctx, teaching, 1); changed {
		f.teaching, f.method = teaching, "hitting set"
	}
	return f
}
