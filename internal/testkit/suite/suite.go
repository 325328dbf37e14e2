// Package suite reads the tables of reference instances, bench/suite.tsv and bench/families.tsv in the shared data.
package suite

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Unknown stands for a value that the table leaves blank.
const Unknown = -1

// A Row is an instance with what is known about it.
type Row struct {
	Tier, Path             string
	Flags                  []string // for nonclash solve
	Concepts, Lower, Upper int
}

// Name returns the file's name, without folder and extension, and the flags.
func (r Row) Name() string {
	stem := strings.TrimSuffix(filepath.Base(r.Path), filepath.Ext(r.Path))
	return strings.Join(append([]string{stem}, r.Flags...), " ")
}

// Contradiction says how a result contradicts the row, or returns "".
func (r Row) Contradiction(concepts, lower, upper int) string {
	switch {
	case r.Concepts != Unknown && concepts != 0 && concepts != r.Concepts:
		return fmt.Sprintf("%d concepts, not %d", concepts, r.Concepts)
	case upper < r.Lower:
		return fmt.Sprintf("a map of dimension %d, below the listed %d", upper, r.Lower)
	case r.Upper != Unknown && lower > r.Upper:
		return fmt.Sprintf("a lower bound of %d, above the listed %d", lower, r.Upper)
	}
	return ""
}

// Read returns the rows of the main table in the folder of shared data.
func Read(shared string) ([]Row, error) {
	return read(filepath.Join(shared, "bench", "suite.tsv"), true)
}

// ReadFamilies returns those of the table of textbook graphs, which does not count their concepts.
func ReadFamilies(shared string) ([]Row, error) {
	return read(filepath.Join(shared, "bench", "families.tsv"), false)
}

func read(path string, hasConcepts bool) ([]Row, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		if i == 0 {
			continue // the header
		}
		cells := strings.Split(line, "\t")
		if !hasConcepts && len(cells) > conceptsColumn {
			cells = slices.Insert(cells, conceptsColumn, "")
		}
		row, err := parseRow(cells, filepath.Dir(path))
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// The columns of the table. Any further ones are for people.
const (
	tierColumn = iota
	fileColumn
	flagsColumn
	conceptsColumn
	lowerColumn
	upperColumn
)

func parseRow(cells []string, folder string) (Row, error) {
	if len(cells) <= upperColumn {
		return Row{}, errors.New("the row ends before its upper bound")
	}
	var faults error
	number := func(column int) int {
		if cells[column] == "" {
			return Unknown
		}
		value, err := strconv.Atoi(cells[column])
		if err != nil {
			faults = errors.Join(faults, fmt.Errorf("%q is not a number", cells[column]))
		}
		return value
	}
	row := Row{
		Tier:     cells[tierColumn],
		Path:     filepath.Join(folder, cells[fileColumn]),
		Flags:    strings.Fields(cells[flagsColumn]),
		Concepts: number(conceptsColumn),
		Lower:    number(lowerColumn),
		Upper:    number(upperColumn),
	}
	return row, faults
}
