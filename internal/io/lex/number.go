package lex

import (
	"strconv"
	"strings"
)

// IsNumeral reports whether s is one or more digits.
func IsNumeral(s string) bool {
	for i := range len(s) {
		if !IsDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// longestRespelt bounds the numbers that are copied to be respelt, which keeps parsing linear.
const longestRespelt = 39

// ParseNumber parses a finite decimal, also with a decimal comma or Fortran's exponent.
func ParseNumber(s string) (float64, bool) {
	if len(s) == 1 {
		return float64(s[0] - '0'), IsDigit(s[0])
	}
	for i := range len(s) {
		c := s[i]
		switch {
		case IsDigit(c), c == '.', c == '-', c == '+', c == 'e' && i > 0, c == 'E' && i > 0:
		case i+1 == len(s) || len(s) > longestRespelt:
			return 0, false
		case c == ',' && i > 0 && !strings.Contains(s[i+1:], ","):
			s = s[:i] + "." + s[i+1:]
		case c == 'D' && (s[i+1] == '+' || s[i+1] == '-'):
			s = s[:i] + "e" + s[i+1:]
		default:
			return 0, false
		}
	}
	if s == "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, err == nil
}

// IsNumber reports whether ParseNumber takes s.
func IsNumber(s string) bool {
	_, ok := ParseNumber(s)
	return ok
}

// Numerals returns the names of n things that are numbered from first. They share one block.
func Numerals(first, n int) []string {
	names := make([]string, n)
	var block strings.Builder
	block.Grow(n * len(strconv.Itoa(first+n)))
	var digits [20]byte
	for i := range names {
		start := block.Len()
		block.Write(strconv.AppendInt(digits[:0], int64(first+i), 10))
		names[i] = block.String()[start:]
	}
	return names
}
