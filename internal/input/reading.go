package input

import (
	"maps"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/words"
)

// Reading puts into words every setting of a record that bears on the class. A result chooses those,
// so a claim is not whole without them. For a plain file that was read as it stands there are none.
func Reading(record map[string]string) string {
	var flags []string
	for _, key := range slices.Sorted(maps.Keys(record)) {
		if flag := flagOf(key, record[key]); flag != "" {
			flags = append(flags, flag)
		}
	}
	clauses := plan.Describe(record)
	isPlain := record["delimiter"] == "plain" && len(flags) == 0
	if len(record) == 0 || isPlain && len(clauses) == 0 {
		return ""
	}
	opening := "read"
	if format := record["format"]; format != "" {
		opening += " as " + words.Quoted(format)
	}
	if _, hasRules := record["rules"]; !hasRules {
		opening += " by the rules of the first release"
	}
	if len(flags) > 0 {
		opening += " with " + strings.Join(flags, " ")
	}
	return strings.Join(append([]string{opening}, clauses...), "; ")
}

// flagOf returns a setting as a flag, or "" if it changes nothing or is stated in another way.
func flagOf(key, value string) string {
	isLimit := strings.HasPrefix(key, "max-")
	switch {
	case key == "format", key == "rules", isLimit, slices.Contains(plan.Keys(), key):
		return ""
	case key == "skip" && value == "0", key == "delimiter" && value == "plain":
		return ""
	case value == "true":
		return "--" + words.Visible(key)
	case value == "false":
		return "--" + words.Visible(key) + "=false"
	}
	return "--" + words.Visible(key) + " " + words.Quoted(value)
}
