package source

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// Content returns all of r, decompressed.
func (s *Source) Content(r io.Reader) []byte {
	content, err := unpack.Whole(s.ctx, r, s.Limits.Bytes)
	s.CheckUnpacking(err)
	s.Notes = append(s.Notes, content.Methods...)
	s.member = content.Member
	return content.Data
}

// Decode makes data the text, and takes data over. An empty encoding is detected. Decode returns
// the encoding that reads the data in the same way again, which is the given one for UTF-8.
func (s *Source) Decode(data []byte, given string) (encoding string) {
	encoding = given
	declared := declaredEncoding(data)
	declaresCodePage := declared != "" && !strings.HasPrefix(declared, "utf")
	if given == "" && declaresCodePage && !utf8.Valid(data) {
		encoding = declared
	}
	text, encoding, err := unpack.Text(data, encoding)
	if err != nil {
		s.FailFile("%w", err)
	}
	s.Text = text
	if encoding == "windows-1252" && given == "" && hasForeignWord(text) {
		s.Warnf("the text is not UTF-8 and may not be Windows-1252 either; if names look wrong, give --encoding")
	}
	if encoding == unpack.UTF8 {
		return given
	}
	s.Notef("%s text", encoding)
	return encoding
}

// declaredEncoding returns the encoding that an XML declaration names, or "".
func declaredEncoding(data []byte) string {
	const longestDeclaration = 200
	head, _, _ := strings.Cut(string(data[:min(len(data), longestDeclaration)]), "?>")
	_, rest, found := strings.Cut(head, "encoding")
	if !found || !strings.HasPrefix(head, "<?xml") {
		return ""
	}
	rest = strings.TrimLeft(rest, `= "'`)
	return strings.ToLower(rest[:max(0, strings.IndexAny(rest, `"'`))])
}

// hasForeignWord reports whether four characters beyond ASCII come in a row, as they do in no
// Western European word.
func hasForeignWord(text string) bool {
	run := 0
	for _, r := range text {
		run++
		if r < utf8.RuneSelf {
			run = 0
		} else if run == 4 {
			return true
		}
	}
	return false
}

// BaseName returns the file's name in lower case, without folders and suffixes of compression.
// For a zip archive it is the name of the file inside.
func (s *Source) BaseName() string {
	name := strings.ToLower(filepath.Base(cmp.Or(s.member, s.Name)))
	for lex.OneOf(filepath.Ext(name), ".gz", ".bz2", ".xz", ".zst", ".zstd", ".gzip") {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

// Extension returns the extension of BaseName, with its dot.
func (s *Source) Extension() string { return filepath.Ext(s.BaseName()) }
