package words

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/concept"
)

const (
	maxSuggestions = 3
	maxLength      = 200 // comparing two names takes time in proportion to both lengths
)

// SuggestElement returns "; did you mean …?" with the nearest element names, or "" if none is near.
func SuggestElement(class *concept.Class, typed string) string {
	return hint(typed, class.Elements(), func(v int) string { return class.ElementName(int32(v)) })
}

// SuggestSet is like SuggestElement for the names of a class's sets.
func SuggestSet(class *concept.Class, typed string) string {
	return hint(typed, len(class.Sets()), func(i int) string { return class.Sets()[i].Name })
}

// Suggest is like SuggestElement for any names.
func Suggest(typed string, names []string) string {
	return hint(typed, len(names), func(i int) string { return names[i] })
}

// Costs are in half edits, so that a name that contains the typed one, as "legs=4" does "legs", can
// rank between one edit and two.
const (
	editCost       = 2
	containingCost = 3
	minContained   = 3 // characters; fewer would occur in most names
	// A suggestion may be one edit away, and a further one for every few characters.
	charactersPerEdit = 4
	maxEdits          = 3
)

func hint(typed string, names int, name func(int) string) string {
	if typed == "" || len(typed) > maxLength {
		return ""
	}
	typed = strings.ToLower(strings.TrimSpace(typed))
	want := []rune(typed)
	best := editCost * min(1+len(want)/charactersPerEdit, maxEdits)
	var nearest []string
	for i := range names {
		lower := strings.ToLower(name(i))
		cost := best + 1
		if len(lower) <= len(typed)+utf8.UTFMax*best {
			cost = editCost * edits(want, []rune(lower))
		}
		if len(want) >= minContained && strings.Contains(lower, typed) {
			cost = min(cost, containingCost, best)
		}
		if cost < best {
			best, nearest = cost, nil
		}
		if cost == best && len(nearest) < maxSuggestions {
			nearest = append(nearest, strconv.Quote(name(i)))
		}
	}
	if nearest == nil {
		return ""
	}
	return "; did you mean " + strings.Join(nearest, " or ") + "?"
}

// edits counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func edits(a, b []rune) int {
	// The table of distances between prefixes is kept for its last three rows.
	width := len(b) + 1
	cells := make([]int, 3*width)
	rowAt := func(i int) []int { return cells[i%3*width:][:width] }
	last := rowAt(0)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row := rowAt(i + 1)
		row[0] = i + 1
		for j := range b {
			row[j+1] = 1 + min(last[j], last[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], rowAt(i - 1)[j-1]+1)
			}
		}
		last = row
	}
	return last[len(b)]
}
