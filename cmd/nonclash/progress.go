package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/words"
)

const (
	firstDraw    = 500 * time.Millisecond // most work is done by then, and shows no line at all
	redrawEvery  = 100 * time.Millisecond // the line shows tenths of a second
	defaultWidth = 80
	readersWidth = 200
)

// A statusLine is a line that rewrites itself on a terminal while long work runs.
type statusLine struct {
	out   io.Writer
	width func() int
	start time.Time

	mutex  sync.Mutex
	text   string
	timer  *time.Timer
	shown  int // the length of the line on the screen
	closed bool
}

// newStatusLine returns a line that first shows after a while, or nil if out is no terminal.
// All methods but printAbove accept nil.
func newStatusLine(out io.Writer, text string) *statusLine {
	if os.Getenv("NONCLASH_PROGRESS") != "" { // a program reads the line, and shows it in its own way
		return startStatusLine(out, text, func() int { return readersWidth })
	}
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	return startStatusLine(out, text, func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
			return width
		}
		return defaultWidth
	})
}

func startStatusLine(out io.Writer, text string, width func() int) *statusLine {
	line := &statusLine{out: out, width: width, start: time.Now(), text: text}
	line.mutex.Lock()
	defer line.mutex.Unlock()
	line.timer = time.AfterFunc(firstDraw, line.draw)
	return line
}

func (l *statusLine) draw() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed {
		return
	}
	text := words.Shortened(fmt.Sprintf("%5.1fs  %s", time.Since(l.start).Seconds(), l.text), l.width()-1)
	fmt.Fprintf(l.out, "\r%-*s", l.shown, text)
	l.shown = utf8.RuneCountInString(text)
	l.timer.Reset(redrawEvery)
}

// set replaces the text of the line.
func (l *statusLine) set(text string) {
	if l == nil {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.text = text
}

// report shows the state of a solve.
func (l *statusLine) report(p nonclash.Progress) {
	text := fmt.Sprintf("lower %d, upper %d  %s", p.Lower, p.Upper, p.Phase)
	if p.Cause != "" {
		text += " (last moved by " + p.Cause + ")"
	}
	l.set(text)
}

// printAbove prints a line that stays, in place of the status line, which is then drawn below it.
func (l *statusLine) printAbove(text string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	fmt.Fprintf(l.out, "\r%-*s\n", l.shown, text)
	l.shown = 0
}

// close wipes the line.
func (l *statusLine) close() {
	if l == nil {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.timer.Stop()
	l.closed = true
	if l.shown > 0 {
		fmt.Fprintf(l.out, "\r%*s\r", l.shown, "")
		l.shown = 0
	}
}
