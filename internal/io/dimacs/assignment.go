package dimacs

import (
	"context"
	"fmt"
	"io"
	"strings"
)

// ReadValues reads an assignment as solvers print it: numbers up to a closing 0, on lines that
// may start with v, after a verdict such as "s SATISFIABLE". It hands each number to take.
func ReadValues(ctx context.Context, r io.Reader, name string, take func(int) error) error {
	s, err := NewScanner(ctx, r, name)
	if err != nil {
		return err
	}
	found, closed := false, false
	for s.Scan() {
		from := 0
		switch line := strings.ToUpper(strings.Join(s.Words, " ")); {
		case line == "S SATISFIABLE" || line == "SAT":
			continue
		case strings.HasPrefix(line, "S ") || line == "UNSAT":
			return s.Errorf("there is no assignment: the solver's verdict is %.40q", line)
		case strings.EqualFold(s.Words[0], "v"):
			from = 1
		}
		numbers, err := s.Numbers(from)
		if err != nil {
			return err
		}
		found = true
		for _, number := range numbers {
			if closed {
				return s.Errorf("%d follows the 0 that closes the assignment", number)
			}
			closed = number == 0
			if !closed {
				if err := take(number); err != nil {
					return s.Errorf("%w", err)
				}
			}
		}
	}
	if !found {
		return s.Errorf("there is no assignment")
	}
	return nil
}

// WriteValues writes the numbers as one v line.
func WriteValues(w io.Writer, numbers []int) error {
	line := []byte("v")
	for _, number := range numbers {
		line = fmt.Append(line, " ", number)
	}
	_, err := w.Write(append(line, " 0\n"...))
	return err
}
