package reduce

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/nonclash/nonclash/internal/io/dimacs"
)

// A CNF is a formula in conjunctive normal form. As in DIMACS, the literal i is variable i,
// numbered from 1, and -i is its negation.
type CNF struct {
	Variables int
	Clauses   [][]int
}

// ReadCNF reads DIMACS CNF. Clauses may span or share lines, the last needs no closing 0, and a
// line that starts with % ends the formula. The counts in the header must be right, since
// nothing else shows that a file was cut short. Errors start with the name and the line.
func ReadCNF(ctx context.Context, r io.Reader, name string) (CNF, error) {
	lines, err := dimacs.NewScanner(ctx, r, name)
	if err != nil {
		return CNF{}, err
	}
	variables, promised, err := lines.Header("cnf", "VARIABLES CLAUSES")
	if err != nil {
		return CNF{}, err
	}
	formula := CNF{Variables: variables}
	var clause []int
	for lines.Scan() {
		literals, err := lines.Numbers(0)
		if err != nil {
			return CNF{}, err
		}
		for _, literal := range literals {
			if len(formula.Clauses) == promised {
				return CNF{}, lines.Errorf("more clauses than the %d in the header", promised)
			}
			if literal == 0 {
				formula.Clauses = append(formula.Clauses, clause)
				clause = nil
				continue
			}
			if err := formula.validateLiteral(literal); err != nil {
				return CNF{}, lines.Errorf("%w", err)
			}
			clause = append(clause, literal)
		}
	}
	if clause != nil {
		formula.Clauses = append(formula.Clauses, clause)
	}
	if len(formula.Clauses) != promised {
		return CNF{}, lines.Errorf("the file ends after %d of the %d clauses in the header (each ends with 0)",
			len(formula.Clauses), promised)
	}
	return formula, nil
}

func (f CNF) validateLiteral(literal int) error {
	if literal == 0 || literal > f.Variables || literal < -f.Variables {
		return fmt.Errorf("literal %d names none of the %d variables", literal, f.Variables)
	}
	return nil
}

func (f CNF) validate() error {
	if f.Variables < 0 {
		return errors.New("the number of variables is negative")
	}
	for k, clause := range f.Clauses {
		for _, literal := range clause {
			if err := f.validateLiteral(literal); err != nil {
				return fmt.Errorf("clause %d: %w", k+1, err)
			}
		}
	}
	return nil
}

// check names the first clause that the assignment leaves false.
func (f CNF) check(assignment []bool) error {
	if err := checkLength(len(assignment), f.Variables); err != nil {
		return err
	}
	for k, clause := range f.Clauses {
		if _, ok := trueLiteral(clause, assignment); !ok {
			return fmt.Errorf("the assignment does not satisfy clause %d, %v", k+1, clause)
		}
	}
	return nil
}

func trueLiteral(clause []int, assignment []bool) (int, bool) {
	for _, literal := range clause {
		if assignment[max(literal, -literal)-1] == (literal > 0) {
			return literal, true
		}
	}
	return 0, false
}
