package reduce

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// A SAT is the split graph of Theorem 1. Its balls have a positive map of dimension 2 exactly
// when the formula is satisfiable.
type SAT struct {
	formula CNF
	class   *concept.Class

	clauses         [][]int    // the clauses that have gadgets
	values          [][2]int32 // of each variable
	r, s            []gadget   // of each variable, and of each clause
	r0, s0, special int32      // the paper's r'_0, s'_0 and a
}

// The places in SAT.values of the vertices f_i and t_i.
const (
	isFalse = iota
	isTrue
)

// A gadget is the paper's force-gadget: a vertex name with one to three stars or one or two primes.
type gadget struct {
	star1, star2, star3, prime1, prime2 int32
}

// FromSAT builds the graph for a formula, with 7n + 5m + 3 vertices for n variables and m
// clauses. Clauses may have any length. Those that are always true are dropped, and an empty
// one stands for the two clauses x1 and ¬x1. The formula must not change afterwards.
func FromSAT(formula CNF) (*SAT, error) {
	if err := formula.validate(); err != nil {
		return nil, err
	}
	variables, clauses := formula.normalize()
	vertices, edges := satSize(variables, clauses)
	if err := emit.CheckGraph(vertices, edges); err != nil {
		return nil, err
	}
	s := &SAT{formula: formula, clauses: clauses}
	b := newBuilder(vertices, edges)
	s.addVertices(b, variables)
	s.addEdges(b)
	g, err := b.build()
	if err != nil {
		return nil, err
	}
	s.class = concept.AllBalls(g)
	return s, nil
}

// normalize returns an equivalent formula on which the construction is right. The gadget of a
// clause with x and ¬x sees both t and f, which can make a satisfiable formula a no-instance;
// that of an empty clause has two equal balls and forces nothing.
func (f CNF) normalize() (variables int, clauses [][]int) {
	variables = f.Variables
	for _, clause := range f.Clauses {
		clause = slices.Compact(slices.Sorted(slices.Values(clause)))
		hasNegation := func(literal int) bool {
			_, found := slices.BinarySearch(clause, -literal)
			return found
		}
		switch {
		case len(clause) == 0:
			variables = max(variables, 1)
			clauses = append(clauses, []int{1}, []int{-1})
		case !slices.ContainsFunc(clause, hasNegation):
			clauses = append(clauses, clause)
		}
	}
	return variables, clauses
}

// satSize counts what FromSAT would build.
func satSize(variables int, clauses [][]int) (vertices, edges float64) {
	const (
		stars, primes = 3, 2 // in a gadget
		gadgetEdges   = 5    // between them
		attached      = 2    // of the stars are joined to each choice
		loneVertices  = 3    // a, r'_0 and s'_0
	)
	n, m := float64(variables), float64(len(clauses))
	values := 2 * n
	choices := values
	for _, clause := range clauses {
		choices += float64(len(clause))
	}
	vertices = (stars+primes)*(n+m) + values + loneVertices

	allStars := stars * (n + m)
	edges = allStars * (allStars - 1) / 2
	edges += gadgetEdges*(n+m) + attached*choices
	edges += stars*n*(primes*m+1) + stars*m*(primes*n+1) // to the primes of the other side
	edges += vertices - 1                                // at a
	return vertices, edges
}

func (s *SAT) addVertices(b *builder, variables int) {
	newGadget := func(letter string, number int) gadget {
		add := func(mark string) int32 { return b.vertex(letter + mark + "_" + strconv.Itoa(number)) }
		return gadget{add("*"), add("**"), add("***"), add("'"), add("''")}
	}
	s.special = b.vertex("a")
	s.r0 = b.vertex("r'_0")
	s.s0 = b.vertex("s'_0")
	for i := 1; i <= variables; i++ {
		t := b.vertex("t_" + strconv.Itoa(i))
		f := b.vertex("f_" + strconv.Itoa(i))
		s.values = append(s.values, [2]int32{isFalse: f, isTrue: t})
		s.r = append(s.r, newGadget("r", i))
	}
	for k := range s.clauses {
		s.s = append(s.s, newGadget("s", k+1))
	}
}

func (s *SAT) addEdges(b *builder) {
	for v := range int32(len(b.names)) {
		if v != s.special {
			b.join(s.special, v)
		}
	}
	for i, g := range s.r {
		g.attach(b, s.values[i][:])
	}
	for k, g := range s.s {
		var falsifiers []int32
		for _, literal := range s.clauses[k] {
			falsifiers = append(falsifiers, s.vertexOf(-literal))
		}
		g.attach(b, falsifiers)
	}
	rStars, rPrimes := sides(s.r, s.r0)
	sStars, sPrimes := sides(s.s, s.s0)
	b.clique(slices.Concat(rStars, sStars))
	b.biclique(rStars, sPrimes)
	b.biclique(sStars, rPrimes)
}

// attach adds the gadget's own edges, and those that force B(v*) to teach one of the choices.
func (g gadget) attach(b *builder, choices []int32) {
	b.join(g.prime1, g.star1, g.star2)
	b.join(g.prime2, g.star1, g.star2, g.star3)
	b.join(g.star1, choices...)
	b.join(g.star3, choices...)
}

// sides returns the paper's R* and R', or S* and S'.
func sides(gadgets []gadget, zero int32) (stars, primes []int32) {
	primes = []int32{zero}
	for _, g := range gadgets {
		stars = append(stars, g.star1, g.star2, g.star3)
		primes = append(primes, g.prime1, g.prime2)
	}
	return stars, primes
}

// vertexOf returns the vertex, t_i or f_i, that says that a literal holds.
func (s *SAT) vertexOf(literal int) int32 {
	if literal > 0 {
		return s.values[literal-1][isTrue]
	}
	return s.values[-literal-1][isFalse]
}

// Class returns the class of all balls of the graph.
func (s *SAT) Class() *concept.Class { return s.class }

// K returns the dimension to ask about, which is 2.
func (s *SAT) K() int { return 2 }

// Encode returns the map of the paper's Table 1 for a satisfying assignment, in which
// assignment[i] is the value of variable i+1.
func (s *SAT) Encode(assignment []bool) (concept.Map, error) {
	if err := s.formula.check(assignment); err != nil {
		return nil, err
	}
	var m concept.Map
	for v := range int32(s.class.Elements()) {
		m = append(m, teach(v, 0, v))
	}
	m = append(m, teach(s.special, 1, s.r0, s.s0), teach(s.r0, 1, s.r0, s.special), teach(s.s0, 1, s.s0, s.special))
	for i, g := range s.r {
		t, f := s.values[i][isTrue], s.values[i][isFalse]
		m = append(m, teach(t, 1, t, s.special), teach(f, 1, f, s.special))
		if assignment[i] {
			m = g.teach(m, t, s.s0)
		} else {
			m = g.teach(m, f, s.s0)
		}
	}
	for k, g := range s.s {
		literal, _ := trueLiteral(s.clauses[k], assignment)
		m = g.teach(m, s.vertexOf(-literal), s.r0)
	}
	return m, nil
}

func (g gadget) teach(m concept.Map, choice, otherZero int32) concept.Map {
	return append(m,
		teach(g.star1, 1, g.prime1, choice),
		teach(g.star2, 1, g.prime1, otherZero),
		teach(g.star3, 1, g.prime2, otherZero),
		teach(g.prime1, 1, g.prime1, g.star2),
		teach(g.prime2, 1, g.prime2, g.star3))
}

// Decode returns the satisfying assignment that any positive non-clashing map of dimension 2
// holds (Lemma 3). It checks the assignment, not the map.
func (s *SAT) Decode(m concept.Map) ([]bool, error) {
	lessons, err := positiveLessons(m, s.K())
	if err != nil {
		return nil, err
	}
	assignment := make([]bool, s.formula.Variables)
	for i := range assignment {
		center := ball(s.r[i].star1, 1)
		assignment[i] = slices.Contains(lessons[center], s.values[i][isTrue])
		if !assignment[i] && !slices.Contains(lessons[center], s.values[i][isFalse]) {
			return nil, fmt.Errorf("the map has a clash: %s teaches neither t_%d nor f_%[2]d",
				s.class.Name(center), i+1)
		}
	}
	if err := s.formula.check(assignment); err != nil {
		return nil, fmt.Errorf("the map has a clash: %w", err)
	}
	return assignment, nil
}
