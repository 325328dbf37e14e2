package lex

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// ParseSize parses a whole number from 1, which may end in a unit such as M or GiB.
func ParseSize(text string) (int64, error) {
	const largest = 1 << 60
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, "KMGTIB ")
	unit := strings.TrimSuffix(strings.TrimSpace(text[len(digits):]), "B")
	unit, isBinary := strings.CutSuffix(unit, "I")
	base := 1000.0
	if isBinary {
		base = 1024
	}
	n, err := strconv.ParseFloat(digits, 64)
	if unit != "" {
		n = math.Round(n * math.Pow(base, float64(1+strings.Index("KMGT", unit))))
	}
	isInRange := n >= 1 && n <= largest
	if err != nil || len(unit) > 1 || !isInRange || n != math.Trunc(n) {
		return 0, errors.New("expected a whole number from 1")
	}
	return int64(n), nil
}
