package build

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// batchSize is the number of numerals that are looked up together, so that the processor can
// wait for many cache misses at once.
const batchSize = 128

// A numeralToken is a numeral of the text, with the vertex that it names.
type numeralToken struct {
	value      uint
	start, end int
	vertex     int32
}

// ReadNumeralPairs reads edges for as long as each line is just two numerals with one delimiter
// between them, as most of a large edge list is. A delimiter of ' ' also stands for a tab.
func (g *Graph) ReadNumeralPairs(delimiter byte) {
	for {
		g.scanBatch(delimiter)
		if len(g.batch) == 0 {
			return
		}
		g.lookUpBatch()
		g.addBatch()
		if len(g.batch) < batchSize {
			return
		}
		g.src.CheckContext()
	}
}

func (g *Graph) scanBatch(delimiter byte) {
	other := delimiter
	if delimiter == ' ' {
		other = '\t'
	}
	text, next := g.src.Text, g.src.Next
	batch := g.batch[:0]
	for len(batch) < batchSize {
		from, gap := scanNumeral(text, next)
		if gap < 0 || text[gap] != delimiter && text[gap] != other {
			break
		}
		to, end := scanNumeral(text, gap+1)
		if end < 0 || text[end] != '\n' {
			break
		}
		batch = append(batch,
			numeralToken{value: from, start: next, end: gap},
			numeralToken{value: to, start: gap + 1, end: end})
		next = end + 1
	}
	g.batch, g.src.Next = batch, next
}

func (g *Graph) lookUpBatch() {
	batch := g.batch
	for i := range batch {
		batch[i].vertex = g.Vertices.Numeral(batch[i].value)
	}
	for i := range batch {
		if token := &batch[i]; token.vertex < 0 {
			g.src.At = token.start
			token.vertex = g.Vertices.AddNumeral(g.src.Text[token.start:token.end], token.value)
			g.src.CheckVertices(g.Vertices.Len(), "vertices")
		}
	}
}

func (g *Graph) addBatch() {
	batch, n := g.batch, len(g.ends)
	if n+len(batch) > cap(g.ends) {
		for pair := range slices.Chunk(batch, 2) {
			g.src.At = pair[0].start
			g.AddEdge(pair[0].vertex, pair[1].vertex)
		}
		return
	}
	g.ends = g.ends[:n+len(batch)]
	added := g.ends[n:]
	for i := range batch {
		added[i] = batch[i].vertex
	}
}

// scanNumeral returns the value of the numeral at start and the offset of the byte after it,
// or -1 if there is no such byte or no numeral that intern.Table.AddNumeral takes.
func scanNumeral(text string, start int) (value uint, end int) {
	for end = start; end < len(text) && lex.IsDigit(text[end]); end++ {
		value = 10*value + uint(text[end]-'0')
	}
	length := end - start
	if end == len(text) || length == 0 || length > intern.MaxDigits || length > 1 && text[start] == '0' {
		return 0, -1
	}
	return value, end
}
