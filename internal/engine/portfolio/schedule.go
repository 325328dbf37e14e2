package portfolio

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// The schedule decides which methods take a turn in a round, and with how much work.
//
// Local search at the target is mostly enough, and it finds the clashes that clause learning starts
// from. So it runs alone while it gains. Once it stalls the other methods join, the cheap ones first.
// Rounds start short, because most gaps close at once, and grow while no bound moves.

// nextRound returns the turns of the next round against the target k, the longest first.
func (s *schedule) nextRound(k int) []turn {
	s.beginRound(k)
	turns := []turn{s.searchLocally(s.atTarget, s.budget)}
	if s.restingRounds > 0 {
		s.rest()
		return turns
	}
	if s.nestedBoundHasPriority() {
		s.nested.saved += max(s.budget, s.nested.budget)
		return []turn{s.retryNestedBounds, s.searchLocally(s.atTarget, s.budget)}
	}
	if s.localSearchIsSwamped() {
		return s.turnsWhileSwamped()
	}
	if s.localSearchIsGaining() {
		return turns
	}
	if s.localSearchIsStuck() {
		s.restartFromSuggestion()
	}
	if s.countingMayGain() {
		turns = append(turns, s.count)
	}
	if s.gapIsWide() {
		turns = append(turns, s.searchLocally(s.belowBestMap(), s.budget))
	}
	if s.factorsMayHelp() {
		turns = append(turns, s.combineFactors)
	}
	if s.symmetryMayHelp() {
		turns = append(turns, s.searchSymmetrically(s.budget, s.usefulUpper()))
	}
	if s.subclassesMayHelp() {
		turns = append(turns, s.searchSubclasses(s.budget))
	}
	for i := range s.idleThreads(len(turns)) {
		turns = append(turns, s.searchLocally(s.extraAtTarget(i), s.budget))
	}
	turns = slices.Insert(turns, 0, s.learnClauses(s.budgetBeside(len(turns))))
	s.nested.saved += s.budget / nestedShare
	if s.nested.retryIsDue() {
		turns = slices.Insert(turns, 0, s.retryNestedBounds)
	}
	return turns
}

// turnsWhileSwamped leaves out clause learning on the whole part, whose formula would only fill the memory.
// Most work goes to the methods that make the problem smaller.
func (s *schedule) turnsWhileSwamped() []turn {
	budget := swampedShare * s.budget
	turns := []turn{s.searchSubclasses(budget)}
	if s.gapIsWide() {
		turns = append(turns, s.searchLocally(s.belowBestMap(), budget))
	} else {
		turns = append(turns, s.searchLocally(s.atTarget, s.budget))
	}
	if s.symmetryMayHelp() {
		turns = append(turns, s.searchSymmetrically(budget, s.usefulUpper()))
	}
	if s.factorsMayHelp() {
		turns = append(turns, s.combineFactors)
	}
	return turns
}

// Where no reason is given, a number was chosen by trial. The benchmark's hard tier shows the effect
// of a change, since the other tiers close within a few rounds.
const (
	// firstBudget, a third of a millisecond, is well above the cost of starting a round's threads.
	firstBudget work.Units = 300_000
	// conceptBudget lets the first round look once at each concept.
	conceptBudget work.Units = 100
	// longestBudget, a tenth of a second, bounds how long a finding waits for its round to end.
	longestBudget work.Units = 100_000_000
	// budgetGrowthPercent keeps the work past the deciding turn to a fraction of the work before it.
	budgetGrowthPercent = 150

	// gainPercent: local search gains when its clashing concepts fall below this share of its record.
	gainPercent = 90
	// stuckRounds is the number of rounds without gain after which local search starts afresh.
	stuckRounds = 4
	// Finding factors or symmetries reads the whole part, and each further local search copies the map.
	// All wait for some rounds, in which easy parts close.
	roundsBeforeFactors       = 4
	roundsBeforeSymmetry      = 8
	roundsBeforeExtraSearches = 8
	roundsBeforeSubclasses    = 8
	// With more than maxClashing concepts in a clash, local search on a large table is far from a map and
	// shows no hard place. Its steps then take several times their estimates, and swampedShare makes up for that.
	maxClashing  = 1 << 12
	swampedShare = 3
	// maxTurns bounds the memory of those copies on a machine with many cores.
	maxTurns = 12
	// nestedShare: retries of nested bounds get one part in so many of a round's budget.
	nestedShare = 2
	// Where some methods have priority, one round in so many is left to all.
	nestedRoundsInARow  = 8
	swampedRoundsInARow = 64
)

// A schedule is the state of the rounds on one part.
type schedule struct {
	methods
	minimising bool

	round     int // from 1 for each target
	lastUpper int // at the start of the last round

	// The record of local search at the target, and the rounds since it was set.
	fewestClashing    int
	roundsWithoutGain int

	sheddings     int // how often memory has been short
	restingRounds int // before the methods that were shed start again
}

func newSchedule(t *task, index *space.Index, options Options) *schedule {
	return &schedule{
		methods: methods{
			task:        t,
			index:       index,
			seed:        options.Seed,
			threads:     options.Threads,
			windowBytes: windowBytes(options.MemoryLimit),
		},
		minimising: options.K == nil,
	}
}

// beginRound sets the budget, and takes stock of the last round.
func (s *schedule) beginRound(k int) {
	switch {
	case k != s.target:
		s.aimAt(k)
		s.round = 0
		s.budget = firstBudget + conceptBudget*work.Units(s.Concepts())
		s.fewestClashing = s.Concepts()
		s.roundsWithoutGain = 0
	case s.upper == s.lastUpper:
		s.budget = min(s.budget*budgetGrowthPercent/100, longestBudget)
	}
	s.lastUpper = s.upper
	if s.atTarget.Repair == nil { // its first turn is still to come
		s.round = 0
	}
	s.round++
	if s.round > 1 {
		s.reviewLocalSearch()
	}
}

func (s *schedule) reviewLocalSearch() {
	clashing := s.atTarget.Clashing()
	if 100*clashing < gainPercent*s.fewestClashing {
		s.fewestClashing = clashing
		s.roundsWithoutGain = 0
	} else {
		s.roundsWithoutGain++
	}
}

// nestedBoundHasPriority gives most rounds to a hard nested bound while no better map can be found
// without it. In the others another method may still raise the lower bound.
func (s *schedule) nestedBoundHasPriority() bool {
	return s.round%nestedRoundsInARow != 0 && s.nested.standInTheWayOf(s.upper-1)
}

// localSearchIsGaining forgives one round without gain while clause learning, which is dear to set
// up, has not begun.
func (s *schedule) localSearchIsGaining() bool {
	if s.clauseLearning == nil {
		return s.roundsWithoutGain <= 1
	}
	return s.roundsWithoutGain == 0
}

func (s *schedule) localSearchIsSwamped() bool {
	if s.round%swampedRoundsInARow == 0 || !s.subclassesMayHelp() {
		return false
	}
	return s.atTarget.Clashing() > maxClashing && s.roundsWithoutGain > 0
}

// localSearchIsStuck reports whether clause learning's suggestion is the better place to go on from.
func (s *schedule) localSearchIsStuck() bool {
	return s.suggestion != nil && s.roundsWithoutGain >= stuckRounds
}

func (s *schedule) restartFromSuggestion() {
	s.atTarget.Adopt(s.suggestion)
	s.roundsWithoutGain = 0
}

func (s *schedule) countingMayGain() bool { return s.counting != nil }

// gapIsWide reports whether a map above the target would still be progress.
func (s *schedule) gapIsWide() bool { return s.minimising && s.upper-1 > s.target }

func (s *schedule) factorsMayHelp() bool { return s.round > roundsBeforeFactors && !s.hasNoFactors }

func (s *schedule) symmetryMayHelp() bool { return s.round > roundsBeforeSymmetry && !s.hasNoSymmetry }

func (s *schedule) subclassesMayHelp() bool {
	return s.round > roundsBeforeSubclasses && s.subclasses != nil && !s.subclasses.isExhausted()
}

// usefulUpper returns the dimension below which a map is progress.
func (s *schedule) usefulUpper() int {
	if s.gapIsWide() {
		return s.upper
	}
	return s.target + 1
}

// idleThreads returns how many threads are left beside so many turns and clause learning. Once
// memory has been short, they stay idle.
func (s *schedule) idleThreads(turns int) int {
	if s.round <= roundsBeforeExtraSearches || s.sheddings > 0 {
		return 0
	}
	return max(min(s.threads, maxTurns)-turns-1, 0)
}

// budgetBeside returns the work that keeps one thread busy while the others take so many turns.
func (s *schedule) budgetBeside(turns int) work.Units {
	if s.isSubclass { // its turns run one after another, and counting more often decides
		return s.budget
	}
	others := max(s.threads-1, 1)
	turnsInARow := (turns + others - 1) / others
	return s.budget * work.Units(turnsInARow)
}
