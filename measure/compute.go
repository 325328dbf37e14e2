package measure

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine"
	"github.com/nonclash/nonclash/proof"
)

// Options adjusts Compute. The zero value is a good choice.
type Options struct {
	// Threads is the number of cores for each of NCTDPlus and NCTD, or 0 for all.
	Threads int
	// Seed varies the random choices for NCTDPlus and NCTD.
	Seed uint64
	// MemoryLimit is the size in bytes that the tables of one measure may take, or 0 for the
	// machine's memory.
	MemoryLimit int64
	// Progress, if set, hears of new bounds, one call at a time. It should return quickly.
	Progress func(m Measure, lower, upper int)
}

// A Result holds true bounds on a measure, and their witnesses. The bounds meet unless the
// context ended or the class did not fit in memory.
type Result struct {
	Measure      Measure
	Lower, Upper int
	// Concepts counts the distinct concepts. It is 0 if they were not listed.
	Concepts int
	// TooLarge is the reason, if the class did not fit in memory. It matches nonclash.ErrTooLarge.
	TooLarge error

	// Teaching proves Upper, for every measure but VCD. For TD each lesson fits no other concept,
	// and for RTD no later one. It is nil if none was found in time.
	Teaching concept.Map
	// Certificate proves Lower for NCTDPlus and NCTD, and for TD by proof.CheckIdentifying with both signs. That of
	// TD is nil if Lower is 0, or if there was no time or memory left to write it.
	Certificate *proof.Certificate
	// Hardest shows where an exhaustive search found Lower. For TD it is a concept that needs so
	// many examples. For RTD it is a subclass within which every concept does.
	Hardest []concept.ID
	// Shattered proves Lower for VCD. The concept Traces[t] holds the element Shattered[i] exactly
	// when t has bit i.
	Shattered []int32
	Traces    []concept.ID

	rivals []concept.ID // against which Hardest needs Lower examples, until that is certified
}

// Compute returns a result for each of the measures, with every witness checked. It works on
// them side by side, so that each has bounds when the context ends, which is no error.
func Compute(ctx context.Context, class *concept.Class, measures []Measure, options Options) ([]Result, error) {
	if class == nil {
		return nil, errors.New("there is no class to measure")
	}
	group, ctx := errgroup.WithContext(ctx)
	list := sync.OnceValues(func() (store, error) {
		return newStore(ctx, class, space.Options{Threads: options.Threads, MemoryLimit: options.MemoryLimit})
	})
	var reporting sync.Mutex
	results := make([]Result, len(measures))
	for i, m := range measures {
		results[i] = Result{Measure: m, Upper: class.Elements()}
		report := func(lower, upper int) {
			if options.Progress != nil {
				reporting.Lock()
				defer reporting.Unlock()
				options.Progress(m, lower, upper)
			}
		}
		group.Go(func() error {
			if m == NCTDPlus || m == NCTD {
				return results[i].solve(ctx, class, options, report)
			}
			s, err := list()
			if err != nil {
				return results[i].leaveOpen(ctx, err)
			}
			if err := results[i].search(s, &pace{ctx: ctx}, report); err != nil || m != TD {
				return err
			}
			return results[i].certify(ctx, class, options.MemoryLimit)
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	shareMaps(results)
	return results, nil
}

func (r *Result) solve(
	ctx context.Context, class *concept.Class, options Options, report func(lower, upper int),
) error {
	outcome, err := engine.Solve(ctx, class, engine.Options{
		Signed: r.Measure == NCTD, Threads: options.Threads, Seed: options.Seed, MemoryLimit: options.MemoryLimit,
		Progress: func(p engine.Progress) { report(p.Lower, p.Upper) },
	})
	if err != nil {
		return r.leaveOpen(ctx, err)
	}
	r.Concepts = outcome.Concepts
	r.Lower, r.Certificate = outcome.Lower, outcome.Certificate
	r.Upper, r.Teaching = outcome.Upper, outcome.Map
	return nil
}

func (r *Result) search(s store, p *pace, report func(lower, upper int)) (err error) {
	r.Concepts = len(s.ids())
	changed := func() { report(r.Lower, r.Upper) }
	switch r.Measure {
	case TD:
		err = r.teachEachAlone(newTeacher(s, p), changed)
	case RTD:
		err = r.teachInTurn(newTeacher(s, p), changed)
	case VCD:
		err = r.shatter(s, p, changed)
	default:
		err = fmt.Errorf("there is no %s", r.Measure)
	}
	r.TooLarge = p.refusal
	return err
}

// leaveOpen returns nil for the errors that only leave the bounds apart: the end of the context, and
// a class that is too large, which it records.
func (r *Result) leaveOpen(ctx context.Context, err error) error {
	if errors.Is(err, limit.ErrTooLarge) {
		r.TooLarge = err
	} else if ctx.Err() == nil {
		return err
	}
	return nil
}

// shareMaps lends each result the map of another where that is better. A lesson that fits no
// other concept fits no later one, and then no two concepts clash.
func shareMaps(results []Result) {
	for _, link := range [][2]Measure{{TD, RTD}, {TD, NCTD}, {RTD, NCTD}, {NCTDPlus, NCTD}} {
		from := slices.IndexFunc(results, func(r Result) bool { return r.Measure == link[0] })
		to := slices.IndexFunc(results, func(r Result) bool { return r.Measure == link[1] })
		if from >= 0 && to >= 0 && results[from].Teaching != nil && results[from].Upper < results[to].Upper {
			results[to].Teaching, results[to].Upper = results[from].Teaching, results[from].Upper
		}
	}
}
