package format

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/words"
)

// read settles the format and reads the data. The order of trust is: the options, a signature in
// the content, the extension, and the shape of the rows.
func (p *parser) read(data []byte) {
	given := p.Options
	p.mayBePlain = given.Delimiter == "" && given.Header == nil && given.Skip == nil && given.Names == "" && given.Drop == nil
	p.refuseBinary(data)
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		p.readWorkbook(data)
	} else {
		if given.Format == "xlsx" || given.Sheet != "" {
			p.failFile("this is not an xlsx workbook")
		}
		if p.decode(data); given.Format == "" {
			p.detect()
		} else {
			p.readNamed()
		}
	}
	p.finish(given)
}

// readNamed reads the format that the options name.
func (p *parser) readNamed() {
	format := p.Options.Format
	switch {
	case format == "edges" && p.Options.Delimiter == plain:
		p.readPlainEdges()
	case format == "sets" && (p.Options.Delimiter == plain || p.mayBePlain && (p.plainFormat() == format || p.firstLine("#") == "")):
		p.Options.Delimiter = plain
		p.readPlainSets()
	case format == "edges" && p.mayBePlain && (p.plainFormat() == format || p.firstLine("#") == "") && p.adoptPlainEdges():
	case (format == "table" || format == "sets") && hasMarketBanner(p.text):
		p.readMarketRows()
	case format == "table" || format == "adjacency":
		p.spreadBits()
		p.readDelimited()
	case format == "edges" || format == "sets":
		p.readDelimited()
	default:
		p.readSigned()
	}
}

// adoptPlainEdges reads the text as an .edges file, unless it is another kind of edge list.
func (p *parser) adoptPlainEdges() bool {
	first, rest := cutField(p.firstLine("#"))
	if strings.HasPrefix(first, "%") || rest == "" && strings.ContainsAny(first, ",;") {
		return false
	}
	return p.adopt(func(q *parser) {
		q.Options.Delimiter = plain
		q.readPlainEdges()
	}) == nil
}

// readSigned reads one of the formats that have a syntax of their own.
func (p *parser) readSigned() {
	if trimBlanks(p.text) == "" {
		p.failFile("there is no data")
	}
	map[string]func(){
		"adjlist": p.readAdjacencyList,
		"graph6":  p.readGraph6,
		"dimacs":  p.readDIMACS,
		"metis":   p.readMETIS,
		"mtx":     p.readMatrixMarket,
		"gml":     p.readGML,
		"graphml": p.readGraphML,
		"gexf":    p.readGEXF,
		"pajek":   p.readPajek,
		"dot":     p.readDOT,
		"json":    p.readJSON,
		"arff":    p.readARFF,
		"cxt":     p.readContext,
		"gmt":     p.readGMT,
		"hgr":     p.readHypergraph,
	}[p.Options.Format]()
	if p.Class == nil && p.Graphs == 0 {
		p.failAt(len(p.text), "the file holds no graph in the %s format", p.Options.Format)
	}
}

// adopt runs read from the top, and keeps its work only if it meets no fault.
func (p *parser) adopt(read func(q *parser)) error {
	q, err := p.fork(read)
	if err == nil {
		*p = *q
	}
	return err
}

func readerOf(format string) func(*parser) {
	return func(q *parser) {
		q.Options.Format = format
		q.readNamed()
	}
}

func (p *parser) detect() {
	signed, named := p.signature(), formatOfExtension(p.extension())
	if format := p.plainFormat(); format != "" {
		// Only a file that is wholly valid in another format has been misnamed.
		if signed == "" || signed == "graph6" || p.adopt(readerOf(signed)) != nil {
			if p.Options.Format = format; p.mayBePlain {
				p.Options.Delimiter = plain
			}
			p.readNamed()
		}
		return
	}
	if signed == "graph6" && named != signed && !p.probe((*parser).readGraph6) && len(p.firstLine("#")) < 12 {
		signed = "" // a short word can be a graph by chance
	}
	if signed != "" {
		readerOf(signed)(p)
		return
	}
	p.refuseForeign()
	if named == "" {
		p.bits = p.spreadBits()
		p.readDelimited()
		return
	}
	err := p.adopt(readerOf(named))
	if err == nil {
		return
	}
	// A damaged file must not pass for something else, so the evidence has to be good.
	if q, otherErr := p.fork((*parser).readDelimited); otherErr == nil && q.isSurelyMisnamed(named) {
		*p = *q
		p.warnf("the name says %s, but the content is %s", named, p.Options.Format)
		return
	}
	panic(err)
}

// isSurelyMisnamed reports whether text that was read as delimited cannot be a damaged file of
// the format that its extension names.
func (p *parser) isSurelyMisnamed(named string) bool {
	if len(p.Warnings) > 0 || p.Options.Skip == nil || *p.Options.Skip > 0 || p.Options.Format == "sets" {
		return false
	}
	s := p.sniff()
	if len(s.rows) < 2 || s.share() < 1 {
		return false
	}
	if s.delimiter != ' ' && s.delimiter != '\t' || p.Options.Format == "adjacency" {
		return true
	}
	if named == "metis" || named == "hgr" || named == "mtx" { // these are rows of numbers too
		return s.width() == 2 && (named == "metis" && (s.values(0, 2)["0"] || s.exceedsFirstCell()) || !s.some(allNumbers))
	}
	return p.Options.Format == "edges" && (s.from(1).every(allNumbers) || s.overlapOfEnds() > 0)
}

// exceedsFirstCell reports whether at least half of the rows hold a number above the very first.
func (s *sample) exceedsFirstCell() bool {
	first, _ := parseNumber(s.rows[0][0])
	return s.shareOf(func(row []string) bool {
		return slices.ContainsFunc(row, func(cell string) bool { value, _ := parseNumber(cell); return value > first })
	}) >= 0.5
}

// plainFormat returns "edges" or "sets" if the extension or an opening comment promises their
// plain syntax.
func (p *parser) plainFormat() string {
	for _, format := range [...]string{"edges", "sets"} {
		if strings.HasPrefix(p.text, "# nonclash "+format) {
			return format
		}
	}
	if extension := p.extension(); extension == ".edges" || extension == ".sets" {
		return extension[1:]
	}
	return ""
}

// signature returns the format that the start of the text announces, or "".
func (p *parser) signature() string {
	first := p.firstLine("#%")
	problem := firstFields(p.firstLine("cC#%"), 4)
	switch {
	case hasMarketBanner(p.text):
		return "mtx"
	case first == "":
		return ""
	case first[0] == '<':
		var root string
		p.probe(func(q *parser) { _, element := q.xmlRoot(); root = strings.ToLower(element.Name.Local) })
		if root == "graphml" || root == "gexf" {
			return root
		}
	case hasPrefixFold(first, "@relation"), hasPrefixFold(first, "@attribute "):
		return "arff"
	case problem[0] == "p" && isNumeral(problem[2]) && isNumeral(problem[3]) && len(problem[1]) > 1 && !isNumeral(problem[1]):
		if problem[1] == "hs" || problem[1] == "htd" {
			return "hgr"
		}
		return "dimacs"
	case isSteinerHead(first):
		return "dimacs"
	case p.looksLikeJSON():
		return "json"
	case p.looksLikeContext():
		return "cxt"
	case isDigit(first[0]): // spares most edge lists the other tests
	case p.looksLikeDOT():
		return "dot"
	case p.looksLikeGML():
		return "gml"
	case p.looksLikePajek():
		return "pajek"
	case p.looksLikeGraph6():
		return "graph6"
	}
	return ""
}

func formatOfExtension(extension string) string {
	switch extension {
	case ".g6", ".s6", ".d6", ".graph6", ".sparse6":
		return "graph6"
	case ".col", ".clq", ".gr", ".dimacs", ".stp":
		return "dimacs"
	case ".graph", ".metis", ".chaco":
		return "metis"
	case ".mtx", ".mm":
		return "mtx"
	case ".net", ".paj", ".pajek":
		return "pajek"
	case ".dot", ".gv":
		return "dot"
	case ".json", ".cyjs":
		return "json"
	case ".gml", ".graphml", ".gexf", ".arff", ".cxt", ".gmt", ".hgr", ".adjlist":
		return extension[1:]
	}
	return ""
}

// baseName returns the file's name in lower case, without folders and suffixes of compression.
func (p *parser) baseName() string {
	name := strings.ToLower(filepath.Base(p.name))
	for oneOf(filepath.Ext(name), ".gz", ".bz2", ".xz", ".zst", ".zstd", ".gzip") {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

func (p *parser) extension() string { return filepath.Ext(p.baseName()) }

// nameHint returns the delimited format that a word in the file's name suggests, or "".
func (p *parser) nameHint() string {
	words := strings.FieldsFunc(p.baseName(), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, hint := range [...][2]string{
		{"adjacency", "adj adjacency adjmat adjmatrix adjacencymatrix sociomatrix"},
		{"table", "table incidence biadjacency features attributes context"},
		{"sets", "sets basket baskets transactions itemsets fimi"},
		{"edges", "edge edges edgelist el ncol links arcs graph network"},
		{"sets", "dat"},
	} {
		if slices.ContainsFunc(strings.Fields(hint[1]), func(word string) bool { return slices.Contains(words, word) }) {
			return hint[0]
		}
	}
	if p.extension() == ".data" {
		return "table"
	}
	return ""
}

// finish applies the options that all formats share, and refuses those that would be ignored.
func (p *parser) finish(given Options) {
	index := max(given.Index, 1)
	if index > max(p.Graphs, 1) {
		p.failFile("--index %d is out of range: the file holds %s", index, words.Count(p.Graphs, "graph"))
	}
	if p.Graphs > 1 {
		p.notef("graph %d of %d (--index picks another)", index, p.Graphs)
	}
	format := p.Options.Format
	hasColumns := oneOf(format, "table", "xlsx", "arff") || oneOf(format, "edges", "sets") && p.Options.Delimiter != plain
	switch {
	case given.Transpose && p.Graph != nil:
		p.failFile("--transpose needs a table or sets, but this was read as %s", format)
	case given.Drop != nil && !hasColumns:
		p.failFile("--drop needs columns, but this was read as %s", format)
	case given.Names != "" && (!hasColumns && format != "adjacency" || format == "edges"):
		p.failFile("--names needs a table, but this was read as %s", format)
	case given.Transpose && !p.transposed:
		p.transposeClass()
	}
	if delimiter := p.Options.Delimiter; delimiter != "" && delimiter != plain && delimiter != "blank" {
		p.Notes = slices.Insert(p.Notes, 0, delimiter+"-separated")
	}
	if p.Class.Elements() == 0 && len(p.Class.Sets()) == 0 {
		p.warnf("the file holds no vertex and no set")
	}
}
