package reduce

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// An NAE is the graph of Section 5 with its chosen balls. They have a positive map of dimension
// K exactly when the formula is satisfiable.
type NAE struct {
	formula NAEFormula
	class   *concept.Class

	paths       [][]int32 // paths[x][j] is the vertex for the value j+1 of variable x+1
	f           []int32
	clauseBalls []concept.ID
	feedback    int32 // the vertices below it are the feedback vertex set
}

// FromNAE builds the graph and the balls for a formula, which must not change afterwards.
//
// Variable i has the path xi_1, …, xi_D and the vertex f_xi, and clause k has c_k and c'_k. The
// vertex that lies j steps along the long path from u to v is named u/v.j.
func FromNAE(formula NAEFormula) (*NAE, error) {
	if err := formula.validate(); err != nil {
		return nil, err
	}
	vertices, edges := naeSize(formula)
	if err := emit.CheckGraph(vertices, edges); err != nil {
		return nil, err
	}
	n := &NAE{formula: formula}
	b := newBuilder(vertices, edges)
	// The order in which the vertices are added is that of the path decomposition.
	n.addVariables(b)
	for k, clause := range formula.Clauses {
		n.addClause(b, strconv.Itoa(k+1), clause)
	}
	g, err := b.build()
	if err != nil {
		return nil, err
	}
	balls := []concept.ID{n.everything()}
	for _, f := range n.f {
		balls = append(balls, ball(f, 6*formula.D))
	}
	if n.class, err = concept.ListedBalls(g, append(balls, n.clauseBalls...)); err != nil {
		return nil, err
	}
	return n, nil
}

func naeSize(f NAEFormula) (vertices, edges float64) {
	x, d, m := float64(f.Variables), float64(f.D), float64(len(f.Clauses))
	clauseEdges := 2 * m * (3*4*d + (x-3)*3*d)
	for _, clause := range f.Clauses {
		least, most := thresholdRange(clause)
		clauseEdges += 3 * float64(most-least)
	}
	s := x*d + 2*m + clauseEdges - 2*m*x // the paper's set S
	legs := x * (s - d)
	return s + x + legs*(6*d-1), x*(d-1) + clauseEdges + x*(x-1)/2 + legs*6*d
}

func thresholdRange(clause [3]Inequality) (least, most int) {
	a, b, c := clause[0].Threshold, clause[1].Threshold, clause[2].Threshold
	return min(a, b, c), max(a, b, c)
}

// everything returns a ball that holds every vertex.
func (n *NAE) everything() concept.ID { return ball(n.f[0], 6*n.formula.D+1) }

func (n *NAE) addVariables(b *builder) {
	d := n.formula.D
	name := func(x, j int) string { return fmt.Sprintf("x%d_%d", x+1, j+1) }
	for x := range n.formula.Variables {
		n.f = append(n.f, b.vertex("f_x"+strconv.Itoa(x+1)))
		path := make([]int32, d)
		path[0] = b.vertex(name(x, 0))
		if d > 1 {
			path[d-1] = b.vertex(name(x, d-1))
		}
		n.paths = append(n.paths, path)
	}
	n.feedback = int32(len(b.names))
	b.clique(n.f)
	for x, path := range n.paths {
		for j := range path {
			if j > 0 && j < d-1 {
				path[j] = b.vertex(name(x, j))
			}
			if j > 0 {
				b.join(path[j-1], path[j])
			}
			n.addLegs(b, path[j], x)
		}
	}
}

// addClause adds c, whose ball misses just the values that meet an inequality of the clause,
// and c', whose ball misses just those that fail one.
func (n *NAE) addClause(b *builder, number string, clause [3]Inequality) {
	d := n.formula.D
	least, most := thresholdRange(clause)
	add := func(name string, radius, end int, extra func(threshold int) int) {
		center := b.vertex(name)
		n.clauseBalls = append(n.clauseBalls, ball(center, radius))
		n.addLegs(b, center, noVariable)
		for x, path := range n.paths {
			to, length := path[0], 3*d
			for _, q := range clause {
				if q.Variable == x+1 {
					to, length = path[end], 4*d+extra(q.Threshold)
				}
			}
			b.connect(center, to, length, func(v int32) { n.addLegs(b, v, noVariable) })
		}
	}
	add("c_"+number, 5*d-least-1, d-1, func(threshold int) int { return threshold - least })
	add("c'_"+number, 4*d+most-1, 0, func(threshold int) int { return most - threshold })
}

const noVariable = -1

// addLegs connects a vertex of S to each f_x, but for the variable on whose path it lies.
func (n *NAE) addLegs(b *builder, v int32, variable int) {
	for x, f := range n.f {
		if x != variable {
			b.connect(v, f, 6*n.formula.D, func(int32) {})
		}
	}
}

// connect joins two vertices by a new path of the given length, and visits each inner vertex
// as soon as it is added.
func (b *builder) connect(from, to int32, length int, visit func(int32)) {
	prefix, last := b.names[from]+"/"+b.names[to]+".", from
	for step := 1; step < length; step++ {
		v := b.vertex(prefix + strconv.Itoa(step))
		b.join(last, v)
		visit(v)
		last = v
	}
	b.join(last, to)
}

// Class returns the class of the chosen balls.
func (n *NAE) Class() *concept.Class { return n.class }

// K returns the dimension to ask about, which is the number of variables.
func (n *NAE) K() int { return n.formula.Variables }

// Encode returns the map of Lemma 20 for a satisfying assignment, in which assignment[i] is the
// value of variable i+1.
func (n *NAE) Encode(assignment []int) (concept.Map, error) {
	if err := n.formula.check(assignment); err != nil {
		return nil, err
	}
	chosen := make([]int32, len(assignment))
	for x, value := range assignment {
		chosen[x] = n.paths[x][value-1]
	}
	m := concept.Map{{Concept: n.everything(), Positive: chosen}}
	for x, f := range n.f {
		examples := slices.Clone(chosen)
		examples[x] = f
		m = append(m, teach(f, 6*n.formula.D, examples...))
	}
	for _, id := range n.clauseBalls {
		m = append(m, concept.Lesson{Concept: id, Positive: []int32{id.Index}})
	}
	return m, nil
}

// Decode returns the satisfying assignment that any positive non-clashing map of dimension K
// holds in the teaching set of the whole graph. It checks the assignment, not the map.
func (n *NAE) Decode(m concept.Map) ([]int, error) {
	lessons, err := positiveLessons(m, n.K())
	if err != nil {
		return nil, err
	}
	examples := lessons[n.everything()]
	assignment := make([]int, n.formula.Variables)
	for x, path := range n.paths {
		assignment[x] = 1 + slices.IndexFunc(path, func(v int32) bool { return slices.Contains(examples, v) })
		if assignment[x] == 0 {
			return nil, fmt.Errorf("the map has a clash: %s teaches no value of variable %d", n.class.Name(n.everything()), x+1)
		}
	}
	if err := n.formula.check(assignment); err != nil {
		return nil, fmt.Errorf("the map has a clash: %w", err)
	}
	return assignment, nil
}
