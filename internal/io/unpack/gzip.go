package unpack

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
)

// A gzipStream reads the members of a gzip file in turn. As gzip itself does, it ignores the zeros
// with which tapes and some downloads pad the end.
type gzipStream struct {
	source *bufio.Reader
	member *gzip.Reader
}

func newGzipStream(source *bufio.Reader) (*gzipStream, error) {
	member, err := gzip.NewReader(source)
	if err != nil {
		return nil, err
	}
	member.Multistream(false)
	return &gzipStream{source: source, member: member}, nil
}

func (s *gzipStream) Read(p []byte) (int, error) {
	n, err := s.member.Read(p)
	if errors.Is(err, io.EOF) {
		err = s.nextMember()
	}
	return n, err
}

// nextMember returns io.EOF if only zeros are left.
func (s *gzipStream) nextMember() error {
	for {
		next, err := s.source.Peek(1)
		if err != nil {
			return err
		}
		if next[0] != 0 {
			break
		}
		_, _ = s.source.Discard(1) // it is in the buffer
	}
	err := s.member.Reset(s.source)
	s.member.Multistream(false)
	return err
}
