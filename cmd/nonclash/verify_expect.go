package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/words"
)

// An expectedClass holds the flags by which a reader says what a result should be about.
type expectedClass struct {
	class  classFlags
	signed bool
}

func (e *expectedClass) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&e.class.radius, "radius", "", "expect the balls of radius `R`, R1-R2 or all")
	flags.StringVar(&e.class.balls, "balls", "", "expect the balls listed in `PATH`")
	flags.BoolVar(&e.signed, "signed", false, "expect examples of both signs; --signed=false expects positive ones")
	cmd.MarkFlagsMutuallyExclusive("radius", "balls")
}

func (e *expectedClass) check(inputPath, resultPath string) error {
	if e.class.balls == "-" && (inputPath == "-" || resultPath == "-") {
		return usageErrorf("only one of FILE, RESULT and --balls can be standard input")
	}
	_, err := parseRadii(e.class.radius)
	return err
}

// compare says how a result's class and signs differ from those expected, or returns "".
func (e *expectedClass) compare(cmd *cobra.Command, in *input.Input, signed bool) (difference string, err error) {
	if cmd.Flags().Changed("signed") && signed != e.signed {
		signs := map[bool]string{false: "positive examples", true: "examples of both signs"}
		return fmt.Sprintf("the result is for %s, not for %s", signs[signed], signs[e.signed]), nil
	}
	if !e.class.choosesBalls() {
		return "", nil
	}
	radii, _ := parseRadii(e.class.radius) // check has seen to it
	expected, err := e.class.chooseBalls(cmd.Context(), cmd, in, radii)
	if err != nil || input.SameBalls(expected, in.Class) {
		return "", err
	}
	return fmt.Sprintf("the result is about %s, which are not the balls expected", words.Class(in.Class)), nil
}
