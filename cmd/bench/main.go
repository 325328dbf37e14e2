// Bench measures nonclash against its targets and its peers, and prints one Markdown table.
//
// Run it from the repository, on a quiet machine:
//
//	go run ./cmd/bench -sections peer,scale
//
// It needs Go, the reference data in ../shared, and for the comparisons the programs cadical
// and clasp (Debian packages of those names). It exits with 1 if any answer is wrong.
//
// To add a section, add a file that appends to sections in its init function.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A section is a group of rows in the table.
type section struct {
	name  string
	order int      // sections run from low to high
	peers []string // the programs that it compares with
	run   func(*bench) error
}

var sections []section

// A bench is one run of the benchmark.
type bench struct {
	ctx context.Context
	out io.Writer

	shared           string
	rows             *regexp.Regexp
	peers            bool
	runs             int
	limit, peerLimit time.Duration

	dir      string // for temporary files
	nonclash string // the program under test

	section     string
	conclusions []string
	faults      int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	if stop(); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	b := &bench{ctx: ctx, out: out}
	chosen, err := b.parseFlags(args)
	if err != nil {
		return err
	}
	if err := b.checkNeeds(chosen); err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "nonclash-bench-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if b.nonclash == "" {
		if b.nonclash, err = b.build("nonclash", ".", "github.com/nonclash/nonclash/cmd/nonclash"); err != nil {
			return err
		}
	}

	fmt.Fprintf(out, "%s/%s, %d cores, %s. Times are of the whole process: the median of up to %d runs.\n\n",
		runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.runs)
	b.printHeader()
	for _, s := range chosen {
		b.section = s.name
		if err := cmp.Or(s.run(b), ctx.Err()); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	fmt.Fprintf(out, "\n%s\n", strings.Join(b.conclusions, "\n"))
	if b.faults > 0 {
		return fmt.Errorf("%d rows are marked WRONG", b.faults)
	}
	return nil
}

func (b *bench) parseFlags(args []string) ([]section, error) {
	all := slices.SortedStableFunc(slices.Values(sections), func(s, t section) int { return s.order - t.order })
	var names []string
	for _, s := range all {
		names = append(names, s.name)
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	wanted := flags.String("sections", strings.Join(names, ","), "the sections to run, separated by commas")
	rows := flags.String("rows", "", "only the rows whose names match this regular expression")
	flags.StringVar(&b.shared, "shared", filepath.Join("..", "shared"), "the folder of reference data")
	flags.StringVar(&b.nonclash, "nonclash", "", "the program to measure (default: built from this repository)")
	flags.BoolVar(&b.peers, "peers", true, "compare with cadical, clasp and the baseline; -peers=false skips them")
	flags.IntVar(&b.runs, "runs", 9, "the most runs of a quick row")
	flags.DurationVar(&b.limit, "limit", 30*time.Second, "the time limit of nonclash, and of its peers on the hard and open tiers")
	flags.DurationVar(&b.peerLimit, "peer-limit", 20*time.Second, "the limit on each run of cadical and clasp on the peer tier")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 || b.runs < 1 || b.limit <= 0 || b.peerLimit <= 0 {
		return nil, errors.New("expected only flags, with runs and limits above 0; see -help")
	}
	chosen := strings.Split(*wanted, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("there is no section %q, only %s", name, strings.Join(names, ", "))
		}
	}
	var err error
	b.rows, err = regexp.Compile(*rows)
	return slices.DeleteFunc(all, func(s section) bool { return !slices.Contains(chosen, s.name) }), err
}

func (b *bench) checkNeeds(chosen []section) error {
	if _, err := os.Stat(b.shared); err != nil {
		return fmt.Errorf("the reference data is missing (%w); name its folder with -shared", err)
	}
	var missing []string
	for _, s := range chosen {
		for _, program := range s.peers {
			if _, err := exec.LookPath(program); err != nil && b.peers && !slices.Contains(missing, program) {
				missing = append(missing, program)
			}
		}
	}
	if missing != nil {
		return fmt.Errorf("install %s (Debian: apt-get install cadical clasp nauty), or pass -peers=false", strings.Join(missing, " and "))
	}
	return nil
}

// wants reports whether the row with this name is to run.
func (b *bench) wants(row string) bool { return b.ctx.Err() == nil && b.rows.MatchString(row) }

// temp returns the path of a temporary file.
func (b *bench) temp(name string) string { return filepath.Join(b.dir, name) }

// build compiles a Go package, as seen from dir, and returns the program's path.
func (b *bench) build(name, dir, pkg string) (string, error) {
	program := b.temp(name + ".exe") // Windows needs the extension, and others ignore it
	cmd := exec.CommandContext(b.ctx, "go", "build", "-buildvcs=false", "-o", program, pkg)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", name, err, output)
	}
	return program, nil
}
