package format

import "strings"

// readGMT reads gene sets: on each line a name, a description and the members, between tabs.
func (p *parser) readGMT() {
	var list setList
	for _, ok := p.dataLine("#"); ok; _, ok = p.dataLine("#") {
		line, _, _ := strings.Cut(p.text[p.at:], "\n") // untrimmed, as the description may be empty
		if !strings.Contains(line, "\t") {
			p.failf("expected a name, a description and the members, separated by tabs, but found %s", quote(line))
		}
		position := 0
		for field := range strings.SplitSeq(line, "\t") {
			field = unquote(trimBlanks(field))
			if position++; position == 1 {
				p.addSet(&list, field)
			} else if position > 2 && field != "" {
				p.addNamedMember(&list, field)
			}
		}
	}
	p.setClass(&list)
}

// looksLikeGMT reports whether rows of unequal length have a placeholder or an address second.
func looksLikeGMT(s *sample) bool {
	for _, row := range s.rows {
		if len(row) < 3 || !oneOf(row[1], "", "na") && !strings.HasPrefix(row[1], "http") {
			return false
		}
	}
	return s.delimiter == '\t' && s.share() < 1
}
