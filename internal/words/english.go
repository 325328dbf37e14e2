// Package words puts counts, names and classes into the sentences that people read.
package words

import (
	"slices"
	"strconv"
	"strings"
)

// Agree returns the form of a word that goes with n.
func Agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Plural returns the form of a noun, or of a phrase that ends in one, that goes with n.
func Plural(n int, noun string) string {
	if stem, ok := strings.CutSuffix(noun, "vertex"); ok {
		return Agree(n, noun, stem+"vertices")
	}
	if strings.HasSuffix(noun, "class") {
		return Agree(n, noun, noun+"es")
	}
	return Agree(n, noun, noun+"s")
}

// Count returns "1 edge" or "2 edges". The digits are not grouped, so that a number can be pasted
// into a flag or matched by a script.
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Plural(n, noun) }

// ListedItems is how many items a sentence names before it counts the rest.
const ListedItems = 6

// List joins the first few items as "a, b and c", with the given conjunction, and counts the rest.
func List[T any](items []T, conjunction string, text func(T) string) string {
	return Some(items, len(items), conjunction, text)
}

// Some is List for the first items of a longer list, whose length is total.
func Some[T any](items []T, total int, conjunction string, text func(T) string) string {
	shown := len(items)
	if total > ListedItems+1 { // "1 more" would be no shorter than the item
		shown = min(shown, ListedItems)
	}
	return Join(Each(items[:shown], text), total, conjunction)
}

// Join is Some for a caller that has chosen how many items to show.
func Join(parts []string, total int, conjunction string) string {
	if len(parts) < total {
		parts = append(slices.Clip(parts), strconv.Itoa(total-len(parts))+" more")
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	last := len(parts) - 1
	return strings.Join(parts[:last], ", ") + " " + conjunction + " " + parts[last]
}

// Each returns the text of each item.
func Each[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

// Bounds returns a value that is known, or else "lower..upper".
func Bounds(lower, upper int) string {
	if lower == upper {
		return strconv.Itoa(lower)
	}
	return strconv.Itoa(lower) + ".." + strconv.Itoa(upper)
}
