package printed

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/source"
)

// sampledLines are enough to tell a set list in the plain syntax.
const sampledLines = 200

// Opens reports whether the text starts as a file of literals does. A set list in the plain
// syntax does not count, unless its sets may be edges and edges are not ruled out.
func Opens(src *source.Source, mayBeEdges bool) bool {
	if src.EarlierRules || plain.Marked(src) != "" {
		return false
	}
	first, hasPreamble := firstStatement(src)
	if _, rest, _ := cutLabel(first); !literal.Opens(rest) {
		return false
	}
	if hasPreamble {
		return true
	}
	lines := src.FirstLines(sampledLines, "#")
	if !slices.ContainsFunc(lines, isBeyondPlainSets) {
		return mayBeEdges && len(lines) > 1 && !slices.ContainsFunc(lines, isNoBracedPair)
	}
	return true
}

func isBeyondPlainSets(line string) bool {
	name, body, _ := plain.CutSetName(line)
	return strings.ContainsAny(name, "([{") || !plain.IsPlainBody(lex.TrimBlanks(body))
}

func isNoBracedPair(line string) bool { return line[0] != '{' || strings.Count(line, ",") != 1 }

// IsSurelyLiteral reports whether a text that Opens is no other format, even if it is faulty.
func IsSurelyLiteral(src *source.Source) bool {
	line, hasPreamble := firstStatement(src)
	_, first, assigned := cutLabel(line)
	isWrapped := strings.IndexByte("([{", first[0]) < 0 && !strings.HasPrefix(first, "∅")
	if assigned || isWrapped || hasPreamble {
		return true
	}
	if first[0] == '(' {
		return false
	}
	inside := lex.TrimBlanks(first[1:])
	isList := first[0] == '[' && strings.Contains(first, ",") && strings.HasSuffix(strings.TrimSuffix(first, ","), "]")
	return inside == "" || literal.Opens(inside) || isList || strings.Contains(first, ": [")
}

// cutLabel splits off what names the literal with which text goes on: "name = ", "name: ", or one
// word before a list or a set.
func cutLabel(text string) (name, rest string, assigned bool) {
	if literal.Opens(text) {
		return "", text, false
	}
	if name, rest := literal.CutAssignment(text); name != "" {
		return name, rest, true
	}
	line, _, _ := strings.Cut(text, "\n")
	name, body, found := plain.CutSetName(line)
	if !found || strings.Contains(name, "{") {
		name, body = lex.CutField(line)
		if strings.HasPrefix(body, "(") {
			return "", text, false
		}
	}
	body = strings.TrimLeft(body, " \t")
	if !literal.Opens(body) {
		return "", text, false
	}
	return lex.TrimBlanks(name), text[len(line)-len(body):], false
}

// isChatter recognises a line that a session at a prompt, or a script, has beside its literals.
func isChatter(line string) bool {
	isOutputPrompt := strings.HasPrefix(line, "Out[") && strings.HasSuffix(line, "]:")
	isSummary := strings.HasSuffix(line, " edges") && strings.Contains(line, " nodes and ") // NetworkX's print
	command, afterSage := strings.CutPrefix(line, "sage: ")
	isSagePrompt := afterSage && strings.Contains(command, "(") && !literal.Opens(command) // and no concept of that name
	isInputPrompt := strings.HasPrefix(line, ">>> ") || strings.HasPrefix(line, "In [") || isSagePrompt
	isImport := strings.HasPrefix(line, "import ") && strings.Contains(line, " as ")
	return isInputPrompt || isOutputPrompt || isSummary || isImport
}

// isHeading recognises a line such as "Edges:", given the text below it: a list of lists.
func isHeading(line, below string) bool {
	below = strings.TrimLeft(below, " \t\n")
	isNested := strings.HasPrefix(below, "[(") || strings.HasPrefix(below, "[[") ||
		strings.HasPrefix(below, "[{") || strings.HasPrefix(below, "{{")
	return strings.HasSuffix(line, ":") && isNested
}

// startsLine reports whether only blanks stand before the cursor on its line.
func startsLine(src *source.Source) bool {
	before := strings.TrimRight(src.Text[:src.Next], " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

// skipChatter passes the line at the cursor if it is chatter or a heading, and reports whether it is.
func skipChatter(src *source.Source) bool {
	if !startsLine(src) || literal.Opens(src.Text[src.Next:]) {
		return false
	}
	line, _ := src.Line()
	if !isChatter(line) && !isHeading(line, src.Text[src.Next:]) {
		src.Next = src.At
		return false
	}
	src.Notef("skipped prompts and headings")
	return true
}

// firstStatement returns the first line that is no comment, no chatter and no heading.
func firstStatement(src *source.Source) (line string, hasPreamble bool) {
	src.Probe(func() {
		for line = range src.DataLines("#") {
			src.Next = src.At
			src.SkipSpace()
			if !skipChatter(src) {
				return
			}
			hasPreamble = true
		}
		line = ""
	})
	return line, hasPreamble
}
