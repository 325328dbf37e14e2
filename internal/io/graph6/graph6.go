// Package graph6 decodes the one-line graph formats of nauty, and encodes the first: graph6,
// sparse6 (also incremental) and digraph6. They are specified in
// https://users.cecs.anu.edu.au/~bdm/data/formats.txt.
package graph6

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/limit"
)

// ErrTooManyVertices and ErrTooManyEdges say that a line exceeds a limit of the Decoder.
var (
	ErrTooManyVertices = limit.Errorf("too many vertices")
	ErrTooManyEdges    = limit.Errorf("too many edges")
)

// A Decoder decodes the lines of a stream, and stops allocating once its buffer has grown.
// The zero value has no limits but the range of int32.
type Decoder struct {
	MaxVertices, MaxEdges int

	started bool
	n       int
	ends    []int32
}

// Trim removes blanks, a line end, a byte-order mark and a header such as ">>graph6<<". A
// line of which nothing remains holds no graph.
func Trim(line []byte) []byte {
	line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
	if len(line) > 0 && line[0] == '>' {
		for _, header := range [...]string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
			line = bytes.TrimPrefix(line, []byte(header))
		}
	}
	return line
}

// Decode returns the number of vertices of a line's graph, and its edges as graph.New takes
// them. Only sparse6 and digraph6 can hold loops and repeats. The next call overwrites ends.
func (d *Decoder) Decode(line []byte) (n int, ends []int32, err error) {
	kind, n, body, err := d.split(line)
	if err != nil {
		return 0, nil, err
	}
	if kind != ';' {
		d.ends = d.ends[:0]
	}
	switch kind {
	case ':', ';':
		err = d.sparse(n, body)
	default:
		err = d.dense(n, body, kind == '&')
	}
	if err != nil {
		return 0, nil, err
	}
	if kind == ';' {
		d.cancelPairs()
	}
	return n, d.ends, nil
}

// Check reports what is wrong with a line, without listing its edges. An incremental line
// needs its predecessors decoded, not merely checked.
func (d *Decoder) Check(line []byte) error {
	_, _, _, err := d.split(line)
	return err
}

// split checks a line and returns its leading mark, if any, its order and its edge data.
func (d *Decoder) split(line []byte) (kind byte, n int, body []byte, err error) {
	body = Trim(line)
	if len(body) > 0 && (body[0] == ':' || body[0] == ';' || body[0] == '&') {
		kind, body = body[0], body[1:]
	}
	for _, c := range body {
		if c < '?' || c > '~' {
			return 0, 0, nil, fmt.Errorf("graph6 and sparse6 do not use the character %q", c)
		}
	}
	if kind == ';' {
		if !d.started {
			return 0, 0, nil, errors.New("an incremental sparse6 line needs a graph before it")
		}
		return kind, d.n, body, nil
	}
	skip, digits := 0, 1
	if bytes.HasPrefix(body, []byte("~~")) {
		skip, digits = 2, 6
	} else if bytes.HasPrefix(body, []byte("~")) {
		skip, digits = 1, 3
	}
	if len(body) < skip+digits {
		return 0, 0, nil, errors.New("the line ends before its number of vertices")
	}
	for _, c := range body[skip : skip+digits] {
		n = n<<6 | int(c-'?')
	}
	if n > math.MaxInt32 || d.MaxVertices > 0 && n > d.MaxVertices {
		return 0, 0, nil, fmt.Errorf("%w: %d", ErrTooManyVertices, n)
	}
	body = body[skip+digits:]
	if kind != ':' {
		pairs := n * (n - 1) / 2
		if kind == '&' {
			pairs = n * n
		}
		if want := (pairs + 5) / 6; len(body) != want {
			return 0, 0, nil, fmt.Errorf("a graph of %d vertices takes %d characters after its size, but the line has %d",
				n, want, len(body))
		}
	}
	d.started, d.n = true, n
	return kind, n, body, nil
}

func (d *Decoder) full() bool { return d.MaxEdges > 0 && len(d.ends)/2 > d.MaxEdges }

// dense reads the upper triangle column by column, or a whole matrix row by row.
func (d *Decoder) dense(n int, body []byte, square bool) error {
	var line, start, length int // the current column or row, and the bits that it spans
	if square {
		length = n
	}
	for i, c := range body {
		for set := (c - '?') << 2; set != 0; {
			bit := bits.LeadingZeros8(set)
			set &^= 0x80 >> bit
			at := 6*i + bit
			for at >= start+length {
				line, start = line+1, start+length
				if !square {
					length++
				}
			}
			if line >= n {
				return errors.New("the padding at the end of the line is not zero")
			}
			d.ends = append(d.ends, int32(at-start), int32(line))
		}
		if d.full() {
			return ErrTooManyEdges
		}
	}
	return nil
}

func (d *Decoder) sparse(n int, body []byte) error {
	width := bits.Len(uint(max(n, 1) - 1))
	var v, held int
	var buffer uint64
	for _, c := range body {
		buffer, held = buffer<<6|uint64(c-'?'), held+6
		for held > width {
			held -= width + 1
			v += int(buffer >> (held + width) & 1)
			if x := int(buffer >> held & (1<<width - 1)); x > v {
				v = x
			} else if v < n {
				d.ends = append(d.ends, int32(x), int32(v))
			}
		}
		if d.full() {
			return ErrTooManyEdges
		}
	}
	return nil
}

// cancelPairs keeps the edges that are listed an odd number of times, since an incremental
// line is the symmetric difference with the graph before it.
func (d *Decoder) cancelPairs() {
	odd := make(map[[2]int32]bool, len(d.ends)/2)
	for i := 0; i < len(d.ends); i += 2 {
		edge := [2]int32(d.ends[i:])
		odd[edge] = !odd[edge]
	}
	kept := d.ends[:0]
	for i := 0; i < len(d.ends); i += 2 {
		if edge := [2]int32(d.ends[i:]); odd[edge] {
			kept = append(kept, edge[0], edge[1])
			odd[edge] = false
		}
	}
	d.ends = kept
}
