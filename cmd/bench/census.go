package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	connectedOnNine = 261_080 // graphs; OEIS A001349
	leastCensusRate = 20_000  // the target for NCTD+, in graphs a second
)

// A censusReport is the part of census --json that the benchmark checks.
type censusReport struct {
	Graphs, Undecided int
	Cells             []struct {
		Measure                 string
		Vertices, Value, Graphs int
	}
}

// A censusQuestion is a flag of census with its value.
type censusQuestion struct{ flag, value string }

func censusQuestions() []censusQuestion {
	return []censusQuestion{
		{"--measures", "nctd+"}, {"--measures", "nctd"}, {"--measures", "td"}, {"--measures", "rtd"},
		{"--measures", "vcd"}, {"--measures", "all"}, {"--where", "nctd > vcd"},
	}
}

func (q censusQuestion) name() string { return "9 vertices, " + q.value }

func (q censusQuestion) flags() []string { return []string{q.flag, q.value, "--threads", "2"} }

func findGeng() (string, error) {
	for _, name := range []string{"nauty-geng", "geng"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("install nauty's geng (Debian: apt-get install nauty)")
}

// listGraphs has geng write the connected graphs on so many vertices to a file.
func (b *bench) listGraphs(vertices int, path string) (process, error) {
	geng, err := findGeng()
	if err != nil {
		return process{}, err
	}
	p := b.repeated(geng, "-cq", strconv.Itoa(vertices), path)
	if p.code != 0 {
		return p, fmt.Errorf("geng: %s", p.failure())
	}
	return p, nil
}

func censusJobs(b *bench) ([]job, error) {
	input := sync.OnceValues(func() (string, error) {
		path := b.temp("nine.g6")
		_, err := b.listGraphs(9, path)
		return path, err
	})
	var jobs []job
	for _, q := range censusQuestions() {
		jobs = append(jobs, job{
			name:  q.name(),
			input: input,
			args:  append([]string{"census"}, q.flags()...),
			keys:  []string{"graphs", "undecided", "histogram"},
		})
	}
	return jobs, nil
}

func censusSection(b *bench) error {
	if err := b.censusHistograms(); err != nil {
		return err
	}
	return b.censusRates()
}

func (b *bench) census(name, path string, flags ...string) (row, censusReport) {
	p := b.repeated(b.nonclash, append([]string{"census", "--json", path}, flags...)...)
	r := timedRow(name, p)
	var report censusReport
	err := json.Unmarshal([]byte(p.stdout), &report)
	if p.code != 0 {
		r.fault = p.failure()
	} else if err != nil {
		r.fault = err.Error()
	}
	r.answer = fmt.Sprintf("%d, %d undecided", report.Graphs, report.Undecided)
	return r, report
}

// censusHistograms compares a census with the reference, whose lines are: vertices, measure, value, graphs.
func (b *bench) censusHistograms() error {
	const name = "histograms"
	if !b.wants(name) {
		return nil
	}
	if !b.hasShared {
		b.noteSkipped("the histograms")
		return nil
	}
	reference, err := os.ReadFile(b.reference("census.tsv"))
	if err != nil {
		return err
	}
	want := strings.Split(strings.TrimSpace(string(reference)), "\n")[1:]
	path, err := b.graphsOfOrdersIn(want)
	if err != nil {
		return err
	}
	r, report := b.census(name, path, "--measures", "all")
	var got []string
	for _, cell := range report.Cells {
		got = append(got, fmt.Sprintf("%d\t%s\t%d\t%d", cell.Vertices, cell.Measure, cell.Value, cell.Graphs))
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		r.fault = cmp.Or(r.fault, "the histograms differ from census.tsv")
	}
	b.add(r)
	b.conclude(r.fault == "", "the histograms equal the %d rows of census.tsv", len(want))
	return nil
}

// graphsOfOrdersIn writes the connected graphs of every order that starts one of the lines.
func (b *bench) graphsOfOrdersIn(lines []string) (string, error) {
	geng, err := findGeng()
	if err != nil {
		return "", err
	}
	var orders []string
	var graphs []byte
	for _, line := range lines {
		order, _, _ := strings.Cut(line, "\t")
		if !slices.Contains(orders, order) {
			orders = append(orders, order)
			graphs = append(graphs, b.once(geng, "-cq", order).stdout...)
		}
	}
	path := b.temp("reference.g6")
	return path, os.WriteFile(path, graphs, 0o600)
}

func (b *bench) censusRates() error {
	questions := slices.DeleteFunc(censusQuestions(), func(q censusQuestion) bool { return !b.wants(q.name()) })
	if len(questions) == 0 {
		return nil
	}
	path := b.temp("nine.g6")
	listed, err := b.listGraphs(9, path)
	if err != nil {
		return err
	}
	rate := func(d time.Duration) float64 { return connectedOnNine / d.Seconds() }
	for _, q := range questions {
		r, report := b.census(q.name(), path, q.flags()...)
		if report.Graphs != connectedOnNine {
			r.fault = cmp.Or(r.fault, fmt.Sprintf("there are %d graphs", connectedOnNine))
		}
		r.peer = peerResult{report: fmt.Sprintf("geng lists %.0f graphs/s", rate(listed.wall)), time: listed.wall}
		r.note = fmt.Sprintf("%.0f graphs/s on two threads", rate(r.time))
		b.add(r)
		if q.value == "nctd+" {
			b.conclude(r.fault == "" && rate(r.time) >= leastCensusRate,
				"NCTD+ on 9 vertices runs at %.0f graphs/s with %d undecided; the target is %d with none",
				rate(r.time), report.Undecided, leastCensusRate)
		}
	}
	return nil
}
