package graphfile

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A pajekNetwork is the network being read.
type pajekNetwork struct {
	src          *source.Source
	graph        *build.Graph
	n, firstMode int
	first        int // the number of the first vertex: 1, but 0 in some exports
	labels       map[int32]string
	byLabel      map[string]int32
	section      string // the current one
	described    int    // vertex lines
	cells        int    // of the current matrix
	linked       bool   // a section of edges has begun
}

// IsPajek reports whether a *Vertices line is among the first, which may be free text.
func IsPajek(src *source.Source) bool {
	const longestPreamble = 16 << 10
	for line := range strings.Lines(src.Text[:min(len(src.Text), longestPreamble)]) {
		heading, starred := strings.CutPrefix(lex.TrimBlanks(line), "*")
		if word, _ := lex.CutField(heading); starred && lex.OneOf(word, "vertices") {
			return true
		}
	}
	return false
}

// Pajek reads a .net file, or one network of a .paj project.
func Pajek(src *source.Source, choice build.Choice) build.Result {
	networks := build.Series{Choice: choice}
	var chosen, open *pajekNetwork
	inOtherData := false
	for line := range src.DataLines("%#") {
		if line[0] != '*' {
			if open != nil {
				open.readLine(line)
			}
			continue
		}
		if open != nil {
			open.endSection()
		}
		heading := lex.FirstFields(strings.ToLower(line[1:]), 3)
		section, _, _ := strings.Cut(heading[0], ":")
		switch section {
		case "network":
			open, inOtherData = nil, false
		case "partition", "vector", "permutation", "cluster", "hierarchy":
			open, inOtherData = nil, true // these have a *Vertices line of their own
		case "vertices":
			open = nil
			if !inOtherData && networks.Next() {
				chosen = newPajekNetwork(src, heading[1], heading[2])
				open = chosen
			}
		case "arcs", "edges", "arcslist", "edgeslist", "matrix":
			if networks.Count() == 0 {
				src.Failf("%s comes before *Vertices", lex.Quote(line))
			}
			if open != nil {
				open.linked, open.cells = true, 0
			}
		case "description":
		default:
			src.Failf("the section %s is not supported", lex.Quote(line))
		}
		if open != nil {
			open.section = section
		}
	}
	if open != nil {
		open.endSection()
	}
	if chosen != nil {
		networks.Keep(chosen.finish(choice))
	}
	return networks.Result()
}

func newPajekNetwork(src *source.Source, vertices, firstMode string) *pajekNetwork {
	net := &pajekNetwork{src: src, graph: build.NewGraph(src), first: 1, labels: map[int32]string{}}
	net.n = src.VertexCount(vertices)
	if lex.IsNumeral(firstMode) {
		net.firstMode = min(src.Count(firstMode, "the size of the first mode"), net.n)
	}
	return net
}

func (net *pajekNetwork) finish(choice build.Choice) build.Result {
	if !net.linked && net.described > 0 && net.described < net.n {
		net.src.FailTruncated(net.described, net.n, "vertices")
	}
	label := func(v int) string { return net.labels[int32(v)] }
	return net.graph.FinishLabelled(lex.Numerals(net.first, net.n), choice, label)
}

// matrixShape returns the size of a *Matrix, and the vertex of its first column.
func (net *pajekNetwork) matrixShape() (rows, columns, offset int) {
	if net.firstMode > 0 && net.firstMode < net.n {
		return net.firstMode, net.n - net.firstMode, net.firstMode
	}
	return net.n, net.n, 0
}

func (net *pajekNetwork) endSection() {
	if rows, columns, _ := net.matrixShape(); net.section == "matrix" && net.cells < rows*columns {
		net.src.Failf("the matrix ends after %d of its %d entries", net.cells, rows*columns)
	}
}

func (net *pajekNetwork) readLine(line string) {
	word, rest := lex.CutField(line)
	if relation, hasColon := strings.CutSuffix(word, ":"); hasColon && lex.IsNumeral(relation) {
		line = rest
	}
	g := net.graph
	g.Directed = g.Directed || strings.HasPrefix(net.section, "arcs")
	switch net.section {
	case "vertices":
		if id, _ := lex.CutField(line); id == "0" && net.described == 0 {
			net.first = 0
		}
		v, rest := net.cutVertex(line)
		net.labels[v], rest = net.cutWord(rest)
		var position build.Position
		coordinates := lex.FirstFields(rest, 2)
		position.Take("x", coordinates[0], build.Down)
		position.Take("y", coordinates[1], build.Down)
		g.Place(v, position)
		net.described++
	case "arcs", "edges":
		u, rest := net.cutVertex(line)
		v, rest := net.cutVertex(rest)
		g.AddEdge(u, v)
		weight, _ := lex.CutField(rest)
		value, given := lex.ParseNumber(weight)
		g.Weighted = g.Weighted || given && value != 1
	case "arcslist", "edgeslist":
		for u, rest := net.cutVertex(line); rest != ""; {
			var v int32
			v, rest = net.cutVertex(strings.TrimPrefix(rest, "-")) // the sign is the line's
			g.AddEdge(u, v)
		}
	case "matrix":
		net.readCells(line)
	}
}

func (net *pajekNetwork) readCells(line string) {
	g := net.graph
	rows, columns, offset := net.matrixShape()
	g.Mirrored = offset == 0
	for field := range strings.FieldsSeq(line) {
		if net.cells == rows*columns {
			net.src.Failf("the matrix has more than its %d entries", rows*columns)
		}
		if value := net.src.Number(field, "the entry"); value != 0 {
			g.AddEdge(int32(net.cells/columns), int32(offset+net.cells%columns))
			g.Weighted = g.Weighted || value != 1
		}
		net.cells++
	}
}

// cutVertex splits off a vertex, given by its number or, once the vertices are listed, by its label.
func (net *pajekNetwork) cutVertex(text string) (v int32, rest string) {
	word, rest := net.cutWord(text)
	number, err := strconv.Atoi(word)
	isNumber := err == nil && text[0] != '"'
	switch {
	case !isNumber && word != "" && net.linked:
		return net.labelled(word), rest
	case net.first == 1:
		return net.src.Endpoint(word, net.n), rest
	case err != nil || number < 0 || number >= net.n:
		net.src.Failf("vertex %s is out of the range 0 to %d", lex.Quote(word), net.n-1)
	}
	return int32(number), rest
}

func (net *pajekNetwork) labelled(label string) int32 {
	const several = -1
	if net.byLabel == nil {
		net.byLabel = map[string]int32{}
		for v, label := range net.labels {
			if _, taken := net.byLabel[label]; taken {
				v = several
			}
			net.byLabel[label] = v
		}
	}
	v, ok := net.byLabel[label]
	if !ok || v == several {
		net.src.Failf("%s is neither the number nor the unique label of a vertex", lex.Quote(label))
	}
	return v
}

// cutWord splits off a word or a quoted label. Pajek has no escapes, so a label ends at the
// first quote that ends a word.
func (net *pajekNetwork) cutWord(text string) (word, rest string) {
	if !strings.HasPrefix(text, `"`) {
		return lex.CutField(text)
	}
	for i := 1; i < len(text); i++ {
		if text[i] == '"' && (i+1 == len(text) || lex.IsBlank(text[i+1])) {
			return text[1:i], lex.TrimBlanks(text[i+1:])
		}
	}
	net.src.Failf("the quote before %s is not closed", lex.Quote(text[1:]))
	return "", ""
}
