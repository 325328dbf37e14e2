package bitset

import "context"

// TransposeWithin is Transpose for matrices so large that it must stop when the context ends.
func TransposeWithin(ctx context.Context, rows []Set, columns int) ([]Set, error) {
	const rowsPerLook = 512 // gives each column a whole cache line
	out := NewMatrix(columns, len(rows))
	for from := 0; from < len(rows); from += rowsPerLook {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		TransposeRows(out, rows, from, min(from+rowsPerLook, len(rows)))
	}
	return out, nil
}
