package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/present/report"
	"github.com/nonclash/nonclash/internal/words"
)

type reportCommand struct {
	output             output
	to, concept, title string
	result             resultFlags
	whole              bool
	limits             limitFlags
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
  nonclash solve examples/tram.edges -o tram.json
  nonclash report examples/tram.edges tram.json --concept Market:2 -o ball.svg`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	r.output.register(cmd, "output", "o", "write to `OUT`")
	flags.StringVar(&r.to, "to", "", "the `FORMAT`, if OUT does not name it: html, svg, tex or dot")
	flags.StringVar(&r.concept, "concept", "",
		"draw this `CONCEPT`, or open the page on it: a name, or CENTER:RADIUS for a ball")
	flags.BoolVar(&r.whole, "whole", false, "draw the whole map even if the class is not small")
	flags.StringVar(&r.title, "title", "", "call the input `TEXT` on the page (default: its file name)")
	r.limits.register(cmd)
	r.result.register(cmd)
	_ = cmd.MarkFlagRequired("output")
	cmd.MarkFlagsMutuallyExclusive("concept", "whole")
	return cmd
}

func (r *reportCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	extension := r.output.extension()
	if r.to != "" {
		extension = "." + r.to
	}
	isPage := extension == ".html" || extension == ".htm"
	if !isPage && !report.IsFigure(extension) {
		return usageErrorf("the format must be html, svg, tex or dot: end the output's name with one, or use --to")
	}
	if err := r.output.check(inputPath, resultPath); err != nil {
		return err
	}
	if r.to != "" {
		r.output.warnUnlessNamedAs(cmd, r.to)
	}
	defer r.limits.start(cmd)()
	source, err := r.load(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	var note string
	err = r.output.write(cmd, func(w io.Writer) (err error) {
		if isPage {
			note, err = writePage(cmd.Context(), w, source)
		} else {
			note, err = r.writeFigure(cmd.Context(), w, source, extension)
		}
		return err
	})
	if err != nil && cmd.Context().Err() != nil {
		return stopped(cmd.Context(), "before the report was written")
	}
	if err != nil || r.output.isStandard() {
		return err
	}
	_ = printSentences(cmd.ErrOrStderr(), fmt.Sprintf("Wrote %s%s.", r.output, note)) // a note may be lost
	return nil
}

// load reads and verifies the result, and finds the concept to show first.
func (r *reportCommand) load(cmd *cobra.Command, inputPath, resultPath string) (*report.Source, error) {
	in, result, err := r.result.load(cmd, inputPath, resultPath)
	if err != nil {
		return nil, err
	}
	status := newStatusLine(cmd.ErrOrStderr(), checkingStatus)
	source, err := report.NewSource(cmd.Context(), in, result, r.limits.verifyOptions())
	status.close()
	switch {
	case cmd.Context().Err() != nil:
		return nil, stopped(cmd.Context(), "before the check was done")
	case err != nil:
		return nil, rejected(err)
	case !source.MapChecked:
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: the map is too large to check within the memory limit.")
	}
	source.Title = cmp.Or(r.title, filepath.Base(in.Name))
	if r.concept == "" {
		return source, nil
	}
	if source.Map == nil {
		return nil, errNoMap
	}
	subject, err := untilStopped(cmd.Context(), func() (explain.Subject, error) {
		return findSubject(learner.New(in.Class, source.Map), r.concept)
	})
	source.Focus = &subject
	return source, err
}

func writePage(ctx context.Context, w io.Writer, source *report.Source) (note string, err error) {
	why, err := report.WritePage(ctx, w, source)
	if why != "" {
		note = ", as a summary: " + why
	}
	return note, err
}

func (r *reportCommand) writeFigure(
	ctx context.Context, w io.Writer, source *report.Source, extension string,
) (note string, err error) {
	if source.Map == nil {
		return "", errNoMap
	}
	lessons, isSample := source.Drawn(r.whole)
	if isSample {
		note = fmt.Sprintf(", with %s, a %s that needs the most examples; --concept picks another",
			source.Class.Name(lessons[0].Concept), words.Noun(source.Class))
	}
	figure, err := report.NewFigure(ctx, source, lessons)
	if err != nil {
		return "", err
	}
	return note, figure.Write(w, extension)
}
