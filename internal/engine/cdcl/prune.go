package cdcl

import (
	"context"
	"math/bits"
	"os"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A long search logs megabytes a second, but nine lemmas in ten are dropped with no clause derived
// from them. So the log is pruned, as a generational collector would do it. A step is live if the
// solver holds its clause, or a live lemma cites it. The steps in memory are pruned often, and if
// many are left they move to a temporary file. That is pruned whenever it has doubled.
//
// Pruning keeps the order of the steps and counts as no work. So it changes neither the search nor
// the proof, and nor does a file that cannot be written: the steps then stay in memory.

// Storage says how a solver keeps its proof.
type Storage struct {
	// BlockBytes is how much is read or written at a time, and between two looks at the context.
	BlockBytes int
	// From MemoryBytes on the steps in memory are pruned, and from FileBytes on those in the file too.
	MemoryBytes int
	FileBytes   int64
	// Create returns an empty file that vanishes when it is closed.
	Create func() (*os.File, error)
}

// DefaultStorage has sizes that were chosen by trial. A search that ends within a second or so
// never prunes, and few that end within ten have a file.
func DefaultStorage() Storage {
	return Storage{BlockBytes: 128 << 10, MemoryBytes: 4 << 20, FileBytes: 64 << 20, Create: createTempFile}
}

func (s *Solver) pruning() bool { return s.log != nil && s.log.store.heldBytes >= s.log.pruneHeldAt }

// prune drops the dead steps. If the context ends or the file fails, the log stays as it was.
func (s *Solver) prune(ctx context.Context) {
	p := s.log
	s.trimWatches()
	s.pruneFrom(ctx, len(p.store.spilled))
	if p.store.fileBytes() >= p.pruneFileAt {
		s.pruneFrom(ctx, 0)
		p.pruneFileAt = max(p.FileBytes, 2*p.store.fileBytes())
	}
	p.pruneHeldAt = max(p.MemoryBytes, 2*p.store.heldBytes)
}

// pruneFrom prunes the steps from a block on, which is either the first of all or the first in memory.
func (s *Solver) pruneFrom(ctx context.Context, block int) {
	p := s.log
	live := newLiveSteps(p.store, block)
	s.eachHeldStep(func(step int32) int32 {
		live.add(step)
		return step
	})
	err := live.addCited(ctx)
	if err != nil {
		return
	}
	kept, err := p.copyLive(ctx, live)
	discarded := kept
	if err == nil {
		discarded, p.store = p.store, kept
		s.eachHeldStep(live.renumber)
	}
	if discarded.file != p.store.file {
		discarded.close()
	}
}

// copyLive returns a store without the dead steps. It shares the file if it keeps the blocks there
// as they are. After an error it is incomplete.
func (p *proofLog) copyLive(ctx context.Context, live *liveSteps) (*store, error) {
	kept := &store{blockBytes: p.BlockBytes, steps: live.first}
	replacesFile := live.firstBlock < len(p.store.spilled)
	if !replacesFile {
		kept.file = p.store.file
		kept.spilled = p.store.spilled
	}
	var spillErr error
	err := live.each(ctx, func(_ int32, step *Step) error {
		for i, hint := range step.Hints {
			step.Hints[i] = live.renumber(hint)
		}
		kept.add(step)
		if kept.heldBytes > p.MemoryBytes/2 && spillErr == nil {
			spillErr = kept.spill(p.Create)
		}
		if replacesFile {
			return spillErr // rather than move the old file into memory
		}
		return nil
	})
	return kept, err
}

// eachHeldStep replaces each step that the solver refers to by what visit returns for it.
func (s *Solver) eachHeldStep(visit func(step int32) int32) {
	for c := reason(0); int(c) < len(s.arena); c = s.clauseAfter(c) {
		s.arena[c+stepField] = Lit(visit(s.stepOf(c)))
	}
	for _, l := range s.trail {
		v := &s.vars[l.Var()]
		isProvedFact := v.level == 0 && v.reason == decided
		if isProvedFact || v.reason == explained {
			v.detail = visit(v.detail)
		}
	}
}

// trimWatches gives back the room of lists that were once long. In time nearly all have been.
func (s *Solver) trimWatches() {
	const spareWatches = 8 // chosen by trial
	for l, watches := range s.watches {
		if cap(watches) > 2*len(watches)+spareWatches {
			s.watches[l] = append(make([]watch, 0, len(watches)+spareWatches/2), watches...)
		}
	}
}

// liveSteps is a set of the steps from some block on. It takes a bit and a half for each step.
type liveSteps struct {
	reader     blockReader
	firstBlock int
	first      int32      // the first step of that block
	set        bitset.Set // counts from first
	before     []int32    // for each word of the set, the members in earlier words
}

func newLiveSteps(s *store, firstBlock int) *liveSteps {
	first := s.firstOf(firstBlock)
	return &liveSteps{
		reader:     blockReader{store: s},
		firstBlock: firstBlock,
		first:      first,
		set:        bitset.New(int(s.steps - first)),
	}
}

// add ignores noStep, and the steps of earlier blocks.
func (l *liveSteps) add(step int32) {
	if step >= l.first {
		l.set.Add(step - l.first)
	}
}

func (l *liveSteps) has(step int32) bool { return l.set.Has(step - l.first) }

// addCited completes the set with all that its lemmas rest on. One pass from the end does that,
// since hints point back.
func (l *liveSteps) addCited(ctx context.Context) error {
	var step Step
	for block := l.reader.store.blocks() - 1; block >= l.firstBlock; block-- {
		records, err := l.reader.read(ctx, block)
		if err != nil {
			return err
		}
		first := l.reader.store.firstOf(block)
		for i, record := range slices.Backward(records) {
			if position := first + int32(i); l.has(position) {
				step.readRecord(record, position)
				for _, hint := range step.Hints {
					l.add(hint)
				}
			}
		}
	}
	l.before = make([]int32, len(l.set))
	for i := 1; i < len(l.set); i++ {
		l.before[i] = l.before[i-1] + int32(bits.OnesCount64(l.set[i-1]))
	}
	return nil
}

// renumber returns the position that a step of the completed set has once the dead ones are gone.
func (l *liveSteps) renumber(step int32) int32 {
	if step < l.first {
		return step
	}
	word, bit := (step-l.first)/64, (step-l.first)%64
	earlier := l.set[word] & (1<<bit - 1)
	return l.first + l.before[word] + int32(bits.OnesCount64(earlier))
}

// each visits the steps of the set in order, until there is an error. A visit may change the step.
func (l *liveSteps) each(ctx context.Context, visit func(position int32, step *Step) error) error {
	var step Step
	for block := l.firstBlock; block < l.reader.store.blocks(); block++ {
		records, err := l.reader.read(ctx, block)
		if err != nil {
			return err
		}
		first := l.reader.store.firstOf(block)
		for i, record := range records {
			position := first + int32(i)
			if !l.has(position) {
				continue
			}
			step.readRecord(record, position)
			err = visit(position, &step)
			if err != nil {
				return err
			}
		}
	}
	return nil
}
