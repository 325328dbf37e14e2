package main

import (
	"math"
	"strconv"
	"time"
)

// A ratio says how many times one figure is another. A time that was cut off at a limit makes it
// a bound. The zero value is no ratio.
type ratio struct {
	value           float64
	atLeast, atMost bool // the dividend, or the divisor, was cut off
}

// timeRatio divides two times, neither of which was cut off.
func timeRatio(dividend, divisor time.Duration) ratio {
	if divisor == 0 {
		return ratio{}
	}
	return ratio{value: float64(dividend) / float64(divisor)}
}

// String gives two significant digits, which is all that a timing can bear. A bound is rounded
// so that it stays true. With both times cut off, there is nothing to say.
func (r ratio) String() string {
	switch {
	case r.value == 0:
		return ""
	case r.atLeast && r.atMost:
		return "unknown"
	case r.atLeast:
		return "≥ " + twoDigits(r.value, math.Floor) + "×"
	case r.atMost:
		return "≤ " + twoDigits(r.value, math.Ceil) + "×"
	}
	return twoDigits(r.value, math.Round) + "×"
}

// twoDigits rounds a positive number to two significant digits, and writes it with no exponent.
func twoDigits(x float64, round func(float64) float64) string {
	decimals := 1 - int(math.Floor(math.Log10(x)))
	scale := math.Pow10(decimals)
	// Single precision is ample, and keeps 1.1 × 100 from lying just above 110.
	digits := round(float64(float32(x * scale)))
	if digits == 100 { // as for 9.97, which becomes 10 and not 10.0
		decimals--
	}
	return strconv.FormatFloat(digits/scale, 'f', max(decimals, 0), 64)
}

// A spread sums up the ratios of some rows.
type spread struct {
	mean        ratio // geometric
	least, most ratio
}

// spreadOf leaves out the rows that have no ratio.
func spreadOf[Row any](rows []Row, figure func(Row) ratio) spread {
	var s spread
	var logs, count float64
	for _, row := range rows {
		r := figure(row)
		if r.value == 0 {
			continue
		}
		if count == 0 || r.value < s.least.value {
			s.least = r
		}
		if r.value > s.most.value {
			s.most = r
		}
		s.mean.atLeast = s.mean.atLeast || r.atLeast
		s.mean.atMost = s.mean.atMost || r.atMost
		logs += math.Log(r.value)
		count++
	}
	if count > 0 {
		s.mean.value = math.Exp(logs / count)
	}
	return s
}
