package graphfile

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/words"
)

// A market is a Matrix Market file: what its banner and its size line say, and its entries.
type market struct {
	src                    *source.Source
	rows, columns, entries int
	dense                  bool
	numbers                int // in each entry's value
	symmetry               string
	nonzero                *build.Graph // an edge from the row to the column of each such entry
	rest                   string       // of the current line
}

// IsMatrixMarket reports whether the text opens with the banner.
func IsMatrixMarket(src *source.Source) bool {
	text := strings.TrimLeft(src.Text, " \t\n")
	return strings.HasPrefix(text, "%") && lex.HasPrefixFold(strings.TrimLeft(text, "% "), "MatrixMarket")
}

// MatrixMarket reads a square matrix as a graph with an edge for each entry that is not zero.
func MatrixMarket(src *source.Source) build.Result {
	m := openMarket(src)
	if m.rows != m.columns {
		src.Failf("a matrix of %d rows and %d columns is no adjacency matrix; "+
			"--format table takes its rows as concepts", m.rows, m.columns)
	}
	m.readEntries()
	m.nonzero.Mirrored = m.symmetry == "general"
	return m.nonzero.FinishNumbered(1, m.rows)
}

// MatrixMarketRows reads a matrix as a class: each row holds the columns in which it is not zero.
func MatrixMarketRows(src *source.Source) build.Result {
	m := openMarket(src)
	m.readEntries()
	members := make([][]int32, m.rows)
	for entry := range slices.Chunk(m.nonzero.Ends(), 2) {
		row, column := entry[0], entry[1]
		members[row] = append(members[row], column)
		if m.symmetry != "general" {
			members[column] = append(members[column], row)
		}
	}
	class := build.NewClass(src)
	class.AddElements(lex.Numerals(1, m.columns))
	for _, row := range members {
		class.AddSet("")
		for _, v := range row {
			class.AddMember(v)
		}
	}
	src.Notef("Matrix Market, with an element for each entry that is not zero")
	return class.Finish()
}

// openMarket reads up to the first entry.
func openMarket(src *source.Source) *market {
	m := &market{src: src, symmetry: "general", nonzero: build.NewGraph(src)}
	if IsMatrixMarket(src) {
		m.readBanner()
	}
	line, _ := src.DataLine("%#")
	size := lex.FirstFields(line, 3)
	m.columns = src.VertexCount(size[1])
	if m.dense {
		m.rows = src.VertexCount(size[0])
		m.numbers = max(m.numbers, 1)
		m.entries = m.denseEntries()
	} else {
		m.rows, m.entries = src.Counts(size[0], size[2])
		m.nonzero.Expect(m.entries)
	}
	if m.symmetry != "general" && m.rows != m.columns {
		src.Failf("a %s matrix must be square", m.symmetry)
	}
	return m
}

func (m *market) readBanner() {
	line, _ := m.src.DataLine("")
	for _, word := range lex.FirstFields(strings.ToLower(strings.TrimLeft(line, "% ")), 5)[1:] {
		switch word {
		case "matrix", "coordinate", "pattern", "":
		case "array":
			m.dense = true
		case "real", "double", "integer", "unsigned-integer":
			m.numbers = 1
		case "complex":
			m.numbers = 2
		case "general", "symmetric", "skew-symmetric", "hermitian":
			m.symmetry = word
		case "asymmetric", "unsymmetric":
		default:
			m.src.Failf("the banner has the unknown word %s", lex.Quote(word))
		}
	}
}

func (m *market) denseEntries() int {
	switch m.symmetry {
	case "general":
		return m.rows * m.columns
	case "skew-symmetric":
		return m.rows * (m.rows - 1) / 2
	}
	return m.rows * (m.rows + 1) / 2
}

// topRow returns the row at which an array starts down a column: the first, the one on the
// diagonal, or the one below that.
func (m *market) topRow(column int32) int32 {
	switch m.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

func (m *market) field() (field string) {
	field, m.rest = lex.CutField(m.rest)
	return field
}

func (m *market) readEntries() {
	row, column := m.topRow(0)-1, int32(0)
	zeros := 0
	for entry := range m.entries {
		if m.rest == "" || !m.dense {
			var ok bool
			m.rest, ok = m.src.DataLine("%#")
			if !ok {
				m.src.FailTruncated(entry, m.entries, "entries")
			}
		}
		switch {
		case !m.dense:
			row = m.src.Endpoint(m.field(), m.rows)
			column = m.src.Endpoint(m.field(), m.columns)
		case int(row)+1 == m.rows:
			column++
			row = m.topRow(column)
		default:
			row++
		}
		if m.readValue() {
			m.nonzero.AddEdge(row, column)
		} else {
			zeros++
		}
	}
	if _, more := m.src.DataLine("%#"); more || m.dense && m.rest != "" {
		m.src.Failf("the size line announces %d entries, but there are more", m.entries)
	}
	if zeros > 0 && !m.dense {
		m.src.Notef("dropped %s", words.Count(zeros, "explicit zero"))
	}
}

// readValue reads an entry's value, if the field has any.
func (m *market) readValue() (nonzero bool) {
	nonzero = m.numbers == 0
	for range m.numbers {
		value := m.src.Number(m.field(), "the entry's value")
		nonzero = nonzero || value != 0
		if value != 0 && value != 1 {
			m.nonzero.Weighted = true
		}
	}
	if !m.dense && m.rest != "" {
		m.nonzero.Weighted = true
	}
	return nonzero
}
