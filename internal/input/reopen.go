package input

import (
	"context"
	"io"
	"maps"
	"os"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// A Record is what a result says of its class. The root package's ClassInfo converts to it.
type Record struct {
	Elements, Concepts int
	Digest             string
	Radii              []int
	Balls              []concept.Name
	Read               map[string]string
}

// Reopen reads a file as a result recorded it. If that does not give the recorded digest, the class
// may since have been saved in another way, so it looks for a reading that does.
//
// When none does, it returns the first class that could be read. The caller compares that with the
// record, to say why the result belongs to another input.
func Reopen(ctx context.Context, source io.Reader, name string, record Record) (*Input, error) {
	recorded, err := format.Recorded(record.Read)
	if err != nil {
		return nil, err
	}
	o := opener{ctx: ctx, source: &replay{source: source}, name: name, record: record}
	first, err := o.read(recorded)
	if flags, hasPlan := withoutPlan(record.Read); err != nil && hasPlan {
		first, err = o.read(flags) // a plan also fails where it contradicts its own flags
	}
	if ctx.Err() != nil || err == nil && o.matches(first) {
		return first, err
	}
	readsAsRecorded := err == nil
	tried := recorded
	for _, options := range otherReadings(recorded) {
		if maps.Equal(options.Record(), tried.Record()) {
			continue
		}
		tried = options
		other, otherErr := o.read(options)
		switch {
		case otherErr != nil, contradicts(other.File, recorded, readsAsRecorded):
		case o.matches(other):
			return other, nil
		case first == nil:
			first = other
		}
	}
	if first == nil {
		return nil, err
	}
	return first, ctx.Err()
}

// withoutPlan returns the options of a valid record without the plan of its table, if it has one.
func withoutPlan(record map[string]string) (_ format.Options, hasPlan bool) {
	flags := maps.Clone(record)
	for _, key := range plan.Keys() {
		delete(flags, key)
	}
	options, _ := format.Recorded(flags)
	return options, len(flags) < len(record)
}

// otherReadings returns the ways in which a file may be read that holds the recorded class in
// another form. All leave the form to detection.
func otherReadings(recorded format.Options) []format.Options {
	// The recorded rules give words such as "T" the meaning that they had for the result.
	sameRules := recorded
	sameRules.Format, sameRules.Encoding = "", ""
	sameRules.Index, sameRules.Sheet = 0, ""
	sameRules.Delimiter, sameRules.Names = "", ""
	sameRules.Skip, sameRules.Header = nil, nil
	sameRules.Comments = nil

	// The present rules read more forms.
	presentRules := choices(recorded)

	// A class that "info -o" has written needs no more choices.
	asWritten := format.Options{Limits: recorded.Limits}
	return []format.Options{sameRules, presentRules, asWritten}
}

// choices returns the options that say which class to take from a file, whatever its form.
func choices(o format.Options) format.Options {
	return format.Options{
		Drop: o.Drop, Columns: o.Columns, Pairs: o.Pairs, Slots: o.Slots, Split: o.Split, Missing: o.Missing,
		Yes: o.Yes, Unknown: o.Unknown, Bins: o.Bins, Transpose: o.Transpose, Labels: o.Labels, Limits: o.Limits,
	}
}

// contradicts reports whether a reading takes another class from the file than the record chooses,
// rather than the same class from another form of the file. A result that names one graph, sheet
// or choice of columns must not be verified for another.
func contradicts(file *format.Input, recorded format.Options, readsAsRecorded bool) bool {
	if file.Graphs > 1 && recorded.Index > 1 {
		return true
	}
	read := file.Options
	if read.Format != recorded.Format || !readsAsRecorded {
		return false
	}
	return read.Sheet != recorded.Sheet || !maps.Equal(choices(read).Record(), choices(recorded).Record())
}

// An opener reads one file in several ways.
type opener struct {
	ctx    context.Context
	source *replay
	name   string
	record Record
}

func (o opener) matches(in *Input) bool {
	return o.record.Digest == "" || o.record.Digest == in.Class.Digest()
}

func (o opener) read(options format.Options) (*Input, error) {
	in, err := Read(o.ctx, o.source.reader(), o.name, options)
	if err != nil {
		return nil, err
	}
	in.Class, err = o.record.ChooseBalls(in.Class)
	if err != nil {
		return nil, err
	}
	return in, nil
}

// ChooseBalls narrows a whole class as the result did. If it lacks those balls it stays as it is,
// and the caller's comparison shows that the result belongs to another input.
func (r Record) ChooseBalls(whole *concept.Class) (*concept.Class, error) {
	g := whole.Graph()
	switch {
	case g != nil && r.Balls != nil:
		if balls, found := lookUp(whole, r.Balls); found {
			return concept.ListedBalls(g, balls)
		}
	case g != nil && len(r.Radii) == 2:
		return concept.BallsOfRadii(g, r.Radii[0], r.Radii[1])
	}
	return whole, nil
}

func lookUp(class *concept.Class, names []concept.Name) (ids []concept.ID, found bool) {
	for _, name := range names {
		id, err := class.Lookup(name)
		if err != nil {
			return nil, false
		}
		ids = append(ids, id)
	}
	return ids, true
}

// A replay reads a source from its start more than once, even if it is a pipe.
type replay struct {
	source io.Reader
	seen   strings.Builder
}

func (r *replay) reader() io.Reader {
	// Standard input may be a file that the shell has already read a part of.
	if file, ok := r.source.(*os.File); ok && file != os.Stdin {
		if _, err := file.Seek(0, io.SeekStart); err == nil {
			return file
		}
	}
	return io.MultiReader(strings.NewReader(r.seen.String()), io.TeeReader(r.source, &r.seen))
}
