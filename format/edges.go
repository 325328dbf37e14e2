package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// readPlainEdges reads an .edges file: one or two names a line, and # before a comment line.
func (p *parser) readPlainEdges() {
	var vertices intern.Table
	p.reserveEdges(min(strings.Count(p.text, "\n"), len(p.text)/4) + 1)
	for {
		p.numeralPairs(&vertices, ' ')
		line, ok := p.dataLine("#")
		if !ok {
			break
		}
		from, rest := cutField(line)
		to, rest := cutField(rest)
		if rest != "" {
			p.failf("expected one or two vertex names but found %s; --format edges reads lists with further columns", quote(line))
		}
		if u := p.vertex(&vertices, from); to != "" {
			p.addEdge(u, p.vertex(&vertices, to))
		}
	}
	p.setGraph(vertices.Names())
	if p.Graph.Edges() == 0 && p.Graph.Vertices() > 0 && strings.ContainsAny(p.Graph.Name(0), ",;") {
		p.warnf("there are no edges, and %s is one vertex; if it is an edge, give --delimiter", quote(p.Graph.Name(0)))
	}
}

// A numeralToken is a numeral of the text, with the vertex that it names.
type numeralToken struct {
	value      uint
	start, end int
	vertex     int32
}

// numeralPairs reads lines for as long as each is just two numerals with one delimiter between
// them, as most of a large edge list is. It looks the numerals up in batches, so that the
// processor can wait for many cache misses at once.
func (p *parser) numeralPairs(vertices *intern.Table, delimiter byte) {
	const batchSize = 128
	text, other := p.text, delimiter
	if delimiter == ' ' {
		other = '\t'
	}
	for {
		batch := p.batch[:0]
		for len(batch) < batchSize {
			from, gap := scanNumeral(text, p.next)
			if gap < 0 || text[gap] != delimiter && text[gap] != other {
				break
			}
			to, end := scanNumeral(text, gap+1)
			if end < 0 || text[end] != '\n' {
				break
			}
			batch = append(batch, numeralToken{value: from, start: p.next, end: gap}, numeralToken{value: to, start: gap + 1, end: end})
			p.next = end + 1
		}
		p.batch = batch
		for i := range batch {
			batch[i].vertex = vertices.Numeral(batch[i].value)
		}
		for i := range batch {
			if token := &batch[i]; token.vertex < 0 {
				p.at = token.start
				token.vertex = vertices.AddNumeral(text[token.start:token.end], token.value)
				p.checkVertices(vertices.Len(), "vertices")
			}
		}
		if n := len(p.ends); n+len(batch) <= cap(p.ends) {
			p.ends = p.ends[:n+len(batch)]
			for i := range batch {
				p.ends[n+i] = batch[i].vertex
			}
		} else {
			for pair := range slices.Chunk(batch, 2) {
				p.at = pair[0].start
				p.addEdge(pair[0].vertex, pair[1].vertex)
			}
		}
		if len(batch) < batchSize {
			return
		}
		p.checkContext()
	}
}

// scanNumeral returns the value of the numeral at start and the offset of the byte after it,
// or -1 if there is no such byte or no numeral that intern.Table.AddNumeral takes.
func scanNumeral(text string, start int) (value uint, end int) {
	for end = start; end < len(text) && isDigit(text[end]); end++ {
		value = 10*value + uint(text[end]-'0')
	}
	if length := end - start; end == len(text) || length == 0 || length > intern.MaxDigits || length > 1 && text[start] == '0' {
		return 0, -1
	}
	return value, end
}
