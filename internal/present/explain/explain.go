// Package explain says in plain sentences, with the user's names, why a map has no clash and why
// fewer examples cannot do. The sentences hold names as they are: whoever prints them escapes them.
//
// An argument may rest on an unknown cell of a table, which counts as absent. The sentences then
// say so, and never that the row lacks the element.
package explain

import (
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// An Explanation is sentences for people, and the facts behind them.
type Explanation struct {
	Sentences []string `json:"sentences"`
	// Concepts are those that the sentences are about.
	Concepts []concept.Name `json:"concepts"`
	// Effects has an item for each example that is explained.
	Effects []Effect `json:"examples,omitzero"`
	// Clash reports that the map is wrong: no example separates two of the concepts.
	Clash bool `json:"clash,omitempty"`
	// Kind and Bound are the certificate's, in the explanation of a class.
	Kind  proof.Kind `json:"kind,omitempty"`
	Bound *int       `json:"lower,omitempty"`
}

// An Effect is what one example of a teaching set achieves.
type Effect struct {
	proof.Example
	Teacher  concept.Name   `json:"teaches"`
	RulesOut []concept.Name `json:"rules_out"`
	// UnknownFor holds those of these concepts for which the element is unknown.
	UnknownFor []concept.Name `json:"unknown_for,omitempty"`
}

func (e *Explanation) say(format string, args ...any) {
	e.Sentences = append(e.Sentences, fmt.Sprintf(format, args...))
}

func names(list []concept.Name) string { return words.List(list, "and", concept.Name.String) }

func all(phrases []string) string { return words.List(phrases, "and", words.AsIs) }
