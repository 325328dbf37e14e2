package format

import "strings"

// readContext reads Burmeister's format for formal contexts: "B", an optional title, the numbers
// of objects and of attributes, their names, and a row of "X" and "." for each object.
func (p *parser) readContext() {
	if line, _ := p.dataLine(""); line != "B" {
		p.failf(`expected "B" but found %s`, quote(line))
	}
	afterB := p.next
	var head [4]string
	for i := range head {
		head[i], _ = p.line()
	}
	p.next = afterB
	// The title may be a number too: then two more follow it, and a blank line.
	if !isNumeral(head[0]) || isNumeral(head[1]) && isNumeral(head[2]) && head[3] == "" {
		p.line()
	}
	counts := [2]int{}
	for i, what := range [...]string{"objects", "attributes"} {
		line, _ := p.dataLine("")
		counts[i] = p.count(line, "the number of "+what)
		p.checkVertices(counts[i], what)
	}
	objects, attributes := p.contextNames(counts[0], "object names"), p.contextNames(counts[1], "attribute names")
	var list setList
	list.addElements(attributes)
	for i, name := range objects {
		p.addSet(&list, name)
		if len(attributes) == 0 {
			continue
		}
		row, ok := p.dataLine("")
		if !ok {
			p.failTruncated(i, len(objects), "rows")
		}
		if len(row) != len(attributes) || strings.Trim(row, "Xx.") != "" {
			p.failf(`expected %d marks, each "X" or ".", but found %s`, len(attributes), quote(row))
		}
		for v := range len(row) {
			if row[v] != '.' {
				p.addMember(&list, int32(v))
			}
		}
	}
	if _, more := p.dataLine(""); more {
		p.failf("the header announces %d objects, but there are more rows", len(objects))
	}
	p.setClass(&list)
}

func (p *parser) contextNames(n int, what string) []string {
	var names []string
	for i := range n {
		name, ok := p.dataLine("")
		if !ok {
			p.failTruncated(i, n, what)
		}
		names = append(names, name)
	}
	return names
}

func (p *parser) looksLikeContext() bool {
	numbers := 0
	p.probe(func(q *parser) {
		if line, _ := q.dataLine(""); line != "B" {
			return
		}
		for range 3 {
			if line, _ := q.dataLine(""); isNumeral(line) {
				numbers++
			}
		}
	})
	return numbers >= 2
}
