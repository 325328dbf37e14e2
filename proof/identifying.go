package proof

import (
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/members"
)

// CheckIdentifying returns nil if each certificate, of the kind Identifying or Separating, proves its bound
// for the class with the given features, which may be nil. Otherwise it is like Check.
//
// Both kinds are case analyses as in a nested certificate, on a table that is made for the purpose. Its first
// row has every fact or feature, and each further row lacks just those that settle one rival or pair.
func CheckIdentifying(
	ctx context.Context, class *concept.Class, features []concept.Feature, signed bool, certs ...*Certificate,
) error {
	table, err := cells.New(class, features)
	if err != nil {
		return err
	}
	checker := identifyingChecker{ctx: ctx, Table: table, signed: signed, rows: map[concept.Name]cells.Row{}}
	for _, cert := range certs {
		if err := checker.check(cert); err != nil {
			return err
		}
	}
	return nil
}

type identifyingChecker struct {
	*cells.Table
	ctx    context.Context
	signed bool
	lister members.Lister
	rows   map[concept.Name]cells.Row // of all certificates so far
}

// A hittingProblem is some sets of facts or features, each of which a solution must meet.
type hittingProblem struct {
	width    int
	sets     []bitset.Set   // from position 1, as a case analysis numbers them
	names    []concept.Name // of those, in messages
	examples []int32
}

func (c *identifyingChecker) check(cert *Certificate) error {
	if cert == nil || cert.Kind != Identifying && cert.Kind != Separating {
		return errors.New("there is no certificate of the kind identifying or separating")
	}
	if cert.Bound < 1 || cert.Bound > c.Class.Elements() || cert.Twins != nil {
		return fmt.Errorf("the bound %d is outside 1 to the number of elements, or comes with twins", cert.Bound)
	}
	if err := checkCells(len(cert.Concepts)+len(cert.Pairs), c.Class.Elements()); err != nil {
		return err
	}
	rows, err := c.lookUp(cert.Concepts)
	if err != nil {
		return err
	}
	pose := c.rivals
	if cert.Kind == Separating {
		pose = c.pairs
	}
	problem, err := pose(cert, rows)
	if err != nil {
		return err
	}
	return problem.refute(c.ctx, cert)
}

func (c *identifyingChecker) lookUp(names []concept.Name) ([]cells.Row, error) {
	if checkCells(len(c.rows), c.Class.Elements()) != nil {
		clear(c.rows)
	}
	rows := make([]cells.Row, len(names))
	for i, name := range names {
		row, isKnown := c.rows[name]
		if !isKnown {
			id, err := c.Class.Lookup(name)
			if err != nil {
				return nil, err
			}
			if err := c.ctx.Err(); err != nil {
				return nil, err
			}
			row = c.Row(id, c.lister.Of(c.Class, id))
			c.rows[name] = row
		}
		rows[i] = row
	}
	return rows, nil
}

// rivals has a set for each concept after the first: the facts about the first that exclude it.
func (c *identifyingChecker) rivals(cert *Certificate, rows []cells.Row) (*hittingProblem, error) {
	if len(rows) < 2 {
		return nil, errors.New("an identifying certificate needs a concept and a rival")
	}
	p := &hittingProblem{width: c.Class.Elements(), names: cert.Concepts}
	p.sets = bitset.NewMatrix(len(rows), p.width)
	for d := 1; d < len(rows); d++ {
		c.Excluding(p.sets[d], rows[0], rows[d], c.signed)
	}
	for _, example := range cert.Examples {
		v, isElement := c.Class.Element(example.Element)
		isTrue := isElement && (rows[0].Holds.Has(v) && !example.Negative || rows[0].Lacks.Has(v) && example.Negative)
		if !isTrue || example.Negative && !c.signed {
			return nil, fmt.Errorf("the example %q is no fact about %q", example.Element, cert.Concepts[0])
		}
		p.examples = append(p.examples, v)
	}
	return p, nil
}

// pairs has a set for each pair: the features that separate it.
func (c *identifyingChecker) pairs(cert *Certificate, rows []cells.Row) (*hittingProblem, error) {
	p := &hittingProblem{width: len(c.Features), names: make([]concept.Name, 1)}
	p.sets = bitset.NewMatrix(len(cert.Pairs)+1, p.width)
	elements := bitset.New(c.Class.Elements())
	for i, pair := range cert.Pairs {
		if len(pair) != 2 || min(pair[0], pair[1]) < 0 || int(max(pair[0], pair[1])) >= len(rows) {
			return nil, fmt.Errorf("pair %d is not two of the listed concepts", i+1)
		}
		c.Excluding(elements, rows[pair[0]], rows[pair[1]], true)
		for v := range elements.All() {
			p.sets[i+1].Add(c.FeatureOf[v])
		}
		name := fmt.Sprintf("%s and %s", cert.Concepts[pair[0]], cert.Concepts[pair[1]])
		p.names = append(p.names, concept.Name{Concept: name})
	}
	for _, example := range cert.Examples {
		feature, found := c.Feature(example.Element)
		if !found || example.Negative {
			return nil, fmt.Errorf("the class has no feature %q, or it has a sign", example.Element)
		}
		p.examples = append(p.examples, feature)
	}
	return p, nil
}

func (p *hittingProblem) refute(ctx context.Context, cert *Certificate) error {
	for i, set := range p.sets {
		// Such a set would make any bound true. A result sets it aside instead.
		if i > 0 && set.First() < 0 {
			return fmt.Errorf("nothing separates %q", p.names[i])
		}
		set.Complement(p.width)
	}
	s := &subclass{ctx: ctx, names: p.names}
	columnOf, err := s.setColumns(p.sets, p.width, false)
	if err != nil {
		return err
	}
	for _, example := range p.examples {
		s.examples = append(s.examples, columnOf[example])
	}
	return s.checkNested(cert)
}
