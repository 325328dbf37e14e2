package proof

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// checkNested confirms that no Bound-1 examples tell the first concept from the others, which
// lie inside it. Those cannot help: whatever they teach, the first holds too.
func (s *subclass) checkNested(cert *Certificate) error {
	if len(s.rows) < 2 {
		return errors.New("a nested certificate needs a concept and one inside it")
	}
	a := analysis{subclass: s, cases: cert.Cases, differences: bitset.NewMatrix(len(s.rows), len(s.columns))}
	var inner []int32
	for d := 1; d < len(s.rows); d++ {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if !s.rows[d].SubsetOf(s.rows[0]) {
			return fmt.Errorf("%q does not lie inside %q", s.names[d], s.names[0])
		}
		a.differences[d].AndNot(s.rows[0], s.rows[d])
		inner = append(inner, int32(d))
	}
	if err := a.deriveCuts(cert.Cuts); err != nil {
		return err
	}
	a.candidates = s.teachable(0, bitset.New(len(s.columns)))
	a.hasSymmetries = slices.ContainsFunc(cert.Cases, func(step Case) bool { return len(step.Symmetries) > 0 })
	if a.hasSymmetries {
		if err := a.dropDominatedCandidates(); err != nil {
			return err
		}
	}
	if err := a.refute(branch{open: inner, allowed: slices.Clone(a.candidates), left: cert.Bound - 1}); err != nil {
		return fmt.Errorf("case %d: %w", a.next, err)
	}
	if a.next < len(a.cases) {
		return fmt.Errorf("the analysis ends after %d of %d cases", a.next, len(a.cases))
	}
	return nil
}

// An analysis supposes that Bound-1 candidates exclude all inner concepts. It speaks only of the
// solutions: the smallest sets of candidates that do. A column stops being allowed once no solution
// holds it in addition to the columns chosen so far.
type analysis struct {
	*subclass
	differences []bitset.Set // for each inner concept, the columns that exclude it
	candidates  bitset.Set
	cuts        []demand
	chosen      []int32

	cases         []Case
	next          int
	hasSymmetries bool
}

// A branch is what remains to be done after some columns have been chosen.
type branch struct {
	open    []int32 // the concepts that are not excluded, in increasing order
	allowed bitset.Set
	left    int
	orbits  []int32 // for each column, one that stands for all like it; nil without symmetries
}

func (b *branch) isOpen(d int32) bool {
	_, found := slices.BinarySearch(b.open, d)
	return found
}

// refute reads the next cases, and confirms that no `left` allowed columns exclude all the open
// concepts. It may change which are allowed.
func (a *analysis) refute(b branch) error {
	if len(b.open) == 0 {
		return errors.New("the examples tried exclude every concept")
	}
	for a.next < len(a.cases) {
		step := a.cases[a.next]
		a.next++
		if step.hasTwoArguments() {
			return errors.New("it has two arguments")
		}
		if err := a.takeSymmetries(&b, step.Symmetries); err != nil {
			return err
		}
		switch {
		case step.Split != 0:
			return a.split(&b, step)
		case len(step.Apart) > 0:
			return a.apart(&b, step.Apart)
		case step.Sum != nil:
			return a.outweigh(&b, step.Sum)
		case len(step.Try) == 0:
			return a.end(&b)
		}
		if err := a.tryEach(&b, step.Try); err != nil {
			return err
		}
	}
	return errors.New("the analysis stops short")
}

func (c *Case) hasTwoArguments() bool {
	branches, isApart, isSum := c.Split != 0 || len(c.Try) > 0, len(c.Apart) > 0, c.Sum != nil
	return branches && (isApart || isSum) || isApart && isSum
}

func (a *analysis) end(b *branch) error {
	if b.left < 1 {
		return nil
	}
	if b.left > 1 {
		return fmt.Errorf("%d examples are left and no reason is given", b.left)
	}
	for _, d := range b.open {
		b.allowed.And(b.allowed, a.differences[d])
	}
	if b.allowed.First() >= 0 {
		return errors.New("one example excludes all the remaining concepts")
	}
	return nil
}

func (a *analysis) split(b *branch, step Case) error {
	if !b.isOpen(step.Split) || b.left < 1 {
		return errors.New("it splits on a concept that is not open, or with no example left")
	}
	for _, example := range step.Try {
		if !a.isExample(example) || !a.differences[step.Split].Has(a.examples[example]) {
			return errors.New("it tries an example that does not exclude the concept")
		}
	}
	if err := a.tryEach(b, step.Try); err != nil {
		return err
	}
	if b.allowed.Meets(a.differences[step.Split]) {
		return fmt.Errorf("an example that excludes %q is not tried", a.names[step.Split])
	}
	return nil
}

func (a *analysis) isExample(position int32) bool {
	return position >= 0 && int(position) < len(a.examples)
}

// tryEach confirms that each example fails, and forbids it.
func (a *analysis) tryEach(b *branch, examples []int32) error {
	const bytesOfList, copies = 4, 2 // each level keeps the open concepts, and may keep the columns' orbits
	if err := admit(copies * bytesOfList * float64(len(a.chosen)*(len(a.rows)+len(a.columns)))); err != nil {
		return err
	}
	useful, rest := make(bitset.Set, len(b.allowed)), make([]int32, 0, len(b.open))
	for _, example := range examples {
		if !a.isExample(example) || b.left < 1 {
			return errors.New("it tries an example that is not listed, or with none left")
		}
		if err := a.ctx.Err(); err != nil {
			return err
		}
		column := a.examples[example]
		if a.hasSymmetries && !a.candidates.Has(column) {
			return errors.New("it tries an example that no solution need have")
		}
		clear(useful)
		rest = rest[:0]
		for _, d := range b.open {
			if !a.differences[d].Has(column) {
				rest = append(rest, d)
				useful.Or(useful, a.differences[d])
			}
		}
		// A column that excludes none of the rest does nothing that the example does not. Once
		// the example has failed, no solution has such a column, the example itself included.
		b.allowed.And(b.allowed, useful)
		copy(useful, b.allowed)
		a.chosen = append(a.chosen, column)
		if err := a.refute(branch{open: rest, allowed: useful, left: b.left - 1}); err != nil {
			return err
		}
		a.chosen = a.chosen[:len(a.chosen)-1]
		a.forbidWholeOrbits(b)
	}
	return nil
}

func (a *analysis) apart(b *branch, concepts []int32) error {
	if len(concepts) <= b.left {
		return fmt.Errorf("%d concepts do not outnumber %d examples", len(concepts), b.left)
	}
	used, own := make(bitset.Set, len(b.allowed)), make(bitset.Set, len(b.allowed))
	for _, d := range concepts {
		if !b.isOpen(d) {
			return errors.New("it names a concept that is not open")
		}
		own.And(b.allowed, a.differences[d])
		if own.Meets(used) {
			return fmt.Errorf("one example excludes both %q and an earlier concept", a.names[d])
		}
		used.Or(used, own)
	}
	return nil
}
