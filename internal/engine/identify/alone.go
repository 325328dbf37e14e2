package identify

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/identified"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/proof"
)

const (
	// Of the rivals that an attempt misses, so many are measured, and the nearest so many written down. Both were
	// tuned on the tables of the benchmark.
	measuredRivals = 64
	rivalsAtOnce   = 12
	// rowsPerReport are worked on between two reports of progress.
	rowsPerReport = 1024
	noRow         = -1
)

// An inquiry is what is known of one row.
type inquiry struct {
	row         int32
	container   int32   // a row that it lies inside, or noRow
	inseparable []int32 // the rows that nothing separates from it
	rivals      []int32 // written down, while it is open
	facts       []int32 // the fewest so far, as elements
	certificate *proof.Certificate
}

func (q *inquiry) lower() int {
	if q.certificate == nil {
		return 0
	}
	return q.certificate.Bound
}

func (q *inquiry) isSettled() bool { return q.container != noRow || q.lower() == len(q.facts) }

// identifyEach gives every row some facts greedily. Then it works on the open rows in rounds that grow, so that a
// hard one holds up no other, and on those with the most facts first.
func (o Options) identifyEach(ctx context.Context, m *matrix, claim *identified.Claim) error {
	inquiries, open := make([]inquiry, len(m.ids)), make([]*inquiry, len(m.ids))
	for row := range inquiries {
		inquiries[row] = inquiry{row: int32(row), container: noRow}
		open[row] = &inquiries[row]
	}
	seekers := make([]*seeker, o.Threads)
	each := func(some []*inquiry, do func(*seeker, *inquiry)) error {
		return parallel.For(ctx, o.Threads, len(some), 1, func(thread, i, _ int) {
			if seekers[thread] == nil {
				seekers[thread] = newSeeker(ctx, m, o.Signed)
			}
			do(seekers[thread], some[i])
		})
	}
	o.report("finding first facts", claim.Lower, claim.Upper)
	named := 0
	for some := range slices.Chunk(open, rowsPerReport) {
		if err := each(some, (*seeker).begin); err != nil {
			return err
		}
		for _, q := range some {
			named += len(q.inseparable)
		}
		if named > 2*maxInseparable { // each is met from both sides
			return errTooManyInseparable
		}
	}
	for budget := firstBudget; len(open) > 0 && ctx.Err() == nil; budget = grown(budget) {
		open = slices.DeleteFunc(open, (*inquiry).isSettled)
		slices.SortStableFunc(open, func(p, q *inquiry) int { return len(q.facts) - len(p.facts) })
		for some := range slices.Chunk(open, rowsPerReport) {
			lower, upper := bounds(inquiries)
			o.report("proving each row's facts the fewest", lower, upper)
			_ = each(some, func(s *seeker, q *inquiry) { s.improve(q, budget) }) // what is found so far stands
		}
	}
	m.gather(inquiries, claim)
	return nil
}

func bounds(inquiries []inquiry) (lower, upper int) {
	for i := range inquiries {
		lower = max(lower, inquiries[i].lower())
		upper = max(upper, len(inquiries[i].facts))
	}
	return lower, upper
}

func (m *matrix) gather(inquiries []inquiry, claim *identified.Claim) {
	claim.Lower, claim.Upper = bounds(inquiries)
	claim.IsOptimal = true
	claim.Facts = concept.Map{}
	var pairs [][2]int32
	for i := range inquiries {
		q := &inquiries[i]
		if q.container != noRow {
			pairs = append(pairs, [2]int32{q.row, q.container})
			continue
		}
		for _, other := range q.inseparable {
			pairs = append(pairs, [2]int32{min(q.row, other), max(q.row, other)})
		}
		claim.Facts = append(claim.Facts, m.lesson(q))
		claim.IsOptimal = claim.IsOptimal && q.isSettled()
		if claim.Certificate == nil && q.lower() == claim.Lower {
			claim.Certificate = q.certificate
		} else if q.certificate != nil {
			claim.Certificates = append(claim.Certificates, q.certificate)
		}
	}
	claim.Inseparable = append(claim.Inseparable, m.named(pairs)...)
}

// named returns the different pairs of rows, in order, by their names in the class.
func (m *matrix) named(pairs [][2]int32) (ids [][2]concept.ID) {
	slices.SortFunc(pairs, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	for _, pair := range slices.Compact(pairs) {
		ids = append(ids, [2]concept.ID{m.ids[pair[0]], m.ids[pair[1]]})
	}
	return ids
}

func (m *matrix) lesson(q *inquiry) concept.Lesson {
	lesson := concept.Lesson{Concept: m.ids[q.row]}
	for _, v := range slices.Sorted(slices.Values(q.facts)) {
		if m.holds[q.row].Has(v) {
			lesson.Positive = append(lesson.Positive, v)
		} else {
			lesson.Negative = append(lesson.Negative, v)
		}
	}
	return lesson
}

// A seeker works on one row at a time, in one goroutine.
type seeker struct {
	*matrix
	*inquiry
	ctx     context.Context
	signed  bool
	problem *hitting.Problem

	denied, elements bitset.Set // of elements
	left, room       bitset.Set // of rows
	near             []nearRow
}

// A nearRow is a row under the size of its difference. One word sorts faster than a struct.
type nearRow uint64

func (n nearRow) size() int  { return int(n >> 32) }
func (n nearRow) row() int32 { return int32(n) }

func newSeeker(ctx context.Context, m *matrix, signed bool) *seeker {
	return &seeker{
		matrix: m, ctx: ctx, signed: signed, problem: hitting.NewProblem(m.width()),
		denied: bitset.New(m.width()), elements: bitset.New(m.width()),
		left: bitset.New(len(m.ids)), room: bitset.New(len(m.ids)),
	}
}

func (s *seeker) turnTo(q *inquiry) {
	s.inquiry = q
	if s.signed {
		s.deniable(s.denied, q.row)
	}
}

// leave makes left the rivals that the facts do not exclude.
func (s *seeker) leave(facts []int32) {
	s.left.Fill(len(s.ids))
	s.left.Remove(s.row)
	for _, other := range s.inseparable {
		s.left.Remove(other)
	}
	for _, v := range facts {
		s.left.AndNot(s.left, s.excluded(s.row, v, s.room))
	}
	s.problem.Work += work.Units(len(s.left) * (len(facts) + 1))
}

// measureLeft returns some of the rivals that are left, with the sizes of their differences. It starts at the row
// itself, since like rows often stand together.
func (s *seeker) measureLeft() []nearRow {
	s.near = s.near[:0]
	for step := 0; step < len(s.left) && len(s.near) < measuredRivals; step++ {
		at := int(s.row)/64 + step
		if at >= len(s.left) {
			at -= len(s.left)
		}
		for word := s.left[at]; word != 0; word &= word - 1 {
			d := int32(at*64 + bits.TrailingZeros64(word))
			s.near = append(s.near, nearRow(s.difference(s.elements, s.row, d, s.denied))<<32|nearRow(d))
		}
	}
	s.problem.Work += work.Units(len(s.near) * len(s.elements))
	return s.near
}

// begin excludes a near rival by the fact that excludes most, until none is left. On the way it meets every row
// that no fact excludes.
func (s *seeker) begin(q *inquiry) {
	s.turnTo(q)
	s.leave(nil)
	for len(s.measureLeft()) > 0 && s.ctx.Err() == nil {
		nearest := slices.Min(s.near)
		if nearest.size() > 0 {
			q.rivals = append(q.rivals, nearest.row())
			q.facts = append(q.facts, s.excludeMost(nearest.row()))
			continue
		}
		for _, rival := range s.near {
			if rival.size() > 0 {
				continue
			}
			if s.difference(s.elements, q.row, rival.row(), s.lacks[q.row]) > 0 {
				*q = inquiry{row: q.row, container: rival.row()}
				return
			}
			q.inseparable = append(q.inseparable, rival.row())
			s.left.Remove(rival.row())
		}
	}
}

// excludeMost takes out of left what the best fact against a rival excludes, and returns that fact.
func (s *seeker) excludeMost(rival int32) (best int32) {
	s.difference(s.elements, s.row, rival, s.denied)
	most := 0
	for v := range s.elements.All() {
		excluded := s.left.CountCommon(s.excluded(s.row, v, s.room))
		if excluded > most || excluded == most && s.holds[s.row].Has(v) { // a positive fact reads better
			best, most = v, excluded
		}
	}
	s.left.AndNot(s.left, s.excluded(s.row, best, s.room))
	return best
}

func (s *seeker) writeDownMissed(facts []int32) bool {
	s.leave(facts)
	slices.Sort(s.measureLeft())
	for _, rival := range s.near[:min(len(s.near), rivalsAtOnce)] {
		s.difference(s.elements, s.row, rival.row(), s.denied)
		if !s.problem.Implies(s.elements) {
			s.rivals = append(s.rivals, rival.row())
			copy(s.problem.Add(), s.elements)
		}
	}
	return len(s.near) > 0
}

func (s *seeker) improve(q *inquiry, budget work.Units) {
	s.turnTo(q)
	s.problem.Reset(s.width())
	for _, rival := range q.rivals {
		s.difference(s.problem.Add(), q.row, rival, s.denied)
	}
	search := least{problem: s.problem, writeDownMissed: s.writeDownMissed, best: q.facts, lower: q.lower()}
	search.improve(s.ctx, budget)
	q.facts = search.best
	if search.proof != nil {
		rival := func(set int32) concept.ID { return s.ids[q.rivals[set]] }
		q.certificate = identifying(s.Class, s.ids[q.row], s.holds[q.row], search.lower, search.proof, rival)
	}
	if q.isSettled() {
		q.rivals = nil
	}
}
