package foreign

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// ofBiology returns the refusal for a matrix of characters or of variants, or "".
func ofBiology(src *source.Source) string {
	first := src.FirstLine("")
	switch {
	case lex.HasPrefixFold(first, "#NEXUS"):
		return "the NEXUS format" + dendroPyRecipe(`DataSet.get(path=sys.argv[1], schema='nexus').char_matrices[0]`)
	case strings.HasPrefix(first, "##fileformat=VCF"), strings.HasPrefix(first, "#CHROM\tPOS\t"):
		return convertVCF
	case isFASTA(src):
		return "the FASTA format" + dendroPyRecipe(`ProteinCharacterMatrix.get(path=sys.argv[1], schema='fasta')`)
	}
	if layout, found := findPHYLIP(src); found {
		return "the PHYLIP format" + dendroPyRecipe(layout.call())
	}
	if !lex.OneOf(src.Extension(), ".phy", ".phylip") {
		return ""
	}
	if lex.IsNumeral(first) {
		return "PHYLIP's distance matrix is not supported; if a square one is meant as a graph, " +
			"give --format adjacency --skip 1"
	}
	return "the PHYLIP format" + dendroPyRecipe(phylipLayout{}.call())
}

func dendroPyRecipe(call string) string { return fmt.Sprintf(convertAlignment, call) }

func isFASTA(src *source.Source) bool {
	lines := src.FirstLines(2, "")
	return len(lines) == 2 && lines[0][0] == '>' && !strings.HasPrefix(lines[0], ">>") &&
		strings.Trim(strings.ToUpper(lines[1]), "ABCDEFGHIJKLMNOPQRSTUVWXYZ-?*") == ""
}

// A phylipLayout is what a reader of PHYLIP has to be told.
type phylipLayout struct {
	strict      bool // a name takes exactly ten columns
	interleaved bool
	digits      bool // the states are 0, 1, …, and not letters
}

func (l phylipLayout) call() string {
	matrix, options := "ProteinCharacterMatrix", ""
	if l.digits {
		matrix = "StandardCharacterMatrix"
	}
	if l.strict {
		options += ", strict=True"
	}
	if l.interleaved {
		options += ", interleaved=True"
	}
	return matrix + ".get(path=sys.argv[1], schema='phylip'" + options + ")"
}

// findPHYLIP recognises a line "TAXA CHARACTERS" above named sequences that have, in all, just so
// many states.
func findPHYLIP(src *source.Source) (layout phylipLayout, found bool) {
	const fewestCharacters = 3 // with fewer, an edge list under its counts could fit by chance
	head := src.FirstLines(2, "")
	if len(head) < 2 {
		return layout, false
	}
	counts := lex.FirstFields(head[0], 2)
	taxa, _ := strconv.Atoi(counts[0])
	characters, _ := strconv.Atoi(counts[1])
	hasCounts := taxa >= 2 && characters >= fewestCharacters && max(taxa, characters) < len(src.Text)
	if !hasCounts || !strings.ContainsFunc(head[1], unicode.IsLetter) {
		return layout, false
	}
	lines := src.FirstLines(math.MaxInt, "")[1:]
	for _, strict := range [...]bool{false, true} {
		for _, interleaved := range [...]bool{false, true} {
			layout = phylipLayout{strict: strict, interleaved: interleaved}
			if layout.fits(lines, taxa, characters) {
				layout.digits = strings.ContainsAny(layout.sequence(lines[0]), "0123456789")
				return layout, true
			}
		}
	}
	return layout, false
}

// sequence returns a line without the name that leads it.
func (l phylipLayout) sequence(line string) string {
	const nameColumns = 10
	if l.strict {
		return line[min(len(line), nameColumns):]
	}
	_, rest := lex.CutField(line)
	return rest
}

// fits reports whether the lines start with so many sequences of so many states each.
func (l phylipLayout) fits(lines []string, taxa, characters int) bool {
	if len(lines) < taxa {
		return false
	}
	lengths := make([]int, taxa)
	taxon, complete := 0, 0
	for _, line := range lines {
		if lengths[taxon] == 0 {
			line = l.sequence(line)
		}
		lengths[taxon] += len(line) - strings.Count(line, " ") - strings.Count(line, "\t")
		if lengths[taxon] > characters || lengths[taxon] == 0 {
			return false
		}
		if lengths[taxon] == characters {
			complete++
		}
		if complete == taxa {
			return true
		}
		if l.interleaved || lengths[taxon] == characters {
			taxon = (taxon + 1) % taxa
		}
	}
	return false
}
