package format

import "strings"

// refuseBinary names the binary files that people try most, and what to do with them.
func (p *parser) refuseBinary(data []byte) {
	head := string(data[:min(len(data), 512)])
	switch {
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"):
		p.failFile("this is an old or encrypted Office file; save it as .xlsx or .csv")
	case len(head) > 262 && head[257:262] == "ustar" && strings.Contains(head, "\x00"):
		p.failFile("this is a tar archive; unpack it first")
	case strings.HasPrefix(head, "PAR1\x15"), strings.HasPrefix(head, "\x93NUMPY"), strings.HasPrefix(head, "%PDF-"),
		strings.HasPrefix(head, "\x89"), strings.HasPrefix(head, "MATLAB 5"), strings.HasPrefix(head, "\x80\x04"), strings.HasPrefix(head, "\x80\x05"):
		p.failFile("this is binary data, not text in a known format")
	}
}

// refuseForeign names the text formats that have no reader, so that they cannot pass for sets.
func (p *parser) refuseForeign() {
	first, what := p.firstLine("#"), ""
	words := firstFields(first, 2)
	switch {
	case strings.HasPrefix(first, "version https://git-lfs"):
		p.failFile("this is a Git LFS pointer, not the data; fetch it with git lfs pull")
	case strings.HasPrefix(first, "```"):
		p.failFile("the data is inside a Markdown fence; remove the lines with ```")
	case hasPrefixFold(first, "<!doctype html"), hasPrefixFold(first, "<html"):
		p.failFile("this is a web page, not the data; download the raw file")
	case strings.HasPrefix(first, "<") && !strings.HasPrefix(first, "<http") && formatOfExtension(p.extension()) == "" &&
		(strings.HasPrefix(first, "<?") || strings.HasPrefix(first, "<!") || strings.Contains(p.text, "</") || !strings.Contains(first, " ")):
		what = "XML other than GraphML and GEXF"
	case strings.HasPrefix(first, "[") && strings.HasSuffix(strings.TrimSuffix(first, ","), "]") && formatOfExtension(p.extension()) == "":
		p.failFile("lists in square brackets are not supported; remove the brackets, and write an edge or a set on each line")
	case oneOf(strings.TrimSuffix(words[0], ","), "dl") && (words[1] == "" || hasPrefixFold(words[1], "n")):
		what = "UCINET's DL format"
	case hasPrefixFold(first, "nodedef>"):
		what = "the GDF format"
	case strings.HasPrefix(first, "LEDA.GRAPH"):
		what = "LEDA's format"
	case strings.HasPrefix(first, "(tlp "):
		what = "Tulip's format"
	case strings.HasPrefix(first, "NAME") && strings.Contains(p.text[:min(len(p.text), 1000)], "\nDIMENSION"):
		what = "the TSPLIB format"
	case oneOf(p.extension(), ".tgf", ".lgl", ".sif", ".yaml", ".yml"):
		what = "the " + p.extension() + " format"
	default:
		return
	}
	p.failFile("%s is not supported; export GraphML or an edge list", what)
}
