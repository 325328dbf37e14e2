// Package engine is the one way into the solver. Solve chooses a method, runs it and trims the
// map; the library, dims and the census all call it.
//
// The packages below it hold the methods. docs/architecture.md says how they fit together.
package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/proof"
)

// A Method is an exact algorithm, under the name by which users choose it. The empty one is Auto.
type Method string

// The methods.
const (
	// Auto is Kernel where a kernel is several times smaller than the graph, and Search elsewhere.
	Auto Method = "auto"
	// Search runs the portfolio on the whole class.
	Search Method = "search"
	// Kernel runs it on ever larger kernels of a graph with many like parts.
	Kernel Method = "kernel"
	// Brute tries every map.
	Brute Method = "brute"
)

// Options says what to solve and how. The zero value minimises with positive examples.
type Options struct {
	Signed bool
	// K, unless nil, ends the solve once it is known whether the dimension is at most *K.
	K           *int
	Threads     int // 0 means all cores
	Seed        uint64
	MemoryLimit int64 // in bytes; 0 means the machine's memory
	Method      Method
	Trim        Trim
	// Start, unless nil, is an outcome to go on from. The caller has checked it, for the same class and signs.
	Start *Outcome
	// Progress is called on the caller's goroutine when a phase starts or a bound moves.
	Progress func(Progress)
}

// Progress is the state of a solve.
type Progress = portfolio.Progress

// An Outcome holds true bounds on the dimension, with their checked witnesses.
type Outcome struct {
	Concepts     int // 0 if the solve ended before they were listed
	Lower, Upper int
	// Map has dimension Upper. If the solve ended before it had one, it is nil, and Upper is the
	// number of elements.
	Map concept.Map
	// Groups holds the twin-blocks that the map teaches alike, if it was lifted from a kernel.
	Groups []twins.Group
	// Certificate proves Lower.
	Certificate *proof.Certificate
}

// Unsolved returns what is known of a class before any work.
func Unsolved(class *concept.Class) *Outcome {
	return &Outcome{Upper: class.Elements(), Certificate: &proof.Certificate{Kind: proof.Trivial}}
}

// SetMap makes m, which is checked and has a lesson for each concept, the outcome's map.
func (o *Outcome) SetMap(m concept.Map) {
	o.Map = m
	o.Concepts = len(m)
	o.Upper = m.Dimension()
}

// Solve bounds the dimension of the class until the question is settled or the context ends. The
// latter is no error. A class that will not fit in memory gives a *memory.TooLargeError.
func Solve(ctx context.Context, class *concept.Class, options Options) (*Outcome, error) {
	start := cmp.Or(options.Start, Unsolved(class))
	outcome := Unsolved(class)
	isDone := options.Start != nil && start.settles(options.K) && options.Trim != TrimAlways
	if !isDone {
		var err error
		outcome, err = options.solveAndTrim(ctx, class)
		if err != nil {
			return nil, err
		}
	}
	outcome.keepBestOf(start)
	return outcome, nil
}

func (o Options) solveAndTrim(ctx context.Context, class *concept.Class) (*Outcome, error) {
	found, groups, err := o.run(ctx, class)
	if err != nil {
		return nil, err
	}
	outcome := &Outcome{
		Concepts:    found.Concepts,
		Lower:       found.Lower,
		Upper:       class.Elements(),
		Groups:      groups,
		Certificate: found.Certificate,
	}
	if found.Map == nil {
		return outcome, nil
	}
	m := found.Map
	// A lifted map is checked by its symmetry, which trimming block by block would break. The
	// kernel has dropped its needless examples.
	if groups == nil {
		m, err = o.trimmed(ctx, class, found)
		if err != nil {
			return nil, err
		}
	}
	outcome.SetMap(m)
	return outcome, o.recheck(ctx, class, m)
}

// run solves by the chosen method.
func (o Options) run(ctx context.Context, class *concept.Class) (*portfolio.Outcome, []twins.Group, error) {
	var blocks *kernel.Twins
	switch o.Method {
	case "", Auto:
		blocks = findTwins(ctx, class, kernel.FindPayingTwins)
	case Kernel:
		blocks = findTwins(ctx, class, kernel.FindTwins)
	case Search:
	case Brute:
		found, err := o.solveByBruteForce(ctx, class)
		return found, nil, err
	default:
		return nil, nil, fmt.Errorf("the method %q is not available", o.Method)
	}
	if blocks == nil {
		options := o.forPortfolio()
		options.Start = o.start()
		found, err := portfolio.Solve(ctx, class, options)
		return found, nil, err
	}
	lifted, err := blocks.Solve(ctx, o.forPortfolio())
	if err != nil {
		return nil, nil, err
	}
	return &lifted.Outcome, lifted.Groups, nil
}

type twinFinder func(context.Context, *concept.Class) (*kernel.Twins, error)

// findTwins returns the twin-blocks to make a kernel of, or nil.
func findTwins(ctx context.Context, class *concept.Class, find twinFinder) *kernel.Twins {
	if class.Graph() == nil {
		return nil
	}
	blocks, _ := find(ctx, class) // the only error is the context's, which the portfolio turns into trivial bounds
	return blocks
}

func (o Options) forPortfolio() portfolio.Options {
	return portfolio.Options{
		Signed:      o.Signed,
		K:           o.K,
		Threads:     o.Threads,
		Seed:        o.Seed,
		MemoryLimit: o.MemoryLimit,
		Progress:    o.Progress,
	}
}

func (o Options) report(p Progress) {
	if o.Progress != nil {
		o.Progress(p)
	}
}
