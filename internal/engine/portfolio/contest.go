package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/internal/engine/relax"
	"github.com/nonclash/nonclash/internal/engine/tutor"
)

// The work of a round grows by half while no bound moves. A unit is about a nanosecond.
const firstRound, longestRound = 300_000, 100_000_000

// A contest is the methods that close the gap on one part.
type contest struct {
	*task
	seed       uint64
	threads    int
	minimising bool

	k, rounds             int // the target, and the rounds spent on it
	work                  int64
	lastUpper             int
	fewestTroubled, stale int   // of the bold walker: its record, and the rounds since
	nestedCredit          int64 // saved up for settleNested

	// bold seeks a map of dimension k, and cautious a map one better than the best. Spare
	// threads run more like bold.
	bold, cautious *walker
	spares         []*walker
	searcher       *relax.Searcher
	suggestion     [][]int32 // from the searcher's last turn
	counting       *bound.Counting
	product        *local.Product
	factored       bool
}

// A walker is a local search. It is set up in its first turn, so that this runs in parallel too.
type walker struct {
	*local.Repair
	k    int
	seed uint64
}

// schedule returns the entries of the next round against the target k, longest first.
func (c *contest) schedule(k int) []entry {
	if k != c.k {
		c.retarget(k)
	} else if c.upper == c.lastUpper {
		c.work = min(c.work*3/2, longestRound)
	}
	c.lastUpper = c.upper
	entries := []entry{c.walk(c.bold, c.work)}
	// Local search runs alone while it gains. It is mostly enough, and it finds the clashes that
	// the searcher starts from.
	if c.rounds++; c.rounds == 1 {
		return entries
	}
	if c.review(); c.stale == 0 || c.stale == 1 && c.searcher == nil {
		return entries
	}
	if c.suggestion != nil && c.stale >= patience {
		c.bold.Adopt(c.suggestion)
		c.stale = 0
	}
	if c.counting != nil && !c.counting.Stalled() {
		entries = append(entries, c.count)
	}
	if c.minimising && c.upper-1 > k {
		if c.cautious == nil || c.cautious.k != c.upper-1 {
			c.cautious = &walker{k: c.upper - 1, seed: c.seed}
		}
		entries = append(entries, c.walk(c.cautious, c.work))
	}
	if c.rounds > 4 && (!c.factored || c.product != nil) {
		entries = append(entries, c.multiply)
	}
	for i := 0; len(entries)+1 < min(c.threads, maxEntries) && c.rounds > 8; i++ {
		if i == len(c.spares) {
			c.spares = append(c.spares, &walker{k: k, seed: c.seed + uint64(i+1)<<32})
		}
		entries = append(entries, c.walk(c.spares[i], c.work))
	}
	// The searcher has a thread to itself for as long as the others take on the rest.
	turns := (len(entries) + max(c.threads-2, 0)) / max(c.threads-1, 1)
	entries = slices.Insert(entries, 0, c.learn(c.hint(), c.work*int64(turns)))
	if c.nestedCredit += c.work / 2; len(c.unsettled) > 0 && c.nestedCredit >= c.nestedWork {
		entries = slices.Insert(entries, 0, c.settleNested)
	}
	return entries
}

// patience is the number of rounds without gain after which the bold walker takes advice.
const patience = 4

// review notes whether the bold walker's last turn left a tenth fewer troubles than any before.
func (c *contest) review() {
	c.stale++
	if troubled := c.bold.Troubled(); 10*troubled < 9*c.fewestTroubled {
		c.fewestTroubled, c.stale = troubled, 0
	}
}

// maxEntries bounds the walkers, each of which has its own copy of the map.
const maxEntries = 12

func (c *contest) retarget(k int) {
	c.k, c.rounds, c.work = k, 0, firstRound+100*int64(c.Concepts())
	c.bold, c.fewestTroubled, c.stale = &walker{k: k, seed: c.seed}, c.Concepts(), 0
	if c.cautious != nil && c.cautious.k == k {
		c.bold = c.cautious
	}
	c.cautious, c.spares, c.searcher, c.suggestion = nil, nil, nil, nil
	c.counting = bound.NewCounting(c.Part, k)
}

func (c *contest) walk(w *walker, work int64) entry {
	return func(ctx context.Context) finding {
		if w.Repair == nil {
			w.Repair = local.NewRepair(c.Space, c.best, w.k, w.seed)
		}
		if !w.Run(ctx, work) {
			return finding{}
		}
		return finding{teaching: w.Teaching, method: "local search"}
	}
}

// hint copies the state of the bold walker, which moves on while the searcher reads it.
func (c *contest) hint() relax.Hint {
	hint := relax.Hint{Teaching: make([][]int32, c.Concepts())}
	store := slices.Concat(c.bold.Teaching...)
	for i, examples := range c.bold.Teaching {
		hint.Teaching[i], store = store[:len(examples):len(examples)], store[len(examples):]
	}
	c.bold.EachClash(func(a, b int32, weight int64) {
		hint.Clashes = append(hint.Clashes, relax.Clash{A: a, B: b, Weight: weight})
	})
	return hint
}

func (c *contest) learn(hint relax.Hint, work int64) entry {
	return func(ctx context.Context) finding {
		if c.searcher == nil {
			c.searcher = relax.New(c.Part, c.k, c.seed)
		}
		outcome := c.searcher.Run(ctx, hint, work/10)
		if outcome.Complete {
			return finding{teaching: outcome.Teaching, method: "clause learning"}
		}
		c.suggestion = outcome.Teaching
		return finding{cert: outcome.Refutation}
	}
}

func (c *contest) count(ctx context.Context) finding {
	return finding{cert: c.counting.Run(ctx, c.work)}
}

func (c *contest) multiply(ctx context.Context) finding {
	if !c.factored {
		c.product, c.factored = local.NewProduct(ctx, c.Space, c.seed), true
	}
	if c.product == nil {
		return finding{}
	}
	return finding{teaching: c.product.Run(ctx, c.work, c.upper), method: "product of factors"}
}

// settleNested tries the nested bound again, with more work, on a concept where that ran out.
func (c *contest) settleNested(ctx context.Context) finding {
	concept := c.unsettled[0]
	teacher := tutor.New(c.Space)
	cert, open := bound.Nested(ctx, c.Part, teacher, concept, nil, c.k, 4*c.nestedWork)
	c.nestedCredit -= min(teacher.Work(), c.nestedCredit)
	if c.unsettled = c.unsettled[1:]; open {
		c.unsettled, c.nestedWork = append(c.unsettled, concept), 4*c.nestedWork
	}
	return finding{cert: cert}
}
