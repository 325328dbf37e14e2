package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
)

// shrinkingAdvice says how to make a class smaller, and offers no flag that the command has already.
func shrinkingAdvice(cmd *cobra.Command, in *input.Input) string {
	advice := "\nTo shrink it, "
	if in.Class.Graph() != nil {
		advice += fewerBalls(cmd, in.Class)
	} else {
		advice += fewerCells(cmd, in)
	}
	if signed, _ := cmd.Flags().GetBool("signed"); signed { // false where the command has no such flag
		advice += ", or take positive examples only"
	}
	return advice + "."
}

func fewerBalls(cmd *cobra.Command, class *concept.Class) string {
	least, most := class.Radii()
	switch {
	case cmd.Flags().Changed("balls"):
		return "list fewer balls"
	case !cmd.Flags().Changed("radius"):
		return "take fewer balls with --radius R, --radius R1-R2 or --balls PATH"
	case least < most:
		return "take fewer radii"
	case most > 1:
		return "take a smaller radius"
	}
	return "take a part of the graph"
}

func fewerCells(cmd *cobra.Command, in *input.Input) string {
	switch {
	case len(in.File.Columns) == 0:
		return "take fewer sets"
	case cmd.Flags().Changed("drop") || cmd.Flags().Changed("columns"):
		return "take fewer rows or columns"
	}
	return "take fewer rows, or leave out columns with --drop"
}

// withoutAdviceTaken rewords a reader's refusal if the flag that it advises is the one that set the
// limit. The readers know their limits, but not where these came from.
func withoutAdviceTaken(cmd *cobra.Command, message string) string {
	cmd.Flags().Visit(func(given *pflag.Flag) {
		message = strings.Replace(message, "; --"+given.Name+" raises it", ", which --"+given.Name+" has set", 1)
	})
	return message
}
