package census

import (
	"cmp"
	"context"
	"errors"
	"math/bits"
	"slices"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/census/tiny"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/engine"
	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/words/naming"
	"github.com/nonclash/nonclash/measure"
)

// These keep a short sparse6 line, or a long and dense one in graph6, from claiming all memory.
const (
	maxVertices = 1 << 20
	edgeBytes   = 64
)

// A judge works out the verdicts of one worker. It asks the tiny solver first, and the general
// engines about what that leaves open.
type judge struct {
	ctx       context.Context
	fail      context.CancelCauseFunc // ends the run, if an engine fails
	job       *Job
	condition *where.Condition // nil if there is none
	memory    int64

	decoder  graph6.Decoder
	adjacent [tiny.MaxElements]uint64
	sets     []uint64
	tiny     tiny.Solver

	// The graph at hand.
	facts    where.Facts
	ends     []int32
	isTiny   bool
	class    *concept.Class // made when first needed
	deadline time.Time      // set with class, unless there is no limit
}

// judgeFrom judges a graph of which some bounds may be known already.
func (j *judge) judgeFrom(text []byte, known map[measure.Measure]where.Bounds) verdict {
	if err := j.loadKnown(text, known); err != nil {
		return verdict{fault: err}
	}
	truth := where.True
	if j.condition != nil {
		truth = j.condition.Decide(j)
	}
	open := truth == where.Undecided
	if truth == where.True {
		for _, m := range where.CheapestFirst() {
			if slices.Contains(j.job.Measures, m) {
				settled := j.settle(m, allTheTime)
				open = open || !settled
			}
		}
	}
	return verdict{Facts: j.facts, truth: truth, open: open}
}

func (j *judge) loadKnown(text []byte, known map[measure.Measure]where.Bounds) error {
	err := j.load(text)
	if err == nil && known != nil {
		for m, bounds := range known {
			j.raiseTo(m, bounds.Lower)
			j.lowerTo(m, bounds.Upper)
		}
	}
	return err
}

func (j *judge) load(text []byte) error {
	if text[0] == ';' {
		return errors.New("incremental sparse6 cannot be split among cores: convert it with copyg -s")
	}
	n, ends, err := j.decoder.Decode(text)
	if err != nil {
		return err
	}
	j.facts = where.Facts{Vertices: n}
	j.ends = ends
	j.class = nil
	j.isTiny = false
	for m := range j.facts.Bounds {
		j.facts.Bounds[m].Upper = cmp.Or(j.job.Incidence, n)
	}
	if j.job.Incidence > 0 {
		return j.loadIncidence(n, ends)
	}
	if n > tiny.MaxElements {
		j.general()
		return nil
	}
	adjacent := j.adjacent[:n]
	clear(adjacent)
	for i := 1; i < len(ends); i += 2 {
		u, v := ends[i-1], ends[i]
		adjacent[u] |= 1 << (v & 63)
		adjacent[v] |= 1 << (u & 63)
	}
	for v, neighbors := range adjacent {
		j.facts.Edges += bits.OnesCount64(neighbors & (1<<v - 1))
	}
	least, most := j.job.RadiusRange()
	j.isTiny = j.tiny.LoadBalls(adjacent, least, most)
	return nil
}

func (j *judge) loadIncidence(n int, ends []int32) error {
	elements := j.job.Incidence
	if err := j.job.checkIncidence(n, ends); err != nil {
		return err
	}
	j.facts.Elements = elements
	if elements <= tiny.MaxElements {
		j.sets = append(j.sets[:0], make([]uint64, n-elements)...)
		for i := 1; i < len(ends); i += 2 {
			element, set := min(ends[i-1], ends[i]), max(ends[i-1], ends[i])
			j.sets[int(set)-elements] |= 1 << element
		}
		for _, set := range j.sets {
			j.facts.Edges += bits.OnesCount64(set)
		}
		j.facts.Concepts, j.isTiny = j.tiny.LoadSets(elements, j.sets)
	}
	if !j.isTiny {
		_, j.facts.Concepts = naming.FirstEqual(j.general().Sets())
	}
	return nil
}

// general returns the class for the general engines, and starts the graph's clock. The tiny
// solver needs none: it gives up within milliseconds.
func (j *judge) general() *concept.Class {
	if j.class == nil {
		j.class, j.facts.Edges, _ = j.job.classOf(j.facts.Vertices, j.ends) // the ends and the radii are in range
		j.deadline = time.Now().Add(j.job.GraphTimeLimit)
	}
	return j.class
}

// Shares of a graph's remaining time. A condition gets half for one exact value, since it may still
// be decided by comparisons.
const (
	allTheTime  = 1
	halfTheTime = 0.5
)

// limited returns a context that ends after the given share of the graph's remaining time.
func (j *judge) limited(share float64) (context.Context, context.CancelFunc) {
	if j.job.GraphTimeLimit == 0 {
		return context.WithCancel(j.ctx)
	}
	return context.WithTimeout(j.ctx, time.Duration(share*float64(time.Until(j.deadline))))
}

// Facts, Settle and Compare make a judge a where.Graph.
func (j *judge) Facts() *where.Facts { return &j.facts }

func (j *judge) Settle(m measure.Measure) bool { return j.settle(m, halfTheTime) }

func (j *judge) Compare(m measure.Measure, k int) bool {
	answered := j.askTiny(m, k)
	if answered {
		return true
	}
	if isNonClashing(m) {
		j.solve(m, &k, allTheTime)
	} else {
		j.compute(m, allTheTime)
	}
	return j.facts.Bounds[m].Lower > k || j.facts.Bounds[m].Upper <= k
}

func (j *judge) settle(m measure.Measure, share float64) bool {
	bounds := &j.facts.Bounds[m]
	for !bounds.Exact() {
		answered := j.askTiny(m, bounds.Lower)
		if !answered {
			j.compute(m, share)
			break
		}
	}
	return bounds.Exact()
}

// askTiny reports whether the tiny solver could tell if m ≤ k.
func (j *judge) askTiny(m measure.Measure, k int) bool {
	if !j.isTiny {
		return false
	}
	switch j.tiny.AtMost(m, k) {
	case tiny.Yes:
		j.lowerTo(m, k)
	case tiny.No:
		j.raiseTo(m, k+1)
	default:
		return false
	}
	return true
}

func isNonClashing(m measure.Measure) bool { return m == measure.NCTD || m == measure.NCTDPlus }

// compute asks the general engines for the value of m.
func (j *judge) compute(m measure.Measure, share float64) {
	if isNonClashing(m) {
		j.solve(m, nil, share)
		return
	}
	class := j.general()
	ctx, cancel := j.limited(share)
	defer cancel()
	options := measure.Options{Threads: 1, MemoryLimit: j.memory}
	results, err := measure.Compute(ctx, class, []measure.Measure{m}, options)
	if j.succeeded(err) {
		j.raiseTo(m, results[0].Lower)
		j.lowerTo(m, results[0].Upper)
	}
}

// solve asks the engine for NCTD or NCTD+, or only whether it is at most *k.
func (j *judge) solve(m measure.Measure, k *int, share float64) {
	class := j.general()
	ctx, cancel := j.limited(share)
	defer cancel()
	outcome, err := engine.Solve(ctx, class, engine.Options{
		Signed:      m == measure.NCTD,
		K:           k,
		Threads:     1,
		MemoryLimit: j.memory,
		Trim:        engine.TrimNever, // a census keeps no map
	})
	if j.succeeded(err) {
		j.raiseTo(m, outcome.Lower)
		j.lowerTo(m, outcome.Upper)
	}
}

// succeeded reports whether err is nil. Too large a graph stays open; other errors end the run.
func (j *judge) succeeded(err error) bool {
	if err != nil && !errors.Is(err, limit.ErrTooLarge) {
		j.fail(err)
	}
	return err == nil
}

// raiseTo and lowerTo record a bound, and what follows from NCTD ≤ NCTD+ and NCTD ≤ RTD ≤ TD.
func (j *judge) raiseTo(m measure.Measure, lower int) {
	j.facts.Bounds[m].Lower = max(j.facts.Bounds[m].Lower, lower)
	switch m {
	case measure.NCTD:
		j.raiseTo(measure.NCTDPlus, lower)
		j.raiseTo(measure.RTD, lower)
	case measure.RTD:
		j.raiseTo(measure.TD, lower)
	}
}

func (j *judge) lowerTo(m measure.Measure, upper int) {
	j.facts.Bounds[m].Upper = min(j.facts.Bounds[m].Upper, upper)
	switch m {
	case measure.TD:
		j.lowerTo(measure.RTD, upper)
	case measure.RTD, measure.NCTDPlus:
		j.lowerTo(measure.NCTD, upper)
	}
}
