package unpack

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/slab"
)

// ErrTooLarge says that content exceeds the limit given to All or Expand.
var ErrTooLarge = limit.Errorf("the content is larger than the limit")

// Content is a file with its packing undone.
type Content struct {
	Data    []byte
	Methods []string // of packing, the outermost first
	Member  string   // the name of the file inside a zip archive, or ""
}

// mostLayers allows for a .gz file that a web server compressed again.
const mostLayers = 2

// All is Whole for callers that need no more than the data and the methods.
func All(ctx context.Context, r io.Reader, limit int64) (data []byte, methods []string, err error) {
	c, err := Whole(ctx, r, limit)
	return c.Data, c.Methods, err
}

// Whole returns the whole content of r, decompressed, and out of its zip archive if it is the only
// file there. It returns when ctx ends, even if r blocks.
func Whole(ctx context.Context, r io.Reader, limit int64) (c Content, err error) {
	c.Data, err = raw(ctx, r, limit)
	if err != nil {
		return Content{}, Cause(err)
	}
	for len(c.Methods) < mostLayers {
		member, err := soleMember(c.Data)
		method := compression(c.Data)
		switch {
		case err != nil:
		case member != nil:
			method, c.Member = "zip", slashed(member)
			c.Data, err = ExpandMember(ctx, member, limit)
		case method != "":
			c.Data, err = decompress(ctx, c.Data, limit)
		default:
			return c, nil
		}
		if err != nil {
			return Content{}, err
		}
		c.Methods = append(c.Methods, method)
	}
	return c, nil
}

func decompress(ctx context.Context, packed []byte, limit int64) ([]byte, error) {
	open := func() (io.ReadCloser, error) {
		rest := bytes.NewReader(packed)
		u, err := NewReader(rest)
		return &memoryStream{Reader: u, rest: rest, limit: limit}, err
	}
	return Expand(ctx, open, int64(len(packed)), limit)
}

// A memoryStream decompresses data that is in memory. It can tell how far it has come, and so gives
// up as soon as the content is clearly heading past the limit.
type memoryStream struct {
	*Reader
	rest            *bytes.Reader
	produced, limit int64
}

func (s *memoryStream) Read(p []byte) (int, error) {
	const (
		fairSample = 16 << 20 // of content, before its ratio is trusted
		margin     = 1.5      // as the rest may pack less well
	)
	consumed := s.rest.Size() - int64(s.rest.Len()+s.source.Buffered())
	projected := float64(s.produced) * float64(s.rest.Size()) / float64(max(consumed, 1))
	if s.produced > fairSample && projected > margin*float64(s.limit) {
		return 0, ErrTooLarge
	}
	n, err := s.Reader.Read(p)
	s.produced += int64(n)
	return n, err
}

func raw(ctx context.Context, r io.Reader, limit int64) ([]byte, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return nil, ErrTooLarge
			}
			return readUpTo(ctx, r, info.Size(), limit)
		}
	}
	if memory, ok := r.(interface{ Len() int }); ok {
		return readUpTo(ctx, r, int64(memory.Len()), limit)
	}
	var data []byte
	done := make(chan error, 1)
	go func() {
		var err error
		data, err = readUpTo(ctx, r, 16<<10, limit)
		done <- err
	}()
	select {
	case err := <-done:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Expand returns what a compressed stream of the given size holds. A stream that swells
// beyond belief is first measured without being kept, so that a bomb costs no memory.
func Expand(ctx context.Context, open func() (io.ReadCloser, error), size, limit int64) ([]byte, error) {
	first, err := open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = first.Close() }()
	believable := min(limit, 8<<20+30*size)
	data, err := readUpTo(ctx, first, 4*size, believable)
	if int64(len(data)) <= believable {
		return data, err
	}
	total := int64(len(data))
	for err = nil; err == nil; {
		if total > limit {
			return nil, ErrTooLarge
		}
		var n int
		n, err = readSome(ctx, first, data)
		total += int64(n)
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	second, err := open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = second.Close() }()
	return readUpTo(ctx, second, total, limit)
}

// readUpTo reads r to its end. With ErrTooLarge it returns what it has read.
func readUpTo(ctx context.Context, r io.Reader, expected, limit int64) ([]byte, error) {
	data := slab.Make[byte](int(min(expected, limit) + 1))[:0]
	for {
		if len(data) == cap(data) {
			data = slices.Grow(data, int(min(int64(len(data)), limit-int64(len(data))))+1)
		}
		n, err := readSome(ctx, r, data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case int64(len(data)) > limit:
			return data, ErrTooLarge
		case errors.Is(err, io.EOF):
			return data, nil
		case err != nil:
			return nil, err
		}
	}
}

func readSome(ctx context.Context, r io.Reader, p []byte) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	return r.Read(p[:min(len(p), 1<<20)])
}
