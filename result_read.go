package nonclash

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unsafe"

	"github.com/nonclash/nonclash/internal/io/jsonscan"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// ErrResultLimit marks the error for a result that goes past its ResultLimits.
var ErrResultLimit = jsonscan.ErrLimit

const (
	defaultResultBytes = 4 << 30 // about ten million entries of ten examples
	defaultResultDepth = 64      // far above the nesting of any certificate
)

// ResultLimits bounds what reading a result may cost. A zero field takes its default.
type ResultLimits struct {
	// Bytes bounds the uncompressed text and the memory for its values, together. The default is 4 GiB.
	// It is never more than a fifth of the machine's memory.
	Bytes int64
	// Depth bounds the nesting of lists and objects. The default is 64.
	Depth int
}

// ReadResult reads a result file, which may be compressed, within the default limits.
// It checks the form alone; Verify checks the content. It takes no context: to stop it early, give
// it a reader that fails.
func ReadResult(source io.Reader) (*Result, error) { return ResultLimits{}.Read(source) }

// Read is ReadResult within these limits.
func (l ResultLimits) Read(source io.Reader) (*Result, error) {
	return onlyResult(l.ReadEither(source))
}

func onlyResult(result *Result, identification *Identification, err error) (*Result, error) {
	if identification != nil {
		return nil, errors.New("this is a result of identify, which holds no non-clashing map")
	}
	return result, err
}

// ReadEither reads the file of a Result or that of an Identification, and returns nil for the other.
func (l ResultLimits) ReadEither(source io.Reader) (*Result, *Identification, error) {
	unpacked, err := unpack.NewReader(source)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = unpacked.Close() }()
	text := bufio.NewReader(unpack.Unmarked(unpacked))
	if _, err := text.Peek(1); err == io.EOF {
		return nil, nil, errors.New("the file is empty")
	} else if err != nil {
		return nil, nil, err
	}
	return l.readText(text)
}

func (l ResultLimits) newReader(text io.Reader) *resultReader {
	maxBytes, maxDepth := cmp.Or(l.Bytes, defaultResultBytes), cmp.Or(l.Depth, defaultResultDepth)
	return &resultReader{Scanner: jsonscan.New(text, maxBytes, maxDepth)}
}

func (l ResultLimits) readText(text io.Reader) (*Result, *Identification, error) {
	reader := l.newReader(text)
	result, identification := reader.result()
	if err := reader.End(); err != nil {
		return nil, nil, err
	}
	if reader.formatName == identificationFormat {
		return nil, identification.complete(result), nil
	}
	return result, nil, nil
}

// UnmarshalJSON reads the form of a result file, within the default limits.
func (r *Result) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	read, err := onlyResult(ResultLimits{}.readText(bytes.NewReader(data)))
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

// A reader's first allocations suit a small result, and double from there.
const (
	firstEntries = 64
	firstArena   = 256
	largestArena = 1 << 14 // bounds the room that is left unused at the end
	firstBlock   = 256
	largestBlock = 64 << 10
)

// A resultReader reads a result as a stream, so that its limits hold before memory is taken. Its
// first error sticks.
type resultReader struct {
	*jsonscan.Scanner
	formatName string
	block      strings.Builder // the text of names, end to end
	arena      []string        // the lists of names, end to end
}

// result returns the keys of both formats, since the one that names the format may come last.
func (s *resultReader) result() (*Result, *Identification) {
	r, identification := &Result{}, &Identification{}
	missing := []string{"format", "class", "examples", "status", "lower", "upper"}
	optional := []string{"k", "doubts", "teaching", "symmetry", "certificate"}
	for key := range s.Object(slices.Concat(missing, optional, identificationKeys)...) {
		missing = slices.DeleteFunc(missing, func(required string) bool { return required == key })
		switch key {
		case "format":
			s.format()
		case "class":
			r.Class = s.class()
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
		case "doubts":
			r.Doubts = s.list()
		case "teaching":
			r.Teaching = s.teaching()
		case "symmetry":
			r.Symmetry = listOf(s, s.twinGroup)
		case "certificate":
			r.Certificate = s.certificate()
		default:
			if s.formatName == resultFormat { // where it is an unknown key like any other
				s.Decode("an unknown key", new(json.RawMessage))
			} else {
				s.identificationKey(identification, key)
			}
		}
	}
	if len(missing) > 0 {
		s.Failf("this is not a whole result: it has no %q", missing[0])
	}
	return r, identification
}

// class reads the record key by key. Package json would take "Radii" for "radii", and the last of
// two equal keys, so that the file could show a reader one class and have another verified.
func (s *resultReader) class() ClassInfo {
	var info ClassInfo
	for key := range s.members("elements", "concepts", "digest", "radii", "balls", "read") {
		switch key {
		case "elements":
			info.Elements = s.Int()
		case "concepts":
			info.Concepts = s.Int()
		case "digest":
			info.Digest = s.name()
		case "radii":
			info.Radii = listOf(s, s.Int)
		case "balls":
			info.Balls = listOf(s, s.conceptName)
		case "read":
			s.Decode(`"read"`, (*settings)(&info.Read))
		}
	}
	if info.Radii != nil && len(info.Radii) != 2 {
		s.Failf(`"radii" must hold the least and the largest radius`)
	}
	return info
}

// members is Object without the keys whose value is null.
func (s *resultReader) members(keys ...string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for key := range s.Object(keys...) {
			if !s.Null() && !yield(key) {
				return
			}
		}
	}
}

// settings is a JSON object of strings in which no key may be repeated.
type settings map[string]string

func (m *settings) UnmarshalJSON(text []byte) error {
	if err := json.Unmarshal(text, (*map[string]string)(m)); err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	tokens := 0
	for _, err := decoder.Token(); err == nil; _, err = decoder.Token() {
		tokens++
	}
	if keysAndValues := tokens - len("{}"); keysAndValues != 2*len(*m) {
		return errors.New("a key appears twice")
	}
	return nil
}

func (s *resultReader) format() {
	format := string(s.String())
	switch {
	case format == resultFormat, format == identificationFormat:
		s.formatName = format
	case strings.HasPrefix(format, "nonclash-result/"), strings.HasPrefix(format, "nonclash-identify/"):
		s.Failf("the format %.40q needs a newer nonclash; this one reads %q and %q", format, resultFormat, identificationFormat)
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
			entries = slices.Grow(entries, len(entries)+firstEntries) // append would copy a long list more often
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
	isBall := e.Name.Concept == ""
	if hasCenter != isBall || hasRadius != isBall {
		s.Failf(`an entry needs either "concept" or both "center" and "radius"`)
	}
	return e
}

// name copies a name to the end of the present block. Looking it up among the earlier names would save
// a few bytes, but takes four times as long as all the rest on a large result. The scanner has counted
// its text against the limit.
func (s *resultReader) name() string {
	text := s.String()
	if room := s.block.Cap() - s.block.Len(); len(text) > room {
		if len(text) > largestBlock/8 { // so that a block is never left with much room
			return string(text)
		}
		size := max(min(2*s.block.Cap(), largestBlock), firstBlock, len(text))
		s.block.Reset()
		s.block.Grow(size)
	}
	start := s.block.Len()
	s.block.Write(text)
	return s.block.String()[start:]
}

func (s *resultReader) list() []string {
	if s.Null() {
		return nil
	}
	start := len(s.arena)
	for range s.Array {
		if len(s.arena) == cap(s.arena) {
			begun := s.arena[start:]
			size := max(2*len(begun), min(2*cap(s.arena), largestArena), firstArena)
			s.Spend(size * int(unsafe.Sizeof("")))
			s.arena = append(make([]string, 0, size), begun...)
			start = 0
		}
		s.arena = append(s.arena, s.name())
	}
	if start == len(s.arena) {
		return nil
	}
	return slices.Clip(s.arena[start:])
}
