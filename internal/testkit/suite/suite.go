// Package suite reads the table of reference instances, bench/suite.tsv in the shared data.
package suite

import (
	"fmt"
	"os"
	"path/filepath"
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
	return strings.Join(append([]string{strings.TrimSuffix(filepath.Base(r.Path), filepath.Ext(r.Path))}, r.Flags...), " ")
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

// Read returns the rows of the table in the folder of shared data.
func Read(shared string) ([]Row, error) {
	path := filepath.Join(shared, "bench", "suite.tsv")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		if len(cells) < 6 {
			return nil, fmt.Errorf("%s:%d: expected tier, file, flags, concepts, lower and upper", path, i+2)
		}
		values := []int{Unknown, Unknown, Unknown}
		for j, cell := range cells[3:6] {
			if cell == "" {
				continue
			}
			if values[j], err = strconv.Atoi(cell); err != nil {
				return nil, fmt.Errorf("%s:%d: %q is not a number", path, i+2, cell)
			}
		}
		rows = append(rows, Row{cells[0], filepath.Join(shared, "bench", cells[1]), strings.Fields(cells[2]), values[0], values[1], values[2]})
	}
	return rows, nil
}
