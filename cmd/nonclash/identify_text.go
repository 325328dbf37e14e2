package main

import (
	"fmt"
	"strings"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/cards"
	"github.com/nonclash/nonclash/internal/words"
)

// shownPairs keeps the summary on one screen.
const shownPairs = 5

// summarizeIdentification returns the answer for people. Written lists the files that hold all of it.
func summarizeIdentification(in *input.Input, found *nonclash.Identification, written []string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n%s\n", identificationHeadline(in, found), describeDoubts(found.Doubts))
	fmt.Fprintf(&out, "  class  %s\n", words.Class(in.Class))
	out.WriteString(describeIdentificationBounds(found))
	out.WriteString(describeInseparable(found))
	if len(found.Shared) > 0 {
		fmt.Fprintf(&out, "\n  %s\n", strings.Join(words.Each(found.Shared, words.Quoted), "\n  "))
	}
	if shown := sampleEntries(found.Teaching); len(shown) > 0 {
		fmt.Fprintf(&out, "\nFacts (%d of %d):\n", len(shown), len(found.Teaching))
		table, factsOf := newTable(&out), cards.Facts(in)
		for _, i := range shown {
			entry := &found.Teaching[i]
			facts := words.Each(factsOf(entry), words.Visible)
			fmt.Fprintf(table, "  %s\t%s\n", words.Concept(entry.Name, words.Brief), briefSet(facts))
		}
		_ = table.Flush() // a strings.Builder cannot fail
	}
	if len(written) > 0 {
		fmt.Fprintf(&out, "\nWrote %s.\n", strings.Join(written, " and "))
	} else if hasAnswer(found) {
		out.WriteString("\nFor the whole answer and the proof add -o result.json; for cards, -o cards.html or -o cards.csv.\n")
	}
	return out.String()
}

func identificationHeadline(in *input.Input, found *nonclash.Identification) string {
	verdict := "optimal, proved"
	if found.Status != nonclash.Optimal {
		verdict = "bounded, not settled: " + cards.WhatIsOpen(found.Lower, found.Upper)
	}
	exception := ""
	if len(found.Inseparable) > 0 {
		exception = ", but for those set aside"
	}
	if found.IsShared {
		return fmt.Sprintf("%s %s all %s apart%s (%s).", words.Count(found.Upper, in.FeatureNoun()),
			words.Agree(found.Upper, "tells", "tell"), words.Plural(2, in.Noun()), exception, verdict)
	}
	facts := "positive fact"
	if found.Signed {
		facts = "fact"
	}
	return fmt.Sprintf("Each %s is singled out by at most %s%s (%s).",
		in.Noun(), words.Count(found.Upper, facts), exception, verdict)
}

// describeIdentificationBounds gives a line for each bound of a valid identification, with its reason.
func describeIdentificationBounds(found *nonclash.Identification) string {
	upper := "a list for each concept, checked to fit no other"
	if !hasAnswer(found) {
		upper = "no answer; the number of elements always suffices"
	} else if found.IsShared {
		upper = "one list, checked to separate the pairs"
	}
	lower := describeCertificate(found.Certificate)
	return fmt.Sprintf("  upper  %d: %s\n  lower  %d: %s\n", found.Upper, upper, found.Lower, lower)
}

// describeInseparable names the first few pairs, and says which of them --signed would tell apart.
func describeInseparable(found *nonclash.Identification) string {
	hasEntry := map[string]bool{}
	for i := 0; i < len(found.Teaching) && len(found.Inseparable) > 0; i++ {
		hasEntry[found.Teaching[i].Name.String()] = true
	}
	var lines strings.Builder
	for _, pair := range found.Inseparable[:min(len(found.Inseparable), shownPairs)] {
		sentence := "nothing separates %s from %s"
		if !found.Signed && !hasEntry[pair[0]] {
			sentence = "no positive fact tells %s from %s"
		}
		fmt.Fprintf(&lines, "  aside  "+sentence+"\n", words.Brief(pair[0]), words.Brief(pair[1]))
	}
	if more := len(found.Inseparable) - shownPairs; more > 0 {
		fmt.Fprintf(&lines, "  aside  and %s\n", words.Count(more, "more pair"))
	}
	if without := found.Class.Concepts - len(found.Teaching); without > 0 && found.Teaching != nil {
		fmt.Fprintf(&lines, "  aside  %d of %s %s no list without --signed\n",
			without, words.Count(found.Class.Concepts, "concept"), words.Agree(without, "has", "have"))
	}
	return lines.String()
}
