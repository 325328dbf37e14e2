package census

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/nonclash/nonclash/internal/io/graph6"
)

// A Generator is nauty's geng or genbg, piped through filters such as planarg. Unlike a pipe from the
// shell, it tells a stream that has ended from one whose writer has died.
type Generator struct {
	stages [][]string

	// The pipeline runs for each order from first to last, in the place of that word of the first stage.
	// For genbg the order is that of the second side, and elements is that of the first.
	orderWord, first, last int
	elements               int
}

// NewGenerator returns Geng or Genbg with the given arguments, followed by the filters. Words are split
// at blanks; no shell reads them.
func NewGenerator(program, arguments string, filters []string) (*Generator, error) {
	g := &Generator{stages: [][]string{strings.Fields(program + " " + arguments)}}
	if err := g.readArguments(); err != nil {
		return nil, err
	}
	for _, filter := range filters {
		words := strings.Fields(filter)
		if len(words) == 0 {
			return nil, errors.New("--filter needs a program")
		}
		if err := checkFilter(words); err != nil {
			return nil, err
		}
		g.stages = append(g.stages, words)
	}
	return g, nil
}

// Elements returns the size of genbg's first side, or 0.
func (g *Generator) Elements() int { return g.elements }

// HasRange reports whether there are several orders.
func (g *Generator) HasRange() bool { return g.first < g.last }

// String returns the pipeline as a shell would take it.
func (g *Generator) String() string {
	stages := make([]string, len(g.stages))
	for i, words := range g.stages {
		stages[i] = strings.Join(words, " ")
	}
	return strings.Join(stages, " | ")
}

// Start runs the pipeline for one shard, which the generator chooses by its res/mod.
func (g *Generator) Start(shard Shard) (io.ReadCloser, error) {
	s := &orders{generator: g, shard: shard, order: g.first}
	s.ctx, s.kill = context.WithCancel(context.Background())
	var err error
	s.running, err = s.start()
	return s, err
}

// trialTime is enough for a generator to find fault with its arguments.
const trialTime = 2 * time.Second

// Try returns an error if the pipeline fails at once, or ends with no graph, or writes something else.
func (g *Generator) Try(ctx context.Context, shards int) error {
	err := g.firstLine(ctx, Shard{Count: shards})
	if errors.Is(err, ErrEmpty) && shards > 1 { // one shard may well be empty
		return g.firstLine(ctx, Shard{Count: 1})
	}
	return err
}

func (g *Generator) firstLine(ctx context.Context, shard Shard) error {
	stream, err := g.Start(shard)
	if err != nil {
		return err
	}
	defer func() { _ = stream.Close() }()
	verdict := make(chan error, 1)
	go func() {
		line, err := bufio.NewReader(io.LimitReader(stream, maxLineBytes)).ReadBytes('\n')
		switch {
		case len(graph6.Trim(line)) > 0:
			err = new(graph6.Decoder).Check(line)
		case errors.Is(err, io.EOF):
			err = ErrEmpty
		}
		verdict <- err
	}()
	select {
	case err := <-verdict:
		return err
	case <-time.After(trialTime): // a long search, or a filter that gathers its input
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// orders is the output of the pipeline for one order after another.
type orders struct {
	generator *Generator
	shard     Shard
	order     int
	ctx       context.Context
	kill      context.CancelFunc

	lock    sync.Mutex // Close may come while another goroutine reads
	running *generated
}

// narrowGenbg is the most vertices that genbg takes; genbgL takes more.
const narrowGenbg = 32

func (s *orders) start() (*generated, error) {
	g := s.generator
	first := slices.Clone(g.stages[0])
	if g.orderWord > 0 {
		first[g.orderWord] = strconv.Itoa(s.order)
	}
	if first[0] == Genbg && g.elements+s.order > narrowGenbg {
		first[0] += "L"
	}
	if s.shard.Count > 1 {
		first = append(first, s.shard.String())
	}
	pipeline := &generated{}
	pipeline.wait = sync.OnceValue(pipeline.reap)
	for _, words := range append([][]string{first}, g.stages[1:]...) {
		if err := pipeline.add(s.ctx, words[0], words[1:]); err != nil {
			s.kill()
			_ = pipeline.close()
			return nil, err
		}
	}
	return pipeline, nil
}

func (s *orders) Read(data []byte) (int, error) {
	for {
		read, err := s.running.Read(data)
		if read > 0 || !errors.Is(err, io.EOF) || s.order >= s.generator.last {
			return read, err
		}
		if err := s.advance(); err != nil {
			return 0, err
		}
	}
}

func (s *orders) advance() error {
	s.lock.Lock()
	defer s.lock.Unlock()
	_ = s.running.close()
	s.order++
	next, err := s.start()
	if err == nil {
		s.running = next
	}
	return err
}

func (s *orders) Close() error {
	s.kill()
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.running.close()
}
