package words

import (
	"strconv"
	"strings"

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

// SuggestSet is like Element for the names of a class's sets.
func SuggestSet(class *concept.Class, typed string) string {
	return hint(typed, len(class.Sets()), func(i int) string { return class.Sets()[i].Name })
}

func hint(typed string, names int, name func(int) string) string {
	if typed == "" || len(typed) > maxLength {
		return ""
	}
	typed = strings.ToLower(strings.TrimSpace(typed))
	want := []rune(typed)
	// Costs are in half edits. A name that contains the typed one, as "legs=4" does "legs",
	// ranks between one edit and two.
	best := 2 * min(1+len(want)/4, 3)
	var nearest []string
	for i := range names {
		lower := strings.ToLower(name(i))
		cost := best + 1
		if len(lower) <= len(typed)+4*best {
			cost = 2 * edits(want, []rune(lower))
		}
		if len(want) >= 3 && strings.Contains(lower, typed) {
			cost = min(cost, 3, best)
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
	width := len(b) + 1
	cells := make([]int, 3*width)
	before, last, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			row[j+1] = 1 + min(last[j], last[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = last[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		before, last, row = last, row, before
	}
	return last[len(b)]
}
