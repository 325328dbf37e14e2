package main

// The side-by-side mode runs the same commands with two builds of nonclash, in turns. It compares
// their times, and also their answers: a build that is faster because it is wrong is marked.

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A job is a command that both builds run.
type job struct {
	name  string
	input func() (path string, err error) // called only if the row is wanted
	args  []string                        // the command and its flags, without the input and --json
	keys  []string                        // where its JSON holds the answer, as in "td.upper"
}

// existing is the input of a job whose file need not be made.
func existing(path string) func() (string, error) {
	return func() (string, error) { return path, nil }
}

// commandLine makes the job's input, and returns the arguments for nonclash.
func (j job) commandLine() ([]string, error) {
	path, err := j.input()
	return slices.Concat(j.args, []string{"--json", path}), err
}

// answer returns the values of the job's keys in what a run printed.
func (j job) answer(p process) ([]string, error) {
	var printed any
	if err := json.Unmarshal([]byte(p.stdout), &printed); err != nil {
		return nil, err
	}
	var values []string
	for _, key := range j.keys {
		value := printed
		for name := range strings.SplitSeq(key, ".") {
			object, _ := value.(map[string]any)
			value = object[name]
		}
		if value == nil {
			return nil, fmt.Errorf("the output has no %q", key)
		}
		text, _ := json.Marshal(value) // it has just been decoded
		values = append(values, string(text))
	}
	return values, nil
}

// A comparison is the median runs of a job by this build and by the other.
type comparison struct {
	this, other process
	runs        int
	fault       string
}

// speedup returns how many times faster this build is. There is none if neither finished.
func (c comparison) speedup() ratio {
	neitherFinished := c.this.stopped() && c.other.stopped()
	if c.fault != "" || neitherFinished {
		return ratio{}
	}
	speedup := timeRatio(c.other.wall, c.this.wall)
	speedup.atLeast = c.other.stopped()
	speedup.atMost = c.this.stopped()
	return speedup
}

// cpuSpeedup is the same in processor time, which other load on the machine disturbs less.
func (c comparison) cpuSpeedup() ratio {
	speedup := c.speedup()
	if speedup.value > 0 {
		speedup.value = timeRatio(c.other.cpu, c.this.cpu).value
	}
	return speedup
}

const comparisonLayout = "| %-8s | %-32s | %4v | %9s | %9s | %8s | %8s | %s |\n"

func (b *bench) runSideBySide() error {
	other, err := b.otherBuild()
	if err != nil {
		return err
	}
	if err := b.buildNonclash(); err != nil {
		return err
	}
	fmt.Fprintf(b.out, "Side by side with %s. A speed-up above 1 means that this build is faster.\n", b.against)
	b.printMethod()
	fmt.Fprintf(b.out, comparisonLayout, "section", "instance", "runs", "other", "this", "speed-up", "in CPU", "note")
	fmt.Fprintf(b.out, comparisonLayout, "---", "---", "---:", "---:", "---:", "---:", "---:", "---")

	var all []comparison
	err = b.eachSection(func(s section) error {
		compared, err := b.compareSection(s, other)
		b.concludeComparisons(s.name, compared)
		all = append(all, compared...)
		return err
	})
	b.concludeComparisons("all", all)
	return err
}

func (b *bench) compareSection(s section, other string) ([]comparison, error) {
	jobs, err := s.jobs(b)
	if err != nil {
		return nil, err
	}
	var compared []comparison
	for _, j := range jobs {
		if !b.wants(j.name) {
			continue
		}
		args, err := j.commandLine()
		if err != nil {
			return nil, err
		}
		runs := b.alternate(b.runs,
			func() process { return b.once(b.nonclash, args...) },
			func() process { return b.once(other, args...) })
		c := comparison{this: middle(runs[0]), other: middle(runs[1]), runs: len(runs[0])}
		c.fault = j.fault(c.this, c.other)
		b.addComparison(j.name, c)
		compared = append(compared, c)
	}
	return compared, nil
}

// fault says what is wrong with the two runs of a job, or returns "".
func (j job) fault(this, other process) string {
	switch {
	case this.failed():
		return "this build: " + this.failure()
	case other.failed():
		return "the other build: " + other.failure()
	case this.stopped() || other.stopped():
		return "" // open bounds may differ
	}
	thisAnswer, err := j.answer(this)
	if err != nil {
		return "this build: " + err.Error()
	}
	otherAnswer, err := j.answer(other)
	if err != nil {
		return "the other build: " + err.Error()
	}
	for i, key := range j.keys {
		if thisAnswer[i] != otherAnswer[i] {
			return fmt.Sprintf("%s is %s in this build, and %s in the other", key, thisAnswer[i], otherAnswer[i])
		}
	}
	return ""
}

func (b *bench) addComparison(name string, c comparison) {
	timeOf := func(p process) string {
		if p.stopped() {
			return "> " + seconds(p.wall)
		}
		return seconds(p.wall)
	}
	fmt.Fprintf(b.out, comparisonLayout, b.section, name, c.runs, timeOf(c.other), timeOf(c.this),
		c.speedup(), c.cpuSpeedup(), b.markFault(c.fault))
}

func (b *bench) concludeComparisons(topic string, compared []comparison) {
	wall := spreadOf(compared, comparison.speedup)
	if wall.mean.value == 0 {
		return
	}
	cpu := spreadOf(compared, comparison.cpuSpeedup)
	b.remark(topic, fmt.Sprintf("the speed-up is %v (geometric mean; from %v to %v), and %v in CPU time",
		wall.mean, wall.least, wall.most, cpu.mean))
}
