// Package stoppable makes a reader or a writer fail once a context has ended, and so stops code that
// takes no context at its next read or write. It cannot stop a call that is blocked.
package stoppable

import (
	"context"
	"io"
)

// Reader returns a reader that gives what from gives, until the context ends.
func Reader(ctx context.Context, from io.Reader) io.Reader { return reader{ctx, from} }

// Writer returns a writer that passes all on, until the context ends.
func Writer(ctx context.Context, to io.Writer) io.Writer { return writer{ctx, to} }

type reader struct {
	ctx  context.Context
	from io.Reader
}

func (r reader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.from.Read(p)
}

type writer struct {
	ctx context.Context
	to  io.Writer
}

func (w writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}
