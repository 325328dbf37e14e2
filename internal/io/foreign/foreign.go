// Package foreign names the formats that have no reader, so that none of them can pass for sets
// or a table, and says how to convert each.
package foreign

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

const (
	exportGraph = " is not supported; export GraphML or an edge list"

	usePlantriG = " is not supported; run plantri with -g in place of its other output flags, " +
		"and it writes the same graphs in graph6; docs/formats.md shows how to convert a file"

	convertAlignment = " is not supported; convert it to CSV with DendroPy: python3 -c \"import dendropy, sys, csv; " +
		"m = dendropy.%s; csv.writer(sys.stdout).writerows([t.label, *s.symbols_as_list()] for t, s in m.items())\" " +
		"FILE > matrix.csv, and read that with --header=false --names 1 --missing -"

	convertVCF = "the VCF format is not supported; convert it to a table: grep -v '^##' FILE | " +
		"sed -E 's/^#//; s/:[^[:space:]]*//g; s/[[:space:]]/_/' | cut -f 1,9- > calls.tsv, " +
		"and read that with --transpose --missing ./."
)

// RefuseBinary refuses the binary files that people try most.
func RefuseBinary(src *source.Source, data []byte) {
	const (
		tarMagicAt = 257
		headLength = 512
	)
	head := string(data[:min(len(data), headLength)])
	opensWith := func(magics ...string) bool {
		return slices.ContainsFunc(magics, func(magic string) bool { return strings.HasPrefix(head, magic) })
	}
	hasNUL := strings.Contains(head, "\x00")
	switch {
	case opensWith("\xd0\xcf\x11\xe0"):
		src.FailFile("this is an old or encrypted Office file; save it as .xlsx or .csv")
	case hasNUL && len(head) > tarMagicAt && strings.HasPrefix(head[tarMagicAt:], "ustar"):
		src.FailFile("this is a tar archive; unpack it first")
	case opensWith("BCF\x02") && hasNUL:
		src.FailFile("BCF, the binary form of VCF, is not supported; bcftools view turns it into VCF")
	case opensWith("PAR1\x15", "\x93NUMPY", "%PDF-", "\x89", "MATLAB 5", "\x80\x04", "\x80\x05"):
		src.FailFile("this is binary data, not text in a known format")
	}
	if refusal := binaryPlantri(data); refusal != "" && !src.EarlierRules {
		src.FailFile("%s", refusal)
	}
}

// RefuseText refuses text in a format that has no reader. Where the extension promises a format
// that has one, its reader says best what is wrong with a file of XML.
func RefuseText(src *source.Source, extensionIsKnown bool) {
	refusal := notTheData(src)
	if !src.EarlierRules {
		refusal = cmp.Or(refusal, ofBiology(src), asciiPlantri(src.Text))
	}
	refusal = cmp.Or(refusal, ofGraphs(src, extensionIsKnown))
	if refusal != "" {
		src.FailFile("%s", refusal)
	}
}

func notTheData(src *source.Source) string {
	switch first := src.FirstLine("#"); {
	case strings.HasPrefix(first, "version https://git-lfs"):
		return "this is a Git LFS pointer, not the data; fetch it with git lfs pull"
	case strings.HasPrefix(first, "```"):
		return "the data is inside a Markdown fence; remove the lines with ```"
	case strings.HasPrefix(strings.TrimLeft(first, "$"), `\{`):
		return `the sets are written in LaTeX; remove each $ and \, and write {} for the empty set`
	case lex.HasPrefixFold(first, "<!doctype html"), lex.HasPrefixFold(first, "<html"):
		return "this is a web page, not the data; download the raw file"
	}
	return ""
}

func ofGraphs(src *source.Source, extensionIsKnown bool) string {
	const tsplibHead = 1000
	first := src.FirstLine("#")
	switch {
	case !extensionIsKnown && isXML(src.Text, first):
		return "XML other than GraphML and GEXF" + exportGraph
	case isUCINET(first):
		return "UCINET's DL format" + exportGraph
	case lex.HasPrefixFold(first, "nodedef>"):
		return "the GDF format" + exportGraph
	case strings.HasPrefix(first, "LEDA.GRAPH"):
		return "LEDA's format" + exportGraph
	case strings.HasPrefix(first, "(tlp "):
		return "Tulip's format" + exportGraph
	case strings.HasPrefix(first, "NAME") && strings.Contains(src.Text[:min(len(src.Text), tsplibHead)], "\nDIMENSION"):
		return "the TSPLIB format" + exportGraph
	case lex.OneOf(src.Extension(), ".tgf", ".lgl", ".sif", ".yaml", ".yml"):
		return "the " + src.Extension() + " format" + exportGraph
	}
	return ""
}

// isXML tells a document from a list of triples such as "<http://a> <b>".
func isXML(text, first string) bool {
	if !strings.HasPrefix(first, "<") || strings.HasPrefix(first, "<http") {
		return false
	}
	hasProlog := strings.HasPrefix(first, "<?") || strings.HasPrefix(first, "<!")
	return hasProlog || strings.Contains(text, "</") || !strings.Contains(first, " ")
}

func isUCINET(first string) bool {
	fields := lex.FirstFields(first, 2)
	return lex.OneOf(strings.TrimSuffix(fields[0], ","), "dl") && (fields[1] == "" || lex.HasPrefixFold(fields[1], "n"))
}
