package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

// hintAtFamily guesses what was meant by a description that does not start with a family.
func hintAtFamily(given []string) string {
	var names []string
	for _, family := range Families() {
		names = append(names, family.Name)
	}
	if len(given) == 0 {
		return ""
	}
	if at := slices.IndexFunc(given, func(word string) bool { return slices.Contains(names, word) }); at > 0 {
		return fmt.Sprintf("; did you mean %q?", strings.Join(slices.Concat(given[at:], given[:at]), " "))
	}
	return words.Suggest(given[0], names)
}

// hintAtArguments looks for a file's name at the end, and for two arguments that would do in the other order.
func (f Family) hintAtArguments(given []string) string {
	accepts := func(words ...string) bool {
		a := &arguments{words: words}
		_, _ = f.apply(a)
		return a.err == nil
	}
	if len(given) == 0 {
		return ""
	}
	last := given[len(given)-1]
	if strings.ContainsFunc(last, func(r rune) bool { return r > '9' }) && accepts(given[:len(given)-1]...) {
		return "; to write to a file, give -o " + words.Quoted(last)
	}
	if len(given) == 2 && accepts(given[1], given[0]) {
		return fmt.Sprintf("; did you mean %s %s?", given[1], given[0])
	}
	return ""
}
