package literal

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

const emptySetSign = "∅"

func isEmptySetSign(word string) bool { return word == emptySetSign }

func isOpener(c byte) bool { return c == '[' || c == '(' || c == '{' }

func isCloser(c byte) bool { return c == ']' || c == ')' || c == '}' }

func kindOfOpener(opener byte) (kind Kind, closer byte) {
	switch opener {
	case '[':
		return List, ']'
	case '(':
		return Tuple, ')'
	}
	return Set, '}'
}

// leadingName returns the name of a variable or a function with which text starts, dots included.
func leadingName(text string) string {
	end := 0
	for end < len(text) && (lex.IsLetter(text[end]) || end > 0 && (lex.IsDigit(text[end]) || text[end] == '.')) {
		end++
	}
	return text[:end]
}

// arrowLength returns the length of the arrow with which text starts, or 0.
func arrowLength(text string) int {
	const firstBytes = "-<=\\\xe2"
	if text == "" || strings.IndexByte(firstBytes, text[0]) < 0 {
		return 0
	}
	arrows := [...]string{"<->", "-->", "->", "--", "=>", "→", "↔", `\[UndirectedEdge]`, `\[DirectedEdge]`}
	for _, arrow := range arrows {
		if strings.HasPrefix(text, arrow) {
			return len(arrow)
		}
	}
	return 0
}

// wordLength returns the length of the word with which text starts. A colon before a letter or
// a digit is part of it, as in "GO:0008150".
func wordLength(text string) int {
	for i := range len(text) {
		c := text[i]
		switch {
		case lex.IsDigit(c):
		case lex.IsSpace(c), c == ',', c == ';', isOpener(c), isCloser(c):
			return i
		case c == ':' && (i+1 == len(text) || !lex.IsLetter(text[i+1]) && !lex.IsDigit(text[i+1])):
			return i
		case arrowLength(text[i:]) > 0, strings.HasPrefix(text[i:], lex.NoBreakSpace):
			return i
		}
	}
	return len(text)
}

// A wrapper is a function whose call stands for its argument.
type wrapper struct {
	empty        Kind // of a call without an argument
	role         Role
	takesFactory bool // a type comes before the argument
}

// wrapperOf looks up a function, in whichever module it is.
func wrapperOf(name string) (_ wrapper, known bool) {
	name = name[strings.LastIndexByte(name, '.')+1:]
	switch name {
	case "set", "frozenset", "Set":
		return wrapper{empty: Set}, true
	case "list", "tuple", "sorted", "deque", "dict_keys", "dict_values", "dict_items", "NodeView":
		return wrapper{empty: List}, true
	case "dict", "OrderedDict":
		return wrapper{empty: Dict}, true
	case "defaultdict":
		return wrapper{empty: Dict, takesFactory: true}, true
	case "array", "matrix", "Matrix", "tensor":
		return wrapper{empty: List, role: Matrix}, true
	case "Graph", "DiGraph", "MultiGraph", "MultiDiGraph", "AdjacencyView", "MultiAdjacencyView":
		return wrapper{empty: List, role: Graph}, true
	case "str_", "Integer":
		return wrapper{empty: List}, true
	}
	if strings.HasSuffix(name, "EdgeView") || strings.HasSuffix(name, "EdgeDataView") {
		return wrapper{empty: List, role: Graph}, true
	}
	numberType := strings.TrimRight(name, "0123456789")
	isSizedNumber := numberType != name && lex.OneOf(numberType, "int", "uint", "float")
	return wrapper{empty: List}, isSizedNumber
}
