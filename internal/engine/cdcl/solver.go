// Package cdcl is a clause-learning SAT solver with native at-most-k constraints, a hook for a
// theory, and a proof log.
//
// It has the two modes of CaDiCaL. It starts in the focused one (move-to-front decisions, quick
// restarts), which suits easy formulas. It then stays in the stable one (decaying scores, target
// phases, Luby restarts), which refutes hard teaching problems sooner than alternating does.
// Budgets count work rather than time, so equal calls give equal results on every machine.
//
// Solve is the main loop. It propagates (propagate.go), learns from each conflict (analyze.go,
// shorten.go) and decides (order.go, phase.go). The schedule (schedule.go) says when it pauses to
// restart or to drop clauses (reduce.go). A fact is a literal that is true at level 0.
//
// The proof is logged (proof.go) as records (record.go) in a store (store.go), and pruned so that its
// memory stays flat (prune.go).
package cdcl

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A Lit is a variable or its negation.
type Lit uint32

// Positive returns the literal that says that variable v is true. Variables count from 0.
func Positive(v int32) Lit { return Lit(v) << 1 }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the variable of l.
func (l Lit) Var() int32 { return int32(l >> 1) }

// Negative reports whether l is the negation of its variable.
func (l Lit) Negative() bool { return l&1 != 0 }

const noLit = ^Lit(0)

// A Status is the outcome of Solve.
type Status int

// The outcomes of Solve.
const (
	Unknown Status = iota // out of work, or cancelled
	Satisfiable
	Unsatisfiable
)

// workPerLook, half a millisecond, is the work between two looks at the context.
const workPerLook work.Units = 500_000

// A Solver holds a formula and the state of the search. Variables and constraints may be added
// between calls of Solve, which keeps what it has learnt. It is not safe for concurrent use.
type Solver struct {
	values  []int8 // by literal: 1 true, -1 false, 0 open
	vars    []variable
	trail   []Lit   // the true literals, in the order of their assignment
	levels  []int32 // where each decision level starts on the trail
	head    int     // the trail before it is propagated
	refuted bool

	arena   []Lit     // all clauses, end to end
	watches [][]watch // by literal: the clauses to visit when it becomes false
	spare   []watch   // room for the first watches of new variables
	learnts []reason
	limits  []limit
	limited [][]int32 // by literal: the limits that count it

	theory     Theory
	theoryHead int // the theory has seen the trail before it

	conflict     []Lit // the violated clause
	conflictStep int32 // its step in the proof

	order    order
	phases   phases
	analysis analysis
	schedule schedule
	log      *proofLog

	work      work.Units
	conflicts int64
	lookout   lookout
}

// A lookout spaces the looks at the context of one call of Solve. Outside Solve it is zero.
type lookout struct {
	ctx       context.Context
	next      work.Units
	cancelled bool
}

type variable struct {
	level    int32
	position int32 // on the trail
	reason   reason
	// detail is the theory's cause for its implication; at level 0, the step that proves the value.
	detail int32
}

// New returns a solver with no variables.
func New() *Solver {
	return &Solver{order: newOrder(), schedule: newSchedule()}
}

// NewVar adds a variable and returns its positive literal. Until conflicts say otherwise, later
// variables are decided first, and as false.
func (s *Solver) NewVar() Lit {
	v := int32(len(s.vars))
	s.vars = append(s.vars, variable{})
	for range 2 {
		s.values = append(s.values, 0)
		s.watches = append(s.watches, s.newWatchList())
		s.limited = append(s.limited, nil)
	}
	s.analysis.marks = append(s.analysis.marks, 0)
	s.phases.add()
	s.order.add(v)
	s.work += newVariableWork
	return Positive(v)
}

// newWatchList cuts an empty list from a shared array, which saves most literals an allocation.
func (s *Solver) newWatchList() []watch {
	const room, leastLists = 4, 32 // chosen by trial
	if len(s.spare) < room {
		s.spare = make([]watch, room*max(leastLists, len(s.vars)))
	}
	list := s.spare[:0:room]
	s.spare = s.spare[room:]
	return list
}

// True reports whether l is true: in the model after Solve returns Satisfiable, until the formula
// changes, and otherwise in the current partial assignment.
func (s *Solver) True(l Lit) bool { return s.values[l] > 0 }

// False reports whether the negation of l is true.
func (s *Solver) False(l Lit) bool { return s.values[l] < 0 }

// Work returns the work done so far.
func (s *Solver) Work() work.Units { return s.work }

// Bytes estimates the memory that the solver holds.
func (s *Solver) Bytes() int64 {
	// A word of the arena takes four bytes, and about as many again in the watches of its clause.
	const variableBytes, arenaWordBytes = 256, 8
	bytes := variableBytes*int64(len(s.vars)) + arenaWordBytes*int64(cap(s.arena))
	if s.log != nil {
		bytes += int64(s.log.store.heldBytes)
	}
	return bytes
}

// Conflicts returns the number of conflicts so far.
func (s *Solver) Conflicts() int64 { return s.conflicts }

// Solve searches until it has an answer, has done about the given work, or is cancelled. Another
// call resumes where it stopped.
func (s *Solver) Solve(ctx context.Context, budget work.Units) Status {
	start := s.work
	s.lookout = lookout{ctx: ctx}
	defer func() { s.lookout = lookout{} }()
	for !s.refuted {
		if s.Cancelled() || s.work-start >= budget {
			return Unknown
		}
		if s.pruning() {
			s.prune(ctx)
		}
		consistent := s.propagate()
		switch {
		case !consistent:
			s.learn()
		case s.refuted: // by a clause that the theory has added
		case s.lookout.cancelled: // so the theory may have more to say
		case len(s.trail) == len(s.vars):
			return Satisfiable
		case s.stabilizing():
			s.stabilize()
		case s.restarting():
			s.restart()
		case s.reducing():
			s.reduce()
		case s.rephasing():
			s.rephase()
		default:
			s.decide(s.nextDecision())
		}
	}
	return Unsatisfiable
}

// Cancelled reports whether the context of the running Solve has ended. It looks only now and then, by
// the work done, so a theory may ask it in every long loop.
func (s *Solver) Cancelled() bool {
	l := &s.lookout
	if l.ctx != nil && s.work >= l.next {
		l.next = s.work + workPerLook
		l.cancelled = l.ctx.Err() != nil
	}
	return l.cancelled
}

func (s *Solver) level() int32 { return int32(len(s.levels)) }

func (s *Solver) decide(l Lit) {
	s.levels = append(s.levels, int32(len(s.trail)))
	s.assign(l, decided)
}

func (s *Solver) assign(l Lit, why reason) {
	s.values[l], s.values[l.Not()] = 1, -1
	v := &s.vars[l.Var()]
	v.level = int32(len(s.levels))
	v.position = int32(len(s.trail))
	v.reason = why
	s.trail = append(s.trail, l)
}

// backtrack undoes the levels above the given one, and saves their phases.
func (s *Solver) backtrack(level int32) {
	if level < s.level() {
		for _, l := range s.trail[s.levels[level]:] {
			s.phases.saved[l.Var()] = !l.Negative()
		}
		s.unwind(level)
	}
}

// unwind undoes the levels above the given one.
func (s *Solver) unwind(level int32) {
	if level >= s.level() {
		return
	}
	keep := int(s.levels[level])
	if s.theory != nil && keep < s.theoryHead {
		s.theory.Undo(s.trail[keep:s.theoryHead])
		s.theoryHead = keep
	}
	for _, l := range s.trail[keep:] {
		s.values[l], s.values[l.Not()] = 0, 0
	}
	s.order.release(s.trail[keep:])
	s.work += unassignWork * work.Units(len(s.trail)-keep)
	s.trail = s.trail[:keep]
	s.levels = s.levels[:level]
	s.head = min(s.head, keep)
}
