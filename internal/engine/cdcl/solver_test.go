package cdcl

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A formula is kept beside the solver, to check its models and proofs.
type formula struct {
	solver  *Solver
	vars    int
	clauses [][]Lit
	limits  []limit
}

func newFormula(vars int) *formula {
	f := &formula{solver: New(), vars: vars}
	f.solver.LogProof(DefaultStorage())
	for range vars {
		f.solver.NewVar()
	}
	return f
}

func (f *formula) clause(lits []Lit) {
	f.solver.AddAxiom(int32(len(f.clauses)), slices.Clone(lits))
	f.clauses = append(f.clauses, lits)
}

func (f *formula) atMost(lits []Lit, k int) {
	f.solver.AtMost(lits, k)
	f.limits = append(f.limits, limit{lits, make([]Lit, k)})
}

func (f *formula) randomLits(r *rand.Rand, size int) []Lit {
	var lits []Lit
	for _, v := range r.Perm(f.vars)[:size] {
		lits = append(lits, Positive(int32(v))^Lit(r.IntN(2)))
	}
	return lits
}

func count(lits []Lit, holds func(Lit) bool) (n int) {
	for _, l := range lits {
		if holds(l) {
			n++
		}
	}
	return n
}

// solve runs the solver in small slices and checks the model or the proof.
func (f *formula) solve(t *testing.T) Status {
	t.Helper()
	status := Unknown
	for status == Unknown {
		status = f.solver.Solve(t.Context(), 1000*Tick)
	}
	if status == Unsatisfiable {
		f.checkProof(t)
		return status
	}
	for _, clause := range f.clauses {
		if count(clause, f.solver.True) == 0 {
			t.Fatalf("the model violates %v", clause)
		}
	}
	for _, limit := range f.limits {
		if count(limit.lits, f.solver.True) > len(limit.held) {
			t.Fatalf("the model exceeds the limit on %v", limit.lits)
		}
	}
	return status
}

func (f *formula) proof(t *testing.T) (steps []Step) {
	t.Helper()
	err := f.solver.Proof(t.Context(), func(s *Step) {
		steps = append(steps, Step{Kind: s.Kind, Tag: s.Tag, Lits: slices.Clone(s.Lits), Hints: slices.Clone(s.Hints)})
	})
	if err != nil {
		t.Fatal(err)
	}
	return steps
}

func (f *formula) checkProof(t *testing.T) {
	t.Helper()
	var clauses [][]Lit
	var units []Lit
	for _, step := range f.proof(t) {
		if step.Kind == Axiom {
			clauses = append(clauses, f.clauses[step.Tag])
			continue
		}
		if !f.follows(step, clauses, units) {
			t.Fatalf("step %d does not follow: %+v", len(clauses), step)
		}
		clauses = append(clauses, step.Lits)
		if len(step.Lits) == 1 {
			units = append(units, step.Lits[0])
		}
	}
	if len(clauses[len(clauses)-1]) > 0 {
		t.Fatal("the proof does not end with the empty clause")
	}
}

func (f *formula) follows(step Step, clauses [][]Lit, units []Lit) bool {
	truth, violated := make([]bool, 2*f.vars), false
	var set func(Lit)
	set = func(l Lit) {
		violated = violated || truth[l.Not()]
		if violated || truth[l] {
			return
		}
		truth[l] = true
		for _, limit := range f.limits {
			held := count(limit.lits, func(l Lit) bool { return truth[l] })
			violated = violated || held > len(limit.held)
			for _, other := range limit.lits {
				if held == len(limit.held) && !truth[other] {
					set(other.Not())
				}
			}
		}
	}
	for _, l := range units {
		set(l)
	}
	for _, l := range step.Lits {
		set(l.Not())
	}
	for _, hint := range step.Hints {
		open := slices.DeleteFunc(slices.Clone(clauses[hint]), func(l Lit) bool { return truth[l.Not()] })
		violated = violated || len(open) == 0
		if len(open) == 1 {
			set(open[0])
		}
	}
	return violated
}

func TestGrowingFormulasEndInCheckedProofs(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		f := newFormula(6 + r.IntN(40))
		for f.solve(t) == Satisfiable {
			for range 1 + r.IntN(8) {
				switch kind := r.IntN(60); {
				case kind == 0:
					f.clause(f.randomLits(r, 1))
				case kind < 4:
					f.atMost(f.randomLits(r, 6), 1+r.IntN(4))
				default:
					f.clause(f.randomLits(r, 2+r.IntN(4)))
				}
			}
		}
	}
}

func threeSAT(seed uint64, vars int) *formula {
	r, f := rand.New(rand.NewPCG(seed, 1)), newFormula(vars)
	for range vars * 426 / 100 {
		f.clause(f.randomLits(r, 3))
	}
	return f
}

func TestLongSearchesPassThroughEveryMode(t *testing.T) {
	if testing.Short() {
		t.Skip("long searches")
	}
	outcomes, rephasings := map[Status]int{}, int64(0)
	for seed := range uint64(6) {
		f := threeSAT(seed, 160)
		outcomes[f.solve(t)]++
		rephasings += f.solver.schedule.rephasings
	}
	if len(outcomes) != 2 || rephasings == 0 {
		t.Errorf("outcomes %v with %d rephasings: the formulas are too easy", outcomes, rephasings)
	}
}

func pigeonhole(holes, capacity int) *formula {
	pigeons := holes*capacity + 1
	f := newFormula(pigeons * holes)
	byHole := make([][]Lit, holes)
	for p := range pigeons {
		var places []Lit
		for h := range holes {
			places = append(places, Positive(int32(p*holes+h)))
			byHole[h] = append(byHole[h], places[h])
		}
		f.clause(places)
	}
	for _, lits := range byHole {
		f.atMost(lits, capacity)
	}
	return f
}

func TestPigeonsDoNotFit(t *testing.T) {
	if pigeonhole(6, 1).solve(t) != Unsatisfiable || pigeonhole(4, 2).solve(t) != Unsatisfiable {
		t.Error("the pigeons fit")
	}
}

func TestDegenerateConstraints(t *testing.T) {
	s := New()
	x, y := s.NewVar(), s.NewVar()
	s.AddClause(x, x.Not())
	s.AddClause(y, x, y)
	s.AtMost([]Lit{x}, 0)
	if s.Solve(t.Context(), work.Unlimited) != Satisfiable || !s.True(y) || !s.False(x) {
		t.Error("want the model with y alone")
	}
	s.AtMost(nil, -1)
	if s.Solve(t.Context(), work.Unlimited) != Unsatisfiable {
		t.Error("a negative limit holds")
	}
}

func TestStopsWhenCancelledOrOutOfWork(t *testing.T) {
	s := pigeonhole(14, 1).solver
	if s.Solve(t.Context(), 100_000*Tick) != Unknown || s.Work() > 200_000*Tick {
		t.Errorf("did %d units of work", s.Work())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if s.Solve(ctx, work.Unlimited) != Unknown {
		t.Error("answered though cancelled")
	}
}

func TestSlicingDoesNotChangeTheSearch(t *testing.T) {
	whole, sliced := threeSAT(1, 120), threeSAT(1, 120)
	status := whole.solver.Solve(t.Context(), work.Unlimited)
	if status != sliced.solve(t) || whole.solver.Work() != sliced.solver.Work() {
		t.Errorf("work %d at once, %d in slices", whole.solver.Work(), sliced.solver.Work())
	}
}

func BenchmarkThreeSAT(b *testing.B) {
	var done work.Units
	var conflicts int64
	for b.Loop() {
		for seed := range uint64(4) {
			s := threeSAT(seed, 200).solver
			s.Solve(b.Context(), work.Unlimited)
			done += s.Work()
			conflicts += s.Conflicts()
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(done), "ns/work")
	b.ReportMetric(float64(conflicts)/float64(b.N), "conflicts/op")
}

func TestDerivesAndForgets(t *testing.T) {
	f := newFormula(3)
	x, y, z := Positive(0), Positive(1), Positive(2)
	f.clause([]Lit{x, y})
	f.clause([]Lit{x.Not(), z})
	if f.solver.Derive([]Lit{y}) || !f.solver.Derive([]Lit{y, z}) {
		t.Fatal("only the resolvent follows")
	}
	f.solver.Forget([]Lit{x})
	f.clause([]Lit{y.Not()})
	if f.solver.Solve(t.Context(), work.Unlimited) != Satisfiable || !f.solver.True(z) {
		t.Fatal("want a model of the resolvent")
	}
	f.clause([]Lit{z.Not()})
	if f.solve(t) != Unsatisfiable {
		t.Error("the resolvent was forgotten too")
	}
}

func TestLubySequence(t *testing.T) {
	luby := newSchedule().luby
	for i, want := range []int64{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		got := luby.next()
		if got != want {
			t.Fatalf("term %d is %d, want %d", i, got, want)
		}
	}
}
