package apply

import (
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// Pairs makes the class of a table that has a row for each concept and element. The rows of a
// concept need not stand together.
func Pairs(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary, frame *rows.Frame) build.Result {
	if p.Unknown == plan.DropColumns {
		src.FailFile("pairs have no columns to drop for unknown cells; --unknown drop-rows drops their concepts")
	}
	concepts, elements := frame.Columns[p.Column(plan.Names)], frame.Columns[p.Column(plan.Elements)]
	numberOf := make([]int32, len(frame.Texts)) // of the concept that a value names
	names := make([]string, len(concepts.Values))
	for i, v := range concepts.Values {
		numberOf[v], names[i] = int32(i), frame.Texts[v]
	}
	members, hasUnknown := make([][]string, len(names)), make([]bool, len(names))
	unknown := 0
	for r, v := range concepts.Cells {
		src.Step()
		i, text := numberOf[v], frame.Texts[elements.Cells[r]]
		switch {
		case names[i] == "":
			src.FailAt(frame.Starts[r], "the row names no concept in column %s", lex.Quote(concepts.Name))
		case vocabulary.IsUnknown(text):
			hasUnknown[i] = true
			unknown++
		case p.Split != "":
			members[i] = append(members[i], vocabulary.Split(src, text, p.Split)...)
		case text != "":
			members[i] = append(members[i], text)
		}
	}
	src.Notef("gathered %s into %s", words.Count(frame.Rows(), "pair"), words.Count(len(names), "row"))
	if p.Unknown == plan.DropRows {
		noteDropped(src, "row", names, hasUnknown)
		names, members = without(names, hasUnknown), without(members, hasUnknown)
	} else if unknown > 0 {
		src.Doubtf("%s of column %s %s unknown, so a row may lack an element; "+
			"--unknown drop-rows leaves those rows out",
			words.Count(unknown, "cell"), lex.Quote(elements.Name), words.Agree(unknown, "is", "are"))
	}
	class := build.NewClass(src)
	for i, name := range names {
		class.AddSet(name)
		for _, element := range members[i] {
			class.AddNamedMember(vocabulary.WholeName(element))
		}
	}
	return class.Finish()
}
