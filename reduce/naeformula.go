package reduce

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/nonclash/nonclash/internal/io/dimacs"
)

// An NAEFormula is an instance of NAE-Integer-3-SAT: give each variable a value from 1 to D so
// that one or two of the inequalities of each clause hold.
type NAEFormula struct {
	Variables, D int
	Clauses      [][3]Inequality
}

// An Inequality says that a variable, numbered from 1, is at most the threshold.
type Inequality struct {
	Variable, Threshold int
}

// numbersInClause counts a variable and a threshold for each of the three inequalities.
const numbersInClause = 6

// ReadNAE reads the line "p nae VARIABLES D" and then a line "x a y b z c" for each clause
// x ≤ a, y ≤ b, z ≤ c. Lines that start with c or # are comments. Errors start with the name
// and the line.
func ReadNAE(ctx context.Context, r io.Reader, name string) (NAEFormula, error) {
	lines, err := dimacs.NewScanner(ctx, r, name)
	if err != nil {
		return NAEFormula{}, err
	}
	variables, d, err := lines.Header("nae", "VARIABLES D")
	if err != nil {
		return NAEFormula{}, err
	}
	formula := NAEFormula{Variables: variables, D: d}
	if err := formula.validate(); err != nil {
		return NAEFormula{}, lines.Errorf("%w", err)
	}
	for lines.Scan() {
		n, err := lines.Numbers(0)
		if err != nil {
			return NAEFormula{}, err
		}
		closedAsInDIMACS := len(n) == numbersInClause+1 && n[numbersInClause] == 0
		if len(n) != numbersInClause && !closedAsInDIMACS {
			return NAEFormula{}, lines.Errorf("a clause is six numbers, x a y b z c, but the line has %d", len(n))
		}
		clause := [3]Inequality{{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}}
		if err := formula.validateClause(clause); err != nil {
			return NAEFormula{}, lines.Errorf("%w", err)
		}
		formula.Clauses = append(formula.Clauses, clause)
	}
	return formula, nil
}

func (f NAEFormula) validate() error {
	if f.Variables < 2 {
		// With one, f_x has no neighbour, and the set of all vertices is no ball.
		return fmt.Errorf("the construction needs at least 2 variables, not %d", f.Variables)
	}
	if f.D < 1 {
		return errors.New("the largest value, D, must be at least 1")
	}
	for k, clause := range f.Clauses {
		if err := f.validateClause(clause); err != nil {
			return fmt.Errorf("clause %d: %w", k+1, err)
		}
	}
	return nil
}

func (f NAEFormula) validateClause(clause [3]Inequality) error {
	for i, q := range clause {
		switch {
		case q.Variable < 1 || q.Variable > f.Variables:
			return fmt.Errorf("variable %d is outside 1..%d", q.Variable, f.Variables)
		case q.Threshold < 1 || q.Threshold > f.D:
			return fmt.Errorf("threshold %d is outside 1..%d", q.Threshold, f.D)
		case q.Variable == clause[(i+1)%len(clause)].Variable:
			return fmt.Errorf("the clause repeats variable %d; the construction is right only for three different ones",
				q.Variable)
		}
	}
	return nil
}

// check names the first value out of range, or the first clause that the assignment breaks.
func (f NAEFormula) check(assignment []int) error {
	if err := checkLength(len(assignment), f.Variables); err != nil {
		return err
	}
	for i, value := range assignment {
		if value < 1 || value > f.D {
			return fmt.Errorf("the value %d of variable %d is outside 1..%d", value, i+1, f.D)
		}
	}
	for k, clause := range f.Clauses {
		holding := 0
		for _, q := range clause {
			if assignment[q.Variable-1] <= q.Threshold {
				holding++
			}
		}
		if holding == 0 || holding == len(clause) {
			return fmt.Errorf("the assignment does not satisfy clause %d: %d of its 3 inequalities hold", k+1, holding)
		}
	}
	return nil
}
