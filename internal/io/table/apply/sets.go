package apply

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// Sets makes the class of rows that each list a concept's elements. A row with no name is named
// by its line.
func Sets(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary) build.Result {
	r := setsReader{src: src, plan: p, words: vocabulary, class: build.NewClass(src)}
	scanner := p.Scanner(src)
	if p.Body.Header {
		scanner.Next()
	}
	names := p.Column(plan.Names)
	line, counted := 1, 0
	innerBlankRows, innerEmptyLines := 0, 0
	for row := scanner.Next(); row != nil; row = scanner.Next() {
		line += strings.Count(src.Text[counted:src.At], "\n")
		counted = src.At
		innerBlankRows, innerEmptyLines = scanner.BlankRows, scanner.EmptyLines
		if names >= 0 && rows.At(row, names) != "" {
			r.class.AddSet(row[names])
		} else {
			r.class.AddSet(strconv.Itoa(line))
		}
		for c, text := range row {
			if c >= len(p.Roles) || p.Roles[c] == plan.Data {
				r.addCell(text)
			}
		}
	}
	scanner.NoteComments()
	rows.NoteBlankRows(src, scanner.BlankRows+innerEmptyLines)
	if names < 0 && (innerBlankRows > 0 || scanner.BlankRows == 1) {
		src.Doubtf("a row of blank cells was skipped; if it is the empty concept, write {} in it")
	}
	noteUnknown(src, r.unknown)
	return r.class.Finish()
}

type setsReader struct {
	src     *source.Source
	plan    *plan.Plan
	words   cell.Vocabulary
	class   *build.Class
	unknown int
}

func (r *setsReader) addCell(text string) {
	mayBeUnknown := r.plan.UnknownPads || len(r.words.Missing) > 0
	switch {
	case text == "" || text == "{}":
	case mayBeUnknown && r.words.IsUnknown(text):
		r.unknown++
	case r.plan.Lists:
		r.addAll(r.words.Items(r.src, text))
	case r.plan.Split != "":
		r.addAll(r.words.Split(r.src, text, r.plan.Split))
	default:
		r.add(text)
	}
}

func (r *setsReader) addAll(elements []string) {
	for _, name := range elements {
		r.add(name)
	}
}

func (r *setsReader) add(name string) {
	if r.plan.WholeNumbers && name != "" && lex.IsDigit(name[0]) {
		name = r.words.WholeName(name)
	}
	r.class.AddNamedMember(name)
}
