package identify

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/space"
)

// maxInseparable bounds the pairs that a result names. A table with more is mostly unknown.
const maxInseparable = 1_000_000

var errTooManyInseparable = limit.Errorf(
	"more than %d pairs of rows cannot be told apart; --unknown drop-rows leaves out those with unknown cells",
	maxInseparable)

// A matrix is the distinct rows of a table as bits, in the order of the input. It is immutable.
type matrix struct {
	*cells.Table
	ids          []concept.ID
	holds, lacks []bitset.Set // by row
	// holders and lackers are by element.
	holders, lackers []bitset.Set
	// equalRows pairs each further name of a row with its first.
	equalRows [][2]concept.ID
	// several holds the features of which some cell has more than one value, each as its elements.
	several    []bitset.Set
	hasSeveral []bool // by feature
}

// matrixCopies is what is held and what is lacked, both ways, and room for the check.
const matrixCopies = 10

func newMatrix(ctx context.Context, table *cells.Table, memoryLimit int64) (m *matrix, err error) {
	m = &matrix{Table: table}
	if table.Class.Graph() != nil {
		err = m.listBalls(ctx, memoryLimit)
	} else {
		err = m.listSets(memoryLimit)
	}
	if err != nil {
		return nil, err
	}
	m.findSeveral()
	if m.holders, err = bitset.TransposeWithin(ctx, m.holds, m.width()); err != nil {
		return nil, err
	}
	m.lackers, err = bitset.TransposeWithin(ctx, m.lacks, m.width())
	return m, err
}

func (m *matrix) width() int { return m.Class.Elements() }

func (m *matrix) listBalls(ctx context.Context, memoryLimit int64) error {
	ids, rows, err := space.RowsWithRoom(ctx, m.Class, memoryLimit, matrixCopies)
	if err != nil {
		return err
	}
	_, distinct := bitset.Distinct(rows)
	slices.SortFunc(distinct, func(i, j int32) int {
		return cmp.Or(cmp.Compare(ids[i].Index, ids[j].Index), cmp.Compare(ids[i].Radius, ids[j].Radius))
	})
	m.lacks = bitset.NewMatrix(len(distinct), m.width())
	for c, i := range distinct {
		m.ids = append(m.ids, ids[i])
		m.holds = append(m.holds, rows[i][:bitset.Words(m.width())])
		copy(m.lacks[c], rows[i])
		m.lacks[c].Complement(m.width())
	}
	return nil
}

func (m *matrix) listSets(memoryLimit int64) error {
	sets, words := m.Class.Sets(), bitset.Words(m.width())
	if err := memory.Admit(matrixCopies*8*float64(words)*float64(len(sets)), memoryLimit); err != nil {
		return err
	}
	both := bitset.NewMatrix(len(sets), 2*words*64) // what a row holds, and then what it lacks
	for i, set := range sets {
		row := m.Row(concept.ID{Index: int32(i)}, set.Members)
		copy(both[i], row.Holds)
		copy(both[i][words:], row.Lacks)
	}
	number, first := bitset.Distinct(both)
	for i := range int32(len(sets)) {
		if original := first[number[i]]; original != i {
			m.equalRows = append(m.equalRows, [2]concept.ID{{Index: original}, {Index: i}})
			continue
		}
		m.ids = append(m.ids, concept.ID{Index: i})
		m.holds = append(m.holds, both[i][:words])
		m.lacks = append(m.lacks, both[i][words:])
	}
	return nil
}

func (m *matrix) findSeveral() {
	m.hasSeveral = make([]bool, len(m.Features))
	lastRow := make([]int, len(m.Features)) // in which each feature was met, from 1
	for row, set := range m.Class.Sets() {
		for _, v := range set.Members {
			feature := m.FeatureOf[v]
			m.hasSeveral[feature] = m.hasSeveral[feature] || lastRow[feature] == row+1
			lastRow[feature] = row + 1
		}
	}
	for feature, hasSeveral := range m.hasSeveral {
		if hasSeveral {
			elements := bitset.New(m.width())
			for _, v := range m.Features[feature].Elements {
				elements.Add(v)
			}
			m.several = append(m.several, elements)
		}
	}
}

// deniable makes out the elements that are worth denying of row c. If its cell holds a value, that value excludes
// every row that a denial in the same feature would.
func (m *matrix) deniable(out bitset.Set, c int32) {
	copy(out, m.lacks[c])
	if len(m.Features) == m.width() {
		return
	}
	for v := range m.holds[c].All() {
		for _, sibling := range m.Features[m.FeatureOf[v]].Elements {
			out.Remove(sibling)
		}
	}
}

// difference makes out the elements by which row c excludes row d: those that it holds, and those of denied that it
// lacks. It returns their number.
func (m *matrix) difference(out bitset.Set, c, d int32, denied bitset.Set) (size int) {
	own, theirs, theyLack := m.holds[c][:len(out)], m.holds[d][:len(out)], m.lacks[d][:len(out)]
	for w := range out {
		out[w] = own[w]&theyLack[w] | denied[w]&theirs[w]
		size += bits.OnesCount64(out[w])
	}
	for _, elements := range m.several {
		if sharesAny(own, theirs, elements) {
			size -= out.CountCommon(elements)
			out.AndNot(out, elements)
		}
	}
	return size
}

func sharesAny(a, b, among bitset.Set) bool {
	for w := range a {
		if a[w]&b[w]&among[w] != 0 {
			return true
		}
	}
	return false
}

// excluded returns the rows that the fact about row c and element v excludes. It may use room, a set of rows.
func (m *matrix) excluded(c, v int32, room bitset.Set) bitset.Set {
	if !m.holds[c].Has(v) {
		return m.holders[v]
	}
	feature := m.FeatureOf[v]
	if !m.hasSeveral[feature] {
		return m.lackers[v]
	}
	copy(room, m.lackers[v])
	for _, sibling := range m.Features[feature].Elements {
		if m.holds[c].Has(sibling) {
			room.AndNot(room, m.holders[sibling])
		}
	}
	return room
}
