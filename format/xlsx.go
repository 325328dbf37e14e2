package format

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// A workbook is an open xlsx file. Excelize would do, but its start-up alone takes longer than
// most solves, and every command would pay for it.
type workbook struct {
	*reading
	parts    map[string]*zip.File
	budget   int64 // of bytes that may still be unpacked
	sheets   []worksheet
	shared   []string
	isDate   []bool // by style
	uses1904 bool
}

type worksheet struct {
	name, part string
	hidden     bool
}

// readWorkbook turns one sheet into delimited text with a line for each row, and reads that. So
// a sheet is read exactly as its CSV export would be, and errors name its rows.
func (p *reading) readWorkbook(data []byte) {
	format := p.Options.Format
	if !lex.OneOf(format, "", "xlsx", "table", "sets", "edges", "adjacency") {
		p.FailFile("this is a workbook or a zip archive, not %s", format)
	}
	w := p.openWorkbook(data)
	names := make([]string, len(w.sheets))
	for i, sheet := range w.sheets {
		names[i] = sheet.name
	}
	chosen := -1
	if p.Options.Sheet != "" {
		chosen = w.findSheet(names)
		p.Text = w.sheetText(w.sheets[chosen])
	}
	// A sheet with a single column is likely to hold notes, and is only a last resort.
	for i := 0; i < len(names) && p.Options.Sheet == "" && !strings.Contains(p.Text, "\t"); i++ {
		if w.sheets[i].hidden {
			continue
		}
		if text := w.sheetText(w.sheets[i]); p.Text == "" || strings.Contains(text, "\t") {
			p.Text, chosen = text, i
		}
	}
	if p.Text == "" {
		p.FailFile("there is no data")
	}
	if p.Options.Sheet = names[chosen]; len(names) > 1 {
		p.Notef("sheet %s of %d (--sheet picks another)", lex.Quote(names[chosen]), len(names))
	} else {
		p.Notef("sheet %s", lex.Quote(names[chosen]))
	}
	if format == "xlsx" {
		p.Options.Format = "table"
	}
	p.Options.Delimiter = "tab"
	p.readDelimited()
	if p.Options.Delimiter = ""; p.Options.Format == "table" {
		p.Options.Format = "xlsx"
	}
}

func (w *workbook) findSheet(names []string) int {
	wanted := w.Options.Sheet
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, wanted) }); i >= 0 {
		return i
	}
	position, err := strconv.Atoi(wanted)
	if err != nil || position < 1 || position > len(names) {
		w.FailFile("there is no sheet %s; the sheets are %q", lex.Quote(wanted), names)
	}
	return position - 1
}

func (p *reading) openWorkbook(data []byte) *workbook {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		p.FailFile("the workbook is damaged or truncated: %w", err)
	}
	w := &workbook{reading: p, parts: map[string]*zip.File{}, budget: p.Limits.Bytes}
	for _, file := range archive.File {
		w.parts[strings.ToLower(path.Clean("/"+strings.ReplaceAll(file.Name, `\`, "/")))] = file
	}
	book := "/xl/workbook.xml"
	w.relationships("/", func(_, kind, part string) {
		if kind == "officeDocument" {
			book = part
		}
	})
	if w.parts[book] == nil || path.Ext(book) != ".xml" {
		p.FailFile("this is a zip archive, but not an xlsx workbook; unpack it, or save it as .xlsx")
	}
	sheetParts := map[string]string{}
	w.relationships(book, func(id, kind, part string) {
		switch kind {
		case "worksheet":
			sheetParts[id] = part
		case "sharedStrings":
			w.scan(part, func(x *xmlscan.Reader, item xml.StartElement) { w.shared = append(w.shared, richText(x, item)) }, "si")
		case "styles":
			w.readStyles(part)
		}
	})
	w.scan(book, func(_ *xmlscan.Reader, element xml.StartElement) {
		if element.Name.Local != "sheet" {
			w.uses1904 = lex.OneOf(xmlscan.Attribute(element, "date1904"), "1", "true")
		} else if part, ok := sheetParts[xmlscan.Attribute(element, "id")]; ok {
			w.sheets = append(w.sheets, worksheet{xmlscan.Attribute(element, "name"), part, !lex.OneOf(xmlscan.Attribute(element, "state"), "", "visible")})
		}
	}, "sheet", "workbookPr")
	return w
}

// relationships visits the parts to which a part refers.
func (w *workbook) relationships(part string, visit func(id, kind, part string)) {
	folder, name := path.Split(part)
	if list := folder + "_rels/" + name + ".rels"; w.parts[list] != nil {
		w.scan(list, func(_ *xmlscan.Reader, link xml.StartElement) {
			target := strings.ToLower(xmlscan.Attribute(link, "Target"))
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			visit(xmlscan.Attribute(link, "Id"), path.Base(xmlscan.Attribute(link, "Type")), target)
		}, "Relationship")
	}
}

// scan unpacks a part and visits its elements of the given names.
func (w *workbook) scan(part string, visit func(*xmlscan.Reader, xml.StartElement), names ...string) {
	file := w.parts[part]
	if file == nil {
		w.FailFile("the workbook lacks its part %s", lex.Quote(part))
	}
	if file.UncompressedSize64 > uint64(w.budget) {
		w.CheckUnpacking(unpack.ErrTooLarge)
	}
	size := int64(min(file.CompressedSize64, file.UncompressedSize64, 16<<20))
	data, err := unpack.Expand(w.Context(), func() (io.ReadCloser, error) { return file.Open() }, size, w.budget)
	w.CheckUnpacking(err)
	w.budget -= int64(len(data))
	inner := source.New(w.Context(), w.Name+" ("+strconv.Quote(part)+")", w.Limits)
	inner.Decode(data, "")
	x, root := xmlscan.Root(inner)
	x.Descendants(root, func(element xml.StartElement) { visit(x, element) }, names...)
}
