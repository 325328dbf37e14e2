package plan

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

// describedColumns bounds the columns of a record that are spelt out, since a record may claim billions.
const describedColumns = 1 << 20

// Describe puts into words what a record says of a plan beside its flags.
func Describe(record map[string]string) (clauses []string) {
	roles, err := parseRuns[Role](record[rolesKey], describedColumns)
	if err != nil {
		clauses = append(clauses, "the columns' roles are "+words.Brief(record[rolesKey]))
	}
	if leftOut := positions(roles, Ignored, Totals, RowNumbers); len(leftOut) > 0 {
		clauses = append(clauses, numbered("column", leftOut)+" left out")
	}
	if ends := slices.Concat(positions(roles, FirstEnd), positions(roles, SecondEnd)); !isCounting(ends) {
		clauses = append(clauses, "edges from "+numbered("column", ends))
	}
	if rows := strings.Fields(record[skippedKey]); len(rows) > 0 {
		clauses = append(clauses, numbered("row", rows)+" skipped")
	}
	for _, key := range []string{featuresKey, limitsKey, syntaxKey} {
		if record[key] != "" {
			clauses = append(clauses, key+" "+words.Brief(record[key]))
		}
	}
	return clauses
}

// positions returns the numbers, from 1, of the columns that have one of the wanted roles.
func positions(roles []Role, wanted ...Role) (numbers []string) {
	for i, role := range roles {
		if slices.Contains(wanted, role) {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	return numbers
}

func isCounting(numbers []string) bool {
	return len(numbers) == 0 || slices.Equal(numbers, []string{"1", "2"})
}

func numbered(noun string, numbers []string) string {
	return words.Plural(len(numbers), noun) + " " + words.Visible(strings.Join(numbers, ", "))
}
