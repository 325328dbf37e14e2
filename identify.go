package nonclash

import (
	"context"
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/identified"
	"github.com/nonclash/nonclash/internal/engine/identify"
	"github.com/nonclash/nonclash/internal/words/naming"
	"github.com/nonclash/nonclash/proof"
)

// IdentifyOptions adjusts Identify. The zero value asks for positive facts about each concept.
type IdentifyOptions struct {
	// Signed allows facts that deny an element too.
	Signed bool
	// Shared asks for one list of features on which all concepts differ. Signs then play no part.
	Shared bool
	// Features are the columns of a table, with its unknown cells, as format.Input has them. With none, each
	// element is a feature.
	Features []concept.Feature
	// These are as in Options. No choice is random.
	Threads     int
	MemoryLimit int64
	Progress    func(Progress)
}

// An Identification is the outcome of Identify, and the content of its result file. Use it by pointer.
type Identification struct {
	Class ClassInfo
	// Features counts them, and UnknownCells the cells that are unknown.
	Features, UnknownCells int
	Signed, IsShared       bool
	// Status is Optimal if every list is proved to be as short as can be, and otherwise Bounded.
	Status Status
	// Lower and Upper are true bounds on the most facts that a concept needs, or on the number of features.
	Lower, Upper int
	// Teaching has the facts for each distinct concept that is not set aside. With IsShared, Shared names the
	// features instead. Both are nil if the search ended before it had an answer.
	Teaching []Entry
	Shared   []string
	// Inseparable names pairs in which no fact about the first excludes the second. Each further name of a row is
	// paired with its first. A concept that lies inside others, which no positive fact excludes, is paired with one
	// of them, and has no entry. Balls are named as by concept.Name.String.
	Inseparable [][2]string
	// Certificate proves Lower, and Certificates the bounds of the other entries.
	Certificate  *proof.Certificate
	Certificates []*proof.Certificate
	// Doubts are as in a Result.
	Doubts []string
}

// ErrNothingSeparates is the error of Identify for two or more rows of which no two can be told apart.
var ErrNothingSeparates = identify.ErrNothingSeparates

// Identify finds for each concept the fewest facts that fit it alone, or with Shared the fewest features on which all
// concepts differ. An unknown cell separates nothing. The answer and its certificates are checked.
//
// The end of the context is no error, and gives the status Bounded. With a *TooLargeError it also returns the
// trivial bounds. With any other error the result is nil.
func Identify(ctx context.Context, class *concept.Class, options IdentifyOptions) (*Identification, error) {
	if err := (Options{Threads: options.Threads, MemoryLimit: options.MemoryLimit}).check(class); err != nil {
		return nil, err
	}
	table, err := cells.New(class, options.Features)
	if err != nil {
		return nil, err
	}
	settings := identify.Options{
		Signed: options.Signed || options.Shared, Shared: options.Shared,
		Threads: options.Threads, MemoryLimit: options.MemoryLimit,
	}
	if options.Progress != nil {
		settings.Progress = func(phase string, lower, upper int) {
			options.Progress(Progress{Phase: phase, Lower: lower, Upper: upper})
		}
	}
	claim, err := identify.Solve(ctx, table, settings)
	if _, tooLarge := errors.AsType[*TooLargeError](err); tooLarge {
		return newIdentification(table, identify.Unsolved(table, settings)), err
	}
	if err != nil {
		return nil, err
	}
	return newIdentification(table, claim), nil
}

func newIdentification(table *cells.Table, claim *identified.Claim) *Identification {
	class := table.Class
	found := &Identification{
		Class:    describeClass(class, claim.Concepts),
		Features: len(table.Features), UnknownCells: table.UnknownCells,
		Signed: claim.Signed, IsShared: claim.IsShared,
		Status: Bounded, Lower: claim.Lower, Upper: claim.Upper,
		Certificate: claim.Certificate, Certificates: claim.Certificates,
	}
	if claim.IsOptimal {
		found.Status = Optimal
	}
	also := map[concept.ID][]string{}
	for _, pair := range claim.Inseparable {
		first, second := class.Name(pair[0]).String(), class.Name(pair[1]).String()
		found.Inseparable = append(found.Inseparable, [2]string{first, second})
		if table.AreEqual(pair[0], pair[1]) {
			also[pair[0]] = append(also[pair[0]], second)
		}
	}
	if claim.Facts != nil {
		found.Teaching = make([]Entry, len(claim.Facts))
	}
	for i, lesson := range claim.Facts {
		found.Teaching[i] = Entry{
			Name: class.Name(lesson.Concept), Also: also[lesson.Concept],
			Positive: naming.Elements(class, lesson.Positive), Negative: naming.Elements(class, lesson.Negative),
		}
	}
	if claim.Features != nil {
		found.Shared = make([]string, len(claim.Features))
	}
	for i, feature := range claim.Features {
		found.Shared[i] = table.Features[feature].Name
	}
	return found
}
