package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/samples"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
)

type learnCommand struct {
	sample  nonclash.Sample
	samples string
	list    int
	asJSON  bool
	limits  limitFlags
	result  resultFlags

	in      *input.Input
	learner *nonclash.Learner
}

func newLearnCommand() *cobra.Command {
	var l learnCommand
	cmd := &cobra.Command{
		Use:   "learn FILE RESULT",
		Short: "Find the concept that a sample teaches",
		Long: `Learn answers the concept whose teaching set lies in the sample and which the whole sample fits.
There is at most one, and further true examples never change the answer. If there is none, it
lists the concepts that still fit the sample and exits with code 4.

A file of samples has one on each line: names separated by commas, tabs or blanks, with "-" before
a negative example, or a JSON object with "positive" and "negative".`,
		Example: `  nonclash solve examples/pizzas.csv -o result.json
  nonclash learn examples/pizzas.csv result.json --positive ham --positive mushroom
  echo 'ham, mushroom, -olive' | nonclash learn examples/pizzas.csv result.json --samples - --json`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return l.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&l.sample.Positive, "positive", "p", nil,
		"the concept holds the element `NAME`; may be repeated")
	flags.StringArrayVarP(&l.sample.Negative, "negative", "n", nil,
		"the concept lacks the element `NAME`; may be repeated")
	flags.StringVar(&l.samples, "samples", "", "answer each sample in the file `PATH`")
	flags.IntVar(&l.list, "list", 100, "when nothing is taught, name up to `N` of the concepts that fit")
	flags.BoolVar(&l.asJSON, "json", false, "print one JSON object")
	l.limits.registerForOneCore(cmd)
	l.result.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("samples", "positive")
	cmd.MarkFlagsMutuallyExclusive("samples", "negative")
	return cmd
}

func (l *learnCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	if l.samples == "-" && (inputPath == "-" || resultPath == "-") {
		return usageErrorf("only one of FILE, RESULT and --samples can be standard input")
	}
	if l.list < 0 {
		return usageErrorf("--list takes a number from 0, not %d", l.list)
	}
	defer l.limits.start(cmd)()
	in, result, err := l.result.load(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	if result.Teaching == nil {
		return errNoMap
	}
	l.in = in
	var text bytes.Buffer // so that a run that is stopped prints nothing
	allTaught, err := untilStopped(cmd.Context(), func() (bool, error) { return l.answerAll(cmd, result, &text) })
	if err != nil {
		return err
	}
	_, err = text.WriteTo(cmd.OutOrStdout())
	if err == nil && !allTaught {
		return exitError{code: exitRejected}
	}
	return err
}

func (l *learnCommand) answerAll(cmd *cobra.Command, r *nonclash.Result, out io.Writer) (allTaught bool, err error) {
	l.learner, err = nonclash.NewLearner(l.in.Class, r)
	switch {
	case err != nil:
		return false, rejected(err)
	case l.samples == "":
		return l.answerOne(out)
	}
	return l.answerFile(cmd, out)
}

// An answer is the entry that a sample teaches, or else the concepts that fit it.
type answer struct {
	entry *nonclash.Entry
	fit   int
	names []concept.Name // the first of those that fit
}

func (a answer) MarshalJSON() ([]byte, error) {
	if a.entry != nil {
		return json.Marshal(a.entry)
	}
	return json.Marshal(struct {
		Taught     bool           `json:"taught"`
		Count      int            `json:"consistent_count"`
		Consistent []concept.Name `json:"consistent"`
	}{false, a.fit, a.names})
}

func (l *learnCommand) answer(sample nonclash.Sample) (answer, error) {
	entry, err := l.learner.Learn(sample)
	if !errors.Is(err, nonclash.ErrNotTaught) {
		return answer{entry: &entry}, err
	}
	names, err := l.learner.Consistent(sample)
	return answer{fit: len(names), names: slices.Clone(names[:min(len(names), l.list)])}, err
}

func (l *learnCommand) answerOne(out io.Writer) (taught bool, err error) {
	a, err := l.answer(l.sample)
	if err != nil {
		return false, err
	}
	if l.asJSON {
		return a.entry != nil, printJSON(out, a)
	}
	lines := l.describe(a)
	if rows := explain.MayFit(l.in.Class, l.in.Unknowns(), l.sample); len(rows) > 0 {
		lines = append(lines, "The sample may fit "+words.List(rows, "and", words.AsIs)+", where cells are unknown.")
	}
	return a.entry != nil, printSentences(out, lines...)
}

func (l *learnCommand) describe(a answer) []string {
	if a.entry != nil {
		return explain.Taught(l.in.Unknowns(), a.entry, l.sample)
	}
	lines := []string{"Nothing is taught. " + l.describeFit(a)}
	for _, name := range a.names {
		lines = append(lines, "  "+name.String())
	}
	if more := a.fit - len(a.names); more > 0 && len(a.names) > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more (--list shows more)", more))
	}
	return lines
}

func (l *learnCommand) describeFit(a answer) string {
	noun := words.Noun(l.in.Class)
	switch a.fit {
	case 0:
		return fmt.Sprintf("No %s fits the sample.", noun)
	case 1:
		return fmt.Sprintf("1 %s fits the sample, but not all its examples are there:", noun)
	}
	return words.Count(a.fit, noun) + " fit the sample:"
}

// answerFile prints nothing unless every line is a sample.
func (l *learnCommand) answerFile(cmd *cobra.Command, out io.Writer) (allTaught bool, err error) {
	answers, err := readFrom(cmd, l.samples, func(r io.Reader, name string) ([]answer, error) {
		answers := []answer{}
		err := samples.Read(cmd.Context(), r, name, l.in.Class, func(sample samples.Sample) error {
			a, err := l.answer(nonclash.Sample(sample))
			answers = append(answers, a)
			return err
		})
		return answers, err
	})
	if err != nil {
		return false, err
	}
	allTaught = !slices.ContainsFunc(answers, func(a answer) bool { return a.entry == nil })
	if l.asJSON {
		return allTaught, printJSON(out, map[string]any{"answers": answers})
	}
	lines := make([]string, len(answers))
	for i, a := range answers {
		if a.entry != nil {
			lines[i] = a.entry.Name.String()
			continue
		}
		lines[i] = "? Nothing is taught. " + l.describeFit(a)
		if len(a.names) > 0 {
			lines[i] += " " + words.Some(a.names, a.fit, "and", concept.Name.String) + "."
		}
	}
	return allTaught, printSentences(out, lines...)
}
