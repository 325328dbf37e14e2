package nonclash

import (
	"bytes"
	"errors"
	"io"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/input"
)

// An identification has a format of its own, so that no reader takes its bounds for those of a teaching map.
const identificationFormat = "nonclash-identify/1"

// Record notes the file that the class came from, as Result.Record does.
func (r *Identification) Record(file *format.Input) {
	r.Class.Read = file.Options.Record()
	r.Doubts = input.AddDoubts(r.Doubts, file.Doubts...)
}

// WriteFile writes a result file, as Result.WriteFile does.
func (r *Identification) WriteFile(path string) error { return writeFile(path, r) }

// WriteTo writes the text of a result file: one JSON object, with a line for each entry, pair and certificate.
func (r *Identification) WriteTo(to io.Writer) (int64, error) {
	w := newResultWriter(to)
	w.opening(identificationFormat, r.Class, r.Signed, r.Status)
	w.key("lower").number(r.Lower)
	w.key("upper").number(r.Upper)
	w.key("features").number(r.Features)
	w.key("unknown_cells").number(r.UnknownCells)
	if len(r.Doubts) > 0 {
		w.key("doubts").list(r.Doubts)
	}
	w.key("inseparable").lines(len(r.Inseparable), func(i int) { w.list(r.Inseparable[i][:]) })
	switch {
	case !r.IsShared:
		w.key("teaching").teaching(r.Teaching)
	case r.Shared == nil:
		w.key("shared").raw("null")
	default:
		w.key("shared").list(r.Shared)
	}
	w.key("certificate").value(r.Certificate)
	if len(r.Certificates) > 0 {
		w.key("certificates").lines(len(r.Certificates), func(i int) { w.value(r.Certificates[i]) })
	}
	w.raw("\n}\n").flush()
	return w.written, w.err
}

// MarshalJSON returns the text of a result file.
func (r Identification) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	_, err := r.WriteTo(&text)
	return text.Bytes(), err
}

// UnmarshalJSON reads the form of a result file, within the default limits.
func (r *Identification) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	read, err := ReadIdentification(bytes.NewReader(data))
	if err == nil {
		*r = *read
	}
	return err
}

// ReadIdentification is ReadResult for the file of an identification.
func ReadIdentification(source io.Reader) (*Identification, error) {
	result, identification, err := ResultLimits{}.ReadEither(source)
	if result != nil {
		return nil, errors.New("this is a result of solve, not of identify")
	}
	return identification, err
}

// identificationKeys are those that a result of solve does not have.
var identificationKeys = []string{"features", "unknown_cells", "inseparable", "shared", "certificates"}

func (s *resultReader) identificationKey(r *Identification, key string) {
	switch key {
	case "features":
		r.Features = s.Int()
	case "unknown_cells":
		r.UnknownCells = s.Int()
	case "inseparable":
		r.Inseparable = listOf(s, s.pair)
	case "shared":
		r.IsShared = true
		r.Shared = listOf(s, s.name)
	case "certificates":
		r.Certificates = listOf(s, s.certificate)
	}
}

func (s *resultReader) pair() (pair [2]string) {
	names := s.list()
	if len(names) != len(pair) {
		s.Failf("an inseparable pair needs two names")
	}
	copy(pair[:], names)
	return pair
}

// complete gives an identification the keys that it has in common with a result.
func (r *Identification) complete(common *Result) *Identification {
	r.Class, r.Signed, r.Status = common.Class, common.Signed, common.Status
	r.Lower, r.Upper = common.Lower, common.Upper
	r.Teaching, r.Certificate, r.Doubts = common.Teaching, common.Certificate, common.Doubts
	return r
}
