package unpack

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
)

// byteOrderMarks are tried in order, as that of UTF-32LE starts with that of UTF-16LE.
var byteOrderMarks = [...]struct{ bytes, encoding string }{
	{"\xef\xbb\xbf", UTF8},
	{"\xff\xfe\x00\x00", "utf-32le"},
	{"\x00\x00\xfe\xff", "utf-32be"},
	{"\xff\xfe", "utf-16le"},
	{"\xfe\xff", "utf-16be"},
}

const longestMark = 4

// markedEncoding returns the encoding that a byte-order mark at the start of data announces, or "".
func markedEncoding(data []byte) (encoding string, markLength int) {
	for _, mark := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(mark.bytes)) {
			return mark.encoding, len(mark.bytes)
		}
	}
	return "", 0
}

// Unmarked returns the text of r as UTF-8 without a byte-order mark, which Windows shells and
// editors add when they save as UTF-8, UTF-16 or UTF-32. Text with no mark passes unchanged, and
// waits for no more than its first byte. An error of r comes from reading the result.
func Unmarked(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(1)
	if err == nil && (head[0] == 0 || head[0] >= 0xef) {
		head, err = buffered.Peek(longestMark)
	}
	if err != nil && !errors.Is(err, io.EOF) || len(head) == 0 {
		return failedReader{err}
	}
	name, markLength := markedEncoding(head)
	_, _ = buffered.Discard(markLength) // it is in the buffer
	if decoding, _ := lookup(cmp.Or(name, UTF8)); decoding != nil {
		return decoding.NewDecoder().Reader(buffered)
	}
	return buffered
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
