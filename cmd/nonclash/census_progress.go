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
	before  int64 // the graphs counted by earlier runs, or -1 until that is known
	nextLog time.Duration
}

func newCensusProgress(out io.Writer, name string) *censusProgress {
	return &censusProgress{out: out, name: name, status: newStatusLine(out, "reading"), start: time.Now(), before: -1, nextLog: 5 * time.Second}
}

func (p *censusProgress) rate(c *census.Census) string {
	return fmt.Sprintf("%.0f graphs/s", float64(c.Graphs-p.before)/max(time.Since(p.start), time.Microsecond).Seconds())
}

func (p *censusProgress) Progress(c *census.Census) {
	if p.before < 0 {
		if p.before = c.Graphs; c.Graphs > 0 {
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
		p.nextLog = elapsed + min(elapsed, time.Minute)
	}
}

func (p *censusProgress) Undecided(g census.OpenGraph) { p.note(describeOpenGraph(g)) }

func (p *censusProgress) Malformed(f census.Fault) {
	p.note(fmt.Sprintf("%s: line %d: %s", p.name, f.Line, f.Cause))
}

func (p *censusProgress) conclude(c *census.Census) {
	fmt.Fprintf(p.out, "Counted %s in %.2f s: %s\n", words.Count(int(c.Graphs-p.before), "graph"), time.Since(p.start).Seconds(), p.rate(c))
}

// note prints a line above the status line.
func (p *censusProgress) note(text string) {
	if l := p.status; l != nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		text, l.shown = fmt.Sprintf("\r%-*s", l.shown, text), 0
	}
	fmt.Fprintln(p.out, text)
}

// set replaces the text of the line.
func (l *statusLine) set(text string) {
	if l != nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		l.text = text
	}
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
