package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/cards"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/present/report"
	"github.com/nonclash/nonclash/internal/words"
)

type reportCommand struct {
	output             output
	to, concept, title string
	result             resultFlags
	whole, asCards     bool
	limits             limitFlags
}

func newReportCommand() *cobra.Command {
	var r reportCommand
	cmd := &cobra.Command{
		Use:   "report FILE RESULT -o OUT",
		Short: "Make an interactive page, cards, or a figure for a paper",
		Long: `Report checks RESULT and shows it in the format that OUT's extension names.

  .html            one page that works offline: explore the map, compare two concepts, play the
                   learner, and see why fewer examples cannot do
  .svg .tex .dot   a figure, as SVG, TikZ or Graphviz: the whole map of a small class, and
                   otherwise a concept that needs the most examples
  .csv .tsv        a card for each row, in the table's own words; --cards makes .html a page of
                   cards to print

A result of identify always gives cards.`,
		Example: `  nonclash solve examples/pizzas.csv -o result.json
  nonclash report examples/pizzas.csv result.json -o page.html
  nonclash report examples/pizzas.csv result.json -o map.tex
  nonclash report examples/pizzas.csv result.json --cards -o cards.html
  nonclash solve examples/tram.edges -o tram.json
  nonclash report examples/tram.edges tram.json --concept Market:2 -o ball.svg`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	r.output.register(cmd, "output", "o", "write to `OUT`")
	flags.StringVar(&r.to, "to", "", "the `FORMAT`, if OUT does not name it: html, svg, tex, dot, csv or tsv")
	flags.BoolVar(&r.asCards, "cards", false, "make the page one of cards, to print")
	flags.StringVar(&r.concept, "concept", "",
		"draw this `CONCEPT`, or open the page on it: a name, or CENTER:RADIUS for a ball")
	flags.BoolVar(&r.whole, "whole", false, "draw the whole map even if the class is not small")
	flags.StringVar(&r.title, "title", "", "call the input `TEXT` on the page (default: its file name)")
	r.limits.register(cmd)
	r.result.register(cmd)
	_ = cmd.MarkFlagRequired("output")
	cmd.MarkFlagsMutuallyExclusive("concept", "whole", "cards")
	return cmd
}

func (r *reportCommand) run(cmd *cobra.Command, inputPath, resultPath string) error {
	extension := r.output.extension()
	if r.to != "" {
		extension = "." + r.to
	}
	if !holdsCards(extension) && !report.IsFigure(extension) {
		return usageErrorf("the format must be html, svg, tex or dot, or for cards csv or tsv: " +
			"end the output's name with one, or use --to")
	}
	if err := r.output.check(inputPath, resultPath); err != nil {
		return err
	}
	if r.to != "" {
		r.output.warnUnlessNamedAs(cmd, r.to)
	}
	defer r.limits.start(cmd)()
	in, file, err := r.result.loadEither(cmd, inputPath, resultPath)
	if err != nil {
		return err
	}
	r.title = cmp.Or(r.title, filepath.Base(in.Name))
	var note string
	if r.asCards || file.identified != nil || holdsCards(extension) && !isPage(extension) {
		err = r.writeCards(cmd, in, file, extension)
	} else {
		note, err = r.writeView(cmd, in, file.solved, extension)
	}
	if _, hasCode := errors.AsType[exitError](err); !hasCode && err != nil && cmd.Context().Err() != nil {
		return stopped(cmd.Context(), "before the report was written")
	}
	if err != nil || r.output.isStandard() {
		return err
	}
	_ = printSentences(cmd.ErrOrStderr(), fmt.Sprintf("Wrote %s%s.", r.output, note)) // a note may be lost
	return nil
}

func (r *reportCommand) writeCards(cmd *cobra.Command, in *input.Input, file resultFile, extension string) error {
	if !holdsCards(extension) || r.concept != "" || r.whole {
		return usageErrorf("cards are for all rows, as html, csv or tsv, and a result of identify gives nothing else")
	}
	_, err := r.limits.verify(cmd, in, file)
	var deck *cards.Deck
	switch {
	case err != nil:
	case file.solved != nil && file.solved.Teaching != nil:
		deck, err = cards.OfMap(cmd.Context(), in, file.solved, r.limits.memory)
	case file.identified != nil && hasAnswer(file.identified):
		deck, err = cards.OfIdentification(cmd.Context(), in, file.identified, r.limits.memory)
	default:
		err = errNoMap
	}
	if err != nil {
		return err
	}
	return r.output.writeCards(cmd, extension, r.title, deck)
}

// writeView writes the interactive page or a figure.
func (r *reportCommand) writeView(
	cmd *cobra.Command, in *input.Input, result *nonclash.Result, extension string,
) (note string, err error) {
	source, err := r.source(cmd, in, result)
	if err != nil {
		return "", err
	}
	err = r.output.write(cmd, func(w io.Writer) (err error) {
		if isPage(extension) {
			note, err = writePage(cmd.Context(), w, source)
		} else {
			note, err = r.writeFigure(cmd.Context(), w, source, extension)
		}
		return err
	})
	return note, err
}

// source verifies the result, and finds the concept to show first.
func (r *reportCommand) source(cmd *cobra.Command, in *input.Input, result *nonclash.Result) (*report.Source, error) {
	status := newStatusLine(cmd.ErrOrStderr(), checkingStatus)
	source, err := report.NewSource(cmd.Context(), in, result, r.limits.verifyOptions())
	status.close()
	switch {
	case cmd.Context().Err() != nil:
		return nil, stopped(cmd.Context(), "before the check was done")
	case errors.Is(err, nonclash.ErrTooLarge):
		return nil, err
	case err != nil:
		return nil, rejected(err)
	case !source.MapChecked:
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: the map is too large to check within the memory limit.")
	}
	source.Title = r.title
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
