package report

import (
	"io"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/present/cards"
	"github.com/nonclash/nonclash/internal/words"
)

// maxCards is more than anybody prints, and about what a browser lays out in a few seconds.
const maxCards = 20_000

// WriteCards writes a page of cards to print and cut out. It has no script.
func WriteCards(w io.Writer, title string, deck *cards.Deck) error {
	if len(deck.Cards) > maxCards {
		return limit.Errorf("a page takes up to %d cards, and there are %d; write them as .csv", maxCards, len(deck.Cards))
	}
	var d document
	d.head(title+": cards", asset("cards.css"), "")
	d.add(`<header>
<h1><bdi>%s</bdi>: %s</h1>
<p>%s %s</p>`, title, words.Count(len(deck.Cards), "card"), deck.Lead, deck.Status)
	d.doubts(deck.Doubts)
	d.add("</header>\n<main>")
	for _, card := range deck.Cards {
		d.add("<article>\n<h2><bdi>%s</bdi></h2>\n<ul>", card.Name)
		for _, fact := range card.Facts {
			d.add("<li><bdi>%s</bdi></li>", fact)
		}
		d.add("</ul>")
		for _, note := range card.Notes {
			d.add("<p>%s</p>", note)
		}
		d.add("</article>")
	}
	d.add("</main>\n</body>\n</html>")
	_, err := io.WriteString(w, d.String())
	return err
}
