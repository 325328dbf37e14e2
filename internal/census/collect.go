package census

import (
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/measure"
)

const (
	progressEvery = 200 * time.Millisecond
	// savingShare spaces out the checkpoints on a slow disk: they take a tenth of the time at most.
	savingShare = 10
)

// A collector counts verdicts in input order, and writes the outputs.
type collector struct {
	job       *Job
	census    *Census
	condition *where.Condition
	out       *writers

	batch         *batch // the oldest that is not wholly counted, or nil
	items, bytes  int    // how much of it is
	rows, matches []byte

	nextSave   time.Time
	savedBytes int64
}

// drain collects until the batches or the context end.
func (col *collector) drain(ctx context.Context, p *pipeline) error {
	ticker := time.NewTicker(min(progressEvery, col.job.CheckpointEvery))
	defer ticker.Stop()
	col.nextSave = time.Now().Add(col.job.CheckpointEvery)
	for {
		arrivals, judged := p.ordered, chan struct{}(nil)
		if col.batch != nil {
			arrivals, judged = nil, col.batch.judged
		}
		var err error
		select {
		case col.batch = <-arrivals:
			if col.batch == nil {
				return nil
			}
			col.items, col.bytes = 0, 0
		case <-judged:
			err = col.collect()
			p.free <- col.batch
			col.batch = nil
		case <-ticker.C:
			err = col.tick()
		case <-ctx.Done():
			return col.collect()
		}
		if err != nil {
			return err
		}
	}
}

func (col *collector) tick() error {
	if err := col.collect(); err != nil {
		return err
	}
	col.job.Observer.Progress(col.census)
	start := time.Now()
	if col.job.File == "" || start.Before(col.nextSave) || col.census.Input.Bytes == col.savedBytes || col.census.IsEmpty() {
		return nil
	}
	err := col.out.checkpoint()
	col.nextSave = start.Add(max(col.job.CheckpointEvery, savingShare*time.Since(start)))
	col.savedBytes = col.census.Input.Bytes
	return err
}

// collect takes the items of the batch that are done and have no undone item before them. It
// writes before it counts, so that after a failed write the census still agrees with its logs.
func (col *collector) collect() error {
	b, c := col.batch, col.census
	if b == nil {
		return nil
	}
	end := col.items
	for end < len(b.items) && b.items[end].done.Load() {
		end++
	}
	items := b.items[col.items:end]
	if err := col.write(items); err != nil {
		return err
	}
	for i := range items {
		col.count(&items[i])
	}
	col.items = end

	through, lines := len(b.data), b.lines
	if end < len(b.items) {
		if len(items) == 0 {
			return nil
		}
		through, lines = b.items[end-1].end, b.items[end-1].line
	}
	c.Input.Torn = b.torn
	if !b.torn {
		_, _ = c.Input.Write(b.data[col.bytes:through])
		col.bytes, c.Input.Lines = through, lines
	}
	return nil
}

func (col *collector) write(items []item) error {
	col.rows, col.matches = col.rows[:0], col.matches[:0]
	for i := range items {
		it := &items[i]
		if it.fault != nil || it.truth == where.False {
			continue
		}
		if col.job.Rows.wanted() {
			col.rows = appendRow(col.rows, it, col.job.Measures)
		}
		if col.job.Matches.wanted() && it.truth == where.True {
			col.matches = append(append(col.matches, it.text...), '\n')
		}
	}
	if err := col.out.rows.stage(col.rows); err != nil {
		return err
	}
	if err := col.out.matches.stage(col.matches); err != nil {
		return err
	}
	col.out.rows.commit(col.rows)
	col.out.matches.commit(col.matches)
	return nil
}

func (col *collector) count(it *item) {
	c := col.census
	if it.fault != nil {
		fault := Fault{it.line, it.fault.Error()}
		c.Malformed++
		if len(c.Faults) < keptFaults {
			c.Faults = append(c.Faults, fault)
		}
		col.job.Observer.Malformed(fault)
		return
	}
	c.addOrder(it.Vertices)
	c.Graphs++
	col.countVerdict(it, nil)
}

// countVerdict counts a graph's values, but for those that were exact at an earlier count.
func (col *collector) countVerdict(it *item, counted map[measure.Measure]where.Bounds) {
	c := col.census
	if it.open {
		open := OpenGraph{
			Line: it.line, Graph: string(it.text), Bounds: map[measure.Measure]where.Bounds{},
			Seconds: col.job.GraphTimeLimit.Seconds(), Matched: new(it.truth == where.True),
		}
		for _, m := range measure.All() {
			if col.needs(m) {
				open.Bounds[m] = it.Bounds[m]
			}
		}
		c.Undecided = append(c.Undecided, open)
		col.job.Observer.Undecided(open)
	}
	if it.truth != where.True {
		return
	}
	c.Matched++
	for _, m := range col.job.Measures {
		before, wasCounted := counted[m]
		if bounds := it.Bounds[m]; bounds.Exact() && (!wasCounted || !before.Exact()) {
			c.count(cellKey{int32(m), int32(it.Vertices), int32(bounds.Lower)}, 1, it.text, it.Edges)
		}
	}
}

// needs reports whether a measure is counted, or is named by the condition.
func (col *collector) needs(m measure.Measure) bool {
	return slices.Contains(col.job.Measures, m) || col.condition != nil && col.condition.Names(m)
}

func header(settings Settings) []byte {
	row := []byte("line,graph,vertices,edges")
	for _, m := range settings.Measures {
		row = append(append(row, ','), m.String()...)
	}
	return append(row, ",status\n"...)
}

// appendRow needs no quoting: graph6 has no comma or quote, and its only line that starts like
// a formula is "@" alone, which a spreadsheet takes as text.
func appendRow(row []byte, it *item, measures []measure.Measure) []byte {
	row = append(append(strconv.AppendInt(row, it.line, 10), ','), it.text...)
	row = strconv.AppendInt(append(row, ','), int64(it.Vertices), 10)
	row = strconv.AppendInt(append(row, ','), int64(it.Edges), 10)
	for _, m := range measures {
		row = append(append(row, ','), it.Bounds[m].String()...)
	}
	if it.open {
		return append(row, ",undecided\n"...)
	}
	return append(row, ",decided\n"...)
}
