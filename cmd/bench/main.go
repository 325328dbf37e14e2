// Bench measures nonclash against its targets and its peers, or side by side with another build
// of itself, and prints one Markdown table.
//
// Run it from the repository, on a quiet machine:
//
//	go run ./cmd/bench -sections peer,scale
//	go run ./cmd/bench -against bcf081d -sections census,dims
//
// It needs Go, and for the comparisons the programs cadical and clasp (Debian packages of those
// names). Rows that need the reference data are skipped where it is absent. It exits with 1 if
// any answer is wrong. docs/benchmarks.md describes the sections and the instances.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
)

// A bench is one run of the benchmark.
type bench struct {
	options
	ctx context.Context
	out io.Writer
	dir string // for temporary files

	python string // an interpreter with SciPy, if a section needs one

	section     string // the one that is running
	conclusions []string
	faults      int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	options, err := parseOptions(args)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "nonclash-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	b := &bench{options: options, ctx: ctx, out: out, dir: dir}

	if b.against != "" {
		err = b.runSideBySide()
	} else {
		err = b.runAgainstTargets()
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "\n%s\n", strings.Join(b.conclusions, "\n"))
	if b.faults > 0 {
		return fmt.Errorf("%d rows are marked WRONG", b.faults)
	}
	return nil
}

func (b *bench) runAgainstTargets() error {
	if err := b.checkPeers(); err != nil {
		return err
	}
	if err := b.buildNonclash(); err != nil {
		return err
	}
	b.printMethod()
	b.printHeader()
	return b.eachSection(func(s section) error { return s.run(b) })
}

// eachSection visits the chosen sections, but for those that lack their data.
func (b *bench) eachSection(visit func(section) error) error {
	for _, s := range b.sections {
		b.section = s.name
		if s.needsShared && !b.hasShared {
			b.noteSkipped("every row")
			continue
		}
		err := cmp.Or(visit(s), b.ctx.Err())
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func (b *bench) printMethod() {
	fmt.Fprintf(b.out, "%s/%s, %d cores, %s. Times are of the whole process: the median of up to %d runs.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.runs)
}

// wants reports whether the row with this name is to run.
func (b *bench) wants(row string) bool { return b.ctx.Err() == nil && b.rows.MatchString(row) }

// temp returns the path of a temporary file.
func (b *bench) temp(name string) string { return filepath.Join(b.dir, name) }

// reference returns the path of a file among the reference instances.
func (b *bench) reference(name string) string { return filepath.Join(b.shared, "bench", name) }
