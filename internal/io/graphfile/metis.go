package graphfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// METIS reads "n m [fmt [ncon]]" and then each vertex's neighbours on a line, which is blank for
// an isolated vertex.
func METIS(src *source.Source) build.Result {
	line, _ := src.DataLine("%#")
	fields := lex.FirstFields(line, 4)
	n, m := src.Counts(fields[0], fields[1])
	code := ParseWeightCode(src, fields[2])
	leading := code.leadingNumbers(src, fields[3])
	g := build.NewGraph(src)
	g.Expect(2 * m)
	g.Weighted = leading > 0 || code.EdgeWeights
	g.Mirrored = true
	u, loops := 0, 0
	for line, ok := src.Line(); ok; line, ok = src.Line() {
		switch {
		case strings.HasPrefix(line, "%"), u >= n && line == "":
			continue
		case u >= n:
			src.Failf("the header announces %d vertices, but there are more lines", n)
		}
		for range leading {
			line = SkipWeight(src, line)
		}
		for line != "" {
			var field string
			field, line = lex.CutField(line)
			v := src.Endpoint(field, n)
			if code.EdgeWeights {
				line = SkipWeight(src, line)
			}
			if int(v) == u {
				loops++
			}
			g.AddEdge(int32(u), v)
		}
		u++
	}
	// Each edge is listed at both ends, a loop perhaps once. Files of directed graphs count arcs.
	// Editors strip the blank lines of isolated vertices from the end.
	listed := g.Listed()
	complete := listed == 2*m || listed+loops == 2*m || listed-loops == 2*m
	if u < n && !complete {
		src.FailTruncated(u, n, "vertices")
	} else if !complete && listed != m {
		src.Failf("the header announces %d edges, which would take %d entries, but there are %d", m, 2*m, listed)
	}
	return g.FinishNumbered(1, n)
}

// A WeightCode is the fmt field of METIS and hMETIS, digit by digit.
type WeightCode struct{ VertexSizes, VertexWeights, EdgeWeights bool }

// ParseWeightCode parses a fmt field, which may be absent.
func ParseWeightCode(src *source.Source, code string) WeightCode {
	const none = "000"
	if len(code) > len(none) || strings.Trim(code, "01") != "" {
		src.Failf("the format code %s is not up to three binary digits", lex.Quote(code))
	}
	code = none[len(code):] + code
	return WeightCode{VertexSizes: code[0] == '1', VertexWeights: code[1] == '1', EdgeWeights: code[2] == '1'}
}

// leadingNumbers counts the numbers before a vertex's neighbours, given the ncon field.
func (c WeightCode) leadingNumbers(src *source.Source, ncon string) int {
	leading := 0
	if c.VertexWeights {
		leading = 1
		if ncon != "" {
			leading = max(1, min(src.Count(ncon, "the number of vertex weights"), len(src.Text)))
		}
	}
	if c.VertexSizes {
		leading++
	}
	return leading
}

// SkipWeight returns a line without the number that leads it.
func SkipWeight(src *source.Source, line string) string {
	field, rest := lex.CutField(line)
	src.Number(field, "a weight")
	return rest
}
