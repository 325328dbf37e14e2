package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/testkit/testfile"
)

// seed makes every run of the benchmark generate the same inputs.
const seed = 1

// write saves a generated file among the temporary ones, and returns its path.
func (b *bench) write(file testfile.File) (string, error) {
	path := b.temp(file.Name)
	return path, os.WriteFile(path, file.Write(), 0o600)
}

// writeLines writes a temporary file of count lines, and returns its path.
func (b *bench) writeLines(name string, count int, line func(w io.Writer, i int)) (string, error) {
	path := b.temp(name)
	return path, atomicfile.Write(path, func(w io.Writer) error {
		for i := range count {
			line(w, i)
		}
		return nil
	})
}

// generateGraph runs "nonclash gen" on a family with its arguments, and returns the path of the edge list.
func (b *bench) generateGraph(description string) (string, error) {
	path := b.temp("generated.edges")
	return path, b.generate(description, path)
}

func (b *bench) generate(description, path string) error {
	p := b.once(b.nonclash, append([]string{"gen", "-o", path}, strings.Fields(description)...)...)
	if p.code != 0 {
		return fmt.Errorf("gen %s: %s", description, p.failure())
	}
	return nil
}
