package census

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

// findNauty looks for a program also under the name that Debian gives nauty's.
func findNauty(name string) (string, error) {
	for _, candidate := range []string{name, "nauty-" + name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("neither %s nor nauty-%s is on the PATH", name, name)
}

// orphanTime is how long a filter's own children may hold its standard error open after it has ended.
const orphanTime = 200 * time.Millisecond

// generated is the output of a running pipeline.
type generated struct {
	output   *os.File
	commands []*exec.Cmd
	wait     func() error
}

func (s *generated) add(ctx context.Context, name string, arguments []string) error {
	path, err := findNauty(name)
	if err != nil {
		return err
	}
	output, input, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = input.Close() }()
	command := exec.CommandContext(ctx, path, arguments...)
	command.Args[0] = name
	command.WaitDelay = orphanTime
	command.Stdout, command.Stderr = input, new(lastWords)
	if previous := s.output; previous != nil {
		command.Stdin = previous
		defer func() { _ = previous.Close() }()
	}
	s.output = output
	if err := command.Start(); err != nil {
		return err
	}
	s.commands = append(s.commands, command)
	return nil
}

// Read returns io.EOF only if every program ended well.
func (s *generated) Read(data []byte) (int, error) {
	read, err := s.output.Read(data)
	if errors.Is(err, io.EOF) {
		if failure := s.wait(); failure != nil {
			return read, failure
		}
	}
	return read, err
}

// reap returns the last failure, since a program that fails breaks the pipes of those before it.
func (s *generated) reap() (failure error) {
	for _, command := range s.commands {
		if err := command.Wait(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
			failure = fmt.Errorf("%s failed: %w%s", command.Args[0], err, command.Stderr)
		}
	}
	return failure
}

// close waits for programs that have ended or been killed.
func (s *generated) close() error {
	_ = s.wait()
	if s.output == nil {
		return nil
	}
	return s.output.Close()
}

// lastWords keeps the end of what a program says.
type lastWords struct{ text []byte }

func (l *lastWords) Write(data []byte) (int, error) {
	const kept = 600 // a few lines
	l.text = append(l.text, data...)
	l.text = l.text[max(len(l.text)-kept, 0):]
	return len(data), nil
}

func (l *lastWords) String() string { return strings.TrimRight("\n"+string(l.text), "\n") }
