package census

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
)

// A Generator is nauty's geng, piped through filters such as planarg. Unlike a pipe from the
// shell, it tells a stream that has ended from one whose writer has died.
type Generator struct {
	stages [][]string
}

// NewGenerator returns geng with the given arguments, followed by the filters. Words are split
// at blanks; no shell reads them.
func NewGenerator(arguments string, filters []string) (*Generator, error) {
	if strings.Contains(arguments, "/") {
		return nil, errors.New("--geng takes no res/mod: give it as --shard")
	}
	g := &Generator{[][]string{strings.Fields("geng " + arguments)}}
	for _, filter := range filters {
		words := strings.Fields(filter)
		if len(words) == 0 {
			return nil, errors.New("--filter needs a program")
		}
		g.stages = append(g.stages, words)
	}
	return g, nil
}

// String returns the pipeline as a shell would take it.
func (g *Generator) String() string {
	stages := make([]string, len(g.stages))
	for i, words := range g.stages {
		stages[i] = strings.Join(words, " ")
	}
	return strings.Join(stages, " | ")
}

// findNauty looks for a program also under the name that Debian gives nauty's.
func findNauty(name string) (string, error) {
	for _, candidate := range []string{name, "nauty-" + name} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("neither %s nor nauty-%s is on the PATH", name, name)
}

// Start runs the pipeline for one shard, which geng chooses by its res/mod.
func (g *Generator) Start(shard Shard) (io.ReadCloser, error) {
	ctx, kill := context.WithCancel(context.Background())
	s := &generated{kill: kill}
	s.wait = sync.OnceValue(s.reap)
	for i, words := range g.stages {
		arguments := words[1:]
		if i == 0 && shard.Count > 1 {
			arguments = append(append([]string{}, arguments...), shard.String())
		}
		if err := s.add(ctx, words[0], arguments); err != nil {
			_ = s.Close()
			return nil, err
		}
	}
	return s, nil
}

// generated is the output of a running pipeline.
type generated struct {
	output   *os.File
	commands []*exec.Cmd
	kill     context.CancelFunc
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
		if err := command.Wait(); err != nil {
			failure = fmt.Errorf("%s failed: %w%s", command.Args[0], err, command.Stderr)
		}
	}
	return failure
}

func (s *generated) Close() error {
	s.kill()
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
