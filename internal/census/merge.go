package census

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/stoppable"
)

// A part is the census of one shard.
type part struct {
	*Census
	path string
}

// Merge combines the census files of all the shards of one census. If the context ends first, it
// returns the context's error and writes no file.
func Merge(ctx context.Context, paths []string, outputs func(Settings) Outputs) (*Census, error) {
	parts := make([]part, len(paths))
	for i, path := range paths {
		c, err := ReadFile(path)
		if err != nil {
			return nil, err
		}
		parts[i] = part{c, path}
	}
	if err := checkParts(parts); err != nil {
		return nil, err
	}
	slices.SortFunc(parts, func(a, b part) int { return a.Shard.Index - b.Shard.Index })
	whole := sum(parts)
	if whole.IsEmpty() {
		return nil, errors.New("no shard has counted a graph")
	}
	wanted := outputs(whole.Settings)
	var rows, matches shardLogs
	defer rows.close()
	defer matches.close()
	for _, p := range parts {
		if err := ctx.Err(); err != nil { // opening a log reads all of it
			return nil, err
		}
		if wanted.Rows.wanted() {
			if err := rows.add(p, p.Rows, "rows: it was taken without --csv"); err != nil {
				return nil, err
			}
		}
		if wanted.Matches.wanted() {
			if err := matches.add(p, p.Matches, "file of matches"); err != nil {
				return nil, err
			}
		}
	}
	out, err := wanted.open(whole)
	if err != nil {
		return nil, err
	}
	err = mergeRows(stoppable.Writer(ctx, &out.rows), rows.sections, parts[0].Shard.Presplit)
	for _, section := range matches.sections {
		if err == nil {
			_, err = io.Copy(stoppable.Writer(ctx, &out.matches), section)
		}
	}
	if err != nil {
		out.abandon()
		return nil, err
	}
	return whole, out.close()
}

// shardLogs are the open logs of one kind, a shard after another.
type shardLogs struct {
	files    []*os.File
	sections []*io.SectionReader // what each census accounts for
}

// add opens a log of a part. What names it, in case the part has none.
func (l *shardLogs) add(p part, log *Log, what string) error {
	if log == nil {
		return fmt.Errorf("%s has no %s", p.path, what)
	}
	path := filepath.FromSlash(log.Path)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(p.path), path)
	}
	file, err := log.open(path)
	if err != nil {
		return err
	}
	l.files = append(l.files, file)
	l.sections = append(l.sections, io.NewSectionReader(file, 0, log.Bytes))
	return nil
}

func (l *shardLogs) close() {
	for _, file := range l.files {
		_ = file.Close()
	}
}

// checkParts returns an error unless the parts are each shard of one census once.
func checkParts(parts []part) error {
	if len(parts) == 0 {
		return errors.New("there are no census files to merge")
	}
	first := parts[0]
	byIndex, byInput := map[int]string{}, map[Position]string{}
	var unfinished []int
	for _, p := range parts {
		if err := first.sameCensus(p); err != nil {
			return fmt.Errorf("%s does not match %s: %w", p.path, first.path, err)
		}
		if other, taken := byIndex[p.Shard.Index]; taken {
			return fmt.Errorf("shard %s is repeated: %s and %s", p.Shard, other, p.path)
		}
		hasOwnStream := p.Shard.Presplit && p.Complete && p.Graphs > 0
		if other, taken := byInput[p.Input]; taken && hasOwnStream {
			return fmt.Errorf("a stream is repeated: %s and %s counted the same graphs", other, p.path)
		}
		byIndex[p.Shard.Index], byInput[p.Input] = p.path, p.path
		if !p.Complete {
			unfinished = append(unfinished, p.Shard.Index)
		}
	}
	var missing []int
	for index := range first.Shard.Count {
		if byIndex[index] == "" {
			missing = append(missing, index)
		}
	}
	var faults []string
	if len(missing) > 0 {
		faults = append(faults, fmt.Sprintf("missing shards of %d: %s", first.Shard.Count, Ranges(missing)))
	}
	if len(unfinished) > 0 {
		faults = append(faults, fmt.Sprintf("unfinished shards of %d: %s", first.Shard.Count, Ranges(unfinished)))
	}
	if len(faults) > 0 {
		return errors.New(strings.Join(faults, "; "))
	}
	return nil
}

func (p part) sameCensus(other part) error {
	if err := p.Settings.differ(other.Settings); err != nil {
		return err
	}
	readWholeStream := !p.Shard.Presplit && p.Complete && other.Complete
	switch {
	case p.Shard.Count != other.Shard.Count:
		return fmt.Errorf("it is one of %d shards, not of %d", other.Shard.Count, p.Shard.Count)
	case p.Shard.Presplit != other.Shard.Presplit:
		return errors.New("its stream was split in another way")
	case readWholeStream && p.Input != other.Input:
		return errors.New("it read another stream (shards of a stream that geng has split need --presplit)")
	}
	return nil
}

// Ranges writes numbers as sbatch --array takes them.
func Ranges(numbers []int) string {
	numbers = slices.Sorted(slices.Values(numbers))
	var runs []string
	for len(numbers) > 0 {
		length := 1
		for length < len(numbers) && numbers[length] == numbers[0]+length {
			length++
		}
		run := strconv.Itoa(numbers[0])
		if length > 1 {
			run += "-" + strconv.Itoa(numbers[length-1])
		}
		runs = append(runs, run)
		numbers = numbers[length:]
	}
	return strings.Join(runs, ",")
}

func sum(parts []part) *Census {
	whole := newCensus(parts[0].Settings, Shard{Count: 1})
	whole.Complete = true
	for _, p := range parts {
		whole.Merged += max(p.Merged, 1)
		whole.EmptyShards = append(whole.EmptyShards, p.EmptyShards...)
		if p.IsEmpty() {
			whole.EmptyShards = append(whole.EmptyShards, p.Shard.Index)
		}
		if p.Graphs > 0 && p.Orders == nil {
			whole.Orders = nil
		}
		for _, order := range p.Orders {
			whole.addOrder(order)
		}
		whole.Graphs += p.Graphs
		whole.Matched += p.Matched
		whole.Malformed += p.Malformed
		whole.Undecided = append(whole.Undecided, p.Undecided...)
		whole.Faults = append(whole.Faults, p.Faults...)
		whole.addCells(p.Cells())
	}
	if !parts[0].Shard.Presplit {
		whole.Input = parts[0].Input
		slices.SortStableFunc(whole.Undecided, byLine)
		slices.SortStableFunc(whole.Faults, func(a, b Fault) int { return cmp.Compare(a.Line, b.Line) })
	}
	whole.Faults = whole.Faults[:min(len(whole.Faults), keptFaults)]
	return whole
}

// A cursor is at one row of a shard's CSV.
type cursor struct {
	rest *bufio.Reader
	row  []byte // empty at the end
	line int64
}

func (c *cursor) advance() (err error) {
	c.row, err = c.rest.ReadBytes('\n')
	if errors.Is(err, io.EOF) {
		return nil
	}
	number, _, _ := bytes.Cut(c.row, []byte(","))
	c.line, _ = strconv.ParseInt(string(number), 10, 64) // 0 for the header
	return err
}

// mergeRows writes the shards' rows in the order of their stream, or if each had its own stream,
// one shard after another.
func mergeRows(w io.Writer, shards []*io.SectionReader, presplit bool) error {
	out := bufio.NewWriterSize(w, batchBytes)
	var cursors []*cursor // in the order in which their rows go out
	requeue := func(c *cursor, at int) {
		if !presplit {
			at, _ = slices.BinarySearchFunc(cursors, c, func(a, b *cursor) int { return cmp.Compare(a.line, b.line) })
		}
		if len(c.row) > 0 {
			cursors = slices.Insert(cursors, at, c)
		}
	}
	for _, shard := range shards {
		c := &cursor{rest: bufio.NewReader(shard)}
		for range 2 { // to the header, and past it
			if err := c.advance(); err != nil {
				return err
			}
		}
		requeue(c, len(cursors))
	}
	for len(cursors) > 0 {
		c := cursors[0]
		if _, err := out.Write(c.row); err != nil {
			return err
		}
		if err := c.advance(); err != nil {
			return err
		}
		if !presplit || len(c.row) == 0 {
			cursors = cursors[1:]
			requeue(c, 0)
		}
	}
	return out.Flush()
}
