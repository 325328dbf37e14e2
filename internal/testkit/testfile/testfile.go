// Package testfile writes graphs and tables in every format that package format reads, for
// tests and benchmarks. It shares no code with the readers.
package testfile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Graph has the vertices 1 to N.
type Graph struct {
	N     int
	Edges [][2]int // distinct, and without loops
}

// RandomGraph returns a connected graph of n > 1 vertices and about m edges, in no useful order.
func RandomGraph(rng *rand.Rand, n, m int) Graph {
	g := Graph{N: n}
	label := rng.Perm(n)
	for v := 1; v < n; v++ {
		u := rng.IntN(v)
		for k := range min(v, max(1, m/n)) {
			g.Edges = append(g.Edges, [2]int{label[(u+k)%v] + 1, label[v] + 1})
		}
	}
	rng.Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	return g
}

// A File is something to write, under a name with the usual extension.
type File struct {
	Format, Name string
	Write        func() []byte
}

// A listing is the text around a list of nodes and a list of edges. Node, which may be empty, and
// edge are patterns for the numbers of the vertices.
type listing struct{ head, node, middle, edge, tail string }

func (g Graph) listed(l listing) func() []byte {
	// JSON allows no comma after the last item.
	closeList := func(out []byte, text string) []byte { return append(bytes.TrimSuffix(out, []byte(",\n")), text...) }
	return func() []byte {
		out := []byte(l.head)
		for v := 1; v <= g.N && l.node != ""; v++ {
			out = fmt.Appendf(out, l.node, v)
		}
		out = closeList(out, l.middle)
		for _, e := range g.Edges {
			out = fmt.Appendf(out, l.edge, max(e[0], e[1]), min(e[0], e[1]))
		}
		return closeList(out, l.tail)
	}
}

// Files returns the graph in each format. Only graph6 numbers the vertices from 0.
func (g Graph) Files() []File {
	const xmlNode, xmlEdge = `<node id="%d"/>` + "\n", `<edge source="%d" target="%d"/>` + "\n"
	n, m := g.N, len(g.Edges)
	return []File{
		{"edges", "g.edges", g.listed(listing{edge: "%d %d\n"})},
		{"edges", "g.csv", g.listed(listing{head: "Source,Target,Weight\n", edge: "%d,%d,0.5\n"})},
		{"adjacency", "m.csv", g.matrix},
		{"adjlist", "g.adjlist", func() []byte { return g.neighbourLists("", true) }},
		{"graph6", "g.g6", g.graph6},
		{"dimacs", "g.col", g.listed(listing{head: fmt.Sprintf("c random\np edge %d %d\n", n, m), edge: "e %d %d\n"})},
		{"metis", "g.graph", func() []byte { return g.neighbourLists(fmt.Sprintf("%d %d\n", n, m), false) }},
		{"mtx", "g.mtx", g.listed(listing{
			head: fmt.Sprintf("%%%%MatrixMarket matrix coordinate pattern symmetric\n%d %d %d\n", n, n, m),
			edge: "%d %d\n",
		})},
		{"gml", "g.gml", g.listed(listing{
			head: "graph [\n", node: "  node [ id %d ]\n", edge: "  edge [ source %d target %d ]\n", tail: "]\n",
		})},
		{"graphml", "g.graphml", g.listed(listing{
			head: "<graphml><graph edgedefault=\"undirected\">\n", node: xmlNode,
			edge: xmlEdge, tail: "</graph></graphml>\n",
		})},
		{"gexf", "g.gexf", g.listed(listing{
			head: "<gexf><graph><nodes>\n", node: xmlNode,
			middle: "</nodes><edges>\n", edge: xmlEdge, tail: "</edges></graph></gexf>\n",
		})},
		{"pajek", "g.net", g.listed(listing{
			head: fmt.Sprintf("*Vertices %d\n", n), node: "%d \"%[1]d\"\n", middle: "*Edges\n", edge: "%d %d\n",
		})},
		{"dot", "g.dot", g.listed(listing{head: "graph {\n", edge: "  %d -- %d;\n", tail: "}\n"})},
		{"json", "g.json", g.listed(listing{
			head: "{\"nodes\": [\n", node: "{\"id\": %d},\n",
			middle: "], \"links\": [\n", edge: "{\"source\": %d, \"target\": %d},\n", tail: "]}\n",
		})},
	}
}

func (g Graph) neighbours() [][]int {
	lists := make([][]int, g.N+1)
	for _, e := range g.Edges {
		lists[e[0]] = append(lists[e[0]], e[1])
		lists[e[1]] = append(lists[e[1]], e[0])
	}
	return lists[1:]
}

func (g Graph) neighbourLists(head string, named bool) []byte {
	out := []byte(head)
	for u, list := range g.neighbours() {
		if named {
			out = fmt.Appendf(out, "%d ", u+1)
		}
		out = fmt.Appendln(out, strings.Trim(fmt.Sprint(list), "[]"))
	}
	return out
}

func (g Graph) matrix() (out []byte) {
	for _, list := range g.neighbours() {
		row := bytes.Repeat([]byte("0,"), g.N)
		for _, v := range list {
			row[2*v-2] = '1'
		}
		out = append(append(out, row[:len(row)-1]...), '\n')
	}
	return out
}

// graph6 writes the order, and then a bit for each pair, in digits of six bits.
func (g Graph) graph6() []byte {
	const (
		bits      = 6
		lastDigit = 1<<bits - 1 // in the first place, it says that the order takes three more
		zero      = '?'
	)
	out := []byte{byte(g.N)}
	if g.N >= lastDigit {
		out = []byte{lastDigit, byte(g.N >> (2 * bits)), byte(g.N >> bits & lastDigit), byte(g.N & lastDigit)}
	}
	start := len(out)
	pairs := g.N * (g.N - 1) / 2
	out = append(out, make([]byte, (pairs+bits-1)/bits)...)
	for _, e := range g.Edges {
		u, v := min(e[0], e[1])-1, max(e[0], e[1])-1
		pair := v*(v-1)/2 + u
		out[start+pair/bits] |= 1 << (bits - 1 - pair%bits)
	}
	for i := range out {
		out[i] += zero
	}
	return append(out, '\n')
}

// A Table has rows r1, r2, … and yes/no columns c1, c2, …, in each of which some row says yes.
type Table [][]bool

// RandomTable returns a table in which no row is empty.
func RandomTable(rng *rand.Rand, rows, columns int) Table {
	t := make(Table, rows)
	for r := range t {
		for c := range columns {
			drawn := rng.IntN(3) == 0
			onDiagonal := c%rows == r || r%columns == c
			t[r] = append(t[r], drawn || onDiagonal)
		}
	}
	return t
}

// Files returns the table in each format. Only hgr has no names for rows and columns.
func (t Table) Files() []File {
	each := func(n int, pattern string) string {
		var out []byte
		for i := range n {
			out = fmt.Appendf(out, pattern, i+1)
		}
		return string(out)
	}
	// In the patterns, # stands for the number of the row or of the column.
	grid := func(head, start, yes, no, end string) func() []byte {
		fill := func(pattern string, i int) string { return strings.ReplaceAll(pattern, "#", fmt.Sprint(i+1)) }
		return func() []byte {
			out := []byte(head)
			for r, row := range t {
				out = append(out, fill(start, r)...)
				for c, in := range row {
					if in {
						out = append(out, fill(yes, c)...)
					} else {
						out = append(out, no...)
					}
				}
				out = append(out, end...)
			}
			return out
		}
	}
	rows, columns := len(t), len(t[0])
	arff := "@relation t\n@attribute name string\n" + each(columns, "@attribute c%d {0,1}\n") + "@data\n"
	cxt := fmt.Sprintf("B\n\n%d\n%d\n\n", rows, columns) + each(rows, "r%d\n") + each(columns, "c%d\n")
	sheetHeader := "<row>" + TextCell("name") + each(columns, TextCell("c%d")) + "</row>"
	sheet := grid(sheetHeader, "<row>"+TextCell("r#"), "<c><v>1</v></c>", "<c><v>0</v></c>", "</row>\n")
	return []File{
		{"sets", "t.sets", grid("", "r#:", " c#", "", "\n")},
		{"table", "t.csv", grid("name"+each(columns, ",c%d")+"\n", "r#", ",1", ",0", "\n")},
		{"table", "t.tsv", grid("name"+each(columns, "\tc%d")+"\n", "r#", "\tx", "\t", "\n")},
		{"arff", "t.arff", grid(arff, "r#", ",1", ",0", "\n")},
		{"arff", "sparse.arff", grid(arff, "{0 r#", ", # 1", "", "}\n")},
		{"cxt", "t.cxt", grid(cxt, "", "X", ".", "\n")},
		{"gmt", "t.gmt", grid("", "r#\tna", "\tc#", "", "\n")},
		{"hgr", "t.hgr", grid(fmt.Sprintf("p hs %d %d\n", columns, rows), "", "# ", "", "\n")},
		{"xlsx", "t.xlsx", func() []byte { return Workbook("", string(sheet())) }},
	}
}

// TextCell returns a worksheet's cell that holds text.
func TextCell(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

// Workbook returns an xlsx file with the given shared strings and the rows of the sheets
// Sheet1, Sheet2, …, all as XML. Style 1 is a date.
func Workbook(shared string, sheets ...string) []byte {
	const kind = `<Relationship Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/`
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	add := func(name, content string) {
		part, _ := archive.Create(name) // writing to memory cannot fail
		_, _ = part.Write([]byte(`<?xml version="1.0" encoding="UTF-8"?>` + content))
	}
	names := ""
	links := kind + `sharedStrings" Id="s" Target="strings.xml"/>` + kind + `styles" Id="t" Target="/xl/styles.xml"/>`
	for i, rows := range sheets {
		names += fmt.Sprintf(`<sheet name="Sheet%d" r:id="r%[1]d"/>`, i+1)
		links += kind + fmt.Sprintf(`worksheet" Id="r%d" Target="worksheets/%[1]d.xml"/>`, i+1)
		add(fmt.Sprintf("xl/worksheets/%d.xml", i+1), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	add("_rels/.rels", "<Relationships>"+kind+`officeDocument" Id="b" Target="xl/workbook.xml"/></Relationships>`)
	add("xl/workbook.xml", "<workbook><sheets>"+names+"</sheets></workbook>")
	add("xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")
	add("xl/strings.xml", "<sst>"+shared+"</sst>")
	add("xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`)
	_ = archive.Close()
	return out.Bytes()
}
