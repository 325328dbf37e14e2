package census

// This file reads the arguments of nauty's programs, as far as they decide what reaches the census.

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The generators.
const (
	Geng  = "geng"
	Genbg = "genbg"
)

// maxOrder is the most vertices that any build of the generators takes.
const maxOrder = 64

// parseRange reads "7", "4-7" or "4:7".
func parseRange(word string) (first, last int, ok bool) {
	parts := regexp.MustCompile(`^(\d{1,4})(?:[-:](\d{1,4}))?$`).FindStringSubmatch(word)
	if parts == nil {
		return 0, 0, false
	}
	first, _ = strconv.Atoi(parts[1])
	if parts[2] == "" {
		return first, first, true
	}
	last, _ = strconv.Atoi(parts[2])
	return first, last, true
}

func isSwitch(word string) bool { return len(word) > 1 && word[0] == '-' }

// readArguments finds the orders among the generator's words, and refuses any that divert its graphs.
func (g *Generator) readArguments() error {
	words := g.stages[0]
	program := words[0]
	// The numbers are the order, before which genbg has that of the elements, and then the edges.
	orderAt, otherOutput := 0, "uyn"
	if program == Genbg {
		orderAt, otherOutput = 1, "ua"
	}
	numbers := 0
	for i := 1; i < len(words); i++ {
		word := words[i]
		first, last, isNumber := parseRange(word)
		switch {
		case isSwitch(word) && strings.ContainsAny(word, otherOutput):
			return fmt.Errorf("--%s: with %s no graph would reach the census", program, word)
		case isSwitch(word):
			continue
		case regexp.MustCompile(`^\d+/\d+$`).MatchString(word):
			return fmt.Errorf("--%s takes no res/mod: give it as --shard", program)
		case !isNumber || numbers > orderAt+1:
			return fmt.Errorf("--%s: %q would be an output file, and no graph would reach the census", program, word)
		case numbers < orderAt && first != last:
			return errors.New("--genbg takes one number of elements, and then that of the concepts or a range")
		case numbers < orderAt:
			g.elements = first
		case numbers == orderAt && (first > last || last > maxOrder):
			return fmt.Errorf("--%s: %s is no range of orders up to %d", program, word, maxOrder)
		case numbers == orderAt:
			g.orderWord, g.first, g.last = i, first, last
		}
		numbers++
	}
	return nil
}

// nautyFilters take an input and an output file after their switches, and write nothing with -u.
var nautyFilters = []string{
	"addedgeg", "addptg", "biplabg", "complg", "contractg", "converseg", "copyg", "cubhamg", "deledgeg", "delptg",
	"directg", "edgetransg", "hamheuristic", "labelg", "linegraphg", "newedgeg", "pickg", "planarg", "ranlabg",
	"shortg", "subdivideg", "twohamg", "underlyingg",
}

// checkFilter refuses one of nauty's filters that would not pass graphs on. Of other programs nothing is known.
func checkFilter(words []string) error {
	name := strings.TrimPrefix(strings.TrimSuffix(filepath.Base(words[0]), ".exe"), "nauty-")
	if name == "countg" {
		return errors.New("--filter: countg writes counts, not graphs; pickg takes the same conditions")
	}
	if !slices.Contains(nautyFilters, name) {
		return nil
	}
	for _, word := range words[1:] {
		switch {
		case isSwitch(word) && word[1] != '-' && strings.Contains(word, "u"):
			return fmt.Errorf("--filter: with %s, %s would pass no graph on", word, name)
		case word[0] != '-':
			return fmt.Errorf("--filter: %s would take %q for a file, and leave the stream aside", name, word)
		}
	}
	return nil
}
