// Package simplex solves the linear programs of covering: make the sum of some variables, none of them
// negative, as small as some constraints "at least" allow.
//
// It is the dual simplex method on a dense tableau, made for branch and bound on a few hundred variables.
// A branch copies its parent's tableau, fixes a variable and needs a few pivots. Fixed variables and
// settled constraints leave the tableau, so it shrinks with depth. Each pivot leaves a valid lower bound.
// gonum's solver is primal, cannot go on from a basis, and cannot be stopped.
//
// Floating point only proposes: the caller rounds the weights, and counts exactly.
package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A Tableau gives each basic variable as its value plus a multiple of each nonbasic one. The surplus
// of a constraint is a variable too, numbered after the given ones.
type Tableau struct {
	variables int
	roles     []role // for each variable, surpluses included

	basic, nonbasic []int32
	cells           []float64 // row by row
	stride          int
	values          []float64 // for each row
	costs           []float64 // for each column: how the objective grows with it; never negative
	objective       float64
}

type role uint8

const (
	nonNegative role = iota
	zero             // leaves with its column, once it is nonbasic
	free             // leaves with its row, once it is basic
)

const (
	// Tolerance is the least value that counts as not 0.
	Tolerance = 1e-7
	// leastPivot keeps rounding errors from being multiplied by much.
	leastPivot = 1e-6
	// perturbation is the most that is added to a cost of 1. Costs that all differ end the ties, among
	// which the method could stall.
	perturbation = 1e-6
	// negligible is the size of a cell that is only rounding error, and not worth a row's update.
	negligible = 1e-11
)

// New returns a program with so many variables and no constraint.
func New(variables int) *Tableau {
	t := &Tableau{variables: variables, roles: make([]role, variables), stride: variables}
	for v := range int32(variables) {
		_, scatter := math.Modf(float64(v) * math.Phi)
		t.nonbasic = append(t.nonbasic, v)
		t.costs = append(t.costs, 1+perturbation*scatter)
	}
	return t
}

// Cells returns the size of the tableau.
func (t *Tableau) Cells() int { return len(t.basic) * len(t.nonbasic) }

func (t *Tableau) row(r int) []float64 { return t.cells[r*t.stride:][:len(t.nonbasic)] }

// CopyFrom makes t a copy of other, in its own memory if that has room.
func (t *Tableau) CopyFrom(other *Tableau) {
	t.variables, t.objective = other.variables, other.objective
	t.roles = append(t.roles[:0], other.roles...)
	t.basic = append(t.basic[:0], other.basic...)
	t.nonbasic = append(t.nonbasic[:0], other.nonbasic...)
	t.values = append(t.values[:0], other.values...)
	t.costs = append(t.costs[:0], other.costs...)
	t.stride = len(other.nonbasic)
	t.cells = slices.Grow(t.cells[:0], other.Cells())
	for r := range other.basic {
		t.cells = append(t.cells, other.row(r)...)
	}
}

// Add demands that the variables, times the coefficients, sum to at least need. Constraints are numbered
// from 0. No variable may have been fixed yet. It returns its work.
func (t *Tableau) Add(coefficients []float64, need float64) work.Units {
	t.cells = append(t.cells[:len(t.basic)*t.stride], make([]float64, t.stride)...)
	row, value := t.row(len(t.basic)), -need
	for column, v := range t.nonbasic {
		if int(v) < t.variables {
			row[column] = coefficients[v]
		}
	}
	rowsRead := 0
	for r, v := range t.basic {
		if int(v) < t.variables && coefficients[v] != 0 {
			rowsRead++
			floats.AddScaled(row, coefficients[v], t.row(r))
			value += coefficients[v] * t.values[r]
		}
	}
	t.basic = append(t.basic, int32(len(t.roles)))
	t.values = append(t.values, value)
	t.roles = append(t.roles, nonNegative)
	return rowWork(rowsRead, len(row))
}

// Drop gives up a constraint. It must have no weight, or follow from the variables that were chosen.
func (t *Tableau) Drop(constraint int) {
	surplus := int32(t.variables + constraint)
	t.roles[surplus] = free
	if r := slices.Index(t.basic, surplus); r >= 0 {
		t.removeRow(r)
	}
}

// Forbid fixes a variable at 0.
func (t *Tableau) Forbid(v int32) {
	t.roles[v] = zero
	if column := slices.Index(t.nonbasic, v); column >= 0 {
		t.removeColumn(column)
	}
}

// Choose fixes a variable at 1, and takes that off the objective.
func (t *Tableau) Choose(v int32) {
	t.objective--
	if column := slices.Index(t.nonbasic, v); column >= 0 {
		for r := range t.basic {
			t.values[r] += t.row(r)[column]
		}
		t.objective += t.costs[column]
	} else {
		t.values[slices.Index(t.basic, v)]--
	}
	t.Forbid(v)
}

func (t *Tableau) removeRow(r int) {
	last := len(t.basic) - 1
	copy(t.row(r), t.row(last))
	t.basic[r], t.values[r] = t.basic[last], t.values[last]
	t.basic, t.values = t.basic[:last], t.values[:last]
}

func (t *Tableau) removeColumn(column int) {
	last := len(t.nonbasic) - 1
	for r := range t.basic {
		row := t.row(r)
		row[column] = row[last]
	}
	t.nonbasic[column], t.costs[column] = t.nonbasic[last], t.costs[last]
	t.nonbasic, t.costs = t.nonbasic[:last], t.costs[:last]
}

// Bound returns a lower bound on the objective, which is its least value once no pivot is left.
func (t *Tableau) Bound() float64 { return t.objective / (1 + perturbation) }

// Solution writes the value of each given variable.
func (t *Tableau) Solution(out []float64) {
	clear(out)
	for r, v := range t.basic {
		if int(v) < t.variables {
			out[v] = t.values[r]
		}
	}
}

// Weights calls visit with the constraints whose weighted sum proves the bound.
func (t *Tableau) Weights(visit func(constraint int32, weight float64)) {
	for column, v := range t.nonbasic {
		if int(v) >= t.variables && t.costs[column] > Tolerance {
			visit(v-int32(t.variables), t.costs[column])
		}
	}
}

// Pivot takes one step, if one is left, and returns its work. If rounding errors leave no safe step,
// it takes none.
func (t *Tableau) Pivot() (done work.Units, moved bool) {
	r, rowsRead := t.leavingRow()
	done = rowWork(rowsRead, len(t.nonbasic))
	if r < 0 {
		return done, false
	}
	if t.values[r] > 0 { // it must fall to 0, so its negative must rise
		floats.Scale(-1, t.row(r))
		t.values[r] = -t.values[r]
	}
	column := t.enteringColumn(r)
	if column < 0 {
		return done, false
	}
	done += rowWork(t.exchange(r, column), len(t.nonbasic))
	if t.roles[t.nonbasic[column]] == zero {
		t.removeColumn(column)
	}
	if t.roles[t.basic[r]] == free {
		t.removeRow(r)
	}
	return done, true
}

// rowWork counts passes over rows, which take two cells at a time.
func rowWork(rows, columns int) work.Units {
	const callWork, pivotPasses = 8, 8
	return work.Units((rows + pivotPasses) * (callWork + columns/2))
}

// leavingRow returns the row that is farthest from its bound for its length (steepest edge), or -1.
func (t *Tableau) leavingRow() (best, rowsRead int) {
	best = -1
	bestScore := 0.0
	for r, value := range t.values {
		violated := value < -Tolerance || value > Tolerance && t.roles[t.basic[r]] == zero
		if !violated || value*value <= bestScore {
			continue
		}
		row := t.row(r)
		rowsRead++
		if score := value * value / (1 + floats.Dot(row, row)); score > bestScore {
			best, bestScore = r, score
		}
	}
	return best, rowsRead
}

// enteringColumn returns the column that raises row r most cheaply, or -1. Of those that are nearly as
// cheap it takes the largest pivot (Harris).
func (t *Tableau) enteringColumn(r int) int {
	const costSlack = 1e-9 // far below the perturbation
	row := t.row(r)
	dearest := math.Inf(1)
	for column, cell := range row {
		if cell > leastPivot && t.costs[column]+costSlack < dearest*cell {
			dearest = (t.costs[column] + costSlack) / cell
		}
	}
	best, largest := -1, leastPivot
	for column, cell := range row {
		if cell > largest && t.costs[column] <= dearest*cell {
			best, largest = column, cell
		}
	}
	return best
}

// exchange makes the variable of the column basic in row r. It returns the number of rows changed.
func (t *Tableau) exchange(r, column int) (changed int) {
	row := t.row(r)
	inverse := 1 / row[column]
	floats.Scale(-inverse, row)
	row[column] = inverse
	t.values[r] *= -inverse
	for i := range t.basic {
		other := t.row(i)
		if i != r && math.Abs(other[column]) > negligible {
			t.values[i] += substitute(other, column, row) * t.values[r]
			changed++
		}
	}
	t.objective += substitute(t.costs, column, row) * t.values[r]
	for i, cost := range t.costs {
		if cost < 0 {
			t.costs[i] = 0
		}
	}
	t.basic[r], t.nonbasic[column] = t.nonbasic[column], t.basic[r]
	return changed
}

// substitute replaces the variable of a column by the row that now gives it, and returns its factor.
func substitute(target []float64, column int, row []float64) (factor float64) {
	factor = target[column]
	target[column] = 0
	floats.AddScaled(target, factor, row)
	return factor
}
