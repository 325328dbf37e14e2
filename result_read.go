package nonclash

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"unsafe"

	"github.com/nonclash/nonclash/internal/io/jsonscan"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ErrResultLimit marks the error for a result that goes past its ResultLimits.
var ErrResultLimit = jsonscan.ErrLimit

// ResultLimits bounds what reading a result may cost. A zero field takes its default.
type ResultLimits struct {
	// Bytes bounds the uncompressed text and the memory for its values, together. The default is 4 GiB.
	Bytes int64
	// Depth bounds the nesting of lists and objects. The default is 64.
	Depth int
}

// ReadResult reads a result file, which may be compressed, within the default limits.
// It checks the form alone; Verify checks the content.
func ReadResult(source io.Reader) (*Result, error) { return ResultLimits{}.Read(source) }

// Read is ReadResult within these limits.
func (l ResultLimits) Read(source io.Reader) (*Result, error) {
	unpacked, err := unpack.NewReader(source)
	if err != nil {
		return nil, err
	}
	defer func() { _ = unpacked.Close() }()
	text := bufio.NewReader(unpacked)
	if _, err := text.Peek(1); err == io.EOF {
		return nil, errors.New("the file is empty")
	} else if err != nil {
		return nil, err
	}
	// Windows shells and editors add a byte-order mark, and may save as UTF-16.
	if startsWith(text, "\xef\xbb\xbf") || startsWith(text, "\xff\xfe") || startsWith(text, "\xfe\xff") {
		return l.readText(transform.NewReader(text, unicode.BOMOverride(transform.Nop)))
	}
	return l.readText(text)
}

func startsWith(r *bufio.Reader, prefix string) bool {
	start, _ := r.Peek(len(prefix)) // a later read meets the error again
	return string(start) == prefix
}

func (l ResultLimits) newReader(text io.Reader) *resultReader {
	return &resultReader{
		Scanner: jsonscan.New(text, cmp.Or(l.Bytes, 4<<30), cmp.Or(l.Depth, 64)),
		names:   map[string]string{},
	}
}

func (l ResultLimits) readText(text io.Reader) (*Result, error) {
	reader := l.newReader(text)
	result := reader.result()
	if err := reader.End(); err != nil {
		return nil, err
	}
	return result, nil
}

// UnmarshalJSON reads the form of a result file, within the default limits.
func (r *Result) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	read, err := ResultLimits{}.readText(bytes.NewReader(data))
	if err == nil {
		*r = *read
	}
	return err
}

// UnmarshalJSON reads one entry of a result file's "teaching" list.
func (e *Entry) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	reader := ResultLimits{}.newReader(bytes.NewReader(data))
	*e = reader.entry()
	return reader.End()
}

type resultReader struct {
	*jsonscan.Scanner
	names map[string]string // so that each name is allocated once
	arena []string          // the lists of names, end to end
}

func (s *resultReader) result() *Result {
	r := &Result{}
	missing := []string{"format", "class", "examples", "status", "lower", "upper"}
	for key := range s.Object("format", "class", "examples", "status", "k", "lower", "upper", "teaching", "symmetry", "certificate") {
		missing = slices.DeleteFunc(missing, func(required string) bool { return required == key })
		switch key {
		case "format":
			s.format()
		case "class":
			s.Decode(`"class"`, &r.Class)
		case "examples":
			r.Signed = s.oneOf(key, "positive", "signed") == "signed"
		case "status":
			r.Status = Status(s.oneOf(key, string(Optimal), string(Bounded), string(Yes), string(No), string(Unknown)))
		case "k":
			if !s.Null() {
				r.K = new(s.Int())
			}
		case "lower":
			r.Lower = s.Int()
		case "upper":
			r.Upper = s.Int()
		case "teaching":
			r.Teaching = s.teaching()
		case "symmetry":
			r.Symmetry = s.symmetry()
		case "certificate":
			s.Decode(`"certificate"`, &r.Certificate)
		}
	}
	if len(missing) > 0 {
		s.Failf("this is not a whole result: it has no %q", missing[0])
	}
	if radii := r.Class.Radii; radii != nil && len(radii) != 2 {
		s.Failf(`"radii" must hold the least and the largest radius`)
	}
	return r
}

func (s *resultReader) format() {
	switch format := string(s.String()); {
	case format == resultFormat:
	case strings.HasPrefix(format, "nonclash-result/"):
		s.Failf("the format %.40q needs a newer nonclash; this one reads %q", format, resultFormat)
	default:
		s.Failf("this is not a result: its format is %.40q, not %q", format, resultFormat)
	}
}

func (s *resultReader) oneOf(key string, words ...string) string {
	word := string(s.String())
	if !slices.Contains(words, word) {
		s.Failf("%q is %.40q, not one of %s", key, word, strings.Join(words, ", "))
	}
	return word
}

func (s *resultReader) teaching() []Entry {
	if s.Null() {
		return nil
	}
	entries := []Entry{}
	for range s.Array {
		s.Spend(int(unsafe.Sizeof(Entry{})))
		if len(entries) == cap(entries) {
			entries = slices.Grow(entries, len(entries)+64) // append would copy a long list more often
		}
		entries = append(entries, s.entry())
	}
	return entries
}

func (s *resultReader) entry() Entry {
	var e Entry
	var hasCenter, hasRadius bool
	for key := range s.Object("center", "radius", "positive", "negative", "concept", "also") {
		switch key {
		case "center":
			e.Name.Center, hasCenter = s.name(), true
		case "radius":
			e.Name.Radius, hasRadius = s.Int(), true
		case "concept":
			e.Name.Concept = s.name()
		case "also":
			e.Also = s.list()
		case "positive":
			e.Positive = s.list()
		case "negative":
			e.Negative = s.list()
		}
	}
	if isBall := e.Name.Concept == ""; hasCenter != isBall || hasRadius != isBall {
		s.Failf(`an entry needs either "concept" or both "center" and "radius"`)
	}
	return e
}

func (s *resultReader) name() string {
	text := s.String()
	name, known := s.names[string(text)]
	if !known {
		name = string(text)
		s.names[name] = name
		s.Spend(len(name) + 4*int(unsafe.Sizeof(name)))
	}
	return name
}

func (s *resultReader) list() []string {
	if s.Null() {
		return nil
	}
	start := len(s.arena)
	for range s.Array {
		if len(s.arena) == cap(s.arena) {
			begun := s.arena[start:]
			size := max(2*len(begun), min(2*cap(s.arena), 1<<14), 256)
			s.Spend(size * int(unsafe.Sizeof("")))
			s.arena, start = append(make([]string, 0, size), begun...), 0
		}
		s.arena = append(s.arena, s.name())
	}
	if start == len(s.arena) {
		return nil
	}
	return slices.Clip(s.arena[start:])
}
