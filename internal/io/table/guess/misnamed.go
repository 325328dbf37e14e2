package guess

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// IsSurelyNot reports whether text that has been read by a plan cannot be a damaged file of the
// format that its extension names.
func IsSurelyNot(src *source.Source, p *plan.Plan, named string) bool {
	if len(src.Warnings) > 0 || p.Skip > 0 || !lex.OneOf(p.Format, plan.Edges, plan.Adjacency, plan.Table) {
		return false
	}
	s := (&guesser{src: src}).take(p.Dialect, 0, sampleRows)
	switch {
	case len(s.rows) < 2 || !s.isEven():
		return false
	case !s.byBlanks() && p.Dialect.Delimiter != '\t', p.Format == plan.Adjacency:
		return true
	case lex.OneOf(named, metis, hypergraph, "mtx"): // these are rows of numbers too
		breaksMETIS := named == metis && (s.values(0, 2)["0"] || s.exceedsFirstCell())
		return s.width() == 2 && (breaksMETIS || !s.some(allNumbers))
	}
	return p.Format == plan.Edges && (s.from(1).every(allNumbers) || s.endsShareNames())
}

// exceedsFirstCell reports whether at least half of the rows hold a number above the very first.
func (s *sample) exceedsFirstCell() bool {
	first, _ := lex.ParseNumber(s.rows[0][0])
	exceeds := func(text string) bool {
		value, _ := lex.ParseNumber(text)
		return value > first
	}
	return s.share(func(row []string) bool { return slices.ContainsFunc(row, exceeds) }) >= 0.5
}
