package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// These keep the summary on one screen.
const (
	shownEntries    = 6
	shownNameLength = 32
	shownListLength = 56
)

// summarize returns the answer for people. Written lists the files that hold all of it.
func summarize(class *concept.Class, r *nonclash.Result, written []string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n\n  class  ", headline(r))
	if r.Class.Concepts > 0 {
		fmt.Fprintf(&out, "%s: ", distinctConcepts(r.Class.Concepts))
	}
	fmt.Fprintf(&out, "%s\n%s", words.Class(class), describeBounds(r))

	if shown := sampleEntries(r.Teaching); len(shown) > 0 {
		fmt.Fprintf(&out, "\nTeaching sets (%d of %d):\n", len(shown), len(r.Teaching))
		table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
		for _, i := range shown {
			fmt.Fprintf(table, "  %s\t%s\n", shownName(r.Teaching[i].Name), shownExamples(r.Teaching[i]))
		}
		_ = table.Flush() // a strings.Builder cannot fail
	}
	if len(written) > 0 {
		fmt.Fprintf(&out, "\nWrote %s.\n", strings.Join(written, " and "))
	} else if len(r.Teaching) > 0 {
		out.WriteString("\nFor the whole map and the proof add -o result.json; for a spreadsheet, -o map.csv.\n")
	}
	return out.String()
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
	return fmt.Sprintf("  upper  %d: %s\n  lower  %d: %s\n", r.Upper, upper, r.Lower, describeCertificate(r.Certificate))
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
		outer := shownName(c.Concepts[0])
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

func shownText(name string) string {
	if name == "" {
		return `""`
	}
	return words.Quoted(words.Shortened(name, shownNameLength))
}

func shownName(name concept.Name) string {
	if name.Concept != "" {
		return shownText(name.Concept)
	}
	return concept.Name{Center: shownText(name.Center), Radius: name.Radius}.String()
}

func shownExamples(e nonclash.Entry) string {
	var list strings.Builder
	for i, name := range slices.Concat(e.Positive, e.Negative) {
		if i > 0 {
			list.WriteString(", ")
		}
		if list.Len() > shownListLength {
			fmt.Fprintf(&list, "and %d more", len(e.Positive)+len(e.Negative)-i)
			break
		}
		if i >= len(e.Positive) {
			list.WriteString("not ")
		}
		list.WriteString(shownText(name))
	}
	return "{" + list.String() + "}"
}

func distinctConcepts(n int) string {
	return words.Count(n, words.Agree(n, "concept", "distinct concept"))
}
