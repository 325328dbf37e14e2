package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
)

const gibibyte = 1 << 30

// A row is a line of the table. Fields left at zero print as blanks.
type row struct {
	name, answer        string
	time                time.Duration
	stopped             bool // the time is that of a limit
	peak                int64
	verify, certificate time.Duration
	peer                peerResult
	note                string
	fault               string // a wrong answer, which fails the benchmark
}

// A peerResult says what a row is compared with, and how that fared.
type peerResult struct {
	report  string
	time    time.Duration // 0 if it gives no ratio
	stopped bool          // the time is, or includes, that of a limit
}

// timedRow returns a row with the costs of a run.
func timedRow(name string, p process) row {
	return row{name: name, time: p.wall, stopped: p.stopped(), peak: p.peak}
}

// speedup returns how many times faster than its peer the row is.
func (r row) speedup() ratio {
	speedup := timeRatio(r.peer.time, r.time)
	speedup.atLeast = r.peer.stopped
	speedup.atMost = r.stopped
	return speedup
}

// netOf returns the row without the time of an empty program. That is timed apart, so at most half is
// taken off, or noise could make the ratio huge.
func (r row) netOf(empty time.Duration) row {
	r.time = max(r.time-empty, r.time/2)
	return r
}

// overhead returns what the certificate adds to the rest of the time, as a fraction.
func (r row) overhead() float64 {
	// The certificate is timed apart, and so by chance may take longer than the whole solve.
	rest := max(r.time-r.certificate, r.time/100)
	return timeRatio(r.certificate, rest).value
}

const rowLayout = "| %-9s | %-28s | %-20s | %8s | %9s | %8s | %11s | %8s | %-40s | %s |\n"

func (b *bench) printHeader() {
	fmt.Fprintf(b.out, rowLayout,
		"section", "instance", "answer", "time", "peak", "verify", "certificate", "speed-up", "peers", "note")
	fmt.Fprintf(b.out, rowLayout, "---", "---", "---", "---:", "---:", "---:", "---:", "---:", "---", "---")
}

// add prints a row.
func (b *bench) add(r row) {
	var peak, certificate string
	if r.peak > 0 {
		peak = memory.Format(r.peak)
	}
	if r.certificate > 0 {
		certificate = fmt.Sprintf("%.1f%%", 100*r.overhead())
	}
	note := strings.TrimSpace(b.markFault(r.fault) + " " + r.note)
	fmt.Fprintf(b.out, rowLayout, b.section, r.name, r.answer, seconds(r.time), peak,
		seconds(r.verify), certificate, r.speedup(), r.peer.report, note)
}

// markFault counts a row's fault, if it has one, and returns the words for its note.
func (b *bench) markFault(fault string) string {
	if fault == "" {
		return ""
	}
	b.faults++
	return "WRONG: " + fault
}

// conclude adds a line below the table: a target, whether it is met, and the figure.
func (b *bench) conclude(met bool, format string, args ...any) {
	verdict := "met"
	if !met {
		verdict = "MISSED"
	}
	b.remark(b.section+", "+verdict, fmt.Sprintf(format, args...))
}

// noteSkipped says below the table which rows of the section lack their data.
func (b *bench) noteSkipped(rows string) {
	b.remark(b.section+", skipped", rows+", for want of the reference data (see docs/benchmarks.md)")
}

func (b *bench) remark(topic, text string) {
	b.conclusions = append(b.conclusions, "- "+topic+": "+text)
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
