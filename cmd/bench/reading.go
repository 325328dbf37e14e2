package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

// The project's targets for reading.
const (
	mostStartUp        = 10 * time.Millisecond
	leastEdgeListSpeed = 50 // MB/s
	mostCostGrowth     = 2  // of a byte, at ten times the size
)

func graphFiles(vertices, edges int) []testfile.File {
	return testfile.RandomGraph(rand.New(rand.NewPCG(seed, seed)), vertices, edges).Files()
}

func tableFiles(rows int) []testfile.File {
	const columns = 50
	return testfile.RandomTable(rand.New(rand.NewPCG(seed, seed)), rows, columns).Files()
}

// edgeList returns a graph with ten edges a vertex. It is generated only when it is written.
func edgeList(edges int) testfile.File {
	write := func() []byte { return graphFiles(max(2, edges/10), edges)[0].Write() }
	return testfile.File{Format: "edges", Name: "g.edges", Write: write}
}

func edgeListName(millions int) string { return fmt.Sprintf("edge list, %d million", millions) }

// A sizedPair is two files in one format, of which one is about ten times as large.
type sizedPair struct {
	small, large testfile.File
	counts       []string // the keys under which info counts what it read
}

func (p sizedPair) name() string { return p.small.Format + " as " + p.small.Name }

// sizedPairs returns a pair for each format.
func sizedPairs() []sizedPair {
	var pairs []sizedPair
	small, large := graphFiles(5000, 50_000), graphFiles(50_000, 500_000)
	smallDense, largeDense := graphFiles(1000, 50_000), graphFiles(3000, 450_000)
	for i, file := range small {
		pair := sizedPair{small: file, large: large[i], counts: graphCounts()}
		if file.Format == "adjacency" || file.Format == "graph6" { // their size is the square of the order
			pair.small, pair.large = smallDense[i], largeDense[i]
		}
		pairs = append(pairs, pair)
	}
	tiny := tableFiles(500)
	small, large = tableFiles(5000), tableFiles(50_000)
	for i, file := range small {
		pair := sizedPair{small: file, large: large[i], counts: []string{"rows", "concepts", "elements"}}
		if file.Format == "xlsx" { // its XML is ten times the size of the other tables
			pair.small, pair.large = tiny[i], file
		}
		pairs = append(pairs, pair)
	}
	return pairs
}

func graphCounts() []string { return []string{"vertices", "edges"} }

// readingJobs runs "info" on a tiny file, on a large edge list, and on the large file of each format.
func readingJobs(b *bench) ([]job, error) {
	info := func(name string, file testfile.File, counts []string) job {
		write := func() (string, error) { return b.write(file) }
		return job{name: name, input: write, args: []string{"info"}, keys: append(counts, "format")}
	}
	jobs := []job{
		info("start-up", edgeList(1), graphCounts()),
		info(edgeListName(1), edgeList(1_000_000), graphCounts()),
	}
	for _, pair := range sizedPairs() {
		jobs = append(jobs, info(pair.name(), pair.large, pair.counts))
	}
	return jobs, nil
}

// readingSection times "info" on a tiny file, on large edge lists, and on each format at two sizes.
func readingSection(b *bench) error {
	if b.wants("start-up") {
		r, _, err := b.read("start-up", edgeList(1))
		if err != nil {
			return err
		}
		b.conclude(r.fault == "" && r.time < mostStartUp, "start-up takes %s; the target is %v",
			seconds(r.time), mostStartUp)
	}
	for _, millions := range []int{1, 10} {
		name := edgeListName(millions)
		if !b.wants(name) {
			continue
		}
		r, speed, err := b.read(name, edgeList(millions*1_000_000))
		if err != nil {
			return err
		}
		b.conclude(r.fault == "" && speed >= leastEdgeListSpeed, "the %s, is read at %.0f MB/s; the aim is %d",
			name, speed, leastEdgeListSpeed)
	}
	return b.readingGrowth()
}

// readingGrowth finds the format in which the cost of a byte grows most with the size.
func (b *bench) readingGrowth() error {
	var worst ratio
	var worstName string
	for _, pair := range sizedPairs() {
		if !b.wants(pair.name()) {
			continue
		}
		_, smallSpeed, err := b.read(pair.name()+", small", pair.small)
		if err != nil {
			return err
		}
		_, largeSpeed, err := b.read(pair.name()+", large", pair.large)
		if err != nil {
			return err
		}
		if growth := smallSpeed / largeSpeed; growth > worst.value {
			worst.value, worstName = growth, pair.name()
		}
	}
	if worstName != "" {
		b.conclude(worst.value < mostCostGrowth,
			"at ten times the size a byte costs at most %v as much (%s); linear reading keeps that near 1",
			worst, worstName)
	}
	return nil
}

// read adds a row for "info" on a file, and returns it with the speed in MB/s.
func (b *bench) read(name string, file testfile.File) (row, float64, error) {
	const leastMegabytes = 0.01 // below this, the time is all start-up
	path, err := b.write(file)
	if err != nil {
		return row{}, 0, err
	}
	written, err := os.Stat(path)
	if err != nil {
		return row{}, 0, err
	}
	p := b.repeated(b.nonclash, "info", "--json", path)
	r := timedRow(name, p)
	megabytes := float64(written.Size()) / 1e6
	speed := megabytes / p.wall.Seconds()
	if megabytes > leastMegabytes {
		r.note = fmt.Sprintf("%.1f MB at %.0f MB/s", megabytes, speed)
	}
	if p.code != 0 {
		r.fault = p.failure()
	} else if !strings.Contains(p.stdout, `"format":"`+file.Format+`"`) {
		r.fault = "not read as " + file.Format
	}
	b.add(r)
	return r, speed, os.Remove(path)
}
