package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// censusProgress tells how a census goes: on a terminal in one line that rewrites itself, and in
// a log at growing intervals.
type censusProgress struct {
	out    io.Writer
	name   string // of the stream
	status *statusLine

	start   time.Time
	begun   bool  // Progress has been called
	before  int64 // the graphs counted by earlier runs
	nextLog time.Duration
}

// In a log the intervals double, from the first to the longest.
const (
	firstLogInterval   = 5 * time.Second
	longestLogInterval = time.Minute
)

func newCensusProgress(out io.Writer, name string) *censusProgress {
	status := newStatusLine(out, "reading")
	return &censusProgress{out: out, name: name, status: status, start: time.Now(), nextLog: firstLogInterval}
}

func (p *censusProgress) rate(c *census.Census) string {
	elapsed := max(time.Since(p.start), time.Microsecond)
	return fmt.Sprintf("%.0f graphs/s", float64(c.Graphs-p.before)/elapsed.Seconds())
}

func (p *censusProgress) Progress(c *census.Census) {
	if !p.begun {
		p.begun, p.before = true, c.Graphs
		if c.Graphs > 0 {
			p.note("Resuming after " + words.Count(int(c.Graphs), "graph"))
		}
		for _, g := range c.Undecided {
			p.Undecided(g)
		}
		return
	}
	text := describeCensus(c) + ", " + p.rate(c)
	if p.status != nil {
		p.status.set(text)
	} else if elapsed := time.Since(p.start); elapsed >= p.nextLog {
		p.note(fmt.Sprintf("%s: %s", elapsed.Round(time.Second), text))
		p.nextLog = elapsed + min(elapsed, longestLogInterval)
	}
}

func (p *censusProgress) Undecided(g census.OpenGraph) { p.note(describeOpenGraph(g)) }

func (p *censusProgress) Retrying(graphs int) {
	p.note("Trying " + words.Count(graphs, "undecided graph") + " again")
}

func (p *censusProgress) Malformed(f census.Fault) {
	p.note(fmt.Sprintf("%s: line %d: %s", p.name, f.Line, f.Cause))
}

func (p *censusProgress) conclude(c *census.Census) {
	counted := words.Count(int(c.Graphs-p.before), "graph")
	fmt.Fprintf(p.out, "Counted %s in %.2f s: %s\n", counted, time.Since(p.start).Seconds(), p.rate(c))
}

// note prints a line above the status line.
func (p *censusProgress) note(text string) {
	if p.status != nil {
		p.status.printAbove(text)
		return
	}
	fmt.Fprintln(p.out, text)
}

func describeOpenGraph(g census.OpenGraph) string {
	var bounds []string
	for _, m := range measure.All() {
		if b, ok := g.Bounds[m]; ok {
			bounds = append(bounds, fmt.Sprintf("%s %s", m, b))
		}
	}
	return fmt.Sprintf("Undecided: line %d, %s: %s", g.Line, strings.Join(bounds, ", "), g.Graph)
}
