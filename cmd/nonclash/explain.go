package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

func newExplainCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "explain FILE RESULT [CONCEPT [CONCEPT]]",
		Short: "Say why two concepts do not clash, or why the value is no smaller",
		Long: `With no CONCEPT, explain checks the certificate and says why fewer examples cannot do. With one,
it says what each of that concept's examples rules out. With two, it names the examples that
separate them.

A CONCEPT is the name of a set or row. A ball is CENTER:RADIUS or "B(CENTER, RADIUS)".`,
		Example: `  nonclash solve examples/pizzas.csv -o result.json
  nonclash explain examples/pizzas.csv result.json
  nonclash explain examples/pizzas.csv result.json Regina
  nonclash explain examples/pizzas.csv result.json Regina Funghi
  nonclash explain network.edges result.json hub:1 "B(depot, 2)"`,
		Args: cobra.RangeArgs(2, 4),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, result, err := loadResult(cmd, args[0], args[1])
			if err != nil {
				return err
			}
			var e *explain.Explanation
			if len(args) == 2 {
				e, err = explainClass(cmd, in.class, result)
			} else {
				e, err = explainConcepts(in.class, result, args[2:])
			}
			if err != nil {
				return err
			}
			if asJSON {
				err = json.NewEncoder(cmd.OutOrStdout()).Encode(e)
			} else {
				err = printSentences(cmd.OutOrStdout(), e.Sentences...)
			}
			if err == nil && e.Clash {
				return exitError{exitRejected, errors.New("the result is not valid")}
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	registerResultFlags(cmd)
	return cmd
}

func printSentences(w io.Writer, sentences ...string) error {
	var text strings.Builder
	for _, sentence := range sentences {
		text.WriteString(words.Visible(sentence) + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// checkLowerBound rejects a result whose certificate does not prove its lower bound.
func checkLowerBound(cmd *cobra.Command, class *concept.Class, result *nonclash.Result) error {
	switch err := proof.Check(cmd.Context(), class, result.Signed, result.Certificate); {
	case cmd.Context().Err() != nil:
		return stopped(cmd.Context(), "before the certificate was checked")
	case err != nil:
		return exitError{exitRejected, fmt.Errorf("the lower bound is not proved: %w", err)}
	case result.Certificate.Bound < result.Lower:
		return exitError{exitRejected, fmt.Errorf("the certificate proves %d, not the lower bound %d", result.Certificate.Bound, result.Lower)}
	}
	return nil
}

func explainClass(cmd *cobra.Command, class *concept.Class, result *nonclash.Result) (*explain.Explanation, error) {
	if err := checkLowerBound(cmd, class, result); err != nil {
		return nil, err
	}
	return explain.Class(class, result.Certificate)
}

func explainConcepts(class *concept.Class, result *nonclash.Result, names []string) (*explain.Explanation, error) {
	lessons, err := resultMap(class, result)
	if err != nil {
		return nil, err
	}
	if lessons == nil {
		return nil, errNoMap
	}
	learner := learner.New(class, lessons)
	subjects := make([]explain.Subject, len(names))
	for i, name := range names {
		if subjects[i], err = findSubject(learner, name); err != nil {
			return nil, err
		}
	}
	if len(subjects) == 1 {
		return explain.Concept(learner, subjects[0]), nil
	}
	return explain.Pair(learner, subjects[0], subjects[1]), nil
}
