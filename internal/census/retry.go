package census

// A resumed census gives its undecided graphs the longer time that it has been granted. Their rows are
// already in its files, so those are written anew, under a third name that Log.open also knows. The
// census file is saved last: whenever the program dies, it describes files that exist.

import (
	"bufio"
	"context"
	"io"
	"os"
	"slices"
	"time"

	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/io/atomicfile"
)

// mayNowDecide reports whether a limit for one graph is longer than the graph has had, if that is known.
func (g OpenGraph) mayNowDecide(limit time.Duration) bool {
	return limit == 0 || limit.Seconds() > g.Seconds
}

// retry judges again the undecided graphs that have had less time, and saves what it learns.
func (col *collector) retry(outer context.Context) error {
	var due []OpenGraph
	for _, g := range col.census.Undecided {
		if g.mayNowDecide(col.job.GraphTimeLimit) {
			due = append(due, g)
		}
	}
	if len(due) == 0 {
		return nil
	}
	col.job.Observer.Retrying(len(due))
	ctx, fail := context.WithCancelCause(outer)
	defer fail(nil)
	items := make([]item, len(due))
	_ = parallel.For(ctx, parallel.Threads(col.job.Threads), len(due), 1, func(_, i, _ int) {
		it := &items[i]
		it.line, it.text = due[i].Line, []byte(due[i].Graph)
		it.verdict = col.newJudge(ctx, fail).judgeFrom(it.text, due[i].Bounds)
		it.done.Store(ctx.Err() == nil && it.fault == nil)
	})
	if ctx.Err() != nil && outer.Err() == nil {
		return context.Cause(ctx)
	}
	return col.revise(due, items)
}

// revise puts the new verdicts in place of the old ones.
func (col *collector) revise(old []OpenGraph, items []item) error {
	c := col.census
	judged := map[int64]*item{}
	for i := range items {
		if items[i].done.Load() {
			judged[items[i].line] = &items[i]
		}
	}
	c.Undecided = slices.DeleteFunc(c.Undecided, func(g OpenGraph) bool { return judged[g.Line] != nil })
	var newMatches []byte
	for _, g := range old {
		it := judged[g.Line]
		if it == nil {
			continue
		}
		wasMatched := col.wasMatched(g)
		if it.truth == where.True && !wasMatched {
			newMatches = append(append(newMatches, it.text...), '\n')
			g.Bounds = nil // none of them has been counted
		} else if wasMatched {
			c.Matched--
		}
		col.countVerdict(it, g.Bounds)
	}
	slices.SortFunc(c.Undecided, byLine)
	err := rewrite(c.Rows, col.job.Rows.Path, func(w io.Writer, rows io.Reader) error {
		return col.replaceRows(w, rows, judged)
	})
	if err != nil {
		return err
	}
	err = rewrite(c.Matches, col.job.Matches.Path, func(w io.Writer, matches io.Reader) error {
		if _, err := io.Copy(w, matches); err != nil {
			return err
		}
		_, err := w.Write(newMatches)
		return err
	})
	if err != nil {
		return err
	}
	return c.save(col.job.workingFile())
}

// wasMatched reports whether an undecided graph has been counted as meeting the condition. The first
// release did not note that, but the bounds that it kept are those that showed it.
func (col *collector) wasMatched(g OpenGraph) bool {
	if g.Matched != nil {
		return *g.Matched
	}
	j := col.newJudge(context.Background(), func(error) {})
	return col.condition == nil || j.loadKnown([]byte(g.Graph), g.Bounds) == nil && col.condition.Holds(j.Facts())
}

func (col *collector) replaceRows(w io.Writer, rows io.Reader, judged map[int64]*item) error {
	out := bufio.NewWriter(w)
	at := cursor{rest: bufio.NewReader(rows)}
	for {
		if err := at.advance(); err != nil {
			return err
		}
		switch it := judged[at.line]; {
		case len(at.row) == 0:
			return out.Flush()
		case it == nil:
			_, _ = out.Write(at.row) // Flush reports any error
		case it.truth != where.False:
			_, _ = out.Write(appendRow(nil, it, col.job.Measures))
		}
	}
}

// rewrite passes a log, if there is one, through edit, and makes it describe the new file.
func rewrite(log *Log, path string, edit func(io.Writer, io.Reader) error) error {
	if log == nil || path == "" {
		return nil
	}
	path = followLink(path)
	old, err := log.open(path)
	if err != nil {
		return err
	}
	_ = old.Close()
	if old.Name() == path+revisedSuffix { // of a retry that died just after it had saved
		if err := os.Rename(old.Name(), path+partSuffix); err != nil {
			return err
		}
	}
	old, err = log.open(path)
	if err != nil {
		return err
	}
	defer func() { _ = old.Close() }()
	var revised Extent
	err = atomicfile.Write(path+revisedSuffix, func(w io.Writer) error {
		return edit(io.MultiWriter(w, &revised), io.NewSectionReader(old, 0, log.Bytes))
	})
	if err == nil {
		log.Extent = revised
	}
	return err
}
