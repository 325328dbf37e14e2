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
	if err := a.refute(inner, s.teachable(0, bitset.New(len(s.columns))), cert.Bound-1); err != nil {
		return fmt.Errorf("case %d: %w", a.next, err)
	}
	if a.next < len(a.cases) {
		return fmt.Errorf("the analysis ends after %d of %d cases", a.next, len(a.cases))
	}
	return nil
}

type analysis struct {
	*subclass
	differences []bitset.Set // for each inner concept, the columns that exclude it
	cases       []Case
	next        int
}

// refute reads the next case, and confirms that no `left` allowed columns exclude all the open
// concepts, which are in increasing order. It may change allowed.
func (a *analysis) refute(open []int32, allowed bitset.Set, left int) error {
	if a.next == len(a.cases) {
		return errors.New("the analysis stops short")
	}
	step := a.cases[a.next]
	a.next++
	switch {
	case len(open) == 0:
		return errors.New("the examples tried exclude every concept")
	case step.Split != 0:
		return a.split(step, open, allowed, left)
	case len(step.Apart) > 0:
		return a.apart(step.Apart, open, allowed, left)
	case left > 1:
		return fmt.Errorf("%d examples are left and no reason is given", left)
	case left == 1:
		for _, d := range open {
			allowed.And(allowed, a.differences[d])
		}
		if allowed.First() >= 0 {
			return errors.New("one example excludes all the remaining concepts")
		}
	}
	return nil
}

func (a *analysis) split(step Case, open []int32, allowed bitset.Set, left int) error {
	if _, ok := slices.BinarySearch(open, step.Split); !ok || left < 1 {
		return errors.New("it splits on a concept that is not open, or with no example left")
	}
	useful, rest := make(bitset.Set, len(allowed)), make([]int32, 0, len(open))
	for _, example := range step.Try {
		if example < 0 || int(example) >= len(a.examples) || !a.differences[step.Split].Has(a.examples[example]) {
			return errors.New("it tries an example that does not exclude the concept")
		}
		if err := a.ctx.Err(); err != nil {
			return err
		}
		clear(useful)
		rest = rest[:0]
		for _, d := range open {
			if !a.differences[d].Has(a.examples[example]) {
				rest = append(rest, d)
				useful.Or(useful, a.differences[d])
			}
		}
		// A column that excludes none of the rest does nothing that the example does not. Once
		// the example has failed, no solution has such a column, the example itself included.
		allowed.And(allowed, useful)
		copy(useful, allowed)
		if err := a.refute(rest, useful, left-1); err != nil {
			return err
		}
	}
	if allowed.Meets(a.differences[step.Split]) {
		return fmt.Errorf("an example that excludes %q is not tried", a.names[step.Split])
	}
	return nil
}

func (a *analysis) apart(concepts, open []int32, allowed bitset.Set, left int) error {
	if len(concepts) <= left {
		return fmt.Errorf("%d concepts do not outnumber %d examples", len(concepts), left)
	}
	used, own := make(bitset.Set, len(allowed)), make(bitset.Set, len(allowed))
	for _, d := range concepts {
		if _, ok := slices.BinarySearch(open, d); !ok {
			return errors.New("it names a concept that is not open")
		}
		own.And(allowed, a.differences[d])
		if own.Meets(used) {
			return fmt.Errorf("one example excludes both %q and an earlier concept", a.names[d])
		}
		used.Or(used, own)
	}
	return nil
}
