package cdcl

import "github.com/nonclash/nonclash/internal/base/work"

// Estimates of the solver's work. The numbers were chosen by trial, and BenchmarkThreeSAT reports
// how long a unit really takes. They decide where a budget ends, so a change to one changes which
// map or certificate a seed gives.

// Tick is the grain of the estimates: about one step to a clause or variable that is not at hand.
const Tick work.Units = 10

// Ticks returns the work of so many ticks.
func Ticks(count int) work.Units { return Tick * work.Units(count) }

const (
	newVariableWork = 10 * Tick // of growing all the arrays that have an entry for it
	unassignWork    = Tick      // for each literal taken off the trail
	bumpWork        = 4 * Tick  // for each variable moved up in the order
	heapPopWork     = 6 * Tick  // for each assigned variable taken off the heap
	sortWork        = 4 * Tick  // for each literal of a learnt clause that is sorted by level
)

// addClauseWork counts logging, copying and watching a clause.
func addClauseWork(literals int) work.Units { return Ticks(10 + literals) }

// scanWork counts one pass over literals that only looks at their values or marks.
func scanWork(literals int) work.Units { return Ticks(1 + literals/4) }

// resolveWork counts fetching a reason and marking its variables.
func resolveWork(literals int) work.Units { return Ticks(2 + literals/2) }

// minimizeWork counts fetching a reason and asking whether its literals are implied.
func minimizeWork(literals int) work.Units { return Ticks(2 + literals/4) }

// queueWalkWork counts finding a decision in focused mode, past so many assigned variables.
func queueWalkWork(skipped int) work.Units { return Ticks(2 + skipped/2) }

// collectWork counts copying the arena and emptying the watch lists.
func collectWork(arenaWords, watchLists int) work.Units { return Ticks((arenaWords + watchLists) / 2) }

// Propagation is the hottest loop, so it tallies its reads of memory in a register and converts
// them once. Each watch is one read.
const (
	watchListReads  = 4 // to find the list
	clauseReads     = 4 // to find a clause in the arena
	literalsPerRead = 8 // in the search for a new watch
)

func propagationWork(reads int) work.Units { return Ticks(reads >> 1) } // two reads to a tick
