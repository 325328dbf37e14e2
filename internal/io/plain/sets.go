package plain

import (
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// elementsComment opens a line of an escaped file that lists elements which no concept need hold.
const elementsComment = "# nonclash elements:"

// ReadSets reads a .sets file: a concept a line, its elements separated by blanks or commas,
// after an optional "name:".
func ReadSets(src *source.Source) build.Result { return newSetsReader(src).read() }

type setsReader struct {
	*source.Source
	class            *build.Class
	words            speller
	colonsInElements bool

	takesLiterals     bool
	tuplesAreElements bool // as some line lists several
}

func newSetsReader(src *source.Source) *setsReader {
	return &setsReader{
		Source:           src,
		class:            build.NewClass(src),
		words:            newSpeller(src),
		colonsInElements: hasColonsInElements(src),
	}
}

func (r *setsReader) read() build.Result {
	if r.colonsInElements {
		r.Notef("kept colons in element names")
	}
	for number := 1; ; number++ {
		line, ok := r.Line()
		if !ok {
			break
		}
		if line != "" && !isSetComment(r.Source, line) {
			r.readSet(line, number)
		} else if list, found := strings.CutPrefix(line, elementsComment); found && r.words.escaped {
			for word := range elementWords(list) {
				r.class.Element(r.words.name(word))
			}
		}
	}
	result := r.class.Finish()
	if r.words.escaped {
		result.Features = r.readFeatures(result.Class)
	}
	if Marked(r.Source) == "" {
		doubtElementNames(r.Source, result.Class)
	}
	return result
}

func (r *setsReader) readSet(line string, number int) {
	name, body, named := r.cutName(line)
	switch {
	case !named:
		r.class.AddSet(strconv.Itoa(number))
	case name == "":
		r.Failf("the name before the colon is empty")
	default:
		r.class.AddSet(r.words.name(name))
	}
	if r.takesLiterals && r.readLiteral(body) {
		return
	}
	for word := range elementWords(r.unbrace(body)) {
		r.class.AddNamedMember(r.words.name(word))
	}
}

func (r *setsReader) cutName(line string) (name, body string, named bool) {
	name, body, named = CutSetName(line)
	if !named && !r.colonsInElements {
		name, body, named = strings.Cut(line, ":")
	}
	if !named {
		return "", line, false
	}
	return lex.TrimBlanks(name), lex.TrimBlanks(body), true
}

func elementWords(list string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		for i := 0; i <= len(list); i++ {
			if i < len(list) && list[i] != ',' && !lex.IsSpace(list[i]) {
				continue
			}
			if i > start && !yield(list[start:i]) {
				return
			}
			start = i + 1
		}
	}
}

// isSetComment takes "# text" for a comment, but "#tag" for an element.
func isSetComment(src *source.Source, line string) bool {
	after := strings.TrimLeft(line, "#")
	if after == line {
		return false
	}
	next, _ := utf8.DecodeRuneInString(after)
	return after == "" || lex.IsSpace(after[0]) || isWideBlank(next) && !src.EarlierRules
}

// CutSetName splits a line at the first colon that ends a word.
func CutSetName(line string) (name, body string, found bool) {
	for from := 0; ; {
		i := strings.IndexByte(line[from:], ':')
		if i < 0 {
			return "", line, false
		}
		from += i + 1
		if from == len(line) || lex.IsBlank(line[from]) || line[from] == '{' {
			return line[:from-1], line[from:], true
		}
	}
}

// hasColonsInElements reports whether a colon inside a word belongs to an element, as in
// "GO:0008150 GO:0003674", and does not end a name, as in "cat:fur,tail". A line with two
// colons shows that it does.
func hasColonsInElements(src *source.Source) bool {
	if !strings.Contains(src.Text, ":") {
		return false
	}
	for line := range strings.Lines(src.Text) {
		src.Step()
		line = lex.TrimBlanks(line)
		_, body, named := CutSetName(line)
		if !named && !isSetComment(src, line) && strings.Count(body, ":") > 1 {
			return true
		}
	}
	return false
}

// unbrace removes the braces from "{}" and "{a, b}".
func (r *setsReader) unbrace(body string) string {
	inner, opened := strings.CutPrefix(body, "{")
	if opened && !strings.Contains(inner, "}") {
		r.Failf("the brace that opens %s is not closed", lex.Quote(body))
	}
	if inner, closed := strings.CutSuffix(inner, "}"); opened && closed && !hasBrace(inner) {
		return inner
	}
	return body
}

// hasBrace is strings.ContainsAny, but several times as fast on long lines.
func hasBrace(text string) bool { return strings.Contains(text, "{") || strings.Contains(text, "}") }

// doubtElementNames points at the first name that looks like a piece of some other syntax.
func doubtElementNames(src *source.Source, class *concept.Class) {
	for v := range int32(class.Elements()) {
		name := class.ElementName(v)
		switch {
		case lex.IsNumeral(name):
			continue
		case name == "∅" || name == "Ø" || name == "{}":
			src.Doubtf("%s is an element; the empty concept is {} alone on its line", lex.Quote(name))
		case strings.ContainsFunc(name, isWideBlank):
			src.Doubtf("%s is one element, as a no-break space separates nothing", lex.Quote(name))
		case isCutShort(name):
			src.Doubtf("%s is an element, as blanks and commas separate even within brackets and quotes; "+
				"--delimiter comma keeps quoted cells whole", lex.Quote(name))
		case name == "..." || name == "…":
			src.Doubtf("%s is an element, and does not stand for others", lex.Quote(name))
		default:
			continue
		}
		return
	}
}

// isCutShort reports whether a name opens a bracket or a quote that it does not close.
func isCutShort(name string) bool {
	for _, pair := range [...]string{"()", "[]", "{}"} {
		if strings.Count(name, pair[:1]) > strings.Count(name, pair[1:]) {
			return true
		}
	}
	return (name[0] == '"' || name[0] == '\'') && strings.Count(name, name[:1]) == 1
}
