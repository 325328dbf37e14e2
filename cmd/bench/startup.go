package main

import (
	"fmt"
	"io"
	"os"
	"time"
)

const (
	mostStartupOverEmpty = 1.7
	// startupRounds is far more than -runs, as a run takes a millisecond or two and noise as much.
	startupRounds = 1000
)

// buildEmpty builds a Go program that does nothing, and returns its path.
func (b *bench) buildEmpty() (string, error) {
	const source = "package main\n\nfunc main() {}\n"
	if err := os.WriteFile(b.temp("empty.go"), []byte(source), 0o600); err != nil {
		return "", err
	}
	return b.build("empty", ".", b.temp("empty.go"))
}

// emptyTime returns the median time of that program, which no Go program can save.
func (b *bench) emptyTime() (time.Duration, error) {
	empty, err := b.buildEmpty()
	if err != nil {
		return 0, err
	}
	runs := b.alternate(startupRounds, func() process { return b.once(empty) })
	return middle(runs[0]).wall, nil
}

// startupSection runs nonclash on a path of three vertices, in turns with the empty program.
func startupSection(b *bench) error {
	for _, command := range []string{"info", "solve"} {
		if err := b.startup(command); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) startup(command string) error {
	name := command + ", 3 vertices"
	if !b.wants(name) {
		return nil
	}
	empty, err := b.buildEmpty()
	if err != nil {
		return err
	}
	path, err := b.writeLines("tiny.edges", 2, func(w io.Writer, v int) { fmt.Fprintln(w, v, v+1) })
	if err != nil {
		return err
	}
	runs := b.alternate(startupRounds,
		func() process { return b.once(b.nonclash, command, path) },
		func() process { return b.once(empty) })
	full, nothing := middle(runs[0]), middle(runs[1])
	r := timedRow(name, full)
	r.peer.report = "the empty program " + seconds(nothing.wall)
	r.note = fmt.Sprintf("%d runs each", len(runs[0]))
	if full.code != 0 {
		r.fault = command + ": " + full.failure()
	}
	b.add(r)
	overEmpty := timeRatio(full.wall, nothing.wall)
	b.conclude(overEmpty.value <= mostStartupOverEmpty, "%s takes %v the time of an empty Go program; the target is %v×",
		command, overEmpty, mostStartupOverEmpty)
	return nil
}
