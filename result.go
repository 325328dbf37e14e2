package nonclash

import (
	"fmt"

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
	// Symmetry is set when the map was lifted from a kernel. Verify confirms it, and then need not
	// list every ball. Whoever changes Teaching must set it to nil.
	Symmetry []proof.TwinGroup
	// Certificate proves Lower.
	Certificate *proof.Certificate
}

// ClassInfo records which class a result belongs to and how it was chosen.
type ClassInfo struct {
	Elements int `json:"elements"`
	// Concepts counts the distinct concepts. It is 0 if the solve ended before it listed them.
	Concepts int    `json:"concepts"`
	Digest   string `json:"digest"`
	// Radii holds the least and the largest radius, unless all radii are taken.
	Radii []int `json:"radii,omitempty"`
	// Balls holds the listed balls, if they are listed.
	Balls []concept.Name `json:"balls,omitzero"`
	// Read holds the settings with which the input file was read, by flag name.
	Read map[string]string `json:"read,omitempty"`
}

func describeClass(class *concept.Class, concepts int) ClassInfo {
	info := ClassInfo{Elements: class.Elements(), Concepts: concepts, Digest: class.Digest()}
	if balls, listed := class.Listed(); listed {
		info.Balls = make([]concept.Name, len(balls))
		for i, ball := range balls {
			info.Balls[i] = class.Name(ball)
		}
	} else if least, most := class.Radii(); class.Graph() != nil && (least > 0 || most < concept.Unbounded) {
		info.Radii = []int{least, most}
	}
	return info
}

// Check returns an error if the record is of another class. A record with no digest, as another
// program may write it, is compared by its number of elements alone.
func (info ClassInfo) Check(class *concept.Class) error {
	if info.Elements != class.Elements() {
		return fmt.Errorf("the result belongs to another input: it has %d elements, and this one has %d", info.Elements, class.Elements())
	}
	if digest := class.Digest(); info.Digest != "" && info.Digest != digest {
		return fmt.Errorf("the result belongs to another input: its digest is %.40q, and this one's is %q", info.Digest, digest)
	}
	return nil
}

// An Entry is the teaching set of one concept.
type Entry struct {
	Name concept.Name
	// Also holds the further names of a set that the class lists more than once.
	Also               []string
	Positive, Negative []string
}
