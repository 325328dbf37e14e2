//go:build manual

// Only the release tool builds this command, so that the program links no Markdown converter.

package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

func init() { commands = append(commands, newManualCommand) }

func newManualCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "manual DIRECTORY",
		Short:  "Write a man page for each command",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			root := cmd.Root()
			root.DisableAutoGenTag = true
			helpToMarkdown(root)
			return doc.GenManTree(root, &doc.GenManHeader{Source: "nonclash " + version(), Manual: "nonclash manual"}, args[0])
		},
	}
}

// helpToMarkdown keeps the help's tables and symbols from being taken for markup.
func helpToMarkdown(cmd *cobra.Command) {
	escape := strings.NewReplacer(`\`, `\\`, "_", `\_`, "*", `\*`, "<", `\<`, "[", `\[`, "#", `\#`)
	var text strings.Builder
	inTable := false
	for line := range strings.Lines(cmd.Long) {
		if indented := strings.HasPrefix(line, "  "); indented != inTable {
			inTable = indented
			text.WriteString("\n")
		}
		if inTable {
			text.WriteString("  " + line)
		} else {
			text.WriteString(escape.Replace(line))
		}
	}
	cmd.Long = text.String()
	for _, sub := range cmd.Commands() {
		helpToMarkdown(sub)
	}
}
