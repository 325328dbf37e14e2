package nonclash

import (
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/input"
)

// ErrRejected marks the error with which Verify rejects a result.
var ErrRejected = errors.New("rejected")

// VerifyOptions adjusts Verify. Its fields are as in Options, and the zero value is ready to use.
type VerifyOptions struct {
	Threads     int
	MemoryLimit int64
}

// A Verdict is what Verify found.
type Verdict struct {
	// Valid reports that everything the result claims is true.
	Valid bool `json:"valid"`
	// Status, Lower and Upper repeat the result's claim.
	Status Status `json:"status"`
	Lower  int    `json:"lower"`
	Upper  int    `json:"upper"`
	// LowerProved and UpperProved report which of the bounds passed its check.
	LowerProved bool `json:"lower_proved"`
	UpperProved bool `json:"upper_proved"`
	// Direct reports that the whole map was checked with none of the solver's structures. That is so
	// wherever it takes under a second.
	Direct bool `json:"direct"`
	// Claim is the statement that was checked, in words.
	Claim string `json:"claim"`
	// Reason says why a result is not valid.
	Reason string `json:"reason,omitempty"`
}

// Verify checks a result against the class with no search: the map for the upper bound, the
// certificate for the lower bound, and that the status and the counts follow from them.
//
// It returns a nil error only for a valid result. For any other it returns the verdict and an
// error that wraps ErrRejected. If it cannot finish, the verdict is nil and the error is the
// context's or a *TooLargeError.
func Verify(ctx context.Context, class *concept.Class, r *Result, options VerifyOptions) (*Verdict, error) {
	if class == nil || r == nil {
		return nil, errors.New("verifying takes a class and a result")
	}
	return r.verify(ctx, class, r.claim(), options)
}

// claim returns what the result claims, as yet without its map and symmetry.
func (r *Result) claim() *verify.Claim {
	return &verify.Claim{
		Signed: r.Signed, Status: string(r.Status), K: r.K, Lower: r.Lower, Upper: r.Upper,
		Concepts: r.Class.Concepts, Certificate: r.Certificate,
	}
}

// verify is Verify, and completes the result's claim on the way.
func (r *Result) verify(
	ctx context.Context, class *concept.Class, claim *verify.Claim, options VerifyOptions,
) (*Verdict, error) {
	statement := claim.Statement(class, input.Reading(r.Class.Read))
	verdict := &Verdict{Status: r.Status, Lower: r.Lower, Upper: r.Upper, Claim: statement}
	fault := r.addMapTo(ctx, claim, class)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if fault == nil {
		faults, err := verify.Check(ctx, class, claim, verify.Options(options))
		if err != nil {
			return nil, err
		}
		verdict.LowerProved = faults.Lower == nil
		verdict.UpperProved = faults.Upper == nil
		verdict.Direct = faults.IsDirect
		fault = faults.First()
	}
	return verdict.conclude(fault)
}

// conclude returns the verdict with the error for a fault, or with none.
func (v *Verdict) conclude(fault error) (*Verdict, error) {
	if fault != nil {
		v.Reason = fault.Error()
		return v, fmt.Errorf("%w: %w", ErrRejected, fault)
	}
	v.Valid = true
	return v, nil
}

// addMapTo puts the result's map and symmetry into the claim, in the class's numbers.
func (r *Result) addMapTo(ctx context.Context, claim *verify.Claim, class *concept.Class) (fault error) {
	claim.Map, fault = r.numberedMap(ctx, class)
	if fault != nil {
		return fault
	}
	claim.Symmetry, fault = twins.Number(class, r.Symmetry)
	return fault
}
