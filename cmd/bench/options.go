package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

const (
	defaultRuns = 9
	// Two builds differ by less than a peer does, so more runs are needed to tell them apart.
	defaultRunsSideBySide = 25
	// leastVertices leaves the smallest input of the sparse section enough items for a basket.
	leastVertices = 2000
)

// options is what the flags ask for.
type options struct {
	sections []section
	rows     *regexp.Regexp

	shared    string // the folder of reference data
	hasShared bool
	nonclash  string // the program under test
	against   string // another build, as a path or a commit
	peers     bool

	runs             int
	repeatFor        time.Duration
	limit, peerLimit time.Duration
	endure           time.Duration
	vertices         int // of the large sparse graphs
}

func parseOptions(args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	sections := flags.String("sections", "",
		"the sections to run, separated by commas (default all): "+strings.Join(sectionNames(allSections()), ", "))
	rows := flags.String("rows", "", "only the rows whose names match this regular expression")
	flags.StringVar(&o.shared, "shared", "", "the `folder` of reference data (default ../shared, if it is there)")
	flags.StringVar(&o.nonclash, "nonclash", "", "the `program` to measure (default: built from this repository)")
	flags.StringVar(&o.against, "against", "", "run side by side with another `build`: a program's path or a commit")
	flags.BoolVar(&o.peers, "peers", true,
		"compare with cadical, clasp, HiGHS and the baseline; -peers=false skips them")
	flags.IntVar(&o.runs, "runs", 0,
		fmt.Sprintf("the most runs of a row (default %d, or %d with -against)", defaultRuns, defaultRunsSideBySide))
	flags.DurationVar(&o.repeatFor, "repeat-for", 3*time.Second, "stop repeating a row once it has taken this long")
	flags.DurationVar(&o.limit, "limit", 30*time.Second,
		"the time limit of nonclash, and of its peers on the hard, open and family tiers; the signed tier gets twice this")
	flags.DurationVar(&o.peerLimit, "peer-limit", 20*time.Second,
		"the limit on each run of cadical and clasp on the peer tier")
	flags.DurationVar(&o.endure, "endure", 10*time.Minute, "how long the rows of the endurance section run")
	flags.IntVar(&o.vertices, "vertices", 1_000_000,
		"the size of the large graphs of the sparse section; its other inputs are in proportion")
	if err := flags.Parse(args); err != nil {
		return o, err
	}
	if flags.NArg() > 0 {
		return o, fmt.Errorf("%q is no flag; see -help", flags.Arg(0))
	}
	if o.runs < 0 || min(o.repeatFor, o.limit, o.peerLimit, o.endure) <= 0 {
		return o, errors.New("runs and times must be above 0; see -help")
	}
	if o.vertices < leastVertices {
		return o, fmt.Errorf("-vertices must be at least %d", leastVertices)
	}

	sideBySide := o.against != ""
	switch {
	case o.runs > 0:
	case sideBySide:
		o.runs = defaultRunsSideBySide
	default:
		o.runs = defaultRuns
	}
	var err error
	o.sections, err = chooseSections(*sections, sideBySide)
	if err != nil {
		return o, err
	}
	o.rows, err = regexp.Compile(*rows)
	if err != nil {
		return o, fmt.Errorf("-rows: %w", err)
	}
	err = o.findShared()
	return o, err
}

// findShared looks for the reference data. Its absence is an error only if the user named the folder.
func (o *options) findShared() error {
	named := o.shared != ""
	if !named {
		o.shared = filepath.Join("..", "shared")
	}
	_, err := os.Stat(o.shared)
	o.hasShared = err == nil
	if named && err != nil {
		return fmt.Errorf("-shared: %w", err)
	}
	return nil
}
