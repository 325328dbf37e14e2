package format

// readHypergraph reads the .hgr files of PACE ("p hs VERTICES EDGES") and of hMETIS
// ("EDGES VERTICES [fmt]"). Each further line is a hyperedge, and becomes a concept.
func (p *parser) readHypergraph() {
	const comments = "c%#"
	line, _ := p.dataLine(comments)
	fields := firstFields(line, 4)
	var n, m int
	var vertexWeights, leading bool // whether a weight or an id leads each line
	if fields[0] == "p" {
		if !oneOf(fields[1], "hs", "htd") {
			p.failf(`expected "p hs VERTICES EDGES" but found %s`, quote(line))
		}
		n, m = p.header(fields[2], fields[3])
		leading = oneOf(fields[1], "htd")
	} else {
		n, m = p.header(fields[1], fields[0])
		if _, vertexWeights, leading = p.weightCode(fields[2]); vertexWeights || leading {
			p.notef("dropped weights")
		}
	}
	var list setList
	for i := range m {
		line, ok := p.dataLine(comments)
		if !ok {
			p.failTruncated(i, m, "hyperedges")
		}
		if leading {
			line = p.skipWeight(line)
		}
		for p.addSet(&list, ""); line != ""; {
			var field string
			field, line = cutField(line)
			p.addMember(&list, p.endpoint(field, n))
		}
	}
	for i := 0; vertexWeights && i < n; i++ {
		if _, ok := p.dataLine(comments); !ok {
			p.failTruncated(i, n, "vertex weights")
		}
	}
	if _, more := p.dataLine(comments); more {
		p.failf("the header announces %d hyperedges, but there are more lines", m)
	}
	list.addElements(numerals(1, n))
	p.setClass(&list)
}
