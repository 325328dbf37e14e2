package main

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// A tableCell is a place in the census tables, where a number of graphs stands.
type tableCell struct {
	Measure         string
	Vertices, Value int
}

// publishedCounts reads the tables that stand under a "### MEASURE" heading, up to some order.
// Their columns are the vertices, the total, and then the values.
func publishedCounts(page string, mostVertices int) map[tableCell]int {
	const firstValue = 2
	number := func(text string) int { return testclass.Must(strconv.Atoi(strings.ReplaceAll(text, ",", ""))) }
	counts := map[tableCell]int{}
	for _, part := range strings.Split(page, "\n### ")[1:] {
		paragraphs := strings.Split(strings.TrimSpace(part), "\n\n")
		measure := strings.ToLower(paragraphs[0])
		var rows [][]string
		for line := range strings.SplitSeq(strings.ReplaceAll(paragraphs[1], " ", ""), "\n") {
			rows = append(rows, strings.Split(strings.TrimPrefix(line, "|"), "|"))
		}
		header, body := rows[0], rows[2:]
		for _, row := range body {
			vertices := number(row[0])
			for column := firstValue; column < len(row) && vertices <= mostVertices; column++ {
				if row[column] != "" {
					counts[tableCell{measure, vertices, number(header[column])}] = number(row[column])
				}
			}
		}
	}
	return counts
}

// The tables are this program's own output, so this keeps the page and the program in step. It
// needs no reference data, and is no independent check of the counts.
func TestCensusGivesThePublishedTables(t *testing.T) {
	const mostVertices = 8 // 9 would take seconds
	geng := testenv.Tool(t, "nauty-geng", "geng")
	var graphs strings.Builder
	for n := 2; n <= mostVertices; n++ {
		graphs.Write(testclass.Must(exec.CommandContext(t.Context(), geng, "-cq", strconv.Itoa(n)).Output()))
	}
	census := exec.CommandContext(t.Context(), "nonclash", "census", "--measures", "all", "--json")
	census.Stdin = strings.NewReader(graphs.String())
	var report struct {
		Cells []struct {
			tableCell
			Graphs int
		}
	}
	if err := json.Unmarshal(testclass.Must(census.Output()), &report); err != nil {
		t.Fatal(err)
	}
	got := map[tableCell]int{}
	for _, cell := range report.Cells {
		got[cell.tableCell] = cell.Graphs
	}

	page := string(testclass.Must(os.ReadFile("../../docs/census-tables.md")))
	want := publishedCounts(strings.ReplaceAll(page, "\r\n", "\n"), mostVertices)
	if len(want) == 0 || !maps.Equal(got, want) {
		t.Errorf("the census gives\n%v\nand the page\n%v", got, want)
	}
}
