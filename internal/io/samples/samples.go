// Package samples reads a file of samples for the learner, one on each line: names with "-" before
// a negative example, or a JSON object.
//
// Names may hold any character, so an element's own name always wins over the syntax around it.
package samples

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// maxBytes bounds a file after decompression, as the default does for an input.
const maxBytes = 1 << 30

// separators may stand between names. A line is split at the last of them that it holds.
const separators = "\u00a0 ;,\t"

// A Sample converts to the root package's.
type Sample struct {
	Positive []string `json:"positive"`
	Negative []string `json:"negative"`
}

// Read calls use with each sample in a file of the given name. It stops at the first error, which
// it returns with the file and the line.
func Read(ctx context.Context, r io.Reader, name string, class *concept.Class, use func(Sample) error) error {
	text, err := readText(ctx, r)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	p := parser{class}
	number := 0
	for line := range strings.Lines(text) {
		number++
		sample, err := p.parse(strings.TrimSpace(line))
		if err == nil && sample != nil {
			err = errors.Join(ctx.Err(), use(*sample))
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	return nil
}

func readText(ctx context.Context, r io.Reader) (string, error) {
	data, _, err := unpack.All(ctx, r, maxBytes)
	if err != nil {
		return "", err
	}
	text, _, err := unpack.Text(data, "")
	return text, err
}

type parser struct{ class *concept.Class }

func (p parser) isElement(name string) bool {
	_, ok := p.class.Element(name)
	return ok
}

func (p parser) isExample(word string) bool {
	return p.isElement(word) || p.isElement(strings.TrimPrefix(word, "-"))
}

// parse returns the sample on a line, or nil for a blank line or a comment.
func (p parser) parse(line string) (*Sample, error) {
	words, err := p.split(line)
	startsWithExample := len(words) > 0 && p.isExample(words[0])
	switch {
	case startsWithExample:
		return p.sort(words), nil
	case strings.HasPrefix(line, "#"):
		return nil, nil
	case strings.HasPrefix(line, "{"):
		return parseJSON(line)
	case err != nil || len(words) == 0:
		return nil, err
	}
	return p.sort(words), nil
}

// sort tells the positive examples from the negative ones.
func (p parser) sort(words []string) *Sample {
	sample := &Sample{}
	for _, word := range words {
		switch {
		case p.isElement(word):
			sample.Positive = append(sample.Positive, word)
		case strings.HasPrefix(word, "-"):
			sample.Negative = append(sample.Negative, word[1:])
		default:
			sample.Positive = append(sample.Positive, strings.TrimPrefix(word, "+"))
		}
	}
	return sample
}

// split cuts a line into words. Quotes work as in CSV.
func (p parser) split(line string) ([]string, error) {
	if line == "" {
		return nil, nil
	}
	if p.isExample(line) {
		return []string{line}, nil
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma = separatorOf(line)
	reader.TrimLeadingSpace = true
	fields, err := reader.Read()
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fault.Err
	}
	var words []string
	for _, field := range fields {
		if !p.isExample(field) {
			field = strings.TrimSpace(field)
		}
		if field != "" {
			words = append(words, field)
		}
	}
	return words, err
}

func separatorOf(line string) rune {
	var unquoted strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			unquoted.WriteString(part)
		}
	}
	found := ' '
	for _, separator := range separators {
		if strings.ContainsRune(unquoted.String(), separator) {
			found = separator
		}
	}
	return found
}

// parseJSON reads "positive" and "negative". Other keys are allowed beside them, so that an entry
// of a result is a sample.
func parseJSON(line string) (*Sample, error) {
	sample := &Sample{}
	err := json.Unmarshal([]byte(line), sample)
	hasExamples := sample.Positive != nil || sample.Negative != nil
	isEmptyObject := strings.Trim(line, "{ }") == ""
	if err == nil && (hasExamples || isEmptyObject) {
		return sample, nil
	}
	return nil, errors.New(
		`expected a JSON object on one line, with lists of names in quotes under "positive" and "negative"`)
}
