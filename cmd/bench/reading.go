package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

func init() { sections = append(sections, section{name: "reading", order: 40, run: reading}) }

// reading times "info" on a tiny file, on large edge lists, and on each format at two sizes.
func reading(b *bench) error {
	graph := func(n, m int) []testfile.File { return testfile.RandomGraph(rand.New(rand.NewPCG(1, 1)), n, m).Files() }
	table := func(rows int) []testfile.File {
		return testfile.RandomTable(rand.New(rand.NewPCG(1, 1)), rows, 50).Files()
	}

	if b.wants("start-up") {
		r, _, err := b.read("start-up", graph(2, 1)[0])
		if err != nil {
			return err
		}
		b.conclude(r.fault == "" && r.time < 10*time.Millisecond, "start-up takes %s; the target is 10 ms", seconds(r.time))
	}
	for _, millions := range []int{1, 10} {
		if name := fmt.Sprintf("edge list, %d million", millions); b.wants(name) {
			r, speed, err := b.read(name, graph(100_000*millions, 1_000_000*millions)[0])
			if err != nil {
				return err
			}
			b.conclude(r.fault == "" && speed >= 50, "the %s, is read at %.0f MB/s; the aim is 50", name, speed)
		}
	}

	small, large := slices.Concat(graph(5000, 50_000), table(5000)), slices.Concat(graph(50_000, 500_000), table(50_000))
	smallDense, largeDense := graph(1000, 50_000), graph(3000, 450_000)
	worst, worstName := 0.0, ""
	for i, file := range small {
		pair := [2]testfile.File{file, large[i]}
		switch file.Format {
		case "adjacency", "graph6": // their size is the square of the order
			pair = [2]testfile.File{smallDense[i], largeDense[i]}
		case "xlsx": // its XML is ten times the size of the other tables
			pair = [2]testfile.File{table(500)[i-len(smallDense)], file}
		}
		name := file.Format + " as " + file.Name
		if !b.wants(name) {
			continue
		}
		var speeds [2]float64
		for size, sizeName := range [...]string{", small", ", large"} {
			var err error
			if _, speeds[size], err = b.read(name+sizeName, pair[size]); err != nil {
				return err
			}
		}
		if growth := speeds[0] / speeds[1]; growth > worst {
			worst, worstName = growth, name
		}
	}
	if worstName != "" {
		b.conclude(worst < 2, "at ten times the size a byte costs at most %.1f times as much (%s); linear reading keeps that near 1", worst, worstName)
	}
	return nil
}

// read adds a row for "info" on a file, and returns it with the speed in MB/s.
func (b *bench) read(name string, file testfile.File) (row, float64, error) {
	data, path := file.Write(), b.temp(file.Name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return row{}, 0, err
	}
	p := b.median(func() process { return b.once(time.Minute, b.nonclash, "info", "--json", path) })
	megabytes := float64(len(data)) / 1e6
	r := row{name: name, time: p.wall, peak: p.peak}
	if megabytes > 0.01 {
		r.note = fmt.Sprintf("%.1f MB at %.0f MB/s", megabytes, megabytes/p.wall.Seconds())
	}
	if p.code != 0 {
		r.fault = p.failure()
	} else if !strings.Contains(p.stdout, `"format":"`+file.Format+`"`) {
		r.fault = "not read as " + file.Format
	}
	b.add(r)
	return r, megabytes / p.wall.Seconds(), os.Remove(path)
}
