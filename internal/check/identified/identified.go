// Package identified checks what identify claims: that some facts fit each concept alone, or that some features
// separate all concepts, and that no fewer would. Like package verify it imports nothing that searches.
package identified

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/proof"
)

// A Claim is an identification in the class's numbers.
type Claim struct {
	Signed, IsShared bool
	IsOptimal        bool
	Lower, Upper     int
	Concepts         int
	// Facts has a lesson for each concept that is not set aside, or with IsShared there are Features. They are nil
	// if nothing was found in time.
	Facts    concept.Map
	Features []int32
	// Inseparable holds pairs in which no fact about the first excludes the second.
	Inseparable [][2]concept.ID
	// Certificate proves Lower. Certificates prove that the other lessons are as short as can be.
	Certificate  *proof.Certificate
	Certificates []*proof.Certificate
}

// HasAnswer reports whether there are facts or features.
func (c *Claim) HasAnswer() bool { return c.Facts != nil || c.Features != nil }

// A checker holds one claim and its table.
type checker struct {
	*Claim
	ctx     context.Context
	grid    *Grid
	threads int

	named    map[[2]int32]bool // the pairs that nothing at all separates, in both orders
	isInside map[int32]bool    // the rows that lie inside another
	sizes    map[int32]int     // of the lessons, by row
}

// Check returns what is wrong with the upper bound, and what with the rest, or nil for each. Either may also be
// the context's error or a *memory.TooLargeError.
func Check(ctx context.Context, table *cells.Table, claim *Claim, threads int, memoryLimit int64) (upper, lower error) {
	if !claim.HasAnswer() {
		return checkWithoutAnswer(table, claim)
	}
	grid, err := NewGrid(ctx, table, memoryLimit)
	if err != nil {
		return err, err
	}
	c := checker{
		Claim: claim, ctx: ctx, grid: grid, threads: parallel.Threads(threads),
		named: map[[2]int32]bool{}, isInside: map[int32]bool{}, sizes: map[int32]int{},
	}
	if err := c.checkUpper(); err != nil {
		return err, errors.New("the lower bound was not checked")
	}
	return nil, c.checkLower()
}

// checkWithoutAnswer accepts only what holds of any class: all facts together do whatever can be done.
func checkWithoutAnswer(table *cells.Table, claim *Claim) (upper, lower error) {
	if claim.Upper < table.Class.Elements() {
		upper = fmt.Errorf("the upper bound %d is not proved: nothing is listed", claim.Upper)
	}
	hasCertificate := claim.Certificate != nil || len(claim.Certificates) > 0
	if claim.Lower != 0 || claim.IsOptimal || len(claim.Inseparable) > 0 || hasCertificate {
		lower = errors.New("with nothing listed, a result can claim nothing more")
	}
	return upper, lower
}

func (c checker) name(row int32) concept.Name { return c.grid.Class.Name(c.grid.IDs[row]) }

func (c checker) checkUpper() error {
	if c.Concepts != len(c.grid.Rows) {
		return fmt.Errorf("the result counts %d concepts, and the class has %d", c.Concepts, len(c.grid.Rows))
	}
	if err := c.checkInseparable(); err != nil {
		return err
	}
	if c.IsShared {
		return c.checkFeatures()
	}
	return c.checkFacts()
}

func (c checker) checkInseparable() error {
	elements := bitset.New(c.grid.Class.Elements())
	excludes := func(first, second int32, signed bool) bool {
		c.grid.Excluding(elements, c.grid.Rows[first], c.grid.Rows[second], signed)
		return elements.First() >= 0
	}
	for _, pair := range c.Inseparable {
		first, second := c.grid.Number(pair[0]), c.grid.Number(pair[1])
		switch {
		case !excludes(first, second, true):
			c.named[[2]int32{first, second}], c.named[[2]int32{second, first}] = true, true
		case c.Signed || c.IsShared || excludes(first, second, false):
			return fmt.Errorf("%q can be told from %q", c.name(first), c.name(second))
		default:
			c.isInside[first] = true
		}
	}
	return nil
}

// eachAlone confirms for each of some rows that narrow leaves only itself, and those that are named with it.
func (c checker) eachAlone(rows []int32, narrow func(i int, left, room bitset.Set), complaint string) error {
	const rowsPerChunk = 64 // enough to pay for the two sets
	faults := make([]error, len(rows))
	everyone := c.grid.Everyone()
	err := parallel.For(c.ctx, c.threads, len(rows), rowsPerChunk, func(_, from, to int) {
		left, room := bitset.New(len(c.grid.Rows)), bitset.New(len(c.grid.Rows))
		for i := from; i < to; i++ {
			copy(left, everyone)
			narrow(i, left, room)
			for d := range left.All() {
				if d != rows[i] && !c.named[[2]int32{rows[i], d}] {
					faults[i] = fmt.Errorf(complaint, c.name(rows[i]), c.name(d))
					break
				}
			}
		}
	})
	if at := slices.IndexFunc(faults, func(fault error) bool { return fault != nil }); at >= 0 {
		return faults[at]
	}
	return err
}

func (c checker) checkFeatures() error {
	if len(c.Features) > c.Upper {
		return fmt.Errorf("%d features are listed, and the upper bound is %d", len(c.Features), c.Upper)
	}
	return c.eachAlone(c.grid.Everyone().AppendTo(nil), func(row int, left, room bitset.Set) {
		for _, feature := range c.Features {
			c.grid.separate(left, int32(row), feature, room)
		}
	}, "no listed feature separates %q from %q")
}

func (c checker) checkFacts() error {
	rows := make([]int32, len(c.Facts))
	for i, lesson := range c.Facts {
		rows[i] = c.grid.Number(lesson.Concept)
		if err := c.checkLesson(rows[i], lesson); err != nil {
			return fmt.Errorf("%q %w", c.name(rows[i]), err)
		}
	}
	for row := range int32(len(c.grid.Rows)) {
		if _, hasLesson := c.sizes[row]; !hasLesson && !c.isInside[row] {
			return fmt.Errorf("the concept %q is missing, and not shown to lie inside another", c.name(row))
		}
	}
	return c.eachAlone(rows, func(i int, left, room bitset.Set) {
		for _, v := range slices.Concat(c.Facts[i].Positive, c.Facts[i].Negative) {
			c.grid.exclude(left, rows[i], v, room)
		}
	}, "the facts about %q do not exclude %q")
}

func (c checker) checkLesson(row int32, lesson concept.Lesson) error {
	_, isRepeated := c.sizes[row]
	c.sizes[row] = len(lesson.Positive) + len(lesson.Negative)
	switch {
	case isRepeated:
		return errors.New("is listed twice")
	case c.sizes[row] > c.Upper:
		return fmt.Errorf("has %d facts, and the upper bound is %d", c.sizes[row], c.Upper)
	case !c.Signed && len(lesson.Negative) > 0:
		return errors.New("has a negative fact, but the result is for positive ones")
	case !c.grid.Rows[row].Holds.HasAll(lesson.Positive) || !c.grid.Rows[row].Lacks.HasAll(lesson.Negative):
		return errors.New("has a fact that is false or unknown")
	}
	return nil
}

func (c checker) checkLower() error {
	certs := c.Certificates
	if c.Certificate != nil {
		certs = append([]*proof.Certificate{c.Certificate}, certs...)
	}
	switch {
	case c.Lower < 0 || c.Lower > c.Upper || c.IsOptimal && c.Lower != c.Upper:
		return fmt.Errorf("the bounds %d and %d are no range, or not that of the status", c.Lower, c.Upper)
	case c.Lower > 0 && (c.Certificate == nil || c.Certificate.Bound < c.Lower):
		return fmt.Errorf("the lower bound %d is not proved: no certificate is for it", c.Lower)
	}
	if err := c.checkCertificates(certs); err != nil {
		return fmt.Errorf("a lower bound is not proved: %w", err)
	}
	if c.IsShared {
		return nil
	}
	return c.checkLessonsAreLeast(certs)
}

func (c checker) checkCertificates(certs []*proof.Certificate) error {
	kind := proof.Identifying
	if c.IsShared {
		kind = proof.Separating
	}
	if slices.ContainsFunc(certs, func(cert *proof.Certificate) bool { return cert == nil || cert.Kind != kind }) {
		return fmt.Errorf("a certificate is not of the kind %s", kind)
	}
	faults := make([]error, c.threads+1)
	share := len(certs)/c.threads + 1
	faults[c.threads] = parallel.For(c.ctx, c.threads, len(certs), share, func(_, from, to int) {
		faults[from/share] = proof.CheckIdentifying(c.ctx, c.grid.Class, c.grid.Features, c.Signed, certs[from:to]...)
	})
	if at := slices.IndexFunc(faults, func(fault error) bool { return fault != nil }); at >= 0 {
		return faults[at]
	}
	return nil
}

// checkLessonsAreLeast takes certificates that have passed their check. One about a concept that is set aside
// would prove nothing about the others.
func (c checker) checkLessonsAreLeast(certs []*proof.Certificate) error {
	proved := map[int32]int{}
	for _, cert := range certs {
		id, _ := c.grid.Class.Lookup(cert.Concepts[0])
		row := c.grid.Number(id)
		if _, hasLesson := c.sizes[row]; !hasLesson {
			return fmt.Errorf("a certificate is about %q, which is set aside", c.name(row))
		}
		proved[row] = max(proved[row], cert.Bound)
	}
	for _, lesson := range c.Facts {
		if row := c.grid.Number(lesson.Concept); c.IsOptimal && proved[row] < c.sizes[row] {
			return fmt.Errorf("the status is optimal, but nothing proves that %q needs its %d facts", c.name(row), c.sizes[row])
		}
	}
	return nil
}
