package main

import (
	"cmp"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/measure"
)

const defaultGraphTime = time.Minute

// censusQuestion holds the flags that say what to count, which a job array passes on to its tasks.
type censusQuestion struct {
	measures      measureList
	radius, where string
	geng, genbg   string
	filters       []string
	incidence     int
	graphTime     timeLimit
}

func (q *censusQuestion) register(cmd *cobra.Command) {
	q.graphTime = timeLimit(defaultGraphTime)
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&q.measures, "measures",
		"count these `MEASURES`: nctd+, nctd, td, rtd, vcd or all, separated by commas (default: nctd+)")
	flags.StringVar(&q.radius, "radius", "", radiusUsage)
	addPositiveFlag(cmd, "incidence",
		"take each graph for a class: its first `N` vertices are the elements, the others the sets", &q.incidence)
	flags.StringVar(&q.where, "where", "",
		"print and count only the graphs that meet `CONDITION`, such as 'nctd > vcd'")
	flags.StringVar(&q.geng, "geng", "",
		"in place of FILE, run nauty's geng with `ARGUMENTS`, such as '-c 9' or '-c 4-7'")
	flags.StringVar(&q.genbg, "genbg", "",
		"likewise run genbg with `ARGUMENTS`; '-z 4 1-16' gives all classes on 4 elements")
	flags.StringArrayVar(&q.filters, "filter", nil,
		"pipe the generator through `PROGRAM`, such as planarg; may be repeated")
	flags.Var(&q.graphTime, "graph-time-limit", "list a graph as undecided after `TIME`; 0 is no limit")
	cmd.MarkFlagsMutuallyExclusive("geng", "genbg")
}

// settle returns the settings, and the generator if there is one in place of a file.
func (q *censusQuestion) settle(cmd *cobra.Command, files []string) (s census.Settings, g *census.Generator, err error) {
	for _, name := range []string{"where", "geng", "genbg"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.Value.String() == "" {
			return s, nil, usageErrorf("--%s is empty", name)
		}
	}
	s = census.Settings{Measures: q.measures.or(measure.NCTDPlus), Incidence: q.incidence}
	g, err = q.generator(files)
	if err != nil {
		return s, nil, err
	}
	if g != nil {
		s.Generator, s.EachOrder = g.String(), g.HasRange()
		s.Incidence = cmp.Or(g.Elements(), q.incidence)
	}
	if q.incidence != 0 && q.incidence != s.Incidence {
		return s, nil, usageErrorf("--incidence is %d, but --genbg makes %d elements", q.incidence, s.Incidence)
	}
	if err := q.settleRadii(&s); err != nil {
		return s, nil, err
	}
	return s, g, q.settleCondition(&s)
}

func (q *censusQuestion) generator(files []string) (*census.Generator, error) {
	program, arguments := census.Geng, q.geng
	if q.genbg != "" {
		program, arguments = census.Genbg, q.genbg
	}
	switch {
	case arguments == "" && len(q.filters) > 0:
		return nil, usageErrorf("--filter needs --geng or --genbg")
	case arguments == "":
		return nil, nil
	case len(files) > 0:
		return nil, usageErrorf("give FILE or --%s, not both", program)
	}
	g, err := census.NewGenerator(program, arguments, q.filters)
	if err != nil {
		return nil, exitError{exitUsage, err}
	}
	return g, nil
}

func (q *censusQuestion) settleRadii(s *census.Settings) error {
	radii, err := parseRadii(q.radius)
	switch {
	case err != nil:
		return err
	case q.radius != "" && s.Incidence > 0:
		return usageErrorf("--radius chooses balls, and this census is of set systems")
	case radii.least > 0 || radii.most < concept.Unbounded:
		s.Radii = []int{min(radii.least, concept.Unbounded), min(radii.most, concept.Unbounded)}
	}
	return nil
}

func (q *censusQuestion) settleCondition(s *census.Settings) error {
	if q.where == "" {
		return nil
	}
	condition, err := where.Parse(q.where)
	if err != nil {
		return usageErrorf("--where: %w", err)
	}
	if condition.NeedsIncidence() && s.Incidence == 0 {
		return usageErrorf("--where: elements and concepts are counted only with --incidence or --genbg")
	}
	s.Where = condition.String()
	return nil
}
