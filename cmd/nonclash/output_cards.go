package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/present/cards"
	"github.com/nonclash/nonclash/internal/present/mapsheet"
	"github.com/nonclash/nonclash/internal/present/report"
)

func isPage(extension string) bool { return extension == ".html" || extension == ".htm" }

// holdsCards reports whether cards can be written in the format of an extension.
func holdsCards(extension string) bool {
	_, isSheet := mapsheet.Delimiter(extension)
	return isSheet || isPage(extension)
}

// writeCards writes a sheet or a page, as the extension says.
func (o output) writeCards(cmd *cobra.Command, extension, title string, deck *cards.Deck) error {
	return o.write(cmd, func(w io.Writer) error {
		if delimiter, isSheet := mapsheet.Delimiter(extension); isSheet {
			return deck.WriteSheet(w, delimiter)
		}
		return report.WriteCards(w, title, deck)
	})
}
