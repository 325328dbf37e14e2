package census

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/io/pack"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/measure"
)

const (
	formatPrefix = "nonclash-census/"
	formatName   = formatPrefix + "1"
)

// MaxShards is the largest number of parts into which a stream may be split.
const MaxShards = 1 << 20

// A file is a census as JSON. Undecided and Histogram follow from the rest.
type file struct {
	Format string `json:"format"`
	*Census
	Undecided int                               `json:"undecided"`
	Histogram map[measure.Measure]map[int]int64 `json:"histogram"`
	Cells     []*Cell                           `json:"cells"`
}

func (c *Census) histogram() map[measure.Measure]map[int]int64 {
	histogram := map[measure.Measure]map[int]int64{}
	for _, m := range c.Settings.Measures {
		histogram[m] = map[int]int64{}
	}
	for _, total := range c.Totals() {
		histogram[total.Measure][total.Value] = total.Graphs
	}
	return histogram
}

// WriteJSON writes the census file.
func (c *Census) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(file{formatName, c, len(c.Undecided), c.histogram(), append([]*Cell{}, c.Cells()...)})
}

func (c *Census) save(path string) error { return pack.WriteFile(path, c.WriteJSON) }

// ReadFile reads a census file, which may be compressed.
func ReadFile(path string) (*Census, error) {
	source, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, unpack.Cause(err))
	}
	defer func() { _ = source.Close() }()
	c, err := read(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, unpack.Cause(err))
	}
	return c, nil
}

func read(r io.Reader) (*Census, error) {
	unpacked, err := unpack.NewReader(r)
	if err != nil {
		return nil, err
	}
	defer func() { _ = unpacked.Close() }()
	f := file{Census: newCensus(Settings{}, Shard{})}
	err = json.NewDecoder(unpack.Unmarked(unpacked)).Decode(&f)
	switch {
	case strings.HasPrefix(f.Format, formatPrefix) && f.Format != formatName:
		return nil, fmt.Errorf("the format %q is newer than this release", f.Format)
	case err != nil:
		return nil, fmt.Errorf("not a whole census file: %w", err)
	case f.Format != formatName:
		return nil, errors.New("not a census file")
	}
	if err := f.check(); err != nil {
		return nil, fmt.Errorf("the census file is damaged: %w", err)
	}
	f.addCells(f.Cells)
	return f.Census, nil
}

// check returns an error unless the file is in range and its counts add up.
func (f *file) check() error {
	radii := f.Settings.Radii
	switch {
	case len(f.Settings.Measures) == 0:
		return errors.New("it has no measures")
	case radii != nil && (len(radii) != 2 || radii[0] < 0 || radii[1] < radii[0]):
		return fmt.Errorf("its radii are %v", radii)
	case f.Settings.Incidence < 0, !slices.IsSorted(f.Orders):
		return errors.New("its orders are out of range")
	case !f.Shard.Valid():
		return fmt.Errorf("its shard is %s", f.Shard)
	case f.Matched < 0, f.Matched > f.Graphs, f.Malformed < int64(len(f.Faults)), f.Input.Bytes < 0, f.Input.Lines < 0,
		f.Undecided != len(f.Census.Undecided):
		return errors.New("its counts disagree")
	}
	if slices.ContainsFunc(f.Census.Undecided, func(g OpenGraph) bool { return !isGraph(g.Graph) }) {
		return errors.New("an undecided graph is malformed")
	}
	var counted [measure.VCD + 1]int64
	for _, cell := range f.Cells {
		if cell == nil || !cell.isInRange() || !slices.Contains(f.Settings.Measures, cell.Measure) {
			return errors.New("a cell is out of range")
		}
		counted[cell.Measure] += cell.Graphs
	}
	for _, m := range f.Settings.Measures {
		if counted[m] > f.Matched || counted[m]+int64(f.Undecided) < f.Matched {
			return fmt.Errorf("its cells for %s count %d graphs of %d", m, counted[m], f.Matched)
		}
	}
	return nil
}

func (cell *Cell) isInRange() bool {
	valueFits := 0 <= cell.Value && cell.Value <= cell.Vertices
	return cell.Graphs > 0 && valueFits && cell.Vertices <= maxVertices && isGraph(cell.Smallest)
}

func isGraph(text string) bool {
	decoder := graph6.Decoder{MaxVertices: maxVertices}
	return string(graph6.Trim([]byte(text))) == text && decoder.Check([]byte(text)) == nil
}
