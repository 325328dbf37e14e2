package reduce

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// The lengths of the long paths, in multiples of D, as the paper's Section 5 gives them.
const (
	toOtherVariable  = 3 // from a clause to a variable that is not in it
	toClauseVariable = 4 // from a clause to one of its own; the threshold adds less than D to it
	legLength        = 6 // from a vertex of the paper's set S to an f_x
)

// An NAE is the graph of Section 5 with its chosen balls. They have a positive map of dimension
// K exactly when the formula is satisfiable.
type NAE struct {
	formula NAEFormula
	class   *concept.Class

	paths       [][]int32 // paths[x][j] is the vertex for the value j+1 of variable x+1
	f           []int32   // f[x] is the centre of a ball that misses just that path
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
		balls = append(balls, ball(f, n.leg()))
	}
	n.class, err = concept.ListedBalls(g, append(balls, n.clauseBalls...))
	if err != nil {
		return nil, err
	}
	return n, nil
}

// naeSize counts what FromNAE would build.
func naeSize(f NAEFormula) (vertices, edges float64) {
	const inClause = 3 // variables
	variables, d := float64(f.Variables), float64(f.D)
	centers := 2 * float64(len(f.Clauses)) // c and c'

	// Each centre has a long path to each variable.
	longEdges := centers * (inClause*toClauseVariable*d + (variables-inClause)*toOtherVariable*d)
	for _, clause := range f.Clauses {
		least, most := thresholdRange(clause)
		longEdges += inClause * float64(most-least)
	}
	innerVertices := longEdges - centers*variables

	// The vertices so far are the paper's set S. Each f_x has a leg to all but its own D.
	s := variables*d + centers + innerVertices
	legs := variables * (s - d)
	vertices = s + variables + legs*(legLength*d-1)
	cliqueEdges := variables * (variables - 1) / 2
	edges = variables*(d-1) + longEdges + cliqueEdges + legs*legLength*d
	return vertices, edges
}

func thresholdRange(clause [3]Inequality) (least, most int) {
	least = min(clause[0].Threshold, clause[1].Threshold, clause[2].Threshold)
	most = max(clause[0].Threshold, clause[1].Threshold, clause[2].Threshold)
	return least, most
}

// leg returns the length of a leg, which is also the radius of the ball around each f_x.
func (n *NAE) leg() int { return legLength * n.formula.D }

// everything returns a ball that holds every vertex.
func (n *NAE) everything() concept.ID { return ball(n.f[0], n.leg()+1) }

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
			to, length := path[0], toOtherVariable*d
			for _, q := range clause {
				if q.Variable == x+1 {
					to, length = path[end], toClauseVariable*d+extra(q.Threshold)
				}
			}
			b.connect(center, to, length, func(v int32) { n.addLegs(b, v, noVariable) })
		}
	}
	// c enters a variable's path at the value D, and its radius ends just above the threshold.
	add("c_"+number, toClauseVariable*d+(d-least)-1, d-1, func(threshold int) int { return threshold - least })
	// c' enters at the value 1, and its radius ends at the threshold.
	add("c'_"+number, toClauseVariable*d+most-1, 0, func(threshold int) int { return most - threshold })
}

const noVariable = -1

// addLegs connects a vertex of S to each f_x, but for the variable on whose path it lies.
func (n *NAE) addLegs(b *builder, v int32, variable int) {
	for x, f := range n.f {
		if x != variable {
			b.connect(v, f, n.leg(), func(int32) {})
		}
	}
}

// connect joins two vertices by a new path of the given length, and visits each inner vertex
// as soon as it is added.
func (b *builder) connect(from, to int32, length int, visit func(int32)) {
	prefix := b.names[from] + "/" + b.names[to] + "."
	last := from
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
		m = append(m, teach(f, n.leg(), examples...))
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
			return nil, fmt.Errorf("the map has a clash: %s teaches no value of variable %d",
				n.class.Name(n.everything()), x+1)
		}
	}
	if err := n.formula.check(assignment); err != nil {
		return nil, fmt.Errorf("the map has a clash: %w", err)
	}
	return assignment, nil
}
