package format

import "strings"

// readDIMACS reads the graph files of the DIMACS challenges ("p edge n m", then "e u v" or
// "a u v w") and of the PACE challenges ("p tw n m", then "u v"; or a Steiner "SECTION Graph").
func (p *parser) readDIMACS() {
	line, _ := p.dataLine("cC%#")
	if isSteinerHead(line) {
		p.readSteiner()
		return
	}
	n, m, problem := p.problemLine(line)
	for {
		line, ok := p.dataLine("cC%#")
		if !ok {
			break
		}
		mark, rest := cutField(line)
		switch {
		case problem == "ocr" && rest == "": // the vertex order that witnesses a cutwidth
		case isDigit(line[0]):
			p.numberedEdge(line, n)
		case oneOf(mark, "e", "a"):
			p.directed = p.directed || oneOf(mark, "a")
			p.numberedEdge(rest, n)
		case oneOf(mark, "n", "v", "d", "x", "f", "t", "s"):
			p.notef("ignored the %q lines", mark)
		default:
			p.failf("expected an edge but found %s", quote(line))
		}
	}
	// Producers disagree on whether an edge counts once or in both directions.
	switch listed := len(p.ends) / 2; {
	case listed == m, listed == 2*m:
	case listed < m && 2*listed != m:
		p.failTruncated(listed, m, "edges")
	default:
		p.warnf("the p line announces %d edges, but %d are listed", m, listed)
	}
	p.setGraph(numerals(1, n))
}

func (p *parser) problemLine(line string) (n, m int, problem string) {
	fields := firstFields(line, 5)
	if !oneOf(fields[0], "p") {
		p.failf(`expected a line such as "p edge VERTICES EDGES" but found %s`, quote(line))
	}
	problem = strings.ToLower(fields[1])
	switch {
	case problem == "cnf" || problem == "wcnf" || problem == "nae":
		p.failf("this is a formula, not a graph; the reduce command turns it into one")
	case problem == "hs" || problem == "htd":
		p.failf("this is a hypergraph; --format hgr reads it")
	case problem == "ocr": // the two sides are counted apart
		left, _ := p.header(fields[2], "0")
		n, m = p.header(fields[3], fields[4])
		n += left
		p.checkVertices(n, "vertices")
	case isNumeral(problem):
		n, m = p.header(fields[1], fields[2])
	default:
		n, m = p.header(fields[2], fields[3])
	}
	return n, m, problem
}

// numberedEdge adds the edge "u v", which a weight may follow.
func (p *parser) numberedEdge(text string, n int) {
	from, rest := cutField(text)
	to, rest := cutField(rest)
	p.addEdge(p.endpoint(from, n), p.endpoint(to, n))
	p.weighted = p.weighted || rest != ""
}

func isSteinerHead(line string) bool {
	return hasPrefixFold(line, "33D32945") || hasPrefixFold(line, "SECTION Graph") || hasPrefixFold(line, "SECTION Comment")
}

func (p *parser) readSteiner() {
	p.next = 0
	n, m, inGraph := 0, 0, false
	for {
		line, ok := p.dataLine("#")
		word, rest := cutField(line)
		switch {
		case !ok:
			p.failf("the file ends before the END of its SECTION Graph")
		case !inGraph:
			inGraph = oneOf(word, "section") && oneOf(rest, "graph")
		case oneOf(word, "nodes") && n == 0:
			n, _ = p.header(rest, "0")
		case oneOf(word, "edges", "arcs") && m == 0:
			_, m = p.header("0", rest)
		case oneOf(word, "e", "a"):
			p.directed = p.directed || oneOf(word, "a")
			p.numberedEdge(rest, n)
		case !oneOf(word, "end"):
			p.failf("expected an edge but found %s", quote(line))
		case len(p.ends)/2 != m:
			p.failf("the section announces %d edges, but %d are listed", m, len(p.ends)/2)
		default:
			p.notef("read the graph section alone")
			p.setGraph(numerals(1, n))
			return
		}
	}
}
