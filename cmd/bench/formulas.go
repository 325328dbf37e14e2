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

// The target for the largest formulas: a fixed time, plus a multiple of CaDiCaL's on the formula itself.
const (
	largestFormulas  = "-200"
	formulaAllowance = 5 * time.Second
	timesCadical     = 5
	formulaPeak      = 2 * gibibyte
)

// formulasSection solves the graph of each reference formula, beside CaDiCaL on the formula itself.
func formulasSection(b *bench) error {
	dir := b.reference("formulas")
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
			r.peer = b.raceCadical(path)
		}
		b.add(r)
		if strings.HasSuffix(name, largestFormulas) && r.peer.time > 0 {
			allowed := formulaAllowance + timesCadical*r.peer.time
			b.conclude(answered && r.time <= allowed && r.peak < formulaPeak,
				"%s within %v plus %d× CaDiCaL (%s) and under %s: %s, %s",
				name, formulaAllowance, timesCadical, seconds(allowed), memory.Format(formulaPeak),
				seconds(r.time), memory.Format(r.peak))
		}
	}
	return nil
}

// solveFormula reports whether the formula got the answer in its name.
func (b *bench) solveFormula(name, path string) (r row, answered bool) {
	graph := b.temp("formula.edges")
	defer func() { _ = os.Remove(graph) }()
	built := b.once(b.nonclash, "reduce", "sat", path, "-o", graph)
	if built.code != 0 {
		return row{name: name, fault: "reduce: " + built.failure()}, false
	}
	r, result := b.solve(name, graph, "-k", "2")
	r.note = "reduce " + seconds(built.wall)
	if result == nil || result.Status == nonclash.Unknown {
		return r, false
	}
	satisfiable := result.Status == nonclash.Yes
	if satisfiable != strings.HasPrefix(name, "sat-") {
		r.fault = "the name gives the other answer"
	} else if satisfiable {
		b.decodeAssignment(&r, path)
	}
	return r, r.fault == ""
}

// decodeAssignment turns the last result into an assignment, which must satisfy the formula.
func (b *bench) decodeAssignment(r *row, path string) {
	decoded := b.once(b.nonclash, "reduce", "sat", path, "--decode", b.lastResult())
	r.note += ", decode " + seconds(decoded.wall)
	if decoded.code != 0 {
		r.fault = "decode: " + decoded.failure()
		return
	}
	if err := b.checkAssignment(path, strings.Fields(decoded.stdout)); err != nil {
		r.fault = err.Error()
	}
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

func (b *bench) raceCadical(path string) peerResult {
	run := b.median(func() process {
		p := b.within(b.peerLimit, "cadical", "-q", path)
		if p.satisfiable() || p.refuted() {
			p.code = 0
		}
		return p
	})
	if run.code != 0 {
		return peerResult{report: "cadical gave no answer"}
	}
	return peerResult{report: "cadical on the formula " + seconds(run.wall), time: run.wall}
}
