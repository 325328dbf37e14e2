package nonclash

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/io/pack"
	"github.com/nonclash/nonclash/proof"
)

const resultFormat = "nonclash-result/1"

// chunkBytes is how much text a resultWriter gathers for one write.
const chunkBytes = 32 << 10

// WriteFile writes a result file, whole or not at all. It is compressed if path ends in .gz,
// .zst or .xz.
func (r *Result) WriteFile(path string) error { return writeFile(path, r) }

func writeFile(path string, content io.WriterTo) error {
	return pack.WriteFile(path, func(file io.Writer) error {
		_, err := content.WriteTo(file)
		return err
	})
}

// WriteTo writes the text of a result file: one JSON object, with a line for each entry.
func (r *Result) WriteTo(to io.Writer) (int64, error) {
	w := newResultWriter(to)
	w.opening(resultFormat, r.Class, r.Signed, r.Status)
	if r.K != nil {
		w.key("k").number(*r.K)
	}
	w.key("lower").number(r.Lower)
	w.key("upper").number(r.Upper)
	if len(r.Doubts) > 0 {
		w.key("doubts").list(r.Doubts)
	}
	w.key("teaching").teaching(r.Teaching)
	if len(r.Symmetry) > 0 {
		w.key("symmetry").symmetry(r.Symmetry)
	}
	w.key("certificate").value(r.Certificate)
	w.raw("\n}\n").flush()
	return w.written, w.err
}

// MarshalJSON returns the text of a result file.
func (r Result) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	_, err := r.WriteTo(&text)
	return text.Bytes(), err
}

// MarshalJSON returns the entry as it stands in a result file's "teaching" list.
func (e Entry) MarshalJSON() ([]byte, error) {
	var w resultWriter
	w.entry(&e)
	return w.text, w.err
}

// A resultWriter gathers text until it is flushed. Unlike package json it never holds the whole
// file, and it keeps each entry on a line. Its first error sticks.
type resultWriter struct {
	to      io.Writer
	text    []byte
	written int64
	err     error
}

func newResultWriter(to io.Writer) *resultWriter {
	return &resultWriter{to: to, text: make([]byte, 0, chunkBytes+chunkBytes/8)} // with room for the line that fills it
}

// opening writes the keys with which both formats start.
func (w *resultWriter) opening(format string, class ClassInfo, signed bool, status Status) {
	examples := "positive"
	if signed {
		examples = "signed"
	}
	w.raw("{\n  \"format\": ").quoted(format)
	w.key("class").value(class)
	w.key("examples").quoted(examples)
	w.key("status").quoted(string(status))
}

func (w *resultWriter) flush() {
	if w.err == nil {
		var n int
		n, w.err = w.to.Write(w.text)
		w.written += int64(n)
	}
	w.text = w.text[:0]
}

func (w *resultWriter) flushIfFull() {
	if len(w.text) >= chunkBytes {
		w.flush()
	}
}

func (w *resultWriter) raw(text string) *resultWriter {
	w.text = append(w.text, text...)
	return w
}

func (w *resultWriter) key(key string) *resultWriter { return w.raw(",\n  \"").raw(key).raw(`": `) }

func (w *resultWriter) number(n int) { w.text = strconv.AppendInt(w.text, int64(n), 10) }

func (w *resultWriter) value(value any) {
	text, err := json.Marshal(value)
	w.text = append(w.text, text...)
	if w.err == nil {
		w.err = err
	}
}

// quoted writes a string. Most names need no escape, which is quicker to see than to look up.
func (w *resultWriter) quoted(name string) {
	for _, r := range name {
		if isControl(r) || r == '"' || r == '\\' || r == utf8.RuneError {
			w.escaped(name)
			return
		}
	}
	w.text = append(append(append(w.text, '"'), name...), '"')
}

// isControl also covers the control characters that JSON allows but a terminal obeys.
func isControl(r rune) bool { return r < ' ' || 0x7f <= r && r <= 0x9f }

func (w *resultWriter) escaped(name string) {
	if !utf8.ValidString(name) && w.err == nil {
		w.err = fmt.Errorf("the name %q is not valid UTF-8", name)
	}
	w.raw(`"`)
	for _, r := range name {
		switch {
		case r == '"' || r == '\\':
			w.text = append(w.text, '\\', byte(r))
		case isControl(r):
			w.text = fmt.Appendf(w.text, `\u%04x`, r)
		default:
			w.text = utf8.AppendRune(w.text, r)
		}
	}
	w.raw(`"`)
}

func (w *resultWriter) list(names []string) {
	w.raw("[")
	for i, name := range names {
		if i > 0 {
			w.raw(", ")
		}
		w.quoted(name)
	}
	w.raw("]")
}

func (w *resultWriter) teaching(entries []Entry) {
	if entries == nil {
		w.raw("null")
		return
	}
	w.lines(len(entries), func(i int) { w.entry(&entries[i]) })
}

// lines writes a list with a line for each item.
func (w *resultWriter) lines(items int, item func(i int)) {
	w.raw("[")
	for i := 0; i < items && w.err == nil; i++ {
		if i > 0 {
			w.raw(",")
		}
		w.raw("\n    ")
		item(i)
		w.flushIfFull()
	}
	w.raw("\n  ]")
}

func (w *resultWriter) entry(e *Entry) {
	if e.Name.Concept != "" {
		w.raw(`{"concept": `).quoted(e.Name.Concept)
	} else {
		w.raw(`{"center": `).quoted(e.Name.Center)
		w.raw(`, "radius": `).number(e.Name.Radius)
	}
	if len(e.Also) > 0 {
		w.raw(`, "also": `).list(e.Also)
	}
	w.raw(`, "positive": `).list(e.Positive)
	if len(e.Negative) > 0 {
		w.raw(`, "negative": `).list(e.Negative)
	}
	w.raw("}")
}

// symmetry writes the groups with a line for each block.
func (w *resultWriter) symmetry(groups []proof.TwinGroup) {
	w.raw("[")
	for i, group := range groups {
		if i > 0 {
			w.raw(",")
		}
		w.raw("\n    {\"blocks\": [")
		for j, block := range group.Blocks {
			if j > 0 {
				w.raw(",")
			}
			w.raw("\n      ").list(block)
			w.flushIfFull()
		}
		w.raw("\n    ]}")
	}
	w.raw("\n  ]")
}
