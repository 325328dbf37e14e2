// Package cards turns a result into a card for each row, in the words of the user's own table.
package cards

import (
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/identified"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// listedRows is as many other rows as a card has room to name.
const listedRows = 24

// A Deck is the cards of one result.
type Deck struct {
	// Lead says how to read the cards, and Status what is proved.
	Lead, Status string
	Doubts       []string
	// Noun is what the cards are about: "row", "concept" or "ball".
	Noun string
	// Columns names the shared features, if there are such.
	Columns []string
	// IsMap says that the facts are those of a non-clashing map, and so may fit other rows.
	IsMap bool
	Cards []Card
}

// A Card is about one row.
type Card struct {
	Name  string
	Facts []string
	// Cells are the row's values in the shared features.
	Cells []string
	// AlsoFits counts the other rows that the facts of a map fit.
	AlsoFits int
	// Notes are sentences about other rows.
	Notes []string
}

// A maker makes the cards of one table.
type maker struct {
	speaker
	grid  *identified.Grid
	ids   []concept.ID // of the cards
	names [][]string   // by row of the grid
}

func newMaker(ctx context.Context, in *input.Input, memoryLimit int64) (*maker, error) {
	table, err := cells.New(in.Class, in.File.Features())
	if err != nil {
		return nil, err
	}
	grid, err := identified.NewGrid(ctx, table, memoryLimit)
	if err != nil {
		return nil, err
	}
	m := &maker{speaker: speaker{table}, grid: grid, names: make([][]string, len(grid.Rows))}
	if in.Class.Graph() != nil {
		m.ids = grid.IDs
	}
	for i := range in.Class.Sets() {
		m.ids = append(m.ids, concept.ID{Index: int32(i)})
	}
	for _, id := range m.ids {
		row := grid.Number(id)
		m.names[row] = append(m.names[row], in.Class.Name(id).String())
	}
	return m, nil
}

// deal makes a card for each name of a row, and lets fill write on it.
func (m *maker) deal(ctx context.Context, deck *Deck, fill func(card *Card, id concept.ID, row int32)) (*Deck, error) {
	deck.Cards = make([]Card, len(m.ids))
	for i, id := range m.ids {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		card, row := &deck.Cards[i], m.grid.Number(id)
		card.Name = m.Class.Name(id).String()
		if equal := m.names[row]; len(equal) > 1 {
			first := slices.Clone(equal[:min(len(equal), listedRows+1)])
			others := slices.DeleteFunc(first, func(name string) bool { return name == card.Name })
			card.note("The same as %s.", others, len(equal)-1)
		}
		fill(card, id, row)
	}
	return deck, nil
}

// note adds a sentence about the first of so many names, if there are any.
func (c *Card) note(sentence string, names []string, total int) {
	if total > 0 {
		c.Notes = append(c.Notes, fmt.Sprintf(sentence, words.Join(names[:min(len(names), listedRows)], total, "and")))
	}
}

// namesOf returns the first names of some rows, and the number of them all.
func (m *maker) namesOf(rows bitset.Set) (first []string, total int) {
	for row := range rows.All() {
		total += len(m.names[row])
		if len(first) < listedRows {
			first = append(first, m.names[row]...)
		}
	}
	return first, total
}

func status(isOptimal bool, lower, upper int, noun string) string {
	if isOptimal {
		return fmt.Sprintf("At most %s; proved the fewest.", words.Count(upper, noun))
	}
	return fmt.Sprintf("At most %s; not settled, as %s.", words.Count(upper, noun), WhatIsOpen(lower, upper))
}

// WhatIsOpen says why an answer with these bounds is not optimal. Those of identify may meet before every list is least.
func WhatIsOpen(lower, upper int) string {
	if lower == upper {
		return "the longest list is proved shortest, but not every other"
	}
	return fmt.Sprintf("only %d %s proved necessary", lower, words.Agree(lower, "is", "are"))
}

// OfMap returns the cards of a valid result that has a map.
func OfMap(ctx context.Context, in *input.Input, r *nonclash.Result, memoryLimit int64) (*Deck, error) {
	lessons, err := r.Map(in.Class)
	if err != nil {
		return nil, err
	}
	m, err := newMaker(ctx, in, memoryLimit)
	if err != nil {
		return nil, err
	}
	byConcept := make([]concept.Lesson, len(m.grid.Rows))
	for _, lesson := range lessons {
		byConcept[m.grid.Concept(lesson.Concept)] = lesson
	}
	deck := &Deck{
		Lead: "These facts single out a " + in.Noun() + " only for a reader who holds all the cards: " +
			"of those that the facts fit, it is the one whose own facts are all among them.",
		Status: status(r.Lower == r.Upper, r.Lower, r.Upper, "fact"), Doubts: r.Doubts, Noun: in.Noun(), IsMap: true,
	}
	return m.deal(ctx, deck, func(card *Card, id concept.ID, row int32) {
		m.teach(card, row, byConcept[m.grid.Concept(id)])
	})
}

func (m *maker) teach(card *Card, row int32, lesson concept.Lesson) {
	for _, v := range slices.Concat(lesson.Positive, lesson.Negative) {
		card.Facts = append(card.Facts, m.fact(m.grid.Rows[row], v))
	}
	fitted := m.grid.Everyone()
	fitted.Remove(row)
	possible := slices.Clone(fitted)
	for _, v := range lesson.Positive {
		fitted.And(fitted, m.grid.Holders[v])
		possible.AndNot(possible, m.grid.Lackers[v])
	}
	for _, v := range lesson.Negative {
		fitted.And(fitted, m.grid.Lackers[v])
		possible.AndNot(possible, m.grid.Holders[v])
	}
	possible.AndNot(possible, fitted)
	names, total := m.namesOf(fitted)
	card.AlsoFits = total + len(m.names[row]) - 1
	card.note("Also fits %s.", names, total)
	names, total = m.namesOf(possible)
	card.note("May fit %s, where a cell is unknown.", names, total)
}

// OfIdentification returns the cards of a valid identification that has an answer.
func OfIdentification(ctx context.Context, in *input.Input, r *nonclash.Identification, memoryLimit int64) (*Deck, error) {
	m, err := newMaker(ctx, in, memoryLimit)
	if err != nil {
		return nil, err
	}
	partners, err := m.partners(r)
	if err != nil {
		return nil, err
	}
	isOptimal := r.Status == nonclash.Optimal
	deck := &Deck{Doubts: r.Doubts, Noun: in.Noun(), Columns: r.Shared}
	if r.IsShared {
		deck.Lead = "No two cards agree on all of these, unless they say so."
		deck.Status = status(isOptimal, r.Lower, r.Upper, in.FeatureNoun())
		return m.deal(ctx, deck, func(card *Card, _ concept.ID, row int32) {
			m.describe(card, row, r.Shared)
			card.note("Nothing tells it from %s.", partners[row], len(partners[row]))
		})
	}
	lessons, err := (&nonclash.Result{Class: r.Class, Teaching: r.Teaching}).Map(in.Class)
	if err != nil {
		return nil, err
	}
	byRow := make([]*concept.Lesson, len(m.grid.Rows))
	for i := range lessons {
		byRow[m.grid.Number(lessons[i].Concept)] = &lessons[i]
	}
	deck.Lead = "The facts on a card fit its " + in.Noun() + " alone, unless the card says otherwise."
	deck.Status = status(isOptimal, r.Lower, r.Upper, "fact")
	return m.deal(ctx, deck, func(card *Card, _ concept.ID, row int32) {
		if byRow[row] == nil {
			card.note("No positive fact tells it from %s.", partners[row], len(partners[row]))
			return
		}
		for _, v := range slices.Concat(byRow[row].Positive, byRow[row].Negative) {
			card.Facts = append(card.Facts, m.identifyingFact(m.grid.Rows[row], v))
		}
		card.note("Nothing tells it from %s.", partners[row], len(partners[row]))
	})
}

// partners returns for each row the names of the others that no fact about it excludes, as far as they are listed.
func (m *maker) partners(r *nonclash.Identification) ([][]string, error) {
	pairs, err := naming.LookUpPairs(m.Class, r.Inseparable)
	partners, elements := make([][]string, len(m.grid.Rows)), bitset.New(m.Class.Elements())
	for _, pair := range pairs {
		first, second := m.grid.Number(pair[0]), m.grid.Number(pair[1])
		if first == second {
			continue
		}
		partners[first] = append(partners[first], m.names[second]...)
		if m.Excluding(elements, m.grid.Rows[first], m.grid.Rows[second], true); elements.First() < 0 {
			partners[second] = append(partners[second], m.names[first]...)
		}
	}
	return partners, err
}

func (m *maker) describe(card *Card, row int32, features []string) {
	for _, name := range features {
		feature, _ := m.Feature(name) // the result is valid
		card.Facts = append(card.Facts, m.wholeCell(m.grid.Rows[row], feature))
		card.Cells = append(card.Cells, m.cell(m.grid.Rows[row], feature))
	}
}
