package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// Options say how to read a file. What is left at zero is detected.
type Options struct {
	// Format is one of Formats.
	Format string
	// Index picks one graph, from 1, of a file that holds several.
	Index int
	// Encoding is "utf-8", "utf-16le", "windows-1252", "iso-8859-2" or the like.
	Encoding string
	// Delimiter separates cells: "comma", "semicolon", "tab", "blank" or one punctuation mark.
	// "plain" asks for exactly the syntax of .edges and .sets files.
	Delimiter string
	// Skip is the number of lines, or of a sheet's rows, above the header or the data.
	Skip *int
	// Header says whether the first row names the columns.
	Header *bool
	// Names is the column that names the rows, by its header or its position from 1, or "none".
	Names string
	// Drop lists columns to leave out, by header or position.
	Drop []string
	// Columns, if given, lists the only columns to keep beside the one of names.
	Columns []string
	// Comments says whether lines that start with # or % are comments, and not rows.
	Comments *bool
	// Pairs are the two columns of a table that has a row for each concept and element.
	Pairs []string
	// Slots are columns that hold elements in no order.
	Slots []string
	// Split is the mark between the values of a cell that holds several.
	Split string
	// Missing lists further spellings of an unknown cell.
	Missing []string
	// Yes lists further spellings of yes. A column's one other value then means no.
	Yes []string
	// Unknown says what an unknown cell does: "absent", the default, gives no element;
	// "drop-rows" and "drop-columns" leave out the concepts or the features that have one.
	Unknown string
	// Bins cut measurements into ranges. "N" cuts every column of measurements into N ranges of
	// about equal counts, "COLUMN=N" cuts one column, and "COLUMN=A:B" cuts it at these limits.
	Bins []string
	// Transpose makes each column of a table a concept, and each element of a set list.
	Transpose bool
	// Sheet picks a workbook's sheet, by name or position.
	Sheet string
	// Labels says whether vertices are named by their labels, where they have unique ones,
	// and not by their ids. The default is true.
	Labels *bool

	Limits Limits

	plan         keptPlan
	earlierRules bool // the options come from a result of the first release
}

// Limits bound what a file can make a reader do. A zero field takes its default, which is lower
// on a machine with less than 8 GiB.
type Limits struct {
	// Vertices bounds the vertices of a graph, and the rows and elements of a class.
	// The default is 20 million.
	Vertices int
	// Edges bounds the listed edges of a graph, and the members or cells of a class.
	// The default is 100 million.
	Edges int
	// Bytes bounds the size after decompression. The default is 1 GiB.
	Bytes int64
	// Nesting bounds the depth of brackets and XML elements. The default is 200.
	Nesting int
}

// Validate reports options that fit no file.
func (o Options) Validate() error {
	_, knownDelimiter := rows.DelimiterNamed(o.Delimiter)
	switch {
	case o.Format != "" && !slices.Contains(Formats(), o.Format):
		return fmt.Errorf("unknown format %q; the formats are %s", o.Format, strings.Join(Formats(), ", "))
	case o.Encoding != "" && !unpack.KnownEncoding(o.Encoding):
		return fmt.Errorf("unknown encoding %q; try utf-8, utf-16le, windows-1252 or iso-8859-2", o.Encoding)
	case o.Delimiter != "" && o.Delimiter != plainSyntax && !knownDelimiter:
		return fmt.Errorf("unknown delimiter %q; use comma, semicolon, tab, blank or one punctuation mark", o.Delimiter)
	case o.Index < 0:
		return errors.New("graphs are counted from 1")
	case o.Skip != nil && *o.Skip < 0:
		return errors.New("the number of lines to skip is negative")
	case o.Limits.Vertices < 0 || o.Limits.Edges < 0 || o.Limits.Bytes < 0 || o.Limits.Nesting < 0:
		return errors.New("a limit is negative")
	}
	return o.validateTable()
}

func (o Options) validateTable() error {
	for _, bin := range o.Bins {
		if _, err := plan.ParseBin(bin); err != nil {
			return err
		}
	}
	choosesFeatures := len(o.Slots)+len(o.Bins)+len(o.Columns)+len(o.Yes) > 0
	switch {
	case !slices.Contains([]string{"", plan.Absent, plan.DropRows, plan.DropColumns}, o.Unknown):
		return fmt.Errorf("an unknown cell cannot do %q; use absent, drop-rows or drop-columns", o.Unknown)
	case len(o.Pairs) != 0 && len(o.Pairs) != 2:
		return errors.New("pairs stand in two columns: that of the concepts, then that of the elements")
	case len(o.Pairs) > 0 && (choosesFeatures || o.Names != ""):
		return errors.New("--pairs reads two columns alone, " +
			"so --names, --columns, --slots, --yes and --bin do not apply")
	}
	return nil
}

// plainSyntax is the Delimiter of .edges and .sets files, which have no quotes and no header.
const plainSyntax = "plain"
