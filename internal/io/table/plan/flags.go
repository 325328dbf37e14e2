package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// Flags are what the user has said about rows of cells. format.Options documents the fields.
type Flags struct {
	Format, Delimiter string
	Skip              *int
	Header, Comments  *bool
	Names             string
	Drop, Columns     []string
	Pairs, Slots      []string
	Split             string
	Missing, Yes      []string
	Unknown           string
	Bins              []string
	Transpose         bool
}

// What an unknown cell does.
const (
	Absent      = "absent"
	DropRows    = "drop-rows"
	DropColumns = "drop-columns"
)

// AskForTable reports whether a flag is given that only a table of features can obey.
func (f Flags) AskForTable() bool {
	return len(f.Pairs)+len(f.Slots)+len(f.Bins)+len(f.Yes) > 0 || f.Unknown == DropRows || f.Unknown == DropColumns
}

// AskForClass reports whether a flag is given that no graph can obey.
func (f Flags) AskForClass() bool {
	return f.AskForTable() || f.Transpose || f.Names != "" || f.Split != ""
}

// SpeakOfCells reports whether a flag is given that the syntax of .edges and .sets files cannot obey.
func (f Flags) SpeakOfCells() bool {
	speakOfRows := f.Delimiter != "" || f.Skip != nil || f.Header != nil || f.Comments != nil
	speakOfColumns := f.Names != "" || len(f.Drop)+len(f.Columns) > 0
	return speakOfRows || speakOfColumns || f.Split != "" || len(f.Missing) > 0 || f.AskForTable()
}

// Mention reports whether a flag refers to a column by one of these cells, which is then a heading.
func (f Flags) Mention(row []string) bool {
	names := slices.Concat(f.Drop, f.Columns, f.Pairs)
	if !f.Transpose {
		names = slices.Concat(names, f.Slots, f.binnedColumns())
	}
	if f.Names != NoNames {
		names = append(names, f.Names)
	}
	mentioned := map[string]bool{}
	for _, name := range names {
		if name != "" && !lex.IsNumeral(name) {
			mentioned[strings.ToLower(name)] = true
		}
	}
	isMentioned := func(text string) bool { return mentioned[strings.ToLower(text)] }
	return len(mentioned) > 0 && slices.ContainsFunc(row, isMentioned)
}

// ParsedBins returns the Bins, which must be valid.
func (f Flags) ParsedBins() []Bin {
	bins := make([]Bin, len(f.Bins))
	for i, text := range f.Bins {
		bins[i], _ = ParseBin(text)
	}
	return bins
}

func (f Flags) binnedColumns() (names []string) {
	for _, bin := range f.ParsedBins() {
		if bin.Column != "" {
			names = append(names, bin.Column)
		}
	}
	return names
}

// A Bin says how to cut measurements into ranges: into so many, or at these limits.
type Bin struct {
	Column string // "" for every column of measurements
	Ranges int    // 0 if the limits are given
	Limits []float64
}

// ParseBin parses "N", "COLUMN=N" or "COLUMN=A:B:…". One whole limit is written "COLUMN=A:".
func ParseBin(text string) (Bin, error) {
	cut := strings.LastIndexByte(text, '=')
	bin := Bin{Column: text[:max(cut, 0)]}
	value := strings.TrimSpace(text[cut+1:])
	ranges, err := strconv.Atoi(value)
	switch {
	case cut == 0, err != nil && cut < 0:
		return bin, fmt.Errorf("expected N, COLUMN=N or COLUMN=A:B but found %q", text)
	case err != nil:
		bin.Limits, err = parseLimits(value)
		return bin, err
	case ranges < 2:
		return bin, fmt.Errorf("there must be two ranges or more; "+
			"to cut at %d, write COLUMN=%d: with a colon", ranges, ranges)
	}
	bin.Ranges = ranges
	return bin, nil
}

func parseLimits(text string) (limits []float64, _ error) {
	for field := range strings.SplitSeq(strings.Trim(text, ":"), ":") {
		limit, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(limit) || math.IsInf(limit, 0) {
			return nil, fmt.Errorf("the limit %q is not a number", field)
		}
		if len(limits) > 0 && limit <= limits[len(limits)-1] {
			return nil, errors.New("the limits must increase")
		}
		limits = append(limits, limit)
	}
	return limits, nil
}
