package unpack

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// UTF8 is the name of the encoding that needs no conversion.
const UTF8 = "utf-8"

const windows1252 = "windows-1252"

// Text returns data as UTF-8 with no byte-order mark and with "\n" for every line end, and the
// name of the encoding that it had. An empty name asks for detection. Text takes data over:
// the caller must not use it again.
func Text(data []byte, name string) (text, used string, err error) {
	if name == "" || squeeze(name) == "utf16" {
		name = detectEncoding(data)
		if name == windows1252 {
			if mended, ok := mendUTF8(data); ok {
				data, name = mended, UTF8
			}
		}
	} else if squeeze(name) == "utf8" && !utf8.Valid(data) {
		return "", "", errors.New("the text is not valid UTF-8")
	}
	decoding, ok := lookup(name)
	if !ok {
		return "", "", fmt.Errorf("unknown encoding %q", name)
	}
	if decoding != nil {
		if strings.HasPrefix(squeeze(name), "utf") && len(data)%2 != 0 {
			return "", "", fmt.Errorf("the %s text is truncated", name)
		}
		data, err = decoding.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", err
		}
	}
	if zero := bytes.IndexByte(data, 0); zero >= 0 {
		line := 1 + bytes.Count(data[:zero], []byte("\n"))
		return "", "", fmt.Errorf("line %d holds a NUL byte: this is binary data, not text in a known format", line)
	}
	data = bytes.TrimSuffix(bytes.TrimLeft(data, "\ufeff"), []byte("\x1a")) // DOS ended files with Ctrl-Z
	data = unifyLineEnds(data)
	return unsafe.String(unsafe.SliceData(data), len(data)), name, nil
}

func detectEncoding(data []byte) string {
	if name, _ := markedEncoding(data); name != "" && name != UTF8 { // stray bytes may follow UTF-8's mark
		return name
	}
	// Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
	var zeros [2]int
	sample := data[:min(len(data), 512)]
	for i, c := range sample {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(sample)/16+4*zeros[0]:
		return "utf-16le"
	case zeros[0] > len(sample)/16+4*zeros[1]:
		return "utf-16be"
	case utf8.Valid(data):
		return UTF8
	}
	return windows1252
}

// mendUTF8 converts the stray Windows-1252 bytes of text that is mostly UTF-8.
func mendUTF8(data []byte) (mended []byte, mostly bool) {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			r, balance = charmap.Windows1252.DecodeByte(data[0]), balance-1
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended, balance >= 0
}

// KnownEncoding reports whether Text takes this name.
func KnownEncoding(name string) bool {
	_, ok := lookup(name)
	return ok
}

func lookup(name string) (encoding.Encoding, bool) {
	name = squeeze(name)
	switch name {
	case "utf8":
		return nil, true
	case "utf16le", "utf16":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), true
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), true
	case "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), true
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), true
	case "latin1":
		return charmap.ISO8859_1, true
	}
	page, isPage := strings.CutPrefix(name, "cp")
	for _, candidate := range charmap.All {
		known := squeeze(fmt.Sprint(candidate))
		if known == name || isPage && (known == "windows"+page || known == "ibmcodepage"+page) {
			return candidate, true
		}
	}
	return nil, false
}

func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// unifyLineEnds rewrites CR, CR LF and the CR CR LF of twice-translated files, in place.
func unifyLineEnds(data []byte) []byte {
	kept := bytes.IndexByte(data, '\r')
	if kept < 0 {
		return data
	}
	for i := kept; i < len(data); i++ {
		c := data[i]
		if c == '\r' {
			c = '\n'
			if i+1 < len(data) && data[i+1] == '\n' {
				i++
			} else if i+2 < len(data) && data[i+1] == '\r' && data[i+2] == '\n' {
				i += 2
			}
		}
		data[kept] = c
		kept++
	}
	return data[:kept]
}
