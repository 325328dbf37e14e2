// Package verify checks what a result claims. It imports nothing that searches. docs/results.md
// says what it still shares with the solver.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/proof"
)

// A Claim is a result in the class's numbers.
type Claim struct {
	Signed       bool
	Status       string
	K            *int
	Lower, Upper int
	Concepts     int
	Map          concept.Map // nil if there is none
	Symmetry     []twins.Group
	Certificate  *proof.Certificate
}

// Options gives the cores and the bytes that a check may use, or 0 for the defaults.
type Options struct {
	Threads     int
	MemoryLimit int64
}

// Faults holds what is wrong with each part of a claim.
type Faults struct {
	Upper, Lower, Summary error
	// IsDirect reports that the whole map was checked with none of the solver's structures.
	IsDirect bool
}

// First returns the fault to report, or nil if the claim is true.
func (f Faults) First() error { return cmp.Or(f.Upper, f.Lower, f.Summary) }

// Check checks every part of a claim. It returns an error only if it cannot finish.
func Check(ctx context.Context, class *concept.Class, claim *Claim, options Options) (Faults, error) {
	faults := Faults{Summary: claim.checkSummary()}
	var lower sync.WaitGroup
	lower.Go(func() { faults.Lower = claim.checkLower(ctx, class) })
	if options.Threads == 1 {
		lower.Wait()
	}
	faults.Upper = claim.checkSizes(class)
	if faults.Upper == nil && claim.Map != nil {
		faults.IsDirect, faults.Upper = checkMap(ctx, class, claim, options)
	}
	lower.Wait()
	if refusal, tooLarge := errors.AsType[*memory.TooLargeError](errors.Join(faults.Upper, faults.Lower)); tooLarge {
		return faults, refusal
	}
	if faults.First() != nil {
		return faults, ctx.Err() // a check that was cut short says nothing about the claim
	}
	return faults, nil
}

// HasCertificate reports whether there is a certificate to check. A lower bound of 0 needs none.
func (c *Claim) HasCertificate() bool { return c.Certificate != nil && c.Certificate.Kind != "" }

func (c *Claim) checkLower(ctx context.Context, class *concept.Class) error {
	absent := !c.HasCertificate()
	switch {
	case c.Lower < 0:
		return fmt.Errorf("the lower bound %d is negative", c.Lower)
	case absent && c.Lower == 0:
		return nil
	case absent:
		return fmt.Errorf("the lower bound %d is not proved: there is no certificate", c.Lower)
	case c.Certificate.Bound < c.Lower:
		return fmt.Errorf("the lower bound %d is not proved: the certificate is for %d", c.Lower, c.Certificate.Bound)
	}
	if err := proof.Check(ctx, class, c.Signed, c.Certificate); err != nil {
		return fmt.Errorf("the lower bound %d is not proved: %w", c.Lower, err)
	}
	return nil
}

// checkSizes checks that the map, if it has no clash, proves the upper bound.
func (c *Claim) checkSizes(class *concept.Class) error {
	// Teaching each concept by all its elements makes no clash, so their number needs no map.
	if c.Map == nil && c.Upper >= class.Elements() {
		return nil
	}
	if c.Map == nil || c.Upper < 0 {
		return fmt.Errorf("the upper bound %d is not proved: there is no teaching map of that dimension", c.Upper)
	}
	for _, lesson := range c.Map {
		if size := len(lesson.Positive) + len(lesson.Negative); size > c.Upper {
			return fmt.Errorf("the teaching set of %q is oversized: it has %d examples, and the upper bound is %d",
				class.Name(lesson.Concept), size, c.Upper)
		}
		if !c.Signed && len(lesson.Negative) > 0 {
			return fmt.Errorf("%q has a negative example, but the result is for positive examples",
				class.Name(lesson.Concept))
		}
	}
	return nil
}

// checkSummary checks that the status and the count follow from the bounds and the map.
func (c *Claim) checkSummary() error {
	decides := c.Status == "yes" || c.Status == "no" || c.Status == "unknown"
	open := c.Status == "bounded" || c.Status == "unknown" // it claims no more than its bounds
	switch {
	case c.Lower > c.Upper:
		return fmt.Errorf("the lower bound %d exceeds the upper bound %d", c.Lower, c.Upper)
	case decides && c.K == nil:
		return fmt.Errorf(`the status %q needs "k"`, c.Status)
	case !decides && c.K != nil:
		return fmt.Errorf(`the status %q does not go with "k"`, c.Status)
	case decides && *c.K < 0:
		return fmt.Errorf("k = %d is negative", *c.K)
	case c.Map == nil && (c.Status == "optimal" || c.Status == "yes"):
		return fmt.Errorf("the status %q needs a teaching map", c.Status)
	case !open && c.Status != Status(c.K, c.Lower, c.Upper, c.Map != nil):
		return fmt.Errorf("the status %q does not follow from the bounds %d and %d", c.Status, c.Lower, c.Upper)
	case c.Map != nil && c.Concepts != len(c.Map):
		return fmt.Errorf("the result counts %d concepts but teaches %d", c.Concepts, len(c.Map))
	}
	return nil
}

// Status returns the strongest status that true bounds support.
func Status(k *int, lower, upper int, hasMap bool) string {
	switch {
	case k == nil && hasMap && lower == upper:
		return "optimal"
	case k == nil:
		return "bounded"
	case hasMap && upper <= *k:
		return "yes"
	case lower > *k:
		return "no"
	}
	return "unknown"
}
