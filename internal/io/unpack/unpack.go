// Package unpack undoes the ways in which a file may be stored: compression, text encoding
// and line ends.
package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

const magicLength = 10

// compression names the method that a file's first bytes announce, or returns "".
func compression(data []byte) string {
	head := string(data[:min(len(data), magicLength)])
	switch {
	case strings.HasPrefix(head, "\x1f\x8b"):
		return "gzip"
	case strings.HasPrefix(head, "BZh") && len(head) == magicLength && (head[4:] == "1AY&SY" || head[4:] == "\x17rE8P\x90"):
		return "bzip2"
	case strings.HasPrefix(head, "\xfd7zXZ\x00"):
		return "xz"
	case strings.HasPrefix(head, "\x28\xb5\x2f\xfd"),
		strings.HasPrefix(head, "\x50\x2a\x4d\x18"): // pzstd opens with a skippable frame
		return "zstd"
	}
	return ""
}

// A Reader yields the content of a stream that may be compressed.
type Reader struct {
	method  string
	source  *bufio.Reader
	content io.Reader
	release func()
	file    *os.File
}

// NewReader recognises gzip, bzip2, xz and zstd by content, and passes anything else through.
// Closing the Reader does not close r.
func NewReader(r io.Reader) (*Reader, error) {
	buffered := bufio.NewReaderSize(r, 32<<10)
	// Plain text must not wait for more bytes than a slow pipe has sent.
	head, err := buffered.Peek(1)
	if err == nil && strings.IndexByte("\x1fB\xfd\x28\x50", head[0]) >= 0 {
		head, err = buffered.Peek(magicLength)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	u := &Reader{method: compression(head), source: buffered, content: buffered}
	err = nil
	switch u.method {
	case "gzip":
		u.content, err = newGzipStream(buffered)
	case "bzip2":
		u.content = bzip2.NewReader(buffered)
	case "xz":
		u.content, err = xz.NewReader(&xzSource{source: buffered})
	case "zstd":
		var decoder *zstd.Decoder
		decoder, err = zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(256<<20))
		u.content, u.release = decoder, decoder.Close
	}
	if err != nil {
		return nil, u.damaged(err)
	}
	return u, nil
}

// An xzSource fails at an end that is no footer. The decoder would take a file that is cut
// between two blocks for a whole one.
type xzSource struct {
	source io.Reader
	last   [2]byte // that are not padding
}

func (s *xzSource) Read(p []byte) (int, error) {
	n, err := s.source.Read(p)
	data := bytes.TrimRight(p[:n], "\x00")
	for _, c := range data[max(0, len(data)-2):] {
		s.last = [2]byte{s.last[1], c}
	}
	if errors.Is(err, io.EOF) && s.last != [2]byte{'Y', 'Z'} {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// Open is NewReader for the file at path, or for stdin if path is "-".
func Open(path string, stdin io.Reader) (*Reader, error) {
	if path == "-" {
		return NewReader(stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	u, err := NewReader(file)
	if err != nil {
		_ = file.Close()
		return nil, fmt.Errorf("%s: %w", path, Cause(err))
	}
	u.file = file
	return u, nil
}

// Cause strips the operation and the path from a file error.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func (u *Reader) Read(p []byte) (int, error) {
	n, err := u.content.Read(p)
	if err != nil && !errors.Is(err, io.EOF) && u.method != "" {
		err = u.damaged(err)
	}
	return n, err
}

func (u *Reader) damaged(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s data is truncated", u.method)
	}
	return fmt.Errorf("the %s data is damaged: %w", u.method, err)
}

// Close frees the decoder, and closes the file that Open opened.
func (u *Reader) Close() error {
	if u.release != nil {
		u.release()
	}
	if u.file != nil {
		return u.file.Close()
	}
	return nil
}
