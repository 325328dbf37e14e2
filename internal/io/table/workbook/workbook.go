// Package workbook turns one sheet of an xlsx file into tab-separated text with a line for each
// row. So a sheet is read exactly as its export would be, and errors name its rows.
//
// Excelize would do, but its start-up alone takes longer than most solves, and every command
// would pay for it.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// A workbook is an open xlsx file.
type workbook struct {
	*source.Source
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

// Read makes a sheet the source's text, and returns its name. The wanted one is given by name or
// position; "" leaves the choice open.
func Read(src *source.Source, data []byte, wanted string) (name string) {
	w := open(src, data)
	var sheet worksheet
	if wanted == "" {
		sheet, src.Text = w.chooseSheet()
	} else {
		sheet = w.findSheet(wanted)
		src.Text = w.sheetText(sheet)
	}
	if src.Text == "" {
		src.FailFile("there is no data")
	}
	if len(w.sheets) > 1 {
		src.Notef("sheet %s of %d (--sheet picks another)", lex.Quote(sheet.name), len(w.sheets))
	} else {
		src.Notef("sheet %s", lex.Quote(sheet.name))
	}
	return sheet.name
}

// chooseSheet takes the first visible sheet with two columns. One that has a single column, or is
// called like "About", is likely to hold notes, and is only a last resort.
func (w *workbook) chooseSheet() (chosen worksheet, text string) {
	var data, notes []worksheet
	for _, sheet := range w.sheets {
		switch {
		case sheet.hidden:
		case isCalledNotes(sheet.name):
			notes = append(notes, sheet)
		default:
			data = append(data, sheet)
		}
	}
	for i, sheet := range slices.Concat(data, notes) {
		candidate := w.sheetText(sheet)
		if strings.Contains(candidate, "\t") {
			w.doubtSmallSheet(sheet, data[min(i+1, len(data)):])
			return sheet, candidate
		}
		if text == "" {
			chosen, text = sheet, candidate
		}
	}
	return chosen, text
}

func isCalledNotes(name string) bool {
	return lex.OneOf(cell.Squeezed(name), "about", "readme", "notes", "info", "information", "cover", "contents",
		"index", "legend", "key", "metadata", "description", "instructions", "introduction", "licence", "license",
		"codebook", "dictionary", "datadictionary", "changelog", "sources")
}

// doubtSmallSheet compares the sizes that the archive lists, which spares reading the later sheets.
func (w *workbook) doubtSmallSheet(chosen worksheet, later []worksheet) {
	size := func(sheet worksheet) uint64 {
		if file := w.parts[sheet.part]; file != nil {
			return file.UncompressedSize64
		}
		return 0
	}
	largest := slices.MaxFunc(append([]worksheet{chosen}, later...), func(a, b worksheet) int {
		return cmp.Compare(size(a), size(b))
	})
	if largest != chosen {
		w.Doubtf("sheet %s was read, but %s is larger; if that holds the data, give --sheet %s",
			lex.Quote(chosen.name), lex.Quote(largest.name), plan.ForShell(largest.name))
	}
}

func (w *workbook) findSheet(wanted string) worksheet {
	var names []string
	for _, sheet := range w.sheets {
		if strings.EqualFold(sheet.name, wanted) {
			return sheet
		}
		names = append(names, sheet.name)
	}
	position, err := strconv.Atoi(wanted)
	if err != nil || position < 1 || position > len(names) {
		w.FailFile("there is no sheet %s; the sheets are %q", lex.Quote(wanted), names)
	}
	return w.sheets[position-1]
}

func open(src *source.Source, data []byte) *workbook {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		src.FailFile("the workbook is damaged or truncated: %w", err)
	}
	w := &workbook{Source: src, parts: map[string]*zip.File{}, budget: src.Limits.Bytes}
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
		src.FailFile("this is a zip archive, but not an xlsx workbook; unpack it, or save it as .xlsx")
	}
	w.readBook(book)
	return w
}

// readBook reads the list of sheets, and what they share.
func (w *workbook) readBook(book string) {
	sheetParts := map[string]string{}
	w.relationships(book, func(id, kind, part string) {
		switch kind {
		case "worksheet":
			sheetParts[id] = part
		case "sharedStrings":
			add := func(x *xmlscan.Reader, item xml.StartElement) { w.shared = append(w.shared, richText(x, item)) }
			w.scan(part, add, "si")
		case "styles":
			w.readStyles(part)
		}
	})
	w.scan(book, func(_ *xmlscan.Reader, element xml.StartElement) {
		attribute := func(name string) string { return xmlscan.Attribute(element, name) }
		if element.Name.Local != "sheet" {
			w.uses1904 = lex.OneOf(attribute("date1904"), "1", "true")
		} else if part, ok := sheetParts[attribute("id")]; ok {
			hidden := !lex.OneOf(attribute("state"), "", "visible")
			w.sheets = append(w.sheets, worksheet{name: attribute("name"), part: part, hidden: hidden})
		}
	}, "sheet", "workbookPr")
}

// relationships visits the parts to which a part refers.
func (w *workbook) relationships(part string, visit func(id, kind, part string)) {
	folder, name := path.Split(part)
	list := folder + "_rels/" + name + ".rels"
	if w.parts[list] == nil {
		return
	}
	w.scan(list, func(_ *xmlscan.Reader, link xml.StartElement) {
		target := strings.ToLower(xmlscan.Attribute(link, "Target"))
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		visit(xmlscan.Attribute(link, "Id"), path.Base(xmlscan.Attribute(link, "Type")), target)
	}, "Relationship")
}

// scan unpacks a part and visits its elements of the given names.
func (w *workbook) scan(part string, visit func(*xmlscan.Reader, xml.StartElement), names ...string) {
	file := w.parts[part]
	if file == nil {
		w.FailFile("the workbook lacks its part %s", lex.Quote(part))
	}
	data, err := unpack.ExpandMember(w.Context(), file, w.budget)
	w.CheckUnpacking(err)
	w.budget -= int64(len(data))
	inner := source.New(w.Context(), w.Name+" ("+strconv.Quote(part)+")", w.Limits)
	inner.Decode(data, "")
	x, root := xmlscan.Root(inner)
	x.Descendants(root, func(element xml.StartElement) { visit(x, element) }, names...)
}
