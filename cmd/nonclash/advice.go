package main

import (
	"github.com/spf13/cobra"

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
