package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// This file has the kinds of flags, and the checks, that several commands share.

// completeWith makes the shell offer these values for a flag.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	completions := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc(flag, completions) // it fails only for a flag that does not exist
}

// addPositiveFlag adds a flag for a number from 1, which may have a unit.
func addPositiveFlag[T int | int64](cmd *cobra.Command, name, usage string, field *T) {
	cmd.Flags().Var(positiveSetting(name, usage, field), name, usage)
}

// refuseRepeats makes it an error to give a flag a second value that would silently replace the first.
func refuseRepeats(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !slices.Contains([]string{"bool", "list", "stringArray"}, flag.Value.Type()) {
			flag.Value = &singleValue{Value: flag.Value}
		}
	})
}

type singleValue struct {
	pflag.Value
	given *string
}

func (v *singleValue) Set(text string) error {
	if v.given != nil && *v.given != text {
		return fmt.Errorf("the flag is given twice, first as %q", *v.given)
	}
	v.given = &text
	return v.Value.Set(text)
}

// checkChoice refuses the value of a flag unless it is one of the choices.
func checkChoice(flag, value string, choices ...string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return usageErrorf("--%s takes %s, not %q", flag, words.List(choices, "or", words.AsIs), value)
}

func checkK(k int) error {
	if k < 0 || k > concept.Unbounded {
		return usageErrorf("-k takes a whole number from 0 to %d, not %d", concept.Unbounded, k)
	}
	return nil
}

const radiusUsage = "only balls of radius `R` or R1-R2 (default: all balls)"

type radiusRange struct{ least, most int }

// parseRadii parses "R" or "R1-R2". "all" and the empty text stand for all radii.
func parseRadii(text string) (radiusRange, error) {
	if text == "" || text == "all" {
		return radiusRange{0, concept.Unbounded}, nil
	}
	first, last := text, text
	if dash := 1 + strings.IndexByte(text[1:], '-'); dash > 0 { // a dash at the start is a sign
		first, last = text[:dash], text[dash+1:]
	}
	least, firstErr := strconv.Atoi(first)
	most, lastErr := strconv.Atoi(last)
	switch {
	case firstErr != nil || lastErr != nil:
		return radiusRange{}, usageErrorf("--radius takes a whole number or a range such as 1-3, not %q", text)
	case least < 0 || most < 0:
		return radiusRange{}, fmt.Errorf("--radius %s: a radius cannot be negative", text)
	case most < least:
		return radiusRange{}, usageErrorf("--radius %s: the range is empty", text)
	}
	return radiusRange{least, most}, nil
}

// A measureList is the value of --measures: distinct measures in their usual order.
type measureList []measure.Measure

func (l *measureList) Type() string { return "list" }

func (l *measureList) String() string {
	names := make([]string, len(*l))
	for i, m := range *l {
		names[i] = m.String()
	}
	return strings.Join(names, ",")
}

func (l *measureList) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		name = strings.TrimSpace(name)
		if strings.EqualFold(name, "all") {
			*l = measure.All()
			continue
		}
		m, err := measure.Parse(name)
		if err != nil {
			return err
		}
		*l = append(*l, m)
	}
	slices.Sort(*l)
	*l = slices.Compact(*l)
	return nil
}

// or returns the list, or the given measures if it is empty.
func (l *measureList) or(defaults ...measure.Measure) []measure.Measure {
	if len(*l) == 0 {
		return defaults
	}
	return *l
}
