package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

const maxSamplesSize = 1 << 30

// readSamples calls use with the sample on each line of a file, blank lines and comments aside.
func readSamples(cmd *cobra.Command, path string, class *concept.Class, use func(nonclash.Sample) error) error {
	return withInputFile(cmd, path, func(r io.Reader, name string) error {
		text, err := readSamplesText(cmd, r)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		number := 0
		for line := range strings.Lines(text) {
			number++
			sample, isSample, err := parseSample(class, strings.TrimSpace(line))
			if err == nil && isSample {
				err = errors.Join(cmd.Context().Err(), use(sample))
			}
			if err != nil {
				return fmt.Errorf("%s:%d: %w", name, number, err)
			}
		}
		return nil
	})
}

func readSamplesText(cmd *cobra.Command, r io.Reader) (string, error) {
	data, _, err := unpack.All(cmd.Context(), r, maxSamplesSize)
	if err != nil {
		return "", err
	}
	text, _, err := unpack.Text(data, "")
	return text, err
}

func parseSample(class *concept.Class, line string) (sample nonclash.Sample, isSample bool, err error) {
	// An element's own name always wins over the syntax around it.
	isElement := func(name string) bool {
		_, ok := class.Element(name)
		return ok
	}
	isExample := func(word string) bool { return isElement(word) || word != "" && word[0] == '-' && isElement(word[1:]) }
	words, err := splitSample(line, isExample)
	switch {
	case len(words) > 0 && isExample(words[0]):
	case strings.HasPrefix(line, "#") || err == nil && len(words) == 0:
		return sample, false, nil
	case strings.HasPrefix(line, "{"):
		sample, err = parseJSONSample(line)
		return sample, true, err
	}
	for _, word := range words {
		switch {
		case isElement(word):
			sample.Positive = append(sample.Positive, word)
		case strings.HasPrefix(word, "-"):
			sample.Negative = append(sample.Negative, word[1:])
		default:
			sample.Positive = append(sample.Positive, strings.TrimPrefix(word, "+"))
		}
	}
	return sample, true, err
}

// splitSample splits a line at its tabs, or else its commas, semicolons or blanks. Quotes work as
// in CSV.
func splitSample(line string, isExample func(string) bool) (words []string, err error) {
	if line == "" {
		return nil, nil
	}
	if isExample(line) {
		return []string{line}, nil
	}
	var unquoted strings.Builder
	for i, part := range strings.Split(line, `"`) {
		if i%2 == 0 {
			unquoted.WriteString(part)
		}
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.TrimLeadingSpace = ' ', true
	for _, separator := range "\u00a0 ;,\t" {
		if strings.ContainsRune(unquoted.String(), separator) {
			reader.Comma = separator
		}
	}
	fields, err := reader.Read()
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fault.Err
	}
	for _, field := range fields {
		if !isExample(field) {
			field = strings.TrimSpace(field)
		}
		if field != "" {
			words = append(words, field)
		}
	}
	return words, err
}

// parseJSONSample reads "positive" and "negative". Other keys are allowed beside them, so that an
// entry of a result is a sample.
func parseJSONSample(line string) (sample nonclash.Sample, err error) {
	if json.Unmarshal([]byte(line), &sample) != nil ||
		sample.Positive == nil && sample.Negative == nil && strings.Trim(line, "{ }") != "" {
		err = errors.New(`expected a JSON object on one line, with lists of names in quotes under "positive" and "negative"`)
	}
	return sample, err
}
