package nonclash

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/proof"
)

// A Status says what a result has settled.
type Status string

// Minimising ends as Optimal or Bounded; deciding ends as Yes, No or Unknown.
const (
	Optimal Status = "optimal"
	Bounded Status = "bounded"
	Yes     Status = "yes"
	No      Status = "no"
	Unknown Status = "unknown"
)

// A Result is the outcome of Solve, and the content of a result file.
//
// Use it by pointer. Only MarshalJSON takes a value, so that encoding/json also finds the method on
// a Result that is a field of another value.
type Result struct {
	Class  ClassInfo
	Signed bool
	Status Status
	// K is the dimension that was asked about, or nil when minimising.
	K *int
	// Lower and Upper are true bounds on the dimension.
	Lower, Upper int
	// Teaching has an entry for each distinct concept. It is nil when the solve ended before it
	// had a map; Upper is then the number of elements.
	Teaching []Entry
	// Symmetry is set when the map was lifted from a kernel, and names the blocks that Teaching
	// treats alike. Verify confirms that, and then need not list every ball. So a valid map that no
	// longer treats them alike is rejected, unless Symmetry is nil.
	Symmetry []proof.TwinGroup
	// Certificate proves Lower.
	Certificate *proof.Certificate
	// Doubts are warnings about the input that bear on the value: the bounds are true of the class
	// as it was read, which may not be the class that was meant. Record sets them. They are
	// sentences for people, and Verify does not check them.
	Doubts []string
}

// An Entry is the teaching set of one concept, in the names of the input. A concept.Lesson is the
// same in numbers.
type Entry struct {
	Name concept.Name
	// Also holds the further names of a set that the class lists more than once.
	Also []string
	// Positive names elements that the concept holds, and Negative elements that it does not.
	Positive, Negative []string
}
