package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/io/unpack"
	"github.com/nonclash/nonclash/internal/words"
)

// An input is the class that a command works on.
type input struct {
	class *concept.Class
	// read holds the flags that read the file in the same way again. Results record it.
	read map[string]string
	name string // the file's name in messages
	file *format.Input
}

// classFlags are the flags that choose a class: how to read the file, and which balls to take.
type classFlags struct {
	options       format.Options
	radius, balls string
}

func (f *classFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.radius, "radius", "", "only balls of radius `R` or R1-R2 (default: all balls)")
	flags.StringVar(&f.balls, "balls", "", "only the balls listed in `PATH`, \"CENTER RADIUS\" a line")
	for _, setting := range readSettings(&f.options) {
		flags.Var(setting, setting.name, setting.usage)
		if setting.kind == "bool" {
			flags.Lookup(setting.name).NoOptDefVal = "true"
		}
	}
	cmd.MarkFlagsMutuallyExclusive("radius", "balls")
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(format.Formats(), cobra.ShellCompDirectiveNoFileComp))
}

// load reads the class, and says on standard error how it did.
func (f *classFlags) load(cmd *cobra.Command, path string) (*input, error) {
	in, err := f.loadQuietly(cmd, path)
	if err != nil {
		return nil, err
	}
	in.announce(cmd.ErrOrStderr())
	return in, nil
}

func (f *classFlags) loadQuietly(cmd *cobra.Command, path string) (*input, error) {
	if path == "-" && f.balls == "-" {
		return nil, usageErrorf("the graph and --balls cannot both be standard input")
	}
	least, most, err := parseRadii(f.radius)
	if err != nil {
		return nil, err
	}
	var in *input
	err = withInputFile(cmd, path, func(r io.Reader, name string) (err error) {
		in, err = readInput(cmd, r, name, f.options)
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case f.radius == "" && f.balls == "":
	case in.file.Graph == nil:
		err = fmt.Errorf("%s: --radius and --balls need a graph, but this was read as %s", in.name, in.file.Options.Format)
	case f.radius != "":
		in.class, err = concept.BallsOfRadii(in.file.Graph, least, most)
	default:
		err = withInputFile(cmd, f.balls, func(r io.Reader, name string) (err error) {
			in.class, err = format.ReadBalls(cmd.Context(), r, name, in.file.Graph, f.options.Limits)
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	return in, nil
}

// parseRadii parses "R" or "R1-R2".
func parseRadii(text string) (least, most int, err error) {
	if text == "" {
		return 0, concept.Unbounded, nil
	}
	cut := 1 + strings.IndexByte(text[1:], '-')
	first, last := text, text
	if cut > 0 {
		first, last = text[:cut], text[cut+1:]
	}
	least, firstErr := strconv.Atoi(first)
	most, lastErr := strconv.Atoi(last)
	switch {
	case firstErr != nil || lastErr != nil:
		err = usageErrorf("--radius takes a whole number or a range such as 1-3, not %q", text)
	case least < 0 || most < 0:
		err = fmt.Errorf("--radius %s: a radius cannot be negative", text)
	case most < least:
		err = usageErrorf("--radius %s: the range is empty", text)
	}
	return least, most, err
}

// withInputFile calls use with the file at path, or with standard input for "-".
func withInputFile(cmd *cobra.Command, path string, use func(r io.Reader, name string) error) error {
	if path == "-" {
		return use(cmd.InOrStdin(), "standard input")
	}
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, unpack.Cause(err))
	}
	defer func() { _ = file.Close() }()
	return use(file, path)
}

func readInput(cmd *cobra.Command, r io.Reader, name string, options format.Options) (*input, error) {
	file, err := format.Read(cmd.Context(), r, name, options)
	if err != nil {
		return nil, err
	}
	return &input{class: file.Class, read: file.Options.Record(), name: name, file: file}, nil
}

// loadForResult reads the class as a result recorded it. The caller compares the digests.
func loadForResult(cmd *cobra.Command, path string, info nonclash.ClassInfo) (*input, error) {
	recorded, err := format.Recorded(info.Read)
	if err != nil {
		return nil, err
	}
	var in *input
	err = withInputFile(cmd, path, func(r io.Reader, name string) error {
		again := &replay{source: r}
		read := func(options format.Options) (*input, error) {
			in, err := readInput(cmd, again.reader(), name, options)
			if err != nil {
				return nil, err
			}
			return in, in.chooseRecordedBalls(info)
		}
		var err error
		if in, err = read(recorded); err == nil && in.class.Digest() == info.Digest || cmd.Context().Err() != nil {
			return err
		}
		// The same class may since have been saved in another way.
		detected := format.Options{Drop: recorded.Drop, Transpose: recorded.Transpose, Labels: recorded.Labels, Limits: recorded.Limits}
		if other, otherErr := read(detected); otherErr == nil && (err != nil || other.class.Digest() == info.Digest) {
			in, err = other, nil
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return in, nil
}

// chooseRecordedBalls narrows the class as a result did. If the file lacks those balls the class
// stays as it is, and its digest shows that the result belongs to another input.
func (in *input) chooseRecordedBalls(info nonclash.ClassInfo) (err error) {
	g := in.file.Graph
	switch {
	case g == nil:
	case info.Balls != nil:
		balls := make([]concept.ID, len(info.Balls))
		for i, name := range info.Balls {
			var unknown error
			if balls[i], unknown = in.class.Lookup(name); unknown != nil {
				return nil
			}
		}
		in.class, err = concept.ListedBalls(g, balls)
	case len(info.Radii) == 2:
		in.class, err = concept.BallsOfRadii(g, info.Radii[0], info.Radii[1])
	}
	return err
}

// A replay reads a source from its start more than once, even if it is a pipe.
type replay struct {
	source io.Reader
	seen   strings.Builder
}

func (r *replay) reader() io.Reader {
	if file, ok := r.source.(*os.File); ok && file != os.Stdin {
		if _, err := file.Seek(0, io.SeekStart); err == nil {
			return file
		}
	}
	return io.MultiReader(strings.NewReader(r.seen.String()), io.TeeReader(r.source, &r.seen))
}

// announce says in one line how the file was read, and then what looks wrong with it.
func (in *input) announce(w io.Writer) {
	size := fmt.Sprintf("%s, %s", words.Count(len(in.class.Sets()), "row"), words.Count(in.class.Elements(), "element"))
	if g := in.file.Graph; g != nil {
		size = fmt.Sprintf("%s, %s", words.Count(g.Vertices(), "vertex"), words.Count(g.Edges(), "edge"))
	}
	fmt.Fprintf(w, "Read %s as %s: %s\n", in.name, in.file.Options.Format, strings.Join(append([]string{size}, in.file.Notes...), "; "))
	in.warn(w)
}

func (in *input) warn(w io.Writer) {
	for _, warning := range in.file.Warnings {
		fmt.Fprintf(w, "Warning: %s: %s\n", in.name, warning)
	}
}
