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

	"github.com/nonclash/nonclash/internal/io/unpack"
)

// A workbook is an open xlsx file. Excelize would do, but its start-up alone takes longer than
// most solves, and every command would pay for it.
type workbook struct {
	*parser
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
func (p *parser) readWorkbook(data []byte) {
	format := p.Options.Format
	if !oneOf(format, "", "xlsx", "table", "sets", "edges", "adjacency") {
		p.failFile("this is a workbook or a zip archive, not %s", format)
	}
	w := p.openWorkbook(data)
	names := make([]string, len(w.sheets))
	for i, sheet := range w.sheets {
		names[i] = sheet.name
	}
	chosen := -1
	if p.Options.Sheet != "" {
		chosen = w.findSheet(names)
		p.text = w.sheetText(w.sheets[chosen])
	}
	// A sheet with a single column is likely to hold notes, and is only a last resort.
	for i := 0; i < len(names) && p.Options.Sheet == "" && !strings.Contains(p.text, "\t"); i++ {
		if w.sheets[i].hidden {
			continue
		}
		if text := w.sheetText(w.sheets[i]); p.text == "" || strings.Contains(text, "\t") {
			p.text, chosen = text, i
		}
	}
	if p.text == "" {
		p.failFile("there is no data")
	}
	if p.Options.Sheet = names[chosen]; len(names) > 1 {
		p.notef("sheet %s of %d (--sheet picks another)", quote(names[chosen]), len(names))
	} else {
		p.notef("sheet %s", quote(names[chosen]))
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
		w.failFile("there is no sheet %s; the sheets are %q", quote(wanted), names)
	}
	return position - 1
}

func (p *parser) openWorkbook(data []byte) *workbook {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		p.failFile("the workbook is damaged or truncated: %w", err)
	}
	w := &workbook{parser: p, parts: map[string]*zip.File{}, budget: p.limits.Bytes}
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
		p.failFile("this is a zip archive, but not an xlsx workbook; unpack it, or save it as .xlsx")
	}
	sheetParts := map[string]string{}
	w.relationships(book, func(id, kind, part string) {
		switch kind {
		case "worksheet":
			sheetParts[id] = part
		case "sharedStrings":
			w.scan(part, func(x *xmlReader, item xml.StartElement) { w.shared = append(w.shared, x.richText(item)) }, "si")
		case "styles":
			w.readStyles(part)
		}
	})
	w.scan(book, func(_ *xmlReader, element xml.StartElement) {
		if element.Name.Local != "sheet" {
			w.uses1904 = oneOf(attribute(element, "date1904"), "1", "true")
		} else if part, ok := sheetParts[attribute(element, "id")]; ok {
			w.sheets = append(w.sheets, worksheet{attribute(element, "name"), part, !oneOf(attribute(element, "state"), "", "visible")})
		}
	}, "sheet", "workbookPr")
	return w
}

// relationships visits the parts to which a part refers.
func (w *workbook) relationships(part string, visit func(id, kind, part string)) {
	folder, name := path.Split(part)
	if list := folder + "_rels/" + name + ".rels"; w.parts[list] != nil {
		w.scan(list, func(_ *xmlReader, link xml.StartElement) {
			target := strings.ToLower(attribute(link, "Target"))
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			visit(attribute(link, "Id"), path.Base(attribute(link, "Type")), target)
		}, "Relationship")
	}
}

// scan unpacks a part and visits its elements of the given names.
func (w *workbook) scan(part string, visit func(*xmlReader, xml.StartElement), names ...string) {
	file := w.parts[part]
	if file == nil {
		w.failFile("the workbook lacks its part %s", quote(part))
	}
	if file.UncompressedSize64 > uint64(w.budget) {
		w.checkUnpacking(unpack.ErrTooLarge)
	}
	size := int64(min(file.CompressedSize64, file.UncompressedSize64, 16<<20))
	data, err := unpack.Expand(w.ctx, func() (io.ReadCloser, error) { return file.Open() }, size, w.budget)
	w.checkUnpacking(err)
	w.budget -= int64(len(data))
	inner := newParser(w.ctx, w.name+" ("+strconv.Quote(part)+")", Options{Limits: w.limits})
	inner.decode(data)
	x, root := inner.xmlRoot()
	x.descendants(root, func(element xml.StartElement) { visit(x, element) }, names...)
}
