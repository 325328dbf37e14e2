// Package pack writes files that are compressed as their names say.
package pack

import (
	"cmp"
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
)

// compressor returns the method for a path's extension, or nil.
func compressor(path string) func(io.Writer) (io.WriteCloser, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		return func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriterLevel(w, gzip.BestSpeed) }
	case ".zst":
		return func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) }
	case ".xz":
		return func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) }
	}
	return nil
}

// Ext returns the extension of the content in lower case: ".csv" for "map.CSV.gz".
func Ext(path string) string {
	if compressor(path) != nil {
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return strings.ToLower(filepath.Ext(path))
}

// WriteFile is atomicfile.Write, with compression if path ends in .gz, .zst or .xz.
func WriteFile(path string, fill func(io.Writer) error) error {
	compress := compressor(path)
	if compress == nil {
		return atomicfile.Write(path, fill)
	}
	return atomicfile.Write(path, func(file io.Writer) error {
		packed, err := compress(file)
		if err != nil {
			return err
		}
		return cmp.Or(fill(packed), packed.Close())
	})
}
