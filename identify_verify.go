package nonclash

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/identified"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// Verify checks an identification against the class and its features, with no search. It returns as the function
// Verify does.
func (r *Identification) Verify(
	ctx context.Context, class *concept.Class, features []concept.Feature, options VerifyOptions,
) (*Verdict, error) {
	if class == nil {
		return nil, errors.New("verifying takes a class")
	}
	table, err := cells.New(class, features)
	if err != nil {
		return nil, err
	}
	verdict := &Verdict{Status: r.Status, Lower: r.Lower, Upper: r.Upper, Direct: true, Claim: r.statement(class)}
	claim, fault := r.claim(ctx, table)
	if fault == nil {
		upper, lower := identified.Check(ctx, table, claim, options.Threads, options.MemoryLimit)
		verdict.UpperProved, verdict.LowerProved = upper == nil, lower == nil
		fault = cmp.Or(upper, lower)
	}
	if refusal, tooLarge := errors.AsType[*TooLargeError](fault); tooLarge {
		return nil, refusal
	}
	if fault != nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return verdict.conclude(fault)
}

func (r *Identification) statement(class *concept.Class) string {
	text := fmt.Sprintf("the %s, in %s, is %s",
		words.Identifying(r.Signed, r.IsShared), words.ClassRead(class, input.Reading(r.Class.Read)),
		words.Span(r.Lower, r.Upper))
	if r.Status == Optimal && !r.IsShared {
		text += ", and each concept has its fewest"
	}
	if len(r.Inseparable) > 0 {
		text += ", with " + words.Count(len(r.Inseparable), "inseparable pair") + " set aside"
	}
	return text
}

// claim returns the identification in the class's numbers.
func (r *Identification) claim(ctx context.Context, table *cells.Table) (claim *identified.Claim, err error) {
	switch {
	case r.Status != Optimal && r.Status != Bounded:
		return nil, fmt.Errorf("the status %q is not one of identify", r.Status)
	case r.IsShared && (r.Teaching != nil || !r.Signed) || !r.IsShared && r.Shared != nil:
		return nil, errors.New("the result mixes shared features with facts about each concept")
	}
	claim = &identified.Claim{
		Signed: r.Signed, IsShared: r.IsShared, IsOptimal: r.Status == Optimal, Lower: r.Lower, Upper: r.Upper,
		Concepts: r.Class.Concepts, Certificate: r.Certificate, Certificates: r.Certificates,
	}
	claim.Facts, err = (&Result{Class: r.Class, Teaching: r.Teaching}).numberedMap(ctx, table.Class)
	if err != nil {
		return nil, err
	}
	if r.Features != len(table.Features) || r.UnknownCells != table.UnknownCells {
		return nil, fmt.Errorf("the result belongs to a table of %d features and %d unknown cells, and this has %d and %d",
			r.Features, r.UnknownCells, len(table.Features), table.UnknownCells)
	}
	if err := r.checkOtherNames(table, claim.Facts); err != nil {
		return nil, err
	}
	if claim.Features, err = r.numberedFeatures(table); err != nil {
		return nil, err
	}
	claim.Inseparable, err = naming.LookUpPairs(table.Class, r.Inseparable)
	return claim, err
}

// checkOtherNames confirms that rows which share an entry also have the same unknown cells.
func (r *Identification) checkOtherNames(table *cells.Table, facts concept.Map) error {
	for i, entry := range r.Teaching {
		for _, name := range entry.Also {
			other, _ := table.Class.Lookup(concept.Name{Concept: name}) // numbering the facts has found it
			if !table.AreEqual(facts[i].Concept, other) {
				return fmt.Errorf("%q is not another name of %q", name, entry.Name)
			}
		}
	}
	return nil
}

func (r *Identification) numberedFeatures(table *cells.Table) ([]int32, error) {
	if r.Shared == nil {
		return nil, nil
	}
	features := make([]int32, len(r.Shared))
	for i, name := range r.Shared {
		var found bool
		if features[i], found = table.Feature(name); !found {
			return nil, fmt.Errorf("the class has no feature named %q", name)
		}
	}
	return features, nil
}
