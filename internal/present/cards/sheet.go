package cards

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/sheet"
)

// WriteSheet writes a row for each card. Its rows' errors are not looked at, as Flush returns the first.
func (d *Deck) WriteSheet(w io.Writer, delimiter rune) error {
	columns := slices.Clone(d.Columns)
	for _, card := range d.Cards {
		for len(columns) < len(card.Facts) {
			columns = append(columns, "fact "+strconv.Itoa(len(columns)+1))
		}
	}
	out := sheet.NewWriter(w, delimiter)
	write := func(name string, facts []string, alsoFits, note string) {
		row := make([]string, 1+len(columns))
		row[0] = name
		copy(row[1:], facts)
		if d.IsMap {
			row = append(row, alsoFits)
		}
		_ = out.Write(append(row, note)...)
	}
	write(d.Noun, columns, "also fits", "note")
	for _, card := range d.Cards {
		facts := card.Facts
		if d.Columns != nil {
			facts = card.Cells
		}
		write(card.Name, facts, strconv.Itoa(card.AlsoFits), strings.Join(card.Notes, " "))
	}
	return out.Flush()
}
