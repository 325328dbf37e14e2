package classfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// GMT reads gene sets: on each line a name, a description and the members, between tabs.
func GMT(src *source.Source) build.Result {
	const nameColumn, firstMemberColumn = 0, 2
	class := build.NewClass(src)
	for range src.DataLines("#") {
		line, _, _ := strings.Cut(src.Text[src.At:], "\n") // untrimmed, as the description may be empty
		if !strings.Contains(line, "\t") {
			src.Failf("expected a name, a description and the members, separated by tabs, but found %s",
				lex.Quote(line))
		}
		column := 0
		for field := range strings.SplitSeq(line, "\t") {
			field = lex.Unquote(lex.TrimBlanks(field))
			if column == nameColumn {
				class.AddSet(field)
			} else if column >= firstMemberColumn && field != "" {
				class.AddNamedMember(field)
			}
			column++
		}
	}
	return class.Finish()
}
