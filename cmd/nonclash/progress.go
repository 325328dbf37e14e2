package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/words"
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

// newStatusLine returns a line that first shows after half a second, or nil if out is no terminal.
// The methods accept nil.
func newStatusLine(out io.Writer, text string) *statusLine {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	return startStatusLine(out, text, func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
			return width
		}
		return 80
	})
}

func startStatusLine(out io.Writer, text string, width func() int) *statusLine {
	line := &statusLine{out: out, width: width, start: time.Now(), text: text}
	line.mutex.Lock()
	defer line.mutex.Unlock()
	line.timer = time.AfterFunc(500*time.Millisecond, line.draw)
	return line
}

func (l *statusLine) draw() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed {
		return
	}
	text := []rune(words.Shortened(fmt.Sprintf("%5.1fs  %s", time.Since(l.start).Seconds(), l.text), l.width()-1))
	fmt.Fprintf(l.out, "\r%-*s", l.shown, string(text))
	l.shown = len(text)
	l.timer.Reset(100 * time.Millisecond)
}

// report shows the state of a solve.
func (l *statusLine) report(p nonclash.Progress) {
	if l == nil {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.text = fmt.Sprintf("lower %d, upper %d  %s", p.Lower, p.Upper, p.Phase); p.Cause != "" {
		l.text += " (last moved by " + p.Cause + ")"
	}
}

// close wipes the line.
func (l *statusLine) close() {
	if l == nil {
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.timer.Stop()
	if l.closed = true; l.shown > 0 {
		fmt.Fprintf(l.out, "\r%*s\r", l.shown, "")
		l.shown = 0
	}
}
