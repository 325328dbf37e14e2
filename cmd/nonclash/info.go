package main

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/words"
)

// fileInfo is what "info --json" prints. It has the counts of a graph or those of a class.
type fileInfo struct {
	Format string `json:"format"`
	*graphCounts
	*classCounts
	Digest   string            `json:"digest"`
	Read     map[string]string `json:"read"`
	Notes    []string          `json:"notes"`
	Warnings []string          `json:"warnings"`
}

type graphCounts struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
	Graphs   int `json:"graphs"`
}

type classCounts struct {
	Rows     int `json:"rows"`
	Concepts int `json:"concepts"`
	Elements int `json:"elements"`
}

func newInfoCommand() *cobra.Command {
	var class classFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Show what a file holds and how it is read",
		Long: `Info reads FILE as every other command does, and shows its format, its size, a few of its
names, and what was dropped or merged. It lists no balls, so it is quick at any size.`,
		Example: `  nonclash info network.graphml
  nonclash info --names species --drop weight animals.csv
  nonclash gen cycle 12 | nonclash info --json -`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := class.loadQuietly(cmd, args[0])
			if err != nil {
				return err
			}
			in.warn(cmd.ErrOrStderr())
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(newFileInfo(in))
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), newFileInfo(in).text(in.class))
			return err
		},
	}
	class.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func newFileInfo(in *input) fileInfo {
	info := fileInfo{
		Format:   in.file.Options.Format,
		Digest:   in.class.Digest(),
		Read:     in.read,
		Notes:    append([]string{}, in.file.Notes...),
		Warnings: append([]string{}, in.file.Warnings...),
	}
	if g := in.file.Graph; g != nil {
		info.graphCounts = &graphCounts{g.Vertices(), g.Edges(), in.file.Graphs}
		return info
	}
	distinct := map[string]bool{}
	var key []byte
	for _, set := range in.class.Sets() {
		key = key[:0]
		for _, v := range set.Members {
			key = binary.AppendUvarint(key, uint64(v))
		}
		distinct[string(key)] = true
	}
	info.classCounts = &classCounts{len(in.class.Sets()), len(distinct), in.class.Elements()}
	return info
}

func (info fileInfo) text(class *concept.Class) string {
	var out strings.Builder
	row := func(label string, value any) { fmt.Fprintf(&out, "%-9s %v\n", label, value) }
	elements := countWithNames(class.Elements(), func(i int) string { return class.ElementName(int32(i)) })
	row("format", info.Format)
	if info.graphCounts != nil {
		row("vertices", elements)
		row("edges", info.Edges)
		if info.Graphs > 1 {
			row("graphs", info.Graphs)
		}
	} else {
		row("rows", countWithNames(info.Rows, func(i int) string { return class.Sets()[i].Name }))
		row("concepts", info.Concepts)
		row("elements", elements)
	}
	for _, note := range info.Notes {
		row("note", note)
	}
	var flags []string
	for _, name := range slices.Sorted(maps.Keys(info.Read)) {
		if name != "rules" && !slices.Contains(plan.Keys(), name) {
			flags = append(flags, "--"+name+"="+words.Quoted(info.Read[name]))
		}
	}
	row("read as", strings.Join(flags, " "))
	return out.String()
}

// countWithNames returns n and the first few of n names.
func countWithNames(n int, name func(int) string) string {
	var first []string
	for i := range min(n, 4) {
		first = append(first, words.Quoted(name(i)))
	}
	if n == 0 {
		return "0"
	} else if n > len(first) {
		first = append(first, "…")
	}
	return fmt.Sprintf("%d (%s)", n, strings.Join(first, ", "))
}
