package format

import "strings"

// readMETIS reads "n m [fmt [ncon]]" and then each vertex's neighbours on a line, which is
// blank for an isolated vertex. The digits of fmt announce vertex sizes, vertex weights and edge
// weights.
func (p *parser) readMETIS() {
	line, _ := p.dataLine("%#")
	fields := firstFields(line, 4)
	n, m := p.header(fields[0], fields[1])
	sizes, vertexWeights, edgeWeights := p.weightCode(fields[2])
	leading := 0
	if vertexWeights {
		leading = 1
		if fields[3] != "" {
			leading = max(1, min(p.count(fields[3], "the number of vertex weights"), len(p.text)))
		}
	}
	if sizes {
		leading++
	}
	p.weighted, p.mirrored = leading > 0 || edgeWeights, true
	u, loops := 0, 0
	for line, ok := p.line(); ok; line, ok = p.line() {
		switch {
		case strings.HasPrefix(line, "%"), u >= n && line == "":
			continue
		case u >= n:
			p.failf("the header announces %d vertices, but there are more lines", n)
		}
		for range leading {
			line = p.skipWeight(line)
		}
		for line != "" {
			var field string
			field, line = cutField(line)
			v := p.endpoint(field, n)
			if edgeWeights {
				line = p.skipWeight(line)
			}
			if int(v) == u {
				loops++
			}
			p.addEdge(int32(u), v)
		}
		u++
	}
	// Each edge is listed at both ends, a loop perhaps once. Files of directed graphs count arcs.
	// Editors strip the blank lines of isolated vertices from the end.
	listed := len(p.ends) / 2
	complete := listed == 2*m || listed+loops == 2*m || listed-loops == 2*m
	if u < n && !complete {
		p.failTruncated(u, n, "vertices")
	} else if !complete && listed != m {
		p.failf("the header announces %d edges, which would take %d entries, but there are %d", m, 2*m, listed)
	}
	p.setGraph(numerals(1, n))
}

// weightCode parses the fmt field of METIS and hMETIS.
func (p *parser) weightCode(code string) (hundreds, tens, units bool) {
	if len(code) > 3 || strings.Trim(code, "01") != "" {
		p.failf("the format code %s is not up to three binary digits", quote(code))
	}
	code = "000"[len(code):] + code
	return code[0] == '1', code[1] == '1', code[2] == '1'
}

func (p *parser) skipWeight(line string) string {
	field, rest := cutField(line)
	p.number(field, "a weight")
	return rest
}
