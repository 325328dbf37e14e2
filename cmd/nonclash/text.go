package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// This file has the pieces of text for people that several commands share.

// These keep a list on one line.
const (
	shownNames      = 4
	shownListLength = 56
)

// newTable aligns the cells of lines, which tabs separate.
func newTable(w io.Writer) *tabwriter.Writer {
	const padding = 2
	return tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
}

// describeDoubts gives a line for each. They may come from a result file, and so hold anything.
func describeDoubts(doubts []string) string {
	var lines strings.Builder
	for _, doubt := range doubts {
		fmt.Fprintf(&lines, "Doubt: %s\n", words.Visible(doubt))
	}
	return lines.String()
}

// describeBounds gives a line for each bound of a valid result, with its reason.
func describeBounds(r *nonclash.Result) string {
	upper := "a teaching map, checked to have no clash"
	if r.Teaching == nil {
		upper = "no map; the number of elements always suffices"
	} else if r.Symmetry != nil {
		upper = "a teaching map lifted from a kernel, checked to have no clash"
	}
	lower := describeCertificate(r.Certificate)
	return fmt.Sprintf("  upper  %d: %s\n  lower  %d: %s\n", r.Upper, upper, r.Lower, lower)
}

func describeCertificate(c *proof.Certificate) string {
	if c == nil || c.Kind == "" || c.Bound == 0 {
		return "needs no proof"
	}
	concepts := words.Count(len(c.Concepts), "concept")
	switch c.Kind {
	case proof.Trivial:
		return "trivial: two different concepts need an example"
	case proof.Nested:
		outer := words.Concept(c.Concepts[0], words.Brief)
		if c.Concepts[0].Concept != "" {
			outer = "the set " + outer // a bare name is often a line number
		}
		return fmt.Sprintf("nested bound: fewer examples cannot tell %s from the concepts inside it", outer)
	case proof.Identifying:
		return fmt.Sprintf("fewer facts cannot tell %s from %s",
			words.Concept(c.Concepts[0], words.Brief), words.Count(len(c.Concepts)-1, "other"))
	case proof.Separating:
		return "fewer cannot separate " + words.Count(len(c.Pairs), "pair")
	case proof.Matching:
		return fmt.Sprintf("matching bound: %s outnumber the smaller teaching sets open to them", concepts)
	case proof.Counting:
		return fmt.Sprintf("counting bound: fewer examples cannot separate the weighted groups of %s", concepts)
	case proof.Refutation:
		if c.Twins != nil {
			concepts += ", with their twins,"
		}
		return fmt.Sprintf("refutation: search shows that %s have no map of dimension %d", concepts, c.Bound-1)
	}
	return fmt.Sprintf("%s certificate on %s", c.Kind, concepts)
}

// briefSet puts in braces as many of the items as fit a line, and counts the rest.
func briefSet(items []string) string {
	var list strings.Builder
	for i, item := range items {
		if i > 0 {
			list.WriteString(", ")
		}
		if list.Len() > shownListLength {
			fmt.Fprintf(&list, "and %d more", len(items)-i)
			break
		}
		list.WriteString(item)
	}
	return "{" + list.String() + "}"
}

// countWithNames returns n and the first few of n names.
func countWithNames(n int, name func(int) string) string {
	first := make([]string, min(n, shownNames))
	for i := range first {
		first[i] = words.Quoted(name(i))
	}
	return listStart(first, n)
}

// listStart returns the length of a list, and its first items in brackets.
func listStart(first []string, total int) string {
	if len(first) == 0 {
		return strconv.Itoa(total)
	}
	if total > len(first) {
		first = append(first, "…")
	}
	return fmt.Sprintf("%d (%s)", total, strings.Join(first, ", "))
}

func countOfNames(names []string) string {
	return countWithNames(len(names), func(i int) string { return names[i] })
}
