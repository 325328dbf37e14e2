package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

func init() { sections = append(sections, section{name: "census", order: 70, run: censusSection}) }

// A censusReport is the part of census --json that the benchmark checks.
type censusReport struct {
	Graphs, Undecided int
	Cells             []struct {
		Measure                 string
		Vertices, Value, Graphs int
	}
}

const censusPatience = 10 * time.Minute

func censusSection(b *bench) error {
	debian, _ := exec.LookPath("nauty-geng")
	plain, _ := exec.LookPath("geng")
	geng := cmp.Or(debian, plain)
	if geng == "" {
		return errors.New("install nauty's geng (Debian: apt-get install nauty)")
	}
	if b.wants("histograms") {
		if err := b.censusHistograms(geng); err != nil {
			return err
		}
	}
	return b.censusRates(geng)
}

func (b *bench) census(name string, args ...string) (row, censusReport) {
	p := b.median(func() process {
		return b.once(censusPatience, b.nonclash, append([]string{"census", "--json"}, args...)...)
	})
	r := row{name: name, time: p.wall, peak: p.peak}
	var report censusReport
	if p.code != 0 {
		r.fault = p.failure()
	} else if err := json.Unmarshal([]byte(p.stdout), &report); err != nil {
		r.fault = err.Error()
	}
	r.answer = fmt.Sprintf("%d, %d undecided", report.Graphs, report.Undecided)
	return r, report
}

func (b *bench) censusHistograms(geng string) error {
	reference, err := os.ReadFile(filepath.Join(b.shared, "bench", "census.tsv"))
	if err != nil {
		return err
	}
	want := strings.Split(strings.TrimSpace(string(reference)), "\n")[1:]
	var graphs []byte
	for n := 1; n <= 10; n++ {
		if slices.ContainsFunc(want, func(line string) bool { return strings.HasPrefix(line, strconv.Itoa(n)+"\t") }) {
			graphs = append(graphs, b.once(censusPatience, geng, "-cq", strconv.Itoa(n)).stdout...)
		}
	}
	if err := os.WriteFile(b.temp("reference.g6"), graphs, 0o600); err != nil {
		return err
	}
	r, report := b.census("histograms", b.temp("reference.g6"), "--measures", "all")
	var got []string
	for _, cell := range report.Cells {
		got = append(got, fmt.Sprintf("%d\t%s\t%d\t%d", cell.Vertices, cell.Measure, cell.Value, cell.Graphs))
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		r.fault = cmp.Or(r.fault, "the histograms differ from census.tsv")
	}
	b.add(r)
	b.conclude(r.fault == "", "the histograms equal the %d rows of census.tsv", len(want))
	return nil
}

func (b *bench) censusRates(geng string) error {
	const connected = 261080 // graphs on 9 vertices
	rate := func(d time.Duration) float64 { return connected / d.Seconds() }
	var generated process
	for _, flags := range [][]string{
		{"--measures", "nctd+"}, {"--measures", "nctd"}, {"--measures", "td"}, {"--measures", "rtd"}, {"--measures", "vcd"},
		{"--measures", "all"}, {"--where", "nctd > vcd"},
	} {
		name := "9 vertices, " + flags[1]
		if !b.wants(name) {
			continue
		}
		if generated.wall == 0 {
			if generated = b.median(func() process { return b.once(censusPatience, geng, "-cq", "9", b.temp("nine.g6")) }); generated.code != 0 {
				return fmt.Errorf("geng: %s", generated.failure())
			}
		}
		r, report := b.census(name, append(flags, b.temp("nine.g6"), "--threads", "2")...)
		if report.Graphs != connected {
			r.fault = cmp.Or(r.fault, fmt.Sprintf("there are %d graphs", connected))
		}
		r.peer, r.peerTime = fmt.Sprintf("geng lists %.0f graphs/s", rate(generated.wall)), generated.wall
		r.note = fmt.Sprintf("%.0f graphs/s on two threads", rate(r.time))
		if b.add(r); flags[1] == "nctd+" {
			b.conclude(r.fault == "" && rate(r.time) >= 20000, "NCTD+ on 9 vertices runs at %.0f graphs/s with %d undecided; the target is 20000 with none",
				rate(r.time), report.Undecided)
		}
	}
	return nil
}
