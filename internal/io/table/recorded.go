package table

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/guess"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// recorded is the planner for a file whose plan a result has recorded. It decides nothing, and
// only checks that the plan fits the file and the flags that were recorded with it.
type recorded struct {
	src   *source.Source
	flags plan.Flags
}

func newRecorded(src *source.Source, request Request, p *plan.Plan) recorded {
	r := recorded{src: src, flags: request.Flags}
	if err := p.Restore(request.Record, len(src.Text)+1); err != nil {
		src.FailFile("the recorded plan cannot be used: %w", err)
	}
	if request.Origin == guess.Declared {
		r.require(len(p.Body.Skipped) == 0)
	}
	return r
}

func (r recorded) require(fits bool) {
	if !fits {
		r.src.FailFile("the recorded plan does not fit the file")
	}
}

func (r recorded) Layout(p *plan.Plan) {
	delimiter, hasDelimiter := rows.DelimiterNamed(r.flags.Delimiter)
	r.require(hasDelimiter && r.flags.Skip != nil && r.flags.Header != nil)
	r.require(lex.OneOf(r.flags.Format, plan.Edges, plan.Adjacency, plan.Sets, plan.Table))
	p.Format, p.Skip = r.flags.Format, *r.flags.Skip
	p.Dialect.Delimiter, p.Body.Header = delimiter, *r.flags.Header
}

func (r recorded) Edges(p *plan.Plan) { r.Sets(p) }

func (r recorded) Sets(p *plan.Plan) {
	var header []string
	if p.Body.Header {
		header = p.Scanner(r.src).Next()
	}
	r.checkRoles(p, header)
}

// checkRoles makes sure that the flags say nothing that the roles do not.
func (r recorded) checkRoles(p *plan.Plan, header []string) {
	headings := plan.NewHeadings(r.src, header, len(p.Roles))
	overruled := *p
	overruled.Roles = slices.Clone(p.Roles)
	overruled.Overrule(r.flags, headings)
	overruled.IgnoreUnlisted(r.flags, headings)
	r.require(slices.Equal(overruled.Roles[:len(p.Roles)], p.Roles))
}

func (r recorded) Grid(p *plan.Plan) *rows.Grid {
	grid := rows.Load(p.Scanner(r.src), len(p.Roles))
	skipped := p.Body.Skipped
	r.require(grid.Rows() > 0 && (len(skipped) == 0 || skipped[len(skipped)-1] < grid.Rows()))
	return grid
}

func (r recorded) Matrix(*plan.Plan, *rows.Grid) {}

func (r recorded) Body(*plan.Plan, *rows.Grid) {}

func (r recorded) Roles(p *plan.Plan, frame *rows.Frame) {
	r.require(len(p.Roles) == len(frame.Columns))
	r.require((p.Column(plan.Elements) >= 0) == (len(r.flags.Pairs) > 0))
	r.checkRoles(p, frame.Header)
}

func (r recorded) Features(p *plan.Plan, view plan.View) {
	r.require(len(p.Features) == len(view.Features))
	headings := view.FeatureHeadings(r.src)
	for _, name := range r.flags.Slots {
		for _, i := range view.FindFeatures(headings, name) {
			r.require(p.Features[i].Reading == plan.Slot || p.Features[i].Reading == plan.Ranges)
		}
	}
}
