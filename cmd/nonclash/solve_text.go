package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// These keep the summary on one screen.
const (
	shownEntries    = 6
	shownEqualRows  = 3 // groups of them
	shownListLength = 56
)

// newTable aligns the cells of lines, which tabs separate.
func newTable(w io.Writer) *tabwriter.Writer {
	const padding = 2
	return tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
}

// summary returns the answer for people. Written lists the files that hold all of it.
func (s solution) summary(written []string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n%s\n  class  ", headline(s.Result), describeDoubts(s.Doubts))
	if s.Class.Concepts > 0 {
		fmt.Fprintf(&out, "%s: ", words.Distinct(s.Class.Concepts, "concept"))
	}
	fmt.Fprintf(&out, "%s\n%s%s", words.Class(s.class), s.equalRows(), describeBounds(s.Result))

	if shown := sampleEntries(s.Teaching); len(shown) > 0 {
		fmt.Fprintf(&out, "\nTeaching sets (%d of %d):\n", len(shown), len(s.Teaching))
		table := newTable(&out)
		for _, i := range shown {
			e := &s.Teaching[i]
			examples := s.unknowns.Examples(e.Name, e.Positive, e.Negative, words.Brief)
			fmt.Fprintf(table, "  %s\t%s\n", words.Concept(e.Name, words.Brief), briefSet(examples))
		}
		_ = table.Flush() // a strings.Builder cannot fail
	}
	if len(written) > 0 {
		fmt.Fprintf(&out, "\nWrote %s.\n", strings.Join(written, " and "))
	} else if len(s.Teaching) > 0 {
		out.WriteString("\nFor the whole map and the proof add -o result.json; for a spreadsheet, -o map.csv.\n")
	}
	return out.String()
}

// describeDoubts gives a line for each. They may come from a result file, and so hold anything.
func describeDoubts(doubts []string) string {
	var lines strings.Builder
	for _, doubt := range doubts {
		fmt.Fprintf(&lines, "Doubt: %s\n", words.Visible(doubt))
	}
	return lines.String()
}

// equalRows gives a line for each of the first few concepts that several rows stand for.
func (s solution) equalRows() string {
	var groups [][]string
	for i := range s.Teaching {
		if e := &s.Teaching[i]; len(e.Also) > 0 {
			groups = append(groups, append([]string{e.Name.Concept}, e.Also...))
		}
	}
	var lines strings.Builder
	for _, names := range groups[:min(len(groups), shownEqualRows)] {
		fmt.Fprintf(&lines, "  equal  %s\n", words.List(names, "and", words.Brief))
	}
	if more := len(groups) - shownEqualRows; more > 0 {
		fmt.Fprintf(&lines, "  equal  and %s of rows; -o map.csv names them all\n", words.Count(more, "more group"))
	}
	return lines.String()
}

func headline(r *nonclash.Result) string {
	measure := words.Measure(r.Signed)
	switch r.Status {
	case nonclash.Optimal:
		return fmt.Sprintf("The %s is %d (optimal, proved).", measure, r.Upper)
	case nonclash.Yes:
		return fmt.Sprintf("Yes: the %s is at most %d (proved).", measure, *r.K)
	case nonclash.No:
		return fmt.Sprintf("No: the %s is more than %d (proved).", measure, *r.K)
	case nonclash.Unknown:
		return fmt.Sprintf("Unknown for k = %d: the %s is from %d to %d.", *r.K, measure, r.Lower, r.Upper)
	}
	return fmt.Sprintf("The %s is from %d to %d (bounded, not settled).", measure, r.Lower, r.Upper)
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

// sampleEntries picks entries from all over the list, among them one of the largest.
func sampleEntries(teaching []nonclash.Entry) []int {
	size := func(i int) int { return len(teaching[i].Positive) + len(teaching[i].Negative) }
	largest := 0
	for i := range teaching {
		if size(i) > size(largest) {
			largest = i
		}
	}
	shown := make([]int, min(shownEntries, len(teaching)))
	for i := range shown {
		shown[i] = i * len(teaching) / len(shown)
	}
	if at, found := slices.BinarySearch(shown, largest); !found && at > 0 {
		shown[at-1] = largest
	}
	return shown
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
