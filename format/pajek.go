package format

import (
	"strconv"
	"strings"
)

// A pajekNetwork is the state of the network being read.
type pajekNetwork struct {
	n, firstMode int
	first        int // the number of the first vertex: 1, but 0 in some exports
	labels       map[int32]string
	byLabel      map[string]int32
	described    int // vertex lines
	cells        int // of the current matrix
	linked       bool
}

// readPajek reads a .net file, or one network of a .paj project.
func (p *parser) readPajek() {
	var net *pajekNetwork
	section, reading, inOtherData := "", false, false
	for line, ok := p.dataLine("%#"); ok; line, ok = p.dataLine("%#") {
		if line[0] != '*' {
			if reading {
				p.pajekLine(net, section, line)
			}
			continue
		}
		if reading {
			p.endPajekSection(net, section)
		}
		words := firstFields(strings.ToLower(line[1:]), 3)
		section, _, _ = strings.Cut(words[0], ":")
		switch section {
		case "network":
			reading, inOtherData = false, false
		case "partition", "vector", "permutation", "cluster", "hierarchy":
			reading, inOtherData = false, true // these have a *Vertices line of their own
		case "vertices":
			if reading = !inOtherData && p.nextGraph(); reading {
				net = &pajekNetwork{first: 1, labels: map[int32]string{}}
				net.n, _ = p.header(words[1], "0")
				if isNumeral(words[2]) {
					net.firstMode = min(p.count(words[2], "the size of the first mode"), net.n)
				}
			}
		case "arcs", "edges", "arcslist", "edgeslist", "matrix":
			if p.Graphs == 0 {
				p.failf("%s comes before *Vertices", quote(line))
			}
			if reading {
				net.linked, net.cells = true, 0
			}
		case "description":
		default:
			p.failf("the section %s is not supported", quote(line))
		}
	}
	if net == nil {
		return
	}
	if reading {
		p.endPajekSection(net, section)
	}
	if !net.linked && net.described > 0 && net.described < net.n {
		p.failTruncated(net.described, net.n, "vertices")
	}
	p.setLabelledGraph(numerals(net.first, net.n), func(v int) string { return net.labels[int32(v)] })
}

// matrixShape returns the size of a *Matrix, and the vertex of its first column.
func (net *pajekNetwork) matrixShape() (rows, columns, offset int) {
	if net.firstMode > 0 && net.firstMode < net.n {
		return net.firstMode, net.n - net.firstMode, net.firstMode
	}
	return net.n, net.n, 0
}

func (p *parser) endPajekSection(net *pajekNetwork, section string) {
	if rows, columns, _ := net.matrixShape(); section == "matrix" && net.cells < rows*columns {
		p.failf("the matrix ends after %d of its %d entries", net.cells, rows*columns)
	}
}

func (p *parser) pajekLine(net *pajekNetwork, section, line string) {
	if relation, rest := cutField(line); strings.HasSuffix(relation, ":") && isNumeral(relation[:len(relation)-1]) {
		line = rest
	}
	p.directed = p.directed || strings.HasPrefix(section, "arcs")
	switch section {
	case "vertices":
		if id, _ := cutField(line); id == "0" && net.described == 0 {
			net.first = 0
		}
		v, rest := p.pajekVertex(net, line)
		net.labels[v], _ = p.cutPajekWord(rest)
		net.described++
	case "arcs", "edges":
		u, rest := p.pajekVertex(net, line)
		v, rest := p.pajekVertex(net, rest)
		p.addEdge(u, v)
		weight, _ := cutField(rest)
		value, given := parseNumber(weight)
		p.weighted = p.weighted || given && value != 1
	case "arcslist", "edgeslist":
		for u, rest := p.pajekVertex(net, line); rest != ""; {
			var v int32
			v, rest = p.pajekVertex(net, strings.TrimPrefix(rest, "-")) // the sign is the line's
			p.addEdge(u, v)
		}
	case "matrix":
		rows, columns, offset := net.matrixShape()
		p.mirrored = offset == 0
		for field := range strings.FieldsSeq(line) {
			if net.cells == rows*columns {
				p.failf("the matrix has more than its %d entries", rows*columns)
			}
			if value := p.number(field, "the entry"); value != 0 {
				p.addEdge(int32(net.cells/columns), int32(offset+net.cells%columns))
				p.weighted = p.weighted || value != 1
			}
			net.cells++
		}
	}
}

// pajekVertex splits off a vertex, given by its number or, once the vertices are listed, by its label.
func (p *parser) pajekVertex(net *pajekNetwork, text string) (v int32, rest string) {
	word, rest := p.cutPajekWord(text)
	if number, err := strconv.Atoi(word); err == nil && text[0] != '"' || word == "" || !net.linked {
		if net.first == 0 && err == nil && number >= 0 && number < net.n {
			return int32(number), rest
		} else if net.first == 0 {
			p.failf("vertex %s is out of the range 0 to %d", quote(word), net.n-1)
		}
		return p.endpoint(word, net.n), rest
	}
	if net.byLabel == nil {
		net.byLabel = map[string]int32{}
		for v, label := range net.labels {
			if _, taken := net.byLabel[label]; taken {
				v = -1
			}
			net.byLabel[label] = v
		}
	}
	v, ok := net.byLabel[word]
	if !ok || v < 0 {
		p.failf("%s is neither the number nor the unique label of a vertex", quote(word))
	}
	return v, rest
}

// cutPajekWord splits off a word or a quoted label. Pajek has no escapes, so a label ends at the
// first quote that ends a word.
func (p *parser) cutPajekWord(text string) (word, rest string) {
	if !strings.HasPrefix(text, `"`) {
		return cutField(text)
	}
	for i := 1; i < len(text); i++ {
		if text[i] == '"' && (i+1 == len(text) || isBlank(text[i+1])) {
			return text[1:i], trimBlanks(text[i+1:])
		}
	}
	p.failf("the quote before %s is not closed", quote(text[1:]))
	return "", ""
}

// looksLikePajek reports whether a *Vertices line is among the first, which may be free text.
func (p *parser) looksLikePajek() bool {
	for line := range strings.Lines(p.text[:min(len(p.text), 16<<10)]) {
		if line = trimBlanks(line); strings.HasPrefix(line, "*") && oneOf(firstFields(line[1:], 1)[0], "vertices") {
			return true
		}
	}
	return false
}
