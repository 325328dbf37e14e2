package nonclash

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// Open returns the class that a result belongs to, from the path of its input. It reads the file as
// recorded, by the rules of the release that wrote the result, and takes the recorded balls. The
// file may also hold the same class in another format.
//
// If the file holds another class, the error wraps ErrRejected. If it cannot be read, the error is
// as that of format.ReadFile.
func (info ClassInfo) Open(ctx context.Context, path string) (*concept.Class, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &format.Error{File: path, Err: unpack.Cause(err)}
	}
	defer func() { _ = file.Close() }()
	in, err := input.Reopen(ctx, file, path, input.Record(info))
	if err != nil {
		return nil, err
	}
	if err := info.Check(in.Class); err != nil {
		return nil, fmt.Errorf("%s: %w: %w", path, ErrRejected, err)
	}
	return in.Class, nil
}

// Record notes in a result the file that its class came from, as the command does. It sets
// Class.Read, so that Open reads the file in the same way again. To Doubts it adds those of the
// file, and the first few pairs of rows that the map tells apart only by unknown cells.
func (r *Result) Record(file *format.Input) {
	r.Class.Read = file.Options.Record()
	var lessons concept.Map
	if file.UnknownCells > 0 {
		lessons, _ = r.Map(file.Class) // the map of another class says nothing of these cells
	}
	r.Doubts = input.AddDoubts(r.Doubts, slices.Concat(file.Doubts, input.UnsurePairs(file, lessons))...)
}
