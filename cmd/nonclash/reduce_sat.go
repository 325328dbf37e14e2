package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/reduce"
)

const (
	encodeAssignmentUsage = "turn the satisfying assignment in `PATH`, a v line, into a result for the graph"
	decodeAssignmentUsage = "print the assignment in `RESULT`, a result for the graph, as a v line"
)

type satFlags struct{ reduceFlags }

func newReduceSATCommand() *cobra.Command {
	var flags satFlags
	cmd := &cobra.Command{
		Use:   "sat FILE",
		Short: "Turn a CNF formula into a split graph that has dimension 2 if it is satisfiable",
		Long: `Build the split graph of Theorem 1 of Ganian et al. (ICLR 2025) from a DIMACS CNF formula.
Its balls have a positive map of dimension 2 exactly when the formula is satisfiable.`,
		Example: `  printf 'p cnf 3 2\n1 2 3 0\n-1 -2 3 0\n' > f.cnf
  nonclash reduce sat f.cnf | nonclash solve -k 2 - -o result.json
  nonclash reduce sat f.cnf --decode result.json
  cadical -q f.cnf | nonclash reduce sat f.cnf --encode - -o result.json`,
		Args: cobra.ExactArgs(1),
		RunE: flags.run,
	}
	flags.register(cmd, encodeAssignmentUsage, decodeAssignmentUsage)
	return cmd
}

func (f *satFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.checkFormula(args); err != nil {
		return err
	}
	formula, sat, err := readFormula(cmd, args[0], reduce.ReadCNF, reduce.FromSAT)
	switch {
	case err != nil:
		return err
	case f.encode != "":
		return f.runEncode(cmd, sat, formula.Variables)
	case f.decode != "":
		return f.runDecode(cmd, sat)
	}
	return f.writeGraph(cmd, sat.Class(), reduction{K: sat.K()})
}

// runEncode takes a variable that the assignment leaves out as false.
func (f *satFlags) runEncode(cmd *cobra.Command, sat *reduce.SAT, variables int) error {
	assignment, given := make([]bool, variables), map[int]bool{}
	take := func(literal int) error {
		variable := max(literal, -literal)
		switch {
		case variable > variables:
			return fmt.Errorf("literal %d names none of the %d variables", literal, variables)
		case given[-literal]:
			return fmt.Errorf("variable %d is both true and false", variable)
		}
		assignment[variable-1], given[literal] = literal > 0, true
		return nil
	}
	return f.encodeAssignment(cmd, sat.Class(), take, func() (concept.Map, error) { return sat.Encode(assignment) })
}

func (f *satFlags) runDecode(cmd *cobra.Command, sat *reduce.SAT) error {
	assignment, _, err := carryMap(cmd, &f.reduceFlags, sat.Class(), sat.Decode)
	if err != nil {
		return err
	}
	literals := make([]int, len(assignment))
	for i, value := range assignment {
		literals[i] = i + 1
		if !value {
			literals[i] *= -1
		}
	}
	return f.writeAssignment(cmd, literals)
}
