package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/explain"
)

type explainCommand struct {
	limits limitFlags
	result resultFlags
	asJSON bool
}

func newExplainCommand() *cobra.Command {
	var e explainCommand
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
  nonclash solve examples/tram.edges -o tram.json
  nonclash explain examples/tram.edges tram.json Market:1 "B(Market, 2)"`,
		Args: cobra.RangeArgs(2, 4),
		RunE: func(cmd *cobra.Command, args []string) error { return e.run(cmd, args[0], args[1], args[2:]) },
	}
	cmd.Flags().BoolVar(&e.asJSON, "json", false, "print one JSON object")
	e.limits.registerForOneCore(cmd)
	e.result.register(cmd)
	return cmd
}

func (e *explainCommand) run(cmd *cobra.Command, inputPath, resultPath string, concepts []string) error {
	defer e.limits.start(cmd)()
	in, result, err := e.result.load(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	ctx := cmd.Context()
	explanation, err := untilStopped(ctx, func() (*explain.Explanation, error) {
		if len(concepts) == 0 {
			return explainClass(ctx, in, result)
		}
		return explainConcepts(in, result, concepts)
	})
	if err != nil {
		return err
	}
	if e.asJSON {
		err = printJSON(cmd.OutOrStdout(), explanation)
	} else {
		err = printSentences(cmd.OutOrStdout(), explanation.Sentences...)
	}
	if err == nil && explanation.Clash {
		return rejected(explain.ErrInvalid)
	}
	return err
}

func explainClass(ctx context.Context, in *input.Input, result *nonclash.Result) (*explain.Explanation, error) {
	if err := explain.CheckLowerBound(ctx, in.Class, result); err != nil {
		if refusal, refused := errors.AsType[*nonclash.TooLargeError](err); refused {
			return nil, fmt.Errorf("the certificate is too large to check: %w", refusal)
		}
		return nil, cmp.Or(ctx.Err(), rejected(err)) // a check that was cut short rejects nothing
	}
	return explain.Class(in.Class, in.Unknowns(), explain.Certificate(result))
}

func explainConcepts(in *input.Input, result *nonclash.Result, names []string) (*explain.Explanation, error) {
	lessons, err := result.Map(in.Class)
	switch {
	case err != nil:
		return nil, rejected(err)
	case lessons == nil:
		return nil, errNoMap
	}
	m := explain.Map{Learner: learner.New(in.Class, lessons), Unknowns: in.Unknowns()}
	first, err := findSubject(m.Learner, names[0])
	if err != nil {
		return nil, err
	}
	if len(names) == 1 {
		return m.Concept(first), nil
	}
	second, err := findSubject(m.Learner, names[1])
	if err != nil {
		return nil, err
	}
	return m.Pair(first, second), nil
}

// findSubject is explain.FindSubject, with the exit code of each fault.
func findSubject(l *learner.Learner, text string) (explain.Subject, error) {
	subject, err := explain.FindSubject(l, text)
	switch {
	case errors.Is(err, explain.ErrNotABall):
		err = exitError{exitUsage, err}
	case errors.Is(err, explain.ErrInvalid):
		err = rejected(err)
	}
	return subject, err
}
