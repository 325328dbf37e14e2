package format

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/foreign"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// read settles the format and reads the data. The order of trust is: the options, the opening
// comment of a plain file, a signature in the content, the extension, and the shape of the rows.
func (r *reading) read(data []byte) {
	given := r.Options
	foreign.RefuseBinary(r.Source, data)
	switch {
	case unpack.IsZip(data):
		r.readWorkbook(data)
	case given.Format == "xlsx" || given.Sheet != "":
		r.FailFile("this is not an xlsx workbook")
	default:
		r.Options.Encoding = r.Decode(data, given.Encoding)
		if given.Format == "" {
			r.detect()
		} else {
			r.readNamed()
		}
	}
	r.finish(given)
}

// readNamed reads the format that the options name.
func (r *reading) readNamed() { formatNamed(r.Options.Format).read(r) }

func (r *reading) readAs(format string) {
	r.Options.Format = format
	r.readNamed()
}

func (r *reading) detect() {
	announced, promised := formatOfSignature(r.Source), formatOfExtension(r.Extension())
	if format := r.plainFormat(); format != "" {
		r.readPlainUnlessMisnamed(format, announced)
		return
	}
	if announced == "graph6" && promised != announced && r.isGraph6ByChance() {
		announced = ""
	}
	if announced != "" {
		r.readAnnounced(announced)
		return
	}
	foreign.RefuseText(r.Source, promised != "")
	if promised != "" {
		r.readPromised(promised)
	} else {
		r.readByShape()
	}
}

// plainFormat returns "edges" or "sets" if an opening comment or the extension promises their
// plain syntax.
func (r *reading) plainFormat() string {
	for _, format := range [...]string{plain.Marked(r.Source), strings.TrimPrefix(r.Extension(), ".")} {
		if format == "edges" || format == "sets" {
			return format
		}
	}
	return ""
}

// readPlainUnlessMisnamed takes a file for misnamed only if it is wholly valid in the format that
// its start announces.
func (r *reading) readPlainUnlessMisnamed(format, announced string) {
	isMarked := plain.Marked(r.Source) == format && !r.EarlierRules
	mayBeMisnamed := announced != "" && announced != "graph6" && !isMarked
	if mayBeMisnamed && r.attempt(func() { r.readAnnounced(announced) }) == nil {
		return
	}
	if r.readPrinted() {
		return
	}
	r.Options.Format = format
	if format == "edges" && r.mayBePlain {
		r.readEdgesFile()
	} else {
		r.readNamed()
	}
}

// isGraph6ByChance reports whether the first line is a short word above lines that are no graphs.
func (r *reading) isGraph6ByChance() bool {
	const shortestSureGraph = 12
	isShort := len(r.FirstLine("#")) < shortestSureGraph
	return isShort && !r.Probe(func() { graphfile.Graph6(r.Source, r.choice()) })
}

func (r *reading) readAnnounced(format string) {
	r.readAs(format)
	if format == "igraph" {
		r.Warnf("this is igraph's print, which is laid out for people and garbles some names; " +
			"write_graphml is safer, and --format igraph accepts it as it is")
	}
}

// readPromised reads the format of the extension, unless the file is clearly delimited text.
func (r *reading) readPromised(format string) {
	err := r.attempt(func() { r.readAs(format) })
	if err == nil {
		return
	}
	// A damaged file must not pass for something else, so the evidence has to be good.
	otherErr := r.attempt(func() {
		r.readDelimited()
		if !r.isSurelyMisnamed(format) {
			panic(err)
		}
	})
	if otherErr != nil {
		panic(err)
	}
	r.Warnf("the name says %s, but the content is %s", format, r.Options.Format)
}

// readByShape reads text of which nothing but the rows tells the format.
func (r *reading) readByShape() {
	mayGuess := r.mayBePlain && !r.EarlierRules
	switch {
	case rows.NetworkXDelimiter(r.FirstLine("#")) == ":": // would pass for the name of a printed set
		r.readDelimited()
	case r.readPrinted():
	case mayGuess && plain.OpensWithLiterals(r.Source):
		r.readAs("sets")
	case mayGuess && graphfile.HasGraph6Column(r.Source):
		r.askAmong("a list with a column of graphs in graph6", "graph6", "table")
	default:
		r.readDelimitedOrBits()
	}
}
