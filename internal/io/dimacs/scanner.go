// Package dimacs reads the line-based text that formulas and their assignments are written in.
package dimacs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// maxText is ample for any formula whose graph is small enough to be built.
const maxText = 32 << 20

// A Scanner reads lines of blank-separated words. It skips blank lines and comments, which
// start with c or #, and stops at a line that starts with %.
type Scanner struct {
	// Words holds the current line. It is not empty.
	Words []string

	rest, name string
	line       int
}

// NewScanner reads all of r, in any compression and encoding that graph files may have. Its
// errors, and the scanner's, start with the given file name.
func NewScanner(ctx context.Context, r io.Reader, name string) (*Scanner, error) {
	s := &Scanner{name: name}
	data, _, err := unpack.All(ctx, r, maxText)
	if errors.Is(err, unpack.ErrTooLarge) {
		return nil, limit.Errorf("%s: the text is longer than the limit of %d MiB", name, maxText>>20)
	}
	if err == nil {
		s.rest, _, err = unpack.Text(data, "")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, unpack.Cause(err))
	}
	return s, nil
}

// Scan moves to the next line and reports whether there is one.
func (s *Scanner) Scan() bool {
	for s.rest != "" {
		var line string
		line, s.rest, _ = strings.Cut(s.rest, "\n")
		s.line++
		s.Words = strings.Fields(line)
		if len(s.Words) > 0 && !strings.ContainsAny(s.Words[0][:1], "cC#") {
			return s.Words[0][0] != '%'
		}
	}
	return false
}

// Errorf returns an error about the current line.
func (s *Scanner) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", s.name, max(s.line, 1), fmt.Errorf(format, args...))
}

// Numbers returns the words of the current line, from the given one on, as integers.
func (s *Scanner) Numbers(from int) ([]int, error) {
	numbers := make([]int, 0, len(s.Words))
	for _, word := range s.Words[from:] {
		number, err := strconv.ParseInt(word, 10, 32)
		if errors.Is(err, strconv.ErrRange) {
			return nil, s.Errorf("%w", limit.Errorf("the number %.40s is too large", word))
		} else if err != nil {
			return nil, s.Errorf("expected a whole number, found %.40q", word)
		}
		numbers = append(numbers, int(number))
	}
	return numbers, nil
}

// Header reads the first line, "p KIND A B", and returns its two counts. Errors call them by
// the given names.
func (s *Scanner) Header(kind, counts string) (a, b int, err error) {
	want := "p " + kind + " " + counts
	if !s.Scan() {
		return 0, 0, s.Errorf("the header %q is missing", want)
	}
	if len(s.Words) != 4 || !strings.EqualFold(s.Words[0]+" "+s.Words[1], "p "+kind) {
		return 0, 0, s.Errorf("expected the header %q, found %.40q", want, strings.Join(s.Words, " "))
	}
	numbers, err := s.Numbers(2)
	if err != nil {
		return 0, 0, err
	}
	if min(numbers[0], numbers[1]) < 0 {
		return 0, 0, s.Errorf("the header has a negative count")
	}
	return numbers[0], numbers[1], nil
}
