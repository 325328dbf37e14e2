package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// isSurelyMisnamed reports whether text that was read as delimited cannot be a damaged file of
// the format that its extension names.
func (p *reading) isSurelyMisnamed(named string) bool {
	if len(p.Warnings) > 0 || p.Options.Skip == nil || *p.Options.Skip > 0 || p.Options.Format == "sets" {
		return false
	}
	s := p.sniff()
	if len(s.rows) < 2 || s.share() < 1 {
		return false
	}
	if s.delimiter != ' ' && s.delimiter != '\t' || p.Options.Format == "adjacency" {
		return true
	}
	if named == "metis" || named == "hgr" || named == "mtx" { // these are rows of numbers too
		return s.width() == 2 && (named == "metis" && (s.values(0, 2)["0"] || s.exceedsFirstCell()) || !s.some(allNumbers))
	}
	return p.Options.Format == "edges" && (s.from(1).every(allNumbers) || s.overlapOfEnds() > 0)
}

// exceedsFirstCell reports whether at least half of the rows hold a number above the very first.
func (s *sample) exceedsFirstCell() bool {
	first, _ := lex.ParseNumber(s.rows[0][0])
	return s.shareOf(func(row []string) bool {
		return slices.ContainsFunc(row, func(cell string) bool { value, _ := lex.ParseNumber(cell); return value > first })
	}) >= 0.5
}

// nameHint returns the delimited format that a word in the file's name suggests, or "".
func (p *reading) nameHint() string {
	words := strings.FieldsFunc(p.BaseName(), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, hint := range [...][2]string{
		{"adjacency", "adj adjacency adjmat adjmatrix adjacencymatrix sociomatrix"},
		{"table", "table incidence biadjacency features attributes context"},
		{"sets", "sets basket baskets transactions itemsets fimi"},
		{"edges", "edge edges edgelist el ncol links arcs graph network"},
		{"sets", "dat"},
	} {
		if slices.ContainsFunc(strings.Fields(hint[1]), func(word string) bool { return slices.Contains(words, word) }) {
			return hint[0]
		}
	}
	if p.Extension() == ".data" {
		return "table"
	}
	return ""
}
