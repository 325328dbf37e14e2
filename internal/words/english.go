// Package words puts counts, names and classes into the sentences that people read.
package words

import (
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
	return Agree(n, noun, noun+"s")
}

// Count returns "1 edge" or "2 edges".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Plural(n, noun) }
