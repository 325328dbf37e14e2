package main

import (
	"math/rand/v2"
	"path"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

// dimsJobs asks for TD and RTD, whose time is that of the exact search for hitting sets. The
// instances were chosen by trial, to take between some hundredths of a second and a few seconds.
func dimsJobs(b *bench) ([]job, error) {
	var jobs []job
	add := func(name string, input func() (string, error)) {
		for _, measure := range []string{"td", "rtd"} {
			jobs = append(jobs, job{
				name:  name + ", " + measure,
				input: input,
				args:  []string{"dims", "--measures", measure, "--time-limit", b.limit.String()},
				keys:  []string{measure + ".lower", measure + ".upper"},
			})
		}
	}

	add("random table", func() (string, error) {
		const rows, columns = 1500, 40
		table := testfile.RandomTable(rand.New(rand.NewPCG(seed, seed)), rows, columns)
		return b.write(table.Files()[0])
	})
	for _, description := range []string{"grid 20 20", "random 300 0.03"} {
		add(description, func() (string, error) { return b.generateGraph(description) })
	}
	if !b.hasShared {
		b.noteSkipped("the real tables and networks")
		return jobs, nil
	}
	for _, file := range []string{
		"classes/soybean.sets", "classes/mushroom.sets", "classes/chess.sets",
		"graphs/football.edges", "graphs/celegans.edges", "graphs/netscience.edges",
	} {
		add(strings.TrimSuffix(path.Base(file), path.Ext(file)), existing(b.reference(file)))
	}
	return jobs, nil
}

// dimsSection times those jobs. It has no target.
func dimsSection(b *bench) error {
	jobs, err := dimsJobs(b)
	if err != nil {
		return err
	}
	for _, j := range jobs {
		if !b.wants(j.name) {
			continue
		}
		args, err := j.commandLine()
		if err != nil {
			return err
		}
		b.add(j.row(b.repeated(b.nonclash, args...)))
	}
	return nil
}

// row describes a run of dims, for a job whose keys are a lower and an upper bound.
func (j job) row(p process) row {
	r := timedRow(j.name, p)
	values, err := j.answer(p)
	if p.failed() || err != nil {
		r.fault = "dims: " + p.failure()
	}
	r.answer = strings.Join(slices.Compact(values), " to ")
	return r
}
