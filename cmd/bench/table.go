package main

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
)

// A row is a line of the table. Fields left at zero print as blanks.
type row struct {
	name, answer        string
	time                time.Duration
	peak                int64
	verify, certificate time.Duration
	peer                string        // what it is compared with, and how that fared
	peerTime            time.Duration // gives the ratio
	note                string
	fault               string // a wrong answer, which fails the benchmark
}

// speedup returns how many times faster than its peer the row is, or 0 if it has none.
func (r row) speedup() float64 { return ratio(r.peerTime, r.time) }

func ratio(a, b time.Duration) float64 {
	if b == 0 {
		return 0
	}
	return float64(a) / float64(b)
}

const rowLayout = "| %-8s | %-28s | %-20s | %8s | %9s | %8s | %11s | %8s | %-40s | %s |\n"

func (b *bench) printHeader() {
	fmt.Fprintf(b.out, rowLayout, "section", "instance", "answer", "time", "peak", "verify", "certificate", "speed-up", "peers", "note")
	fmt.Fprintf(b.out, rowLayout, "---", "---", "---", "---:", "---:", "---:", "---:", "---:", "---", "---")
}

// add prints a row.
func (b *bench) add(r row) {
	var peak, certificate, speedup string
	if r.peak > 0 {
		peak = memory.Format(r.peak)
	}
	if r.certificate > 0 {
		certificate = fmt.Sprintf("%.1f%%", 100*r.overhead())
	}
	if r.peerTime > 0 {
		speedup = fmt.Sprintf("%.1f×", r.speedup())
	}
	if r.fault != "" {
		b.faults++
		r.note = strings.TrimSpace("WRONG: " + r.fault + " " + r.note)
	}
	fmt.Fprintf(b.out, rowLayout, b.section, r.name, r.answer, seconds(r.time), peak, seconds(r.verify), certificate, speedup, r.peer, r.note)
}

// overhead returns what the certificate adds to the rest of the time, as a fraction.
func (r row) overhead() float64 { return ratio(r.certificate, max(r.time-r.certificate, r.time/100)) }

// conclude adds a line below the table: a target, whether it is met, and the figure.
func (b *bench) conclude(met bool, format string, args ...any) {
	verdict := "met"
	if !met {
		verdict = "MISSED"
	}
	b.conclusions = append(b.conclusions, fmt.Sprintf("- %s, %s: %s", b.section, verdict, fmt.Sprintf(format, args...)))
}

func seconds(d time.Duration) string {
	switch {
	case d == 0:
		return ""
	case d < time.Second:
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

// spread returns the geometric mean, the least and the most of a figure over the rows.
func spread(rows []row, figure func(row) float64) (mean, least, most float64) {
	least = math.Inf(1)
	for _, r := range rows {
		x := figure(r)
		mean, least, most = mean+math.Log(x), min(least, x), max(most, x)
	}
	return math.Exp(mean / float64(len(rows))), least, most
}
