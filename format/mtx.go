package format

import (
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

// A marketHeader is what the banner and the size line of a Matrix Market file say.
type marketHeader struct {
	rows, columns, entries int
	dense                  bool
	numbers                int // in each entry's value
	symmetry               string
}

func hasMarketBanner(text string) bool {
	text = strings.TrimLeft(text, " \t\n")
	return strings.HasPrefix(text, "%") && hasPrefixFold(strings.TrimLeft(text, "% "), "MatrixMarket")
}

// readMatrixMarket reads a square matrix as a graph with an edge for each entry that is not zero.
func (p *parser) readMatrixMarket() {
	h := p.marketHeader()
	if h.rows != h.columns {
		p.failf("a matrix of %d rows and %d columns is no adjacency matrix; --format table takes its rows as concepts", h.rows, h.columns)
	}
	p.marketEntries(h)
	p.mirrored = h.symmetry == "general"
	p.setGraph(numerals(1, h.rows))
}

// readMarketRows reads a matrix as a class: each row holds the columns in which it is not zero.
func (p *parser) readMarketRows() {
	h := p.marketHeader()
	p.marketEntries(h)
	members := make([][]int32, h.rows)
	for i := 0; i < len(p.ends); i += 2 {
		row, column := p.ends[i], p.ends[i+1]
		members[row] = append(members[row], column)
		if h.symmetry != "general" {
			members[column] = append(members[column], row)
		}
	}
	var list setList
	list.addElements(numerals(1, h.columns))
	for _, row := range members {
		p.addSet(&list, "")
		for _, v := range row {
			p.addMember(&list, v)
		}
	}
	p.notef("Matrix Market, with an element for each entry that is not zero")
	p.setClass(&list)
}

func (p *parser) marketHeader() marketHeader {
	h := marketHeader{symmetry: "general"}
	if hasMarketBanner(p.text) {
		line, _ := p.dataLine("")
		for _, word := range firstFields(strings.ToLower(strings.TrimLeft(line, "% ")), 5)[1:] {
			switch word {
			case "matrix", "coordinate", "pattern", "":
			case "array":
				h.dense = true
			case "real", "double", "integer", "unsigned-integer":
				h.numbers = 1
			case "complex":
				h.numbers = 2
			case "general", "symmetric", "skew-symmetric", "hermitian":
				h.symmetry = word
			case "asymmetric", "unsymmetric":
			default:
				p.failf("the banner has the unknown word %s", quote(word))
			}
		}
	}
	line, _ := p.dataLine("%#")
	size := firstFields(line, 3)
	h.columns, _ = p.header(size[1], "0")
	if h.dense {
		h.rows, _ = p.header(size[0], "0")
		h.numbers = max(h.numbers, 1)
		switch h.symmetry {
		case "general":
			h.entries = h.rows * h.columns
		case "skew-symmetric":
			h.entries = h.rows * (h.rows - 1) / 2
		default:
			h.entries = h.rows * (h.rows + 1) / 2
		}
	} else {
		h.rows, h.entries = p.header(size[0], size[2])
	}
	if h.symmetry != "general" && h.rows != h.columns {
		p.failf("a %s matrix must be square", h.symmetry)
	}
	return h
}

// marketEntries adds the row and the column of each entry that is not zero, as an edge.
func (p *parser) marketEntries(h marketHeader) {
	// An array goes down each column: all of it, or from the diagonal, or from below that.
	top := func(column int32) int32 {
		switch h.symmetry {
		case "general":
			return 0
		case "skew-symmetric":
			return column + 1
		}
		return column
	}
	row, column, zeros, rest := top(0)-1, int32(0), 0, ""
	field := func() (field string) {
		field, rest = cutField(rest)
		return field
	}
	for entry := range h.entries {
		if rest == "" || !h.dense {
			var ok bool
			if rest, ok = p.dataLine("%#"); !ok {
				p.failTruncated(entry, h.entries, "entries")
			}
		}
		if !h.dense {
			row, column = p.endpoint(field(), h.rows), p.endpoint(field(), h.columns)
		} else if row++; int(row) == h.rows {
			column++
			row = top(column)
		}
		zero := h.numbers > 0
		for range h.numbers {
			value := p.number(field(), "the entry's value")
			zero = zero && value == 0
			p.weighted = p.weighted || value != 0 && value != 1
		}
		if zero {
			zeros++
		} else {
			p.addEdge(row, column)
		}
		p.weighted = p.weighted || !h.dense && rest != ""
	}
	if _, more := p.dataLine("%#"); more || h.dense && rest != "" {
		p.failf("the size line announces %d entries, but there are more", h.entries)
	}
	if zeros > 0 && !h.dense {
		p.notef("dropped %s", words.Count(zeros, "explicit zero"))
	}
}
