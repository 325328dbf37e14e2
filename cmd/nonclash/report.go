package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/report"
	"github.com/nonclash/nonclash/internal/words"
)

type reportCommand struct {
	output, to, concept, title string
	whole                      bool
	limits                     limitFlags
}

func newReportCommand() *cobra.Command {
	var r reportCommand
	cmd := &cobra.Command{
		Use:   "report FILE RESULT -o OUT",
		Short: "Make an interactive page, or a figure for a paper",
		Long: `Report checks RESULT and shows it in the format that OUT's extension names.

  .html            one page that works offline: explore the map, compare two concepts, play the
                   learner, and see why fewer examples cannot do
  .svg .tex .dot   a figure, as SVG, TikZ or Graphviz: the whole map of a small class, and
                   otherwise a concept that needs the most examples`,
		Example: `  nonclash solve examples/pizzas.csv -o result.json
  nonclash report examples/pizzas.csv result.json -o page.html
  nonclash report examples/pizzas.csv result.json -o map.tex
  nonclash report network.edges result.json --concept hub:2 -o ball.svg`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&r.output, "output", "o", "", "write to `OUT`")
	flags.StringVar(&r.to, "to", "", "the `FORMAT`, if OUT does not name it: html, svg, tex or dot")
	flags.StringVar(&r.concept, "concept", "", "draw this `CONCEPT`, or open the page on it: a name, or CENTER:RADIUS for a ball")
	flags.BoolVar(&r.whole, "whole", false, "draw the whole map even if the class is not small")
	flags.StringVar(&r.title, "title", "", "call the input `TEXT` on the page (default: its file name)")
	r.limits.register(cmd)
	registerResultFlags(cmd)
	_ = cmd.MarkFlagRequired("output")
	cmd.MarkFlagsMutuallyExclusive("concept", "whole")
	return cmd
}

func (r *reportCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	extension := strings.ToLower(filepath.Ext(r.output))
	if r.to != "" {
		extension = "." + r.to
	}
	isPage := extension == ".html" || extension == ".htm"
	if !isPage && !report.IsFigure(extension) {
		return usageErrorf("the format must be html, svg, tex or dot: end the output's name with one, or use --to")
	}
	if err := checkOutput(r.output, inputPath, resultPath); err != nil {
		return err
	}
	defer r.limits.start(cmd)()
	source, err := r.load(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	var note string
	err = writeOutput(cmd, r.output, func(w io.Writer) (err error) {
		if isPage {
			note, err = r.writePage(cmd, w, source)
		} else {
			note, err = r.writeFigure(cmd, w, source, extension)
		}
		return err
	})
	if err != nil && cmd.Context().Err() != nil {
		return stopped(cmd.Context(), "before the report was written")
	}
	if err != nil || isStandardOutput(r.output) {
		return err
	}
	return printSentences(cmd.ErrOrStderr(), fmt.Sprintf("Wrote %s%s.", r.output, note))
}

// load reads and verifies the result, since a report says that its value is proved.
func (r *reportCommand) load(cmd *cobra.Command, inputPath, resultPath string) (*report.Source, error) {
	in, result, err := loadResult(cmd, inputPath, resultPath)
	if err != nil {
		return nil, err
	}
	source := &report.Source{Title: r.title, Class: in.class, Result: result, MapChecked: true}
	if r.title == "" {
		source.Title = filepath.Base(in.name)
	}
	status := newStatusLine(cmd.ErrOrStderr(), "checking the map and the certificate")
	_, err = nonclash.Verify(cmd.Context(), in.class, result, nonclash.VerifyOptions{Threads: r.limits.threads, MemoryLimit: r.limits.memory})
	status.close()
	if _, tooLarge := errors.AsType[*nonclash.TooLargeError](err); tooLarge {
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: the map is too large to check within the memory limit.")
		source.MapChecked, err = false, checkLowerBound(cmd, in.class, result)
	}
	switch {
	case cmd.Context().Err() != nil:
		return nil, stopped(cmd.Context(), "before the check was done")
	case err != nil:
		return nil, exitError{exitRejected, err}
	}
	if source.Map, err = resultMap(in.class, result); err != nil || r.concept == "" {
		return source, err
	}
	if source.Map == nil {
		return nil, errNoMap
	}
	subject, err := findSubject(learner.New(in.class, source.Map), r.concept)
	source.Focus = &subject
	return source, err
}

func (r *reportCommand) writePage(cmd *cobra.Command, w io.Writer, source *report.Source) (note string, err error) {
	if note, err = report.WritePage(cmd.Context(), w, source); note != "" {
		note = ", as a summary: " + note
	}
	return note, err
}

func (r *reportCommand) writeFigure(cmd *cobra.Command, w io.Writer, source *report.Source, extension string) (note string, err error) {
	if source.Map == nil {
		return "", errNoMap
	}
	lessons := source.Map
	if source.Focus != nil || !r.whole && !source.IsSmall() {
		lessons = concept.Map{source.Featured()}
		if source.Focus == nil {
			note = fmt.Sprintf(", with %s, a %s that needs the most examples; --concept picks another",
				source.Class.Name(lessons[0].Concept), words.Noun(source.Class))
		}
	}
	figure, err := report.NewFigure(cmd.Context(), source, lessons)
	if err != nil {
		return "", err
	}
	return note, figure.Write(w, extension)
}
