package census

import (
	"bufio"
	"errors"
	"io"

	"github.com/nonclash/nonclash/internal/io/foreign"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// Text returns the lines of a stream of graphs that has been unpacked. It refuses plantri's own
// formats by name, which would otherwise be reported line by line. It waits for the first byte.
func Text(stream io.Reader) (io.Reader, error) {
	text := bufio.NewReader(unpack.Unmarked(stream))
	_, _ = text.Peek(1) // the first read meets any error again
	start, _ := text.Peek(text.Buffered())
	if refusal := foreign.Plantri(start); refusal != "" {
		return nil, errors.New(refusal)
	}
	return text, nil
}
