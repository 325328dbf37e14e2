package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// These keep the summary on one screen.
const (
	shownEntries   = 6
	shownEqualRows = 3 // groups of them
)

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
		if s.class.Graph() == nil {
			out.WriteString("These examples need the whole map. For facts that fit one row alone, use \"nonclash identify\".\n")
		}
	}
	return out.String()
}

// equalRows gives a line for each of the first few concepts that several rows stand for.
func (s solution) equalRows() string {
	sets := s.class.Sets()
	if s.Class.Concepts == len(sets) {
		return ""
	}
	_, groups := naming.EqualNames(sets)
	var lines strings.Builder
	for _, names := range groups[:min(len(groups), shownEqualRows)] {
		fmt.Fprintf(&lines, "  equal  %s\n", words.List(names, "and", words.Brief))
	}
	if more := len(groups) - shownEqualRows; more > 0 {
		fmt.Fprintf(&lines, "  equal  and %s of rows\n", words.Count(more, "more group"))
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
