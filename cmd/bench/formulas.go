package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/reduce"
)

func init() {
	sections = append(sections, section{name: "formulas", order: 60, peers: []string{"cadical"}, run: (*bench).formulas})
}

// formulas solves the graph of each reference formula, beside CaDiCaL on the formula itself.
func (b *bench) formulas() error {
	dir := filepath.Join(b.shared, "bench", "formulas")
	files, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, file := range files {
		name, isFormula := strings.CutSuffix(file.Name(), ".cnf")
		if !isFormula || !b.wants(name) {
			continue
		}
		path := filepath.Join(dir, file.Name())
		r, answered := b.solveFormula(name, path)
		if b.peers {
			b.raceCadical(&r, path)
		}
		b.add(r)
		if strings.HasSuffix(name, "-200") && r.peerTime > 0 {
			allowed := 5*time.Second + 5*r.peerTime
			b.conclude(answered && r.time <= allowed && r.peak < 2<<30, "%s within 5 s plus 5× CaDiCaL (%s) and under 2 GiB: %s, %s",
				name, seconds(allowed), seconds(r.time), memory.Format(r.peak))
		}
	}
	return nil
}

// solveFormula reports whether the formula got the answer in its name.
func (b *bench) solveFormula(name, path string) (r row, answered bool) {
	graph := b.temp("formula.edges")
	defer func() { _ = os.Remove(graph) }()
	built := b.once(time.Minute, b.nonclash, "reduce", "sat", path, "-o", graph)
	if built.code != 0 {
		return row{name: name, fault: "reduce: " + built.failure()}, false
	}
	r, result := b.solve(name, graph, "-k", "2")
	r.note = "reduce " + seconds(built.wall)
	switch {
	case result == nil || result.Status == nonclash.Unknown:
		return r, false
	case (result.Status == nonclash.Yes) != strings.HasPrefix(name, "sat-"):
		r.fault = "the name gives the other answer"
	case result.Status == nonclash.Yes:
		decoded := b.once(time.Minute, b.nonclash, "reduce", "sat", path, "--decode", b.temp("result.json"))
		r.note += ", decode " + seconds(decoded.wall)
		if decoded.code != 0 {
			r.fault = "decode: " + decoded.failure()
		} else if err := b.checkAssignment(path, strings.Fields(decoded.stdout)); err != nil {
			r.fault = err.Error()
		}
	}
	return r, r.fault == ""
}

func (b *bench) checkAssignment(path string, literals []string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	formula, err := reduce.ReadCNF(b.ctx, bytes.NewReader(text), path)
	if err != nil {
		return err
	}
	holds := func(literal int) bool {
		return slices.Contains(literals, strconv.Itoa(literal)) && !slices.Contains(literals, strconv.Itoa(-literal))
	}
	for k, clause := range formula.Clauses {
		if !slices.ContainsFunc(clause, holds) {
			return fmt.Errorf("the decoded assignment breaks clause %d", k+1)
		}
	}
	return nil
}

func (b *bench) raceCadical(r *row, path string) {
	run := b.median(func() process {
		p := b.once(b.peerLimit, "cadical", "-q", path)
		if p.code == 10 || p.code == 20 { // its codes for the two answers
			p.code = 0
		}
		return p
	})
	if r.peer, r.peerTime = "cadical on the formula "+seconds(run.wall), run.wall; run.code != 0 {
		r.peer, r.peerTime = "cadical gave no answer", 0
	}
}
